//! The widths of East Asian characters, as far as they depend on neighbours and on the grid.

use model::FontAlignment;

use super::{Class, Prepared, Setting};
use crate::engine::Engine;

/// Punctuation that is drawn in one half of its square, the other being blank.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Half {
    Opening,
    Closing,
}

pub fn half_of(prepared: &Prepared, unit: usize) -> Option<Half> {
    /// In ems. Proportional faces have no blank to give.
    const SQUARE: f32 = 0.9;
    prepared
        .units
        .get(unit)
        .filter(|unit| unit.class == Class::EastAsian && unit.glyph.advance > SQUARE)?;
    match prepared.char_at(unit)? {
        '〈' | '《' | '「' | '『' | '【' | '〔' | '〖' | '（' | '［' | '｛' => {
            Some(Half::Opening)
        }
        '〉' | '》' | '」' | '』' | '】' | '〕' | '〗' | '）' | '］' | '｝' => {
            Some(Half::Closing)
        }
        '、' | '。' | '，' | '．' => Some(Half::Closing),
        _ => None,
    }
}

/// The width of the blank half of a mark.
pub fn blank_of(prepared: &Prepared, unit: usize) -> f32 {
    let run = prepared.run_of(unit);
    run.size * run.x_scale / 2.0
}

/// Adds the character grid's extra, and a quarter em where East Asian meets other text.
pub fn adjust(engine: &Engine, prepared: &mut Prepared, setting: Setting) {
    let (format, rules) = (prepared.format, &engine.rules);
    let grid = setting.context.page.format(engine.document).character_grid;
    prepared.on_character_grid = grid.is_some();
    let wants_air = |c: char| {
        (format.space_around_digits && c.is_ascii_digit())
            || (format.space_around_latin && c.is_alphabetic() && c < '\u{590}')
    };
    for index in 0..prepared.units.len() {
        if prepared.units[index].class != Class::EastAsian {
            continue;
        }
        let (run, character) = (prepared.run_of(index), prepared.char_at(index).unwrap_or(' '));
        let (look, em) = (&engine.document.char_formats[run.format], run.size * run.x_scale);
        let air = run.size / 4.0;
        let mut extra = grid.filter(|_| !look.off_grid).unwrap_or(0.0);
        if rules.hangul_is_square() && ('가'..='힣').contains(&character) {
            extra += (1.0 - prepared.units[index].glyph.advance) * em;
        }
        if look.kerning && rules.kerns_punctuation() && shares_blank(prepared, index) {
            extra -= blank_of(prepared, index);
        }
        prepared.units[index].width += extra;
        let mut around = prepared.units[index.saturating_sub(1)..].iter().take(3);
        if around.all(|unit| unit.class == Class::EastAsian)
            || !rules.is_spaced_as_ideograph(character)
        {
            continue;
        }
        if index > 0 && prepared.char_at(index - 1).is_some_and(wants_air) {
            prepared.units[index - 1].width += air;
        }
        if prepared.char_at(index + 1).is_some_and(wants_air) {
            prepared.units[index].width += air;
        }
    }
    if rules.underline_takes_room() && format.font_alignment != FontAlignment::Baseline {
        make_room_for_underlines(engine, prepared);
    }
}

/// Whether a mark and the next have more blank between them than they need.
fn shares_blank(prepared: &Prepared, unit: usize) -> bool {
    matches!(
        (half_of(prepared, unit), half_of(prepared, unit + 1)),
        (Some(Half::Closing), Some(_)) | (Some(Half::Opening), Some(Half::Opening))
    )
}

fn make_room_for_underlines(engine: &Engine, prepared: &mut Prepared) {
    for run in &mut prepared.runs {
        let look = &engine.document.char_formats[run.format];
        if look.underline.is_some() && prepared.units[run.units.start].class == Class::EastAsian {
            let least = if look.language.is_japanese() { 1.55 } else { 2.0 };
            run.extent.descent += (0.03 * look.points()).max(least);
        }
    }
}
