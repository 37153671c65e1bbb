//! What each record of [MS-WMF] does, and those that Windows 3 had besides.

use std::iter::once;

use page::{Path, Segment};

use super::Player;
use super::parameters::*;
use crate::Ellipse;
use crate::bytes::Reader;
use crate::gdi::{ArcKind, Brush, Mapping, Object, Palette, Pen};
use crate::records::Records;

type Action = fn(&mut Player<'_, '_>, &mut Reader<'_>);

pub const RECORDS: Records<Action> = Records {
    format: "WMF",
    // The high byte is only a count of parameters, which Windows does not look at.
    key: 0xff,
    played: PLAYED,
    idle: &[
        (0x0000, "EOF"),
        // The window is stretched over the picture in every mode.
        (0x0103, "SetMapMode"),
        (0x0105, "SetRelAbs"),
        (0x0107, "SetStretchBltMode"),
        // What is meant for one kind of printer comes with records for all others.
        (0x0626, "Escape"),
        (0x0231, "SetMapperFlags"),
        (0x0035, "RealizePalette"),
        (0x014c, "ResetDC"),
        (0x014d, "StartDoc"),
        (0x004f, "StartPage"),
        (0x0050, "EndPage"),
        (0x0052, "AbortDoc"),
        (0x005e, "EndDoc"),
    ],
    // Most need the pixels that are on the page.
    unplayed: &[
        (0x0419, "FloodFill"),
        (0x012a, "InvertRegion"),
        (0x062f, "DrawText"),
        (0x0548, "ExtFloodFill"),
    ],
};

const PLAYED: &[(u32, &str, Action)] = &[
    (0x0201, "SetBkColor", |p, r| p.device.state.background = r.tint()),
    (0x0102, "SetBkMode", |p, r| p.device.state.opaque = r.u16() == 2),
    (0x0104, "SetROP2", |p, r| p.device.set_mix(r.u16().into())),
    (0x0106, "SetPolyFillMode", |p, r| p.device.state.even_odd = r.u16() != 2),
    (0x0108, "SetTextCharExtra", |p, r| p.device.state.character_extra = r.i16().into()),
    (0x0209, "SetTextColor", |p, r| p.device.state.text_color = r.tint()),
    (0x020a, "SetTextJustification", |p, r| {
        let count = r.i16();
        p.device.justify(r.i16().into(), count.into());
    }),
    (0x020b, "SetWindowOrg", |p, r| p.device.state.mapping.window_origin = point(r)),
    (0x020c, "SetWindowExt", |p, r| {
        Mapping::set_extent(&mut p.device.state.mapping.window_extent, point(r))
    }),
    (0x020d, "SetViewportOrg", |p, r| {
        p.device.state.mapping.viewport_origin = p.pixels.apply(point(r))
    }),
    (0x020e, "SetViewportExt", |p, r| p.set_viewport_extent(point(r))),
    (0x020f, "OffsetWindowOrg", |p, r| {
        Mapping::offset(&mut p.device.state.mapping.window_origin, point(r))
    }),
    (0x0410, "ScaleWindowExt", |p, r| {
        Mapping::scale_extent(&mut p.device.state.mapping.window_extent, ratios(r))
    }),
    (0x0211, "OffsetViewportOrg", |p, r| p.offset_viewport(point(r))),
    (0x0412, "ScaleViewportExt", |p, r| {
        Mapping::scale_extent(&mut p.device.state.mapping.viewport_extent, ratios(r))
    }),
    (0x0213, "LineTo", |p, r| p.device.continue_with([Segment::Line(point(r))])),
    (0x0214, "MoveTo", |p, r| p.device.move_to(point(r))),
    (0x0415, "ExcludeClipRect", |p, r| p.device.exclude_clip(rect(r))),
    (0x0416, "IntersectClipRect", |p, r| p.device.intersect_clip(rect(r))),
    (0x0817, "Arc", |p, r| arc(&mut p.device, r, ArcKind::Open)),
    (0x0418, "Ellipse", |p, r| p.device.figure(Ellipse::within(rect(r)).path(), true)),
    (0x081a, "Pie", |p, r| arc(&mut p.device, r, ArcKind::Pie)),
    (0x041b, "Rectangle", |p, r| p.device.figure(Path::rect(rect(r)), true)),
    (0x061c, "RoundRect", |p, r| {
        let corner = point(r);
        p.device.rounded(rect(r), corner);
    }),
    (0x061d, "PatBlt", |p, r| {
        let operation = r.u32();
        p.device.pattern_blit(sized(r), operation);
    }),
    (0x001e, "SaveDC", |p, _| p.device.save()),
    (0x041f, "SetPixel", |p, r| {
        let color = r.tint();
        p.device.pixel(point(r), color);
    }),
    (0x0220, "OffsetClipRgn", |p, r| p.device.offset_clip(point(r))),
    (0x0521, "TextOut", |p, r| text_out(&mut p.device, r)),
    (0x0922, "BitBlt", |p, r| p.transfer(0x0922, r)),
    (0x0b23, "StretchBlt", |p, r| p.transfer(0x0b23, r)),
    (0x0324, "Polygon", |p, r| p.device.polygons(once(counted(r)), true)),
    (0x0325, "Polyline", |p, r| p.device.polygons(once(counted(r)), false)),
    (0x0127, "RestoreDC", |p, r| p.device.restore(r.i16().into())),
    (0x0228, "FillRegion", |p, r| fill_region(p, r, true, false)),
    (0x0429, "FrameRegion", |p, r| fill_region(p, r, true, true)),
    (0x012b, "PaintRegion", |p, r| fill_region(p, r, false, false)),
    (0x012c, "SelectClipRegion", |p, r| match p.object(r) {
        region @ Some(Object::Region(_)) => p.device.select(region),
        _ => p.device.reset_clip(),
    }),
    (0x012d, "SelectObject", |p, r| p.device.select(p.object(r))),
    (0x012e, "SetTextAlign", |p, r| p.device.state.text_align = r.u16().into()),
    (0x0830, "Chord", |p, r| arc(&mut p.device, r, ArcKind::Chord)),
    (0x0a32, "ExtTextOut", |p, r| extended_text_out(&mut p.device, r)),
    (0x0d33, "SetDibToDev", |p, r| p.dib_to_device(r)),
    (0x0234, "SelectPalette", |p, r| p.device.select_palette(p.object(r))),
    (0x0436, "AnimatePalette", set_palette_entries),
    (0x0037, "SetPalEntries", set_palette_entries),
    (0x0538, "PolyPolygon", |p, r| {
        let count = r.u16();
        let counts = r.units(count.into());
        p.device.polygons(counts.into_iter().map(|count| r.points(count.into(), false)), true);
    }),
    (0x0139, "ResizePalette", |p, r| {
        p.device.state.palette.iter().for_each(|palette| palette.resize(r.u16().into()))
    }),
    (0x0940, "DibBitBlt", |p, r| p.transfer(0x0940, r)),
    (0x0b41, "DibStretchBlt", |p, r| p.transfer(0x0b41, r)),
    (0x0142, "DibCreatePatternBrush", |p, r| p.dib_brush(r)),
    (0x0f43, "StretchDib", |p, r| p.stretch_dib(r)),
    (0x0149, "SetLayout", |p, r| p.device.set_layout(r.u16().into())),
    (0x01f0, "DeleteObject", |p, r| p.delete(r.u16().into())),
    (0x00f7, "CreatePalette", |p, r| {
        p.create(Object::Palette(Palette::new(r.skip(2).u16().into(), r)))
    }),
    (0x00f8, "CreateBrush", |p, _| p.create(Object::Other)),
    (0x01f9, "CreatePatternBrush", |p, r| p.bitmap_brush(r)),
    (0x02fa, "CreatePenIndirect", |p, r| {
        p.create(Object::Pen(Pen::new(r.u16().into(), r.point16().x, r.tint())))
    }),
    (0x02fb, "CreateFontIndirect", |p, r| p.create(font(r))),
    (0x02fc, "CreateBrushIndirect", |p, r| {
        p.create(Object::Brush(Brush::new(r.u16().into(), r.tint(), r.u16().into())))
    }),
    (0x02fd, "CreateBitmapIndirect", |p, _| p.create(Object::Other)),
    (0x06fe, "CreateBitmap", |p, _| p.create(Object::Other)),
    (0x06ff, "CreateRegion", |p, r| p.create(region(r))),
];

#[test]
fn every_record_of_the_specification_is_listed() {
    #[rustfmt::skip]
    const { RECORDS.numbers() }.assert_covers([
        0x0000, 0x001e, 0x0035, 0x0037, 0x00f7, 0x0102, 0x0103, 0x0104, 0x0105, 0x0106, 0x0107,
        0x0108, 0x0127, 0x012a, 0x012b, 0x012c, 0x012d, 0x012e, 0x0139, 0x0142, 0x0149, 0x01f0,
        0x01f9, 0x0201, 0x0209, 0x020a, 0x020b, 0x020c, 0x020d, 0x020e, 0x020f, 0x0211, 0x0213,
        0x0214, 0x0220, 0x0228, 0x0231, 0x0234, 0x02fa, 0x02fb, 0x02fc, 0x0324, 0x0325, 0x0410,
        0x0412, 0x0415, 0x0416, 0x0418, 0x0419, 0x041b, 0x041f, 0x0429, 0x0436, 0x0521, 0x0538,
        0x0548, 0x061c, 0x061d, 0x0626, 0x06ff, 0x0817, 0x081a, 0x0830, 0x0922, 0x0940, 0x0a32,
        0x0b23, 0x0b41, 0x0d33, 0x0f43,
    ]);
}
