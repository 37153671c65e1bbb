//! Positioned glyphs with the text they stand for.

use crate::{Color, Font, Point};

/// Lengths are in ems of the run's size, before its horizontal scale.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Glyph {
    pub id: u16,
    /// The byte offset of the first character that this glyph's cluster stands for.
    pub cluster: u32,
    pub advance: f32,
    pub dx: f32,
    /// Upwards.
    pub dy: f32,
}

/// Glyphs of one font on one baseline, from left to right.
#[derive(Debug, Clone)]
pub struct GlyphRun {
    pub font: Font,
    pub size: f32,
    /// The left end of the baseline.
    pub origin: Point,
    /// 1 is the font's own width.
    pub x_scale: f32,
    pub color: Color,
    /// Only the glyphs' edges are drawn.
    pub hollow: bool,
    /// Clusters rise along a left-to-right run and fall along a right-to-left one.
    pub glyphs: Vec<Glyph>,
    /// In logical order. Empty for a run that is decoration, such as a shadow, and must not copy.
    pub text: String,
}

impl GlyphRun {
    pub fn width(&self) -> f32 {
        self.glyphs.iter().map(|glyph| glyph.advance).sum::<f32>() * self.size * self.x_scale
    }
}
