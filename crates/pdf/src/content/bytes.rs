//! Shows ASCII text in a [`Narrow`] font.

use page::GlyphRun;

use super::glyphs::{DRIFT, MOST_GLYPHS_AT_ONCE};
use super::syntax::Ops;
use crate::font::Narrow;

/// The points that the run's first space has beyond its width, unless nothing follows that.
pub fn word_spacing(font: &Narrow, run: &GlyphRun) -> Option<f32> {
    let space = run.text.bytes().position(|byte| byte == b' ')?;
    let [space, _, ..] = &run.glyphs[space..] else { return None };
    let extra = space.advance * 1000.0 - f32::from(font.width(b' '));
    Some(if extra.abs() < 1.0 { 0.0 } else { (extra * run.size).round() / 1000.0 })
}

/// With the character and word spacing that are in force.
pub fn show(ops: &mut Ops, font: &Narrow, run: &GlyphRun, spacing: f32, word_spacing: f32) {
    let [spacing, word_spacing] = [spacing, word_spacing].map(|points| points * 1000.0 / run.size);
    let added = [spacing, spacing + word_spacing];
    // From the reader's pen to ours, in thousandths of an em.
    let mut gap = 0.0_f32;
    let texts = run.text.as_bytes().chunks(MOST_GLYPHS_AT_ONCE);
    for (text, glyphs) in texts.zip(run.glyphs.chunks(MOST_GLYPHS_AT_ONCE)) {
        ops.raw("[(");
        let mut written = 0;
        for (at, (&byte, glyph)) in text.iter().zip(glyphs).enumerate() {
            if gap.abs() > DRIFT {
                let step = (gap + 0.5f32.copysign(gap)) as i32;
                ops.string_bytes(&text[written..at]).raw(")");
                ops.decimal::<0>(-i64::from(step)).raw("(");
                (gap, written) = (gap - step as f32, at);
            }
            let taken = f32::from(font.width(byte)) + added[usize::from(byte == b' ')];
            gap += glyph.advance * 1000.0 - taken;
        }
        ops.string_bytes(&text[written..]).raw(")]TJ\n");
    }
}
