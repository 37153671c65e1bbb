//! Pairs of lengths, in points.

use page::Rect;

/// From one place to another, along either axis.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Interval {
    pub start: f32,
    pub end: f32,
}

impl Interval {
    pub fn new(start: f32, end: f32) -> Self {
        Self { start, end }
    }

    pub fn across(rect: Rect) -> Self {
        Self::new(rect.x, rect.right())
    }

    /// From the least of `places` to the most.
    pub fn around(places: impl Iterator<Item = f32>) -> Self {
        let nothing = Self::new(f32::INFINITY, f32::NEG_INFINITY);
        places.fold(nothing, |all, place| all.union(Self::new(place, place)))
    }

    pub fn length(self) -> f32 {
        self.end - self.start
    }

    pub fn union(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }
}

/// A place and a length from there, such as a column. Unlike an [`Interval`], it keeps the length
/// free of rounding, on which lines break.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Lane {
    pub start: f32,
    pub length: f32,
}

impl Lane {
    pub fn new(start: f32, length: f32) -> Self {
        Self { start, length }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Size {
    pub width: f32,
    pub height: f32,
}

/// A box as its text sees it, whichever way that runs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TextSize {
    /// Of a line.
    pub length: f32,
    /// Across the lines.
    pub depth: f32,
}
