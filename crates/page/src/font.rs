//! A font file as the writer needs it.

use std::{fmt, sync::Arc};

use crate::Transform;

pub type Font = Arc<FontFile>;

/// The bytes of an OpenType file or collection, wherever they live.
pub type FontData = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// Aligned, so that the count of its `Arc` is in a line of the cache that no other thread reads.
#[repr(align(64))]
pub struct FontFile {
    pub data: FontData,
    /// Which face of a collection.
    pub index: u32,
    /// The axes of a variable font that are not at their default.
    pub variations: Vec<([u8; 4], f32)>,
    /// The face has no bold of its own, so its edges are to be thickened.
    pub embolden: bool,
    /// The face has no italic of its own, so it is to be slanted.
    pub slant: bool,
    /// Set when the face stands in for another, whose widths its glyphs take.
    pub fitting: Option<Fitting>,
    /// A glyph that draws nothing.
    pub blank: u16,
}

impl fmt::Debug for FontFile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "FontFile({} bytes)", (*self.data).as_ref().len())
    }
}

/// How the glyphs of a stand-in are reshaped. Lengths are ems, with y upwards.
#[derive(Debug, Clone, PartialEq)]
pub struct Fitting {
    /// For glyphs without a fit of their own.
    pub x_scale: f32,
    pub y_scale: f32,
    /// The factor by which one glyph's scale may differ from `x_scale`. Its side bearings take
    /// the rest, which keeps stems about equally thick.
    pub tolerance: f32,
    /// Heights scale as widths do, which keeps a circle round.
    pub proportional: bool,
    /// Sorted by glyph.
    pub glyphs: Vec<GlyphFit>,
}

/// Left, bottom, right and top of what a glyph draws.
pub type InkBox = [f32; 4];

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct GlyphFit {
    pub glyph: u16,
    pub advance: f32,
    /// Known for some symbols, whose size says more than their advance.
    pub ink: Option<InkBox>,
}

impl Fitting {
    fn find(&self, glyph: u16) -> Option<&GlyphFit> {
        let at = self.glyphs.binary_search_by_key(&glyph, |fit| fit.glyph).ok()?;
        self.glyphs.get(at)
    }

    /// The advance of a glyph whose own is `natural`.
    pub fn advance(&self, glyph: u16, natural: f32) -> f32 {
        self.find(glyph).map_or(natural * self.x_scale, |fit| fit.advance)
    }

    /// What to do to the outline of a glyph with this advance and ink of its own.
    pub fn transform(&self, glyph: u16, natural: f32, ink: InkBox) -> Transform {
        let Some(fit) = self.find(glyph).filter(|_| natural > 0.0) else {
            return Transform::scale(self.x_scale, self.y_scale);
        };
        let [left, bottom, right, top] = ink;
        if let Some(to) = fit.ink.filter(|_| right > left && top > bottom) {
            return Transform::translate(-left, -bottom)
                .then(Transform::scale(
                    (to[2] - to[0]) / (right - left),
                    (to[3] - to[1]) / (top - bottom),
                ))
                .then(Transform::translate(to[0], to[1]));
        }
        let wanted = fit.advance / natural;
        let least = self.x_scale / self.tolerance;
        // A glyph is squeezed beyond the tolerance rather than run into its neighbours.
        let clear = fit.advance * 0.94 / (right - left).max(f32::EPSILON);
        let scale = wanted.min(self.x_scale * self.tolerance).max(least.min(clear));
        let (y_scale, middle) =
            if self.proportional { (scale, top.midpoint(bottom)) } else { (self.y_scale, 0.0) };
        let mut dx = (fit.advance - natural * scale) / 2.0;
        // A bracket or stop at one side of its square stays inside a much narrower advance.
        if fit.advance < 0.75 * natural * scale && left >= 0.0 && right <= natural {
            let margin = 0.03 * fit.advance;
            dx = dx.max(margin - left * scale).min(fit.advance - margin - right * scale);
        }
        Transform::scale(scale, y_scale).then(Transform::translate(dx, middle * (1.0 - y_scale)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Point;

    /// Where the corners of a glyph go that is 0.5 wide, with ink from 0.125 to 0.375.
    fn corners(advance: f32, proportional: bool) -> [Point; 2] {
        let glyphs = vec![GlyphFit { glyph: 1, advance, ink: None }];
        let fitting = Fitting { x_scale: 1.0, y_scale: 1.0, tolerance: 2.0, proportional, glyphs };
        let transform = fitting.transform(1, 0.5, [0.125, 0.0, 0.375, 0.5]);
        [Point::new(0.125, 0.0), Point::new(0.375, 0.5)].map(|point| transform.apply(point))
    }

    #[test]
    fn a_glyph_stretches_to_the_tolerance_and_is_then_centred() {
        assert_eq!(corners(2.0, false), [Point::new(0.75, 0.0), Point::new(1.25, 0.5)]);
    }

    #[test]
    fn a_bracket_at_the_side_of_its_square_stays_inside_half_a_square() {
        let glyphs = vec![GlyphFit { glyph: 1, advance: 0.5, ink: None }];
        let fitting =
            Fitting { x_scale: 1.0, y_scale: 1.0, tolerance: 1.0, proportional: false, glyphs };
        let transform = fitting.transform(1, 1.0, [0.7, 0.0, 0.95, 0.8]);
        assert!((transform.apply(Point::new(0.95, 0.0)).x - 0.485).abs() < 1e-5);
    }

    #[test]
    fn a_symbol_shrinks_about_its_middle() {
        assert_eq!(corners(0.25, true), [Point::new(0.0625, 0.125), Point::new(0.1875, 0.375)]);
    }
}
