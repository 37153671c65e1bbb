//! Colours and shading.

/// An sRGB colour. `Option<Color>` is `None` for Word's "automatic".
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Color {
    pub r: u8,
    pub g: u8,
    pub b: u8,
}

impl Color {
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    pub const WHITE: Self = Self::rgb(255, 255, 255);

    pub const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self { r, g, b }
    }

    /// This colour with `share` (0 to 1) of `other` mixed in.
    pub fn mix(self, other: Self, share: f32) -> Self {
        let blend =
            |a: u8, b: u8| (f32::from(a) * (1.0 - share) + f32::from(b) * share).round() as u8;
        Self::rgb(blend(self.r, other.r), blend(self.g, other.g), blend(self.b, other.b))
    }

    /// Rec. 601 brightness, 0 to 255.
    pub fn luma(self) -> f32 {
        0.299 * f32::from(self.r) + 0.587 * f32::from(self.g) + 0.114 * f32::from(self.b)
    }
}

/// What lies behind a run, paragraph or cell. The default is nothing.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Shading {
    pub background: Option<Color>,
    pub foreground: Option<Color>,
    /// How much of the foreground covers the background, in hundredths of a percent.
    pub coverage: u16,
    pub hatch: Option<Hatch>,
}

/// Lines of the foreground colour over the background.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Hatch {
    pub lines: HatchLines,
    pub dark: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum HatchLines {
    Horizontal,
    Vertical,
    /// Like a backslash.
    Falling,
    /// Like a slash.
    Rising,
    Cross,
    DiagonalCross,
}
