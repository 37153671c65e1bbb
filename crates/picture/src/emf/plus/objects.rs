//! The objects of EMF+. A gradient or hatch is taken as its average colour.

use page::{Color, LineCap, LineJoin, Path, Point, Segment, Stroke};

use crate::bytes::Reader;
use crate::gdi::Font;

const SHORT_POINTS: u16 = 0x4000;

/// A colour and its opacity.
pub type Ink = (Color, f32);

pub enum Object {
    /// With whether it is solid, or else stands for a gradient, hatch or texture.
    Brush(Ink, bool),
    /// With the unit of its width. Its dashes are in widths.
    Pen(Stroke, u32),
    Path(Path),
    /// A PNG, JPEG, GIF or BMP file.
    Image(Vec<u8>),
    /// With the unit of its size.
    Font {
        size: f32,
        unit: u32,
        style: u32,
        name: String,
    },
    /// Across and down, each 0, 1 or 2.
    Alignment(u32, u32),
}

pub fn ink(argb: u32) -> Ink {
    let [b, g, r, a] = argb.to_le_bytes();
    (Color::rgb(r, g, b), f32::from(a) / 255.0)
}

pub fn point(r: &mut Reader<'_>, flags: u16) -> Point {
    if flags & SHORT_POINTS == 0 { Point::new(r.f32(), r.f32()) } else { r.point16() }
}

pub fn points(r: &mut Reader<'_>, count: u32, flags: u16) -> Vec<Point> {
    (0..(count as usize).min(r.0.len() / 4)).map(|_| point(r, flags)).collect()
}

pub fn string(r: &mut Reader<'_>, length: u32) -> String {
    let units = r
        .take((length as usize).saturating_mul(2))
        .as_chunks()
        .0
        .iter()
        .map(|&unit| u16::from_le_bytes(unit));
    char::decode_utf16(units).filter_map(Result::ok).collect()
}

pub fn font(size: f32, style: u32, name: &str) -> Font {
    let flags = [2, 4, 8].map(|bit| style as u8 & bit);
    Font { height: -size.abs(), bold: style & 1 != 0, ..Font::new([0; 5], &flags, name.to_owned()) }
}

impl Object {
    pub fn read(kind: u16, mut r: Reader<'_>) -> Option<Self> {
        r.skip(4);
        Some(match kind {
            1 => Self::Brush(brush(r), { r }.u32() == 0),
            2 => pen(r),
            3 => Self::Path(path(r)),
            5 if { r }.u32() == 1 && r.at(20).u32() == 1 => Self::Image(r.at(24).0.to_vec()),
            6 => {
                let (size, unit, style, length) = (r.f32(), r.u32(), r.u32(), r.skip(4).u32());
                Self::Font { size, unit, style, name: string(&mut r, length.min(64)) }
            }
            7 => Self::Alignment(r.skip(8).u32(), r.u32()),
            _ => return None,
        })
    }
}

fn brush(r: Reader<'_>) -> Ink {
    let at = |offset| ink(r.at(offset).u32());
    let average = |a: Ink, b: Ink| (a.0.mix(b.0, 0.5), (a.1 + b.1) / 2.0);
    match { r }.u32() {
        0 => at(4),
        1 => average(at(8), at(12)),
        3 => at(12),
        4 => average(at(28), at(32)),
        _ => (Color::rgb(128, 128, 128), 1.0),
    }
}

fn pen(mut r: Reader<'_>) -> Object {
    const DASHES: [&[f32]; 5] =
        [&[], &[3.0, 1.0], &[1.0, 1.0], &[3.0, 1.0, 1.0, 1.0], &[3.0, 1.0, 1.0, 1.0, 1.0, 1.0]];
    let (present, unit) = (r.skip(4).u32(), r.u32());
    let mut stroke = Stroke::solid(Color::BLACK, r.f32().abs());
    for bit in (0..13).filter(|bit| present >> bit & 1 == 1) {
        let value = r.u32() as usize;
        let mut more = Reader(r.take(match bit {
            0 => 20,
            8 | 10 => value.saturating_mul(4),
            11 | 12 => value,
            _ => 0,
        }));
        match (bit, value) {
            (1, 1) => stroke.cap = LineCap::Square,
            (1, 2) => stroke.cap = LineCap::Round,
            (3, 1) => stroke.join = LineJoin::Bevel,
            (3, 2) => stroke.join = LineJoin::Round,
            (5, ..5) => stroke.dashes = DASHES[value].to_vec(),
            (8, _) => {
                stroke.dashes = (0..value.min(16)).map(|_| more.f32().clamp(0.1, 100.0)).collect()
            }
            _ => {}
        }
    }
    (stroke.color, stroke.opacity) = brush(r.at(4));
    Object::Pen(stroke, unit)
}

fn path(mut r: Reader<'_>) -> Path {
    let (count, flags) = (r.u32(), r.u32() as u16);
    let (mut segments, mut controls) = (Vec::new(), Vec::new());
    for point in points(&mut r, count, flags) {
        let kind = r.u8();
        match (if segments.is_empty() { 0 } else { kind & 7 }, &controls[..]) {
            (0, _) => segments.push(Segment::Move(point)),
            (3, &[a, b]) => {
                segments.push(Segment::Cubic(a, b, point));
                controls.clear();
            }
            (3, _) => controls.push(point),
            _ => segments.push(Segment::Line(point)),
        }
        segments.extend((kind & 0x80 != 0).then_some(Segment::Close));
    }
    Path { segments, even_odd: true }
}
