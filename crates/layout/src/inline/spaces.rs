//! Word's East Asian treatment of the ordinary space, which holds for every script unless a file
//! turns it off. Most files that Word did not write leave it on.

use model::{Align, CharFormat, Id};

use super::{Class, Prepared, snippet};
use crate::engine::Engine;

/// How often each of these occurs among 1000 characters, as TrueType defines a font's average width.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz ";
const FREQUENCIES: [u8; 27] = [
    64, 14, 27, 35, 100, 20, 14, 42, 63, 3, 6, 35, 20, 56, 56, 17, 4, 49, 56, 71, 31, 10, 18, 3,
    18, 2, 166,
];
/// A space at least this wide, in ems, belongs to a fixed-pitch font.
const FIXED_PITCH_SPACE: f32 = 0.5;

/// Spaces used for alignment, those in a row or at the start, take the font's average width. Lone
/// spaces may shrink to half of that to keep a word on its line.
pub fn adjust_spaces(engine: &mut Engine, prepared: &mut Prepared) {
    if engine.rules.changes_spaces() {
        set_widths(engine, prepared);
    }
    let (balances, compresses) = (engine.rules.balances_spaces(), engine.rules.compresses_spaces());
    if !balances && !compresses {
        return;
    }
    let is_space = |prepared: &Prepared, unit: usize| {
        prepared.units.get(unit).is_some_and(|unit| unit.class == Class::Space)
    };
    let justified =
        engine.rules.compresses_justified_spaces() && prepared.format.align == Align::Justify;
    if !justified && has_only_lone_narrow_spaces(prepared) {
        return;
    }
    let label_length = prepared.label_length();
    for index in label_length..prepared.units.len() {
        if !is_space(prepared, index) || prepared.char_at(index) != Some(' ') {
            continue;
        }
        let at_start = index == label_length && prepared.from == Default::default();
        let aligns = at_start
            || prepared.format.break_inside_words
            || is_space(prepared, index + 1)
            || (index > label_length && is_space(prepared, index - 1));
        let (run, advance) = (prepared.run_of(index), prepared.units[index].glyph.advance);
        if !aligns {
            if compresses && (advance >= FIXED_PITCH_SPACE || justified) {
                let narrowest = average_width(engine, run.format) / 2.0;
                prepared.units[index].give = (100.0 * (1.0 - narrowest / advance)).round() as u8;
            }
        } else if balances {
            let extra =
                (average_width(engine, run.format) - advance).max(0.0) * run.size * run.x_scale;
            prepared.units[index].width += extra;
        }
    }
}

fn set_widths(engine: &mut Engine, prepared: &mut Prepared) {
    for run in &prepared.runs {
        let metrics = engine.face(run.format).metrics();
        let Some(advance) = engine.rules.space_width(&metrics) else { return };
        for unit in &mut prepared.units[run.units.clone()] {
            if unit.class == Class::Space && unit.glyph.advance < FIXED_PITCH_SPACE {
                unit.width += (advance - unit.glyph.advance) * run.size * run.x_scale;
                unit.glyph.advance = advance;
            }
        }
    }
}
/// Ordinary prose, which is told without a branch for each unit.
fn has_only_lone_narrow_spaces(prepared: &Prepared) -> bool {
    let (mut after_space, mut all) = (true, true);
    for unit in &prepared.units {
        let is_space = unit.class == Class::Space;
        all &= !is_space | !after_space & (unit.glyph.advance < FIXED_PITCH_SPACE);
        after_space = is_space;
    }
    all && prepared.paragraph.label.is_none() && !prepared.format.break_inside_words
}

/// In ems.
fn average_width(engine: &mut Engine, format: Id<CharFormat>) -> f32 {
    if let Some(&known) = engine.average_widths.get(&format) {
        return known;
    }
    if let Some(stated) = engine.face(format).stated_average_width() {
        return stated;
    }
    let glyphs = snippet(engine, LETTERS, format).map(|text| text.glyphs).unwrap_or_default();
    let width = glyphs
        .iter()
        .zip(FREQUENCIES)
        .map(|(glyph, count)| glyph.advance * f32::from(count))
        .sum::<f32>()
        / 1000.0;
    engine.average_widths.insert(format, width);
    width
}
