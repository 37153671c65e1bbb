//! What each WMF record does. Most list their parameters last to first.

use std::iter::once;

use page::{Path, Point, Rect, Segment};

use super::Player;
use crate::bytes::{Reader, between};
use crate::gdi::{ArcKind, Brush, Device, Font, Mapping, Object, Pen, Writing};
use crate::{Ellipse, Error};

type Action = fn(&mut Device<'_, '_>, &mut Reader<'_>);

const RECORDS: &[(u16, &str, Action)] = &[
    (0x001e, "SaveDC", |d, _| d.save()),
    (0x0102, "SetBkMode", |d, r| d.state.opaque = r.u16() == 2),
    (0x0104, "SetROP2", |d, r| d.set_mix(r.u16().into())),
    (0x0106, "SetPolyFillMode", |d, r| d.state.even_odd = r.u16() != 2),
    (0x0127, "RestoreDC", |d, r| d.restore(r.i16().into())),
    (0x012b, "PaintRegion", |d, r| {
        fill_region(d, object(d, r), Some(Object::Brush(d.state.brush.clone())))
    }),
    (0x012c, "SelectClipRegion", |d, r| match object(d, r) {
        region @ Some(Object::Region(_)) => d.select(region),
        _ => d.reset_clip(),
    }),
    (0x012d, "SelectObject", |d, r| d.select(object(d, r))),
    (0x012e, "SetTextAlign", |d, r| d.state.text_align = r.u16().into()),
    (0x0201, "SetBkColor", |d, r| d.state.background = r.color()),
    (0x0209, "SetTextColor", |d, r| d.state.text_color = r.color()),
    (0x020b, "SetWindowOrg", |d, r| d.state.mapping.window_origin = point(r)),
    (0x020c, "SetWindowExt", |d, r| {
        Mapping::set_extent(&mut d.state.mapping.window_extent, point(r))
    }),
    (0x020f, "OffsetWindowOrg", |d, r| {
        let (origin, by) = (&mut d.state.mapping.window_origin, point(r));
        *origin = Point::new(origin.x + by.x, origin.y + by.y);
    }),
    (0x0213, "LineTo", |d, r| d.continue_with([Segment::Line(point(r))])),
    (0x0214, "MoveTo", |d, r| d.move_to(point(r))),
    (0x0228, "FillRegion", |d, r| fill_region(d, object(d, r), object(d, r))),
    (0x0324, "Polygon", |d, r| d.polygons(once(counted(r)), true)),
    (0x0325, "Polyline", |d, r| d.polygons(once(counted(r)), false)),
    (0x0410, "ScaleWindowExt", |d, r| {
        let [y_under, y, x_under, x] = [(); 4].map(|()| f32::from(r.i16()));
        Mapping::scale_extent(&mut d.state.mapping.window_extent, [x, x_under, y, y_under]);
    }),
    (0x0415, "ExcludeClipRect", |d, r| d.exclude_clip(rect(r))),
    (0x0416, "IntersectClipRect", |d, r| d.intersect_clip(rect(r))),
    (0x0418, "Ellipse", |d, r| d.figure(Ellipse::within(rect(r)).path(), true)),
    (0x0419, "FloodFill", |d, _| d.shortfall = Some("its flood fills")),
    (0x041b, "Rectangle", |d, r| d.figure(Path::rect(rect(r)), true)),
    (0x041f, "SetPixel", |d, r| {
        let color = r.color();
        d.pixel(point(r), color);
    }),
    (0x0521, "TextOut", text_out),
    (0x0538, "PolyPolygon", |d, r| {
        let count = usize::from(r.u16());
        let counts = r.take(2 * count).as_chunks().0;
        d.polygons(
            counts.iter().map(|&count| r.points(u16::from_le_bytes(count).into(), false)),
            true,
        );
    }),
    (0x0548, "ExtFloodFill", |d, _| d.shortfall = Some("its flood fills")),
    (0x061c, "RoundRect", |d, r| {
        let corner = point(r);
        d.rounded(rect(r), corner);
    }),
    (0x061d, "PatBlt", |d, r| {
        let operation = r.u32();
        d.pattern_blit(sized(r), operation);
    }),
    (0x0817, "Arc", |d, r| arc(d, r, ArcKind::Open)),
    (0x081a, "Pie", |d, r| arc(d, r, ArcKind::Pie)),
    (0x0830, "Chord", |d, r| arc(d, r, ArcKind::Chord)),
    (0x0a32, "ExtTextOut", extended_text_out),
];

pub fn point(r: &mut Reader<'_>) -> Point {
    let Point { x, y } = r.point16();
    Point::new(y, x)
}

fn rect(r: &mut Reader<'_>) -> Rect {
    between(point(r), point(r))
}

/// A size and then a corner.
pub fn sized(r: &mut Reader<'_>) -> Rect {
    let (size, corner) = (point(r), point(r));
    Rect::new(corner.x, corner.y, size.x, size.y)
}

fn counted(r: &mut Reader<'_>) -> Vec<Point> {
    let count = r.u16();
    r.points(count.into(), false)
}

fn object(d: &Device<'_, '_>, r: &mut Reader<'_>) -> Option<Object> {
    d.objects.get(&r.u16().into()).cloned()
}

fn fill_region(d: &mut Device<'_, '_>, region: Option<Object>, brush: Option<Object>) {
    if let (Some(Object::Region(rects)), Some(Object::Brush(brush))) = (region, brush) {
        d.fill_region(&rects, &brush);
    }
}

fn arc(d: &mut Device<'_, '_>, r: &mut Reader<'_>, kind: ArcKind) {
    let (end, start) = (point(r), point(r));
    d.arc(rect(r), start, end, kind);
}

fn string<'r>(r: &mut Reader<'r>, length: u16) -> &'r [u8] {
    let bytes = r.take(length.into());
    r.skip(usize::from(length % 2));
    bytes
}

fn text_out(d: &mut Device<'_, '_>, r: &mut Reader<'_>) {
    let length = r.u16();
    let (text, _) = d.state.font.decode(string(r, length), &[]);
    d.write(Writing { at: point(r), text, ..Writing::default() });
}

fn extended_text_out(d: &mut Device<'_, '_>, r: &mut Reader<'_>) {
    let (at, length, options) = (point(r), r.u16(), u32::from(r.u16()));
    let area = (options & 6 != 0 && r.0.len() >= 8 + usize::from(length)).then(|| r.rect16());
    let bytes = string(r, length);
    let advances: Vec<f32> =
        r.0.as_chunks()
            .0
            .iter()
            .take(bytes.len())
            .map(|&advance| i16::from_le_bytes(advance).into())
            .collect();
    let (text, advances) = d.state.font.decode(bytes, &advances);
    d.write(Writing { at, text, advances, options, area });
}

fn font(r: &mut Reader<'_>) -> Object {
    let (numbers, flags) = ([(); 5].map(|()| r.i16().into()), r.take(8));
    let name = Font::new(numbers, flags, String::new()).decode(r.take(32), &[]).0;
    Object::Font(Font::new(numbers, flags, name).into())
}

/// Bands of equal height, each with its stretches.
fn region(r: &mut Reader<'_>) -> Object {
    let (bands, mut rects) = (r.skip(10).u16(), Vec::new());
    r.skip(10);
    for _ in 0..usize::from(bands).min(r.0.len()) {
        let (edges, band) = (r.u16(), r.point16());
        rects.extend(
            r.points(usize::from(edges / 2), false)
                .iter()
                .map(|span| Rect::from_edges(span.x, band.x, span.y, band.y)),
        );
        r.skip(2);
    }
    Object::Region(rects.into())
}

impl Player<'_, '_> {
    pub(super) fn record(&mut self, function: u16, mut r: Reader<'_>) -> Result<(), Error> {
        match function {
            0x00f7 => self.create(Object::Other),
            0x01f0 => self.delete(r.u16().into()),
            0x02fa => self.create(Object::Pen(Pen::new(r.u16().into(), r.point16().x, r.color()))),
            0x02fb => self.create(font(&mut r)),
            0x02fc => {
                self.create(Object::Brush(Brush::new(r.u16().into(), r.color(), r.u16().into())))
            }
            0x06ff => self.create(region(&mut r)),
            _ => match RECORDS.binary_search_by_key(&function, |record| record.0) {
                Ok(index) => RECORDS[index].2(&mut self.device, &mut r),
                Err(_) => self.bitmap_record(function, r)?,
            },
        }
        Ok(())
    }
}

#[test]
fn records_are_sorted() {
    assert!(RECORDS.is_sorted_by(|a, b| a.0 < b.0));
}
