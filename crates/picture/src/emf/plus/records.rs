//! What each record of [MS-EMFPLUS] does.

use page::{Path, Point, Transform};

use super::Player;
use super::brush::{Brush, Ink};
use super::geometry::{arc, beziers, counted, rect, rects, spline};
use crate::Ellipse;
use crate::bytes::Reader;
use crate::records::Records;

type Action = fn(&mut Player<'_, '_, '_>, &mut Reader<'_>) -> Option<()>;

const CLOSED: u16 = 0x2000;
const WINDING: u16 = 0x2000;

pub const RECORDS: Records<Action> = Records {
    format: "EMF+",
    key: u32::MAX,
    played: PLAYED,
    idle: &[
        (0x4002, "EndOfFile"),
        (0x4003, "Comment"),
        (0x4004, "GetDC"),
        // These choose between ways of fitting the picture to a device's pixels.
        (0x401d, "SetRenderingOrigin"),
        (0x401e, "SetAntiAliasMode"),
        (0x401f, "SetTextRenderingHint"),
        (0x4020, "SetTextContrast"),
        (0x4021, "SetInterpolationMode"),
        (0x4022, "SetPixelOffsetMode"),
        (0x4024, "SetCompositingQuality"),
        // The two modes differ only where translucent colours cover others.
        (0x4023, "SetCompositingMode"),
    ],
    unplayed: &[
        // The specification reserves these, or names them without describing them.
        (0x4005, "MultiFormatStart"),
        (0x4006, "MultiFormatSection"),
        (0x4007, "MultiFormatEnd"),
        (0x4037, "StrokeFillPath"),
        // An effect on the next image, such as a blur.
        (0x4038, "SerializableObject"),
        // These belong to remote desktops.
        (0x4039, "SetTSGraphics"),
        (0x403a, "SetTSClip"),
    ],
};

const PLAYED: &[(u32, &str, Action)] = &[
    (0x4001, "Header", |p, r| {
        p.plus.dots_per_inch = r.skip(8).u32().max(1) as f32;
        Some(())
    }),
    (0x4008, "Object", |p, r| r.need(4).map(|r| p.define(r))),
    (0x4009, "Clear", |p, r| {
        p.paint(p.device.everywhere(), &Brush::Solid(Ink::of(r.need(4)?.u32())))
    }),
    (0x400a, "FillRects", |p, r| p.fill(r.u32(), rects(r, p.flags)?)),
    (0x400b, "DrawRects", |p, r| p.stroke(p.flags, rects(r, p.flags)?)),
    (0x400c, "FillPolygon", |p, r| {
        p.fill(r.u32(), Path { even_odd: true, ..Path::polygon(counted(r, p.flags)?) })
    }),
    (0x400d, "DrawLines", |p, r| {
        let points = counted(r, p.flags)?;
        p.stroke(
            p.flags,
            if p.flags & CLOSED == 0 { Path::polyline(points) } else { Path::polygon(points) },
        )
    }),
    (0x400e, "FillEllipse", |p, r| p.fill(r.u32(), Ellipse::within(rect(r, p.flags)?).path())),
    (0x400f, "DrawEllipse", |p, r| p.stroke(p.flags, Ellipse::within(rect(r, p.flags)?).path())),
    (0x4010, "FillPie", |p, r| p.fill(r.u32(), arc(r, p.flags, true)?)),
    (0x4011, "DrawPie", |p, r| p.stroke(p.flags, arc(r, p.flags, true)?)),
    (0x4012, "DrawArc", |p, r| p.stroke(p.flags, arc(r, p.flags, false)?)),
    (0x4013, "FillRegion", |p, r| {
        let region = p.region()?;
        let path = p.device.outline(&region);
        p.fill_points(r.u32(), path)
    }),
    (0x4014, "FillPath", |p, r| p.path().and_then(|path| p.fill(r.u32(), path))),
    (0x4015, "DrawPath", |p, r| p.path().and_then(|path| p.stroke(r.u16(), path))),
    (0x4016, "FillClosedCurve", |p, r| {
        let (brush, path) = (r.u32(), spline(r.f32(), &counted(r, p.flags)?, None));
        p.fill(brush, Path { even_odd: p.flags & WINDING == 0, ..path })
    }),
    (0x4017, "DrawClosedCurve", |p, r| {
        p.stroke(p.flags, spline(r.f32(), &counted(r, p.flags)?, None))
    }),
    (0x4018, "DrawCurve", |p, r| {
        let (tension, first, count) = (r.f32(), r.u32() as usize, r.u32() as usize);
        let part = Some(first..first.saturating_add(count));
        p.stroke(p.flags, spline(tension, &counted(r, p.flags)?, part))
    }),
    (0x4019, "DrawBeziers", |p, r| p.stroke(p.flags, beziers(&counted(r, p.flags)?))),
    (0x401a, "DrawImage", |p, r| {
        p.image(rect(r.skip(8), 0)?, crate::gdi::corners(rect(r, p.flags)?))
    }),
    (0x401b, "DrawImagePoints", |p, r| {
        p.image(rect(r.skip(8), 0)?, counted(r, p.flags)?.try_into().ok()?)
    }),
    (0x401c, "DrawString", |p, r| p.string(r)),
    (0x4025, "Save", |p, r| r.need(4).map(|r| p.save(r.u32()))),
    (0x4026, "Restore", |p, r| r.need(4).map(|r| p.restore(r.u32()))),
    (0x4027, "BeginContainer", |p, r| p.begin_mapped_container(rect(r, 0)?, rect(r, 0)?, r.u32())),
    (0x4028, "BeginContainerNoParams", |p, r| {
        r.need(4).map(|r| p.begin_container(r.u32(), Transform::IDENTITY))
    }),
    (0x4029, "EndContainer", |p, r| r.need(4).map(|r| p.restore(r.u32()))),
    (0x402a, "SetWorldTransform", |p, r| r.need(24).map(|r| p.plus.space.world = r.transform())),
    (0x402b, "ResetWorldTransform", |p, _| {
        p.plus.space.world = Transform::IDENTITY;
        Some(())
    }),
    (0x402c, "MultiplyWorldTransform", |p, r| r.need(24).map(|r| p.change_world(r.transform()))),
    (0x402d, "TranslateWorldTransform", |p, r| {
        r.need(8).map(|r| p.change_world(Transform::translate(r.f32(), r.f32())))
    }),
    (0x402e, "ScaleWorldTransform", |p, r| {
        r.need(8).map(|r| p.change_world(Transform::scale(r.f32(), r.f32())))
    }),
    (0x402f, "RotateWorldTransform", |p, r| {
        r.need(4).map(|r| p.change_world(Transform::rotate(r.f32())))
    }),
    (0x4030, "SetPageTransform", |p, r| {
        // LibreOffice leaves the scale out.
        let scale = r.need(4).map_or(1.0, Reader::f32);
        p.plus.space.page = p.plus.pixels((p.flags & 255).into()) * scale;
        Some(())
    }),
    (0x4031, "ResetClip", |p, _| {
        p.device.reset_clip();
        Some(())
    }),
    (0x4032, "SetClipRect", |p, r| {
        rect(r, 0).map(|area| p.clip(p.mapped(Path::rect(area)).into()))
    }),
    (0x4033, "SetClipPath", |p, _| p.path().map(|path| p.clip(p.mapped(path).into()))),
    (0x4034, "SetClipRegion", |p, _| p.region().map(|region| p.clip(region))),
    (0x4035, "OffsetClip", |p, r| {
        r.need(8).map(|r| p.device.offset_clip(Point::new(r.f32(), r.f32())))
    }),
    (0x4036, "DrawDriverString", |p, r| p.placed_string(r)),
];

#[test]
fn every_record_of_the_specification_is_listed() {
    const { RECORDS.numbers() }.assert_covers(0x4001..=0x403a);
}
