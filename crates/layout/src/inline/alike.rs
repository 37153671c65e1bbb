//! Prepares a short paragraph after another that has the same [bare formats](crate::bare).

use std::rc::Rc;

use model::Paragraph;
use page::Glyph;
use text::Typeface;

use super::classify::classify_ascii;
use super::{Position, Prepared, Run, Unit, spaces};
use crate::engine::Engine;

/// `text` is the paragraph's only inline, and `run` the only run of the other. The result has no
/// chances to break, so it serves only where it fits on one line. `None` if the text needs shaping.
#[inline]
pub fn prepare_alike<'a>(
    engine: &mut Engine<'a>,
    (paragraph, text): (&'a Paragraph, &str),
    (run, face): (&Run, &Typeface),
) -> Option<Rc<Prepared<'a>>> {
    let glyph_of = face.ascii_glyphs()?;
    let mut shared = engine.stock.blank(engine.document, paragraph, Position::default());
    let prepared = Rc::get_mut(&mut shared)?;
    let (mut is_simple, mut has_space) = (true, false);
    prepared.units.extend(text.bytes().zip(0..text.len() as u32).map(|(byte, cluster)| {
        let glyph = glyph_of(byte);
        is_simple &= glyph.is_some();
        has_space |= byte == b' ';
        let (id, advance) = glyph.unwrap_or_default();
        Unit {
            glyph: Glyph { id, cluster, advance, dx: 0.0, dy: 0.0 },
            width: advance * run.size,
            run: 0,
            class: classify_ascii(byte),
            break_before: false,
            give: 0,
        }
    }));
    prepared.text.push_str(text);
    prepared.runs.push(Run { units: 0..text.len(), kind: run.kind.clone(), ..*run });
    prepared.until = Position { inline: 1, offset: 0 };
    if has_space && is_simple {
        spaces::adjust_spaces(engine, prepared);
    }
    engine.spend(text.len() + 2);
    engine.stock.lend(&shared);
    is_simple.then_some(shared)
}
