//! A line of text inside a picture or shape.

use page::{Color, Glyph, GlyphRun, Point};
use text::{ShapeOptions, Shaped, Shaper, Typeface};

/// Black runs, one after the other from the origin.
pub fn set_line(shaper: &mut Shaper, face: &Typeface, text: &str, size: f32) -> Vec<GlyphRun> {
    let text = &text.chars().map(|c| face.to_unicode(c)).collect::<String>();
    let right_to_left = |c: char| matches!(u32::from(c), 0x590..0x900 | 0xfb1d..0xff00);
    let rtl = text.chars().any(right_to_left) && !text.chars().any(|c| c.is_ascii_alphanumeric());
    let mut shaped = Shaped::default();
    shaper.shape(
        face,
        text,
        0..text.len(),
        ShapeOptions { rtl, ..ShapeOptions::default() },
        &mut shaped,
    );
    let offset =
        |index: usize| shaped.glyphs.get(index).map_or(text.len(), |glyph| glyph.cluster as usize);
    let run = |segment: &text::Segment| {
        let (start, end) = (offset(segment.glyphs.start), offset(segment.glyphs.end));
        let rebased =
            |glyph: &Glyph| Glyph { cluster: glyph.cluster.saturating_sub(start as u32), ..*glyph };
        GlyphRun {
            font: segment.font.clone(),
            size,
            origin: Point::default(),
            x_scale: 1.0,
            color: Color::BLACK,
            hollow: false,
            glyphs: shaped.glyphs[segment.glyphs.clone()].iter().map(rebased).collect(),
            text: text.get(start..end).unwrap_or_default().to_owned(),
        }
    };
    let mut runs: Vec<GlyphRun> = shaped.segments.iter().map(run).collect();
    if rtl {
        runs.reverse();
        runs.iter_mut().for_each(|run| run.glyphs.reverse());
    }
    let mut x = 0.0;
    for run in &mut runs {
        run.origin.x = x;
        x += run.width();
    }
    runs
}
