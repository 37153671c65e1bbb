//! What each record of [MS-EMF] does.

use std::iter::once;

use page::{Path, Segment, Transform};

use super::figures::{angle_arc, arc, bezier, gradient, many, points, poly_draw};
use super::objects::{self, create, fill_region, object, palette};
use super::{bitmaps, writing};
use crate::Ellipse;
use crate::bytes::Reader;
use crate::gdi::{ArcKind, Brush, Combine, Device, Mapping, Object, Palette, Pen, curves};
use crate::records::Records;

type Action = fn(&mut Device<'_, '_>, &mut Reader<'_>);

pub const RECORDS: Records<Action> = Records {
    format: "EMF",
    key: u32::MAX,
    played: PLAYED,
    idle: &[
        (1, "Header"),
        (14, "EOF"),
        (52, "RealizePalette"),
        (65, "FlattenPath"),
        (70, "Comment"),
        // These choose between ways of fitting the picture to a device's pixels and fonts.
        (13, "SetBrushOrgEx"),
        (16, "SetMapperFlags"),
        (21, "SetStretchBltMode"),
        (23, "SetColorAdjustment"),
        (104, "PixelFormat"),
        (109, "ForceUFIMapping"),
        (119, "SetLinkedUFIs"),
        // These fit its colours to a device.
        (98, "SetICMMode"),
        (99, "CreateColorSpace"),
        (100, "SetColorSpace"),
        (101, "DeleteColorSpace"),
        (111, "ColorCorrectPalette"),
        (112, "SetICMProfileA"),
        (113, "SetICMProfileW"),
        (121, "ColorMatchToTargetW"),
        (122, "CreateColorSpaceW"),
        // These talk to a printer's driver.
        (106, "ExtEscape"),
        (110, "NamedEscape"),
    ],
    unplayed: &[
        // These need the pixels that are on the page.
        (53, "ExtFloodFill"),
        (73, "InvertRgn"),
        // These are drawn by OpenGL, or by a printer's driver.
        (102, "GLSRecord"),
        (103, "GLSBoundedRecord"),
        (105, "DrawEscape"),
    ],
};

const PLAYED: &[(u32, &str, Action)] = &[
    (2, "PolyBezier", |d, r| bezier(d, &points(r, true))),
    (3, "Polygon", |d, r| d.polygons(once(points(r, true)), true)),
    (4, "Polyline", |d, r| d.polygons(once(points(r, true)), false)),
    (5, "PolyBezierTo", |d, r| d.continue_with(curves(&points(r, true)))),
    (6, "PolylineTo", |d, r| d.continue_with(points(r, true).into_iter().map(Segment::Line))),
    (7, "PolyPolyline", |d, r| d.polygons(many(*r, true), false)),
    (8, "PolyPolygon", |d, r| d.polygons(many(*r, true), true)),
    (9, "SetWindowExt", |d, r| {
        Mapping::set_extent(&mut d.state.mapping.window_extent, r.point32())
    }),
    (10, "SetWindowOrg", |d, r| d.state.mapping.window_origin = r.point32()),
    (11, "SetViewportExt", |d, r| {
        Mapping::set_extent(&mut d.state.mapping.viewport_extent, r.point32())
    }),
    (12, "SetViewportOrg", |d, r| d.state.mapping.viewport_origin = r.point32()),
    (15, "SetPixel", |d, r| d.pixel(r.point32(), r.tint())),
    (17, "SetMapMode", |d, r| d.state.mapping.mode = r.u32()),
    (18, "SetBkMode", |d, r| d.state.opaque = r.u32() == 2),
    (19, "SetPolyFillMode", |d, r| d.state.even_odd = r.u32() != 2),
    (20, "SetROP2", |d, r| d.set_mix(r.u32())),
    (22, "SetTextAlign", |d, r| d.state.text_align = r.u32()),
    (24, "SetTextColor", |d, r| d.state.text_color = r.tint()),
    (25, "SetBkColor", |d, r| d.state.background = r.tint()),
    (26, "OffsetClipRgn", |d, r| d.offset_clip(r.point32())),
    (27, "MoveTo", |d, r| d.move_to(r.point32())),
    (28, "SetMetaRgn", |d, _| d.fix_clip()),
    (29, "ExcludeClipRect", |d, r| d.exclude_clip(r.rect32())),
    (30, "IntersectClipRect", |d, r| d.intersect_clip(r.rect32())),
    (31, "ScaleViewportExt", |d, r| {
        Mapping::scale_extent(&mut d.state.mapping.viewport_extent, ratios(r))
    }),
    (32, "ScaleWindowExt", |d, r| {
        Mapping::scale_extent(&mut d.state.mapping.window_extent, ratios(r))
    }),
    (33, "SaveDC", |d, _| d.save()),
    (34, "RestoreDC", |d, r| d.restore(r.i32())),
    (35, "SetWorldTransform", |d, r| d.state.mapping.world = r.transform()),
    (36, "ModifyWorldTransform", |d, r| {
        let (change, world) = (r.transform(), &mut d.state.mapping.world);
        *world = match r.u32() {
            1 => Transform::IDENTITY,
            2 => change.then(*world),
            3 => world.then(change),
            _ => change,
        };
    }),
    (37, "SelectObject", |d, r| d.select(object(d, r.u32()))),
    (38, "CreatePen", |d, r| {
        create(d, r.u32(), Object::Pen(Pen::new(r.u32(), r.point32().x, r.tint())))
    }),
    (39, "CreateBrush", |d, r| {
        create(d, r.u32(), Object::Brush(Brush::new(r.u32(), r.tint(), r.u32())))
    }),
    (40, "DeleteObject", |d, r| drop(d.objects.remove(&r.u32()))),
    (41, "AngleArc", angle_arc),
    (42, "Ellipse", |d, r| d.figure(Ellipse::within(r.rect32()).path(), true)),
    (43, "Rectangle", |d, r| d.figure(Path::rect(r.rect32()), true)),
    (44, "RoundRect", |d, r| d.rounded(r.rect32(), r.point32())),
    (45, "Arc", |d, r| arc(d, r, ArcKind::Open)),
    (46, "Chord", |d, r| arc(d, r, ArcKind::Chord)),
    (47, "Pie", |d, r| arc(d, r, ArcKind::Pie)),
    (48, "SelectPalette", |d, r| d.select_palette(object(d, r.u32()))),
    (49, "CreatePalette", |d, r| {
        create(d, r.u32(), Object::Palette(Palette::new(r.skip(2).u16().into(), r)))
    }),
    (50, "SetPaletteEntries", |d, r| {
        palette(d, r.u32()).set(r.u32() as usize, r.u32() as usize, r)
    }),
    (51, "ResizePalette", |d, r| palette(d, r.u32()).resize(r.u32() as usize)),
    (54, "LineTo", |d, r| d.continue_with([Segment::Line(r.point32())])),
    (55, "ArcTo", |d, r| arc(d, r, ArcKind::FromPosition)),
    (56, "PolyDraw", |d, r| poly_draw(d, r, true)),
    (57, "SetArcDirection", |d, r| d.state.clockwise = r.u32() == 2),
    (58, "SetMiterLimit", |d, r| {
        // Windows writes a whole number where others write a float.
        let limit = if { *r }.u32() < 0x1_0000 { r.u32() as f32 } else { r.f32() };
        d.state.miter_limit = limit.clamp(1.0, 1000.0);
    }),
    (59, "BeginPath", |d, _| d.restart_path(true)),
    (60, "EndPath", |d, _| d.recording = false),
    (61, "CloseFigure", |d, _| d.close_figure()),
    (62, "FillPath", |d, _| d.render_recorded(true, false)),
    (63, "StrokeAndFillPath", |d, _| d.render_recorded(true, true)),
    (64, "StrokePath", |d, _| d.render_recorded(false, true)),
    (66, "WidenPath", |d, _| d.widen_recorded()),
    (67, "SelectClipPath", |d, r| d.clip_to_recorded(Combine::of_gdi(r.u32()))),
    (68, "AbortPath", |d, _| d.restart_path(false)),
    (71, "FillRgn", |d, r| fill_region(d, r, true, false)),
    (72, "FrameRgn", |d, r| fill_region(d, r, true, true)),
    (74, "PaintRgn", |d, r| fill_region(d, r, false, false)),
    (75, "ExtSelectClipRgn", objects::select_clip_region),
    (76, "BitBlt", |d, r| bitmaps::transfer(d, *r, bitmaps::Kind::Plain)),
    (77, "StretchBlt", |d, r| bitmaps::transfer(d, *r, bitmaps::Kind::Stretched)),
    (78, "MaskBlt", |d, r| bitmaps::transfer(d, *r, bitmaps::Kind::Masked)),
    (79, "PlgBlt", |d, r| bitmaps::slanted(d, *r)),
    (80, "SetDIBitsToDevice", |d, r| bitmaps::to_device(d, *r)),
    (81, "StretchDIBits", |d, r| bitmaps::stretch(d, *r)),
    (82, "ExtCreateFontIndirectW", objects::font),
    (83, "ExtTextOutA", |d, r| writing::text_out(d, *r, false)),
    (84, "ExtTextOutW", |d, r| writing::text_out(d, *r, true)),
    (85, "PolyBezier16", |d, r| bezier(d, &points(r, false))),
    (86, "Polygon16", |d, r| d.polygons(once(points(r, false)), true)),
    (87, "Polyline16", |d, r| d.polygons(once(points(r, false)), false)),
    (88, "PolyBezierTo16", |d, r| d.continue_with(curves(&points(r, false)))),
    (89, "PolylineTo16", |d, r| d.continue_with(points(r, false).into_iter().map(Segment::Line))),
    (90, "PolyPolyline16", |d, r| d.polygons(many(*r, false), false)),
    (91, "PolyPolygon16", |d, r| d.polygons(many(*r, false), true)),
    (92, "PolyDraw16", |d, r| poly_draw(d, r, false)),
    (93, "CreateMonoBrush", |d, r| bitmaps::brush(d, *r, true)),
    (94, "CreateDIBPatternBrushPt", |d, r| bitmaps::brush(d, *r, false)),
    (95, "ExtCreatePen", objects::extended_pen),
    (96, "PolyTextOutA", |d, r| writing::poly_text_out(d, *r, false)),
    (97, "PolyTextOutW", |d, r| writing::poly_text_out(d, *r, true)),
    (108, "SmallTextOut", writing::small_text_out),
    (114, "AlphaBlend", |d, r| bitmaps::transfer(d, *r, bitmaps::Kind::Blended)),
    (115, "SetLayout", |d, r| d.set_layout(r.u32())),
    (116, "TransparentBlt", |d, r| bitmaps::transfer(d, *r, bitmaps::Kind::Keyed)),
    (118, "GradientFill", gradient),
    (120, "SetTextJustification", |d, r| d.justify(r.i32(), r.i32())),
];

/// Whether a record can put anything on the page.
pub fn draws(kind: u32, record: Reader<'_>) -> bool {
    const LEAVES_ALONE: u32 = 0xaa;
    match kind {
        76 => record.at(40).u32() >> 16 & 0xff != LEAVES_ALONE,
        2..=8 | 15 | 41..=47 | 53..=56 | 71..=74 | 77..=81 | 83..=92 => true,
        _ => matches!(kind, 96 | 97 | 108 | 114 | 116 | 118),
    }
}

fn ratios(r: &mut Reader<'_>) -> [f32; 4] {
    [(); 4].map(|()| r.i32() as f32)
}

#[test]
fn every_record_of_the_specification_is_listed() {
    const { RECORDS.numbers() }
        .assert_covers((1..=122).filter(|number| ![69, 107, 117].contains(number)));
}
