//! What is kept of a page after it is painted.

use page::{PageLabel, Point};
use pdf_writer::{Array, Name, Null, Ref};

pub struct Sheet {
    pub id: Ref,
    pub width: f32,
    pub height: f32,
    pub label: PageLabel,
    /// From the bottom up.
    pub layers: Vec<Ref>,
    /// What the layers use, if each page lists its own.
    pub resources: Vec<Ref>,
    pub opens_document: bool,
    /// Clockwise.
    pub quarter_turns: u8,
    pub annotations: Vec<Ref>,
    /// The structure element of each marked sequence, once the structure is written.
    pub marks: Vec<Option<Ref>>,
}

/// A place in the file.
#[derive(Debug, Clone, Copy)]
pub struct Destination {
    pub page: Ref,
    /// In PDF's coordinates.
    pub point: Point,
}

impl Sheet {
    pub fn top(&self) -> Destination {
        Destination { page: self.id, point: Point::new(0.0, self.height) }
    }
}

impl Destination {
    pub fn write(self, mut array: Array) {
        array.item(self.page).item(Name(b"XYZ"));
        array.item(real(self.point.x)).item(real(self.point.y)).item(Null);
    }
}

/// Within the range that every reader accepts.
pub fn real(value: f32) -> f32 {
    if value.is_nan() { 0.0 } else { value.clamp(-32767.0, 32767.0) }
}

/// Between y downwards and y upwards, either way, on a page of this height.
pub fn flipped(height: f32) -> page::Transform {
    page::Transform { f: height, ..page::Transform::scale(1.0, -1.0) }
}
