//! Lengths and sides.

/// A twentieth of a point. The parser clamps lengths to [`Twips::LIMIT`], so sums cannot overflow.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Twips(pub i32);

impl Twips {
    pub const ZERO: Self = Self(0);
    /// Far beyond Word's largest page of 22 inches.
    pub const LIMIT: i32 = 1_000_000;

    pub fn clamped(value: i32) -> Self {
        Self(value.clamp(-Self::LIMIT, Self::LIMIT))
    }

    /// The length in points.
    pub fn pt(self) -> f32 {
        self.0 as f32 / 20.0
    }
}

/// One value for each side of a box.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Sides<T> {
    pub top: T,
    pub left: T,
    pub bottom: T,
    pub right: T,
}

impl<T: Copy> Sides<T> {
    pub fn all(value: T) -> Self {
        Self { top: value, left: value, bottom: value, right: value }
    }

    pub fn map<U>(self, f: impl Fn(T) -> U) -> Sides<U> {
        Sides { top: f(self.top), left: f(self.left), bottom: f(self.bottom), right: f(self.right) }
    }
}

/// The direction in which lines run inside a section, cell, frame or text box.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum TextFlow {
    #[default]
    Horizontal,
    /// Turned clockwise: lines run downwards and stack from the right.
    Down,
    /// Turned anticlockwise: lines run upwards and stack from the left.
    Up,
    /// Like `Down`, with East Asian characters upright.
    Vertical,
    /// Like `Horizontal`, with East Asian characters lying on their left side.
    Lying,
}

impl TextFlow {
    /// Whether the lines run up or down.
    pub fn is_turned(self) -> bool {
        !matches!(self, Self::Horizontal | Self::Lying)
    }

    /// Whether East Asian characters stand across their line.
    pub fn turns_ideographs(self) -> bool {
        matches!(self, Self::Vertical | Self::Lying)
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum VerticalAlign {
    #[default]
    Top,
    Center,
    Bottom,
    /// Sections only: paragraphs spread over the page.
    Justify,
}
