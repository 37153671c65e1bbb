//! What each EMF record does, but for those with bitmaps or text.

use std::iter::once;
use std::mem::take;

use page::{Path, Rect, Segment, Transform};

use super::figures::{angle_arc, arc, bezier, gradient, many, points, poly_draw};
use crate::Ellipse;
use crate::bytes::Reader;
use crate::gdi::{ArcKind, Brush, Device, Font, Mapping, Object, Pen, curves};

pub type Action = fn(&mut Device<'_, '_>, &mut Reader<'_>);

const STOCK: u32 = 0x8000_0000;

const RECORDS: &[(u32, &str, Action)] = &[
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
    (15, "SetPixel", |d, r| d.pixel(r.point32(), r.color())),
    (17, "SetMapMode", |d, r| d.state.mapping.mode = r.u32()),
    (18, "SetBkMode", |d, r| d.state.opaque = r.u32() == 2),
    (19, "SetPolyFillMode", |d, r| d.state.even_odd = r.u32() != 2),
    (20, "SetROP2", |d, r| d.set_mix(r.u32())),
    (22, "SetTextAlign", |d, r| d.state.text_align = r.u32()),
    (24, "SetTextColor", |d, r| d.state.text_color = r.color()),
    (25, "SetBkColor", |d, r| d.state.background = r.color()),
    (27, "MoveTo", |d, r| d.move_to(r.point32())),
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
    (35, "SetWorldTransform", |d, r| d.state.mapping.world = transform(r)),
    (36, "ModifyWorldTransform", |d, r| {
        let (change, world) = (transform(r), &mut d.state.mapping.world);
        *world = match r.u32() {
            1 => Transform::IDENTITY,
            2 => change.then(*world),
            3 => world.then(change),
            _ => change,
        };
    }),
    (37, "SelectObject", |d, r| d.select(object(d, r.u32()))),
    (38, "CreatePen", |d, r| {
        create(d, r.u32(), Object::Pen(Pen::new(r.u32(), r.point32().x, r.color())))
    }),
    (39, "CreateBrush", |d, r| {
        create(d, r.u32(), Object::Brush(Brush::new(r.u32(), r.color(), r.u32())))
    }),
    (40, "DeleteObject", |d, r| drop(d.objects.remove(&r.u32()))),
    (41, "AngleArc", angle_arc),
    (42, "Ellipse", |d, r| d.figure(Ellipse::within(r.rect32()).path(), true)),
    (43, "Rectangle", |d, r| d.figure(Path::rect(r.rect32()), true)),
    (44, "RoundRect", |d, r| d.rounded(r.rect32(), r.point32())),
    (45, "Arc", |d, r| arc(d, r, ArcKind::Open)),
    (46, "Chord", |d, r| arc(d, r, ArcKind::Chord)),
    (47, "Pie", |d, r| arc(d, r, ArcKind::Pie)),
    (53, "ExtFloodFill", |d, _| d.shortfall = Some("its flood fills")),
    (54, "LineTo", |d, r| d.continue_with([Segment::Line(r.point32())])),
    (55, "ArcTo", |d, r| arc(d, r, ArcKind::FromPosition)),
    (56, "PolyDraw", |d, r| poly_draw(d, r, true)),
    (57, "SetArcDirection", |d, r| d.state.clockwise = r.u32() == 2),
    (59, "BeginPath", |d, _| (d.path, d.recording) = (Path::default(), true)),
    (60, "EndPath", |d, _| d.recording = false),
    (61, "CloseFigure", |d, _| d.close_figure()),
    (62, "FillPath", |d, _| d.render_recorded(true, false)),
    (63, "StrokeAndFillPath", |d, _| d.render_recorded(true, true)),
    (64, "StrokePath", |d, _| d.render_recorded(false, true)),
    (67, "SelectClipPath", |d, r| {
        let path = Path { even_odd: d.state.even_odd, ..take(&mut d.path) };
        d.combine_clip(path, r.u32());
    }),
    (68, "AbortPath", |d, _| (d.path, d.recording) = (Path::default(), false)),
    (71, "FillRgn", |d, r| {
        if let Some(Object::Brush(brush)) = object(d, r.skip(20).u32()) {
            d.fill_region(&region(r), &brush);
        }
    }),
    (74, "PaintRgn", |d, r| d.fill_region(&region(r.skip(20)), &d.state.brush.clone())),
    (75, "ExtSelectClipRgn", |d, r| match (r.u32(), r.u32()) {
        (0, _) => d.reset_clip(),
        (_, mode) => d.clip_to_pixels(&region(r), mode),
    }),
    (82, "CreateFont", |d, r| {
        let (slot, numbers, flags) = (r.u32(), [(); 5].map(|()| r.i32()), r.take(8));
        let name = String::from_utf16_lossy(&[(); 32].map(|()| r.u16()));
        create(d, slot, Object::Font(Font::new(numbers, flags, name).into()));
    }),
    (85, "PolyBezier16", |d, r| bezier(d, &points(r, false))),
    (86, "Polygon16", |d, r| d.polygons(once(points(r, false)), true)),
    (87, "Polyline16", |d, r| d.polygons(once(points(r, false)), false)),
    (88, "PolyBezierTo16", |d, r| d.continue_with(curves(&points(r, false)))),
    (89, "PolylineTo16", |d, r| d.continue_with(points(r, false).into_iter().map(Segment::Line))),
    (90, "PolyPolyline16", |d, r| d.polygons(many(*r, false), false)),
    (91, "PolyPolygon16", |d, r| d.polygons(many(*r, false), true)),
    (92, "PolyDraw16", |d, r| poly_draw(d, r, false)),
    (95, "ExtCreatePen", |d, r| {
        const GEOMETRIC: u32 = 0x1_0000;
        let (slot, style, width, hollow) =
            (r.u32(), r.skip(16).u32(), r.u32() as f32, r.u32() == 1);
        let pen = Pen::new(style, if style & GEOMETRIC == 0 { 0.0 } else { width }, r.color());
        create(d, slot, Object::Pen(pen.filter(|_| !hollow)));
    }),
    (118, "GradientFill", gradient),
];

pub fn find(kind: u32) -> Option<Action> {
    RECORDS.binary_search_by_key(&kind, |record| record.0).ok().map(|index| RECORDS[index].2)
}

pub fn create(d: &mut Device<'_, '_>, slot: u32, object: Object) {
    d.objects.insert(slot, object);
}

fn object(d: &Device<'_, '_>, slot: u32) -> Option<Object> {
    slot.checked_sub(STOCK).map(Object::stock).or_else(|| d.objects.get(&slot).cloned())
}

fn ratios(r: &mut Reader<'_>) -> [f32; 4] {
    [(); 4].map(|()| r.i32() as f32)
}

pub fn transform(r: &mut Reader<'_>) -> Transform {
    let [a, b, c, d, e, f] = [(); 6].map(|()| r.f32());
    Transform { a, b, c, d, e, f }
}

fn region(r: &mut Reader<'_>) -> Vec<Rect> {
    let count = (r.skip(8).u32() as usize).min(r.skip(20).0.len() / 16);
    (0..count).map(|_| r.rect32()).collect()
}

#[test]
fn records_are_sorted() {
    assert!(RECORDS.is_sorted_by(|a, b| a.0 < b.0));
}
