//! Automatic hyphenation of the word that does not fit.

use super::{Class, Prepared, Snippet, snippet};
use crate::EPSILON;
use crate::engine::Engine;

/// Anything longer is no word of any language.
const LONGEST_WORD: usize = 64;

/// The last unit before which the word at `start` may be split within `room`, and its hyphen.
pub fn split_word(
    engine: &mut Engine,
    prepared: &Prepared,
    start: usize,
    room: f32,
) -> Option<(usize, Snippet)> {
    let settings = engine.document.settings.hyphenation;
    if room <= settings.zone.pt() {
        return None;
    }
    let is_letter = |unit: &usize| {
        prepared.units[*unit].class == Class::Attached
            || prepared.char_at(*unit).is_some_and(char::is_alphabetic)
    };
    let limit = prepared.units.len().min(start + LONGEST_WORD);
    let first = (start..limit)
        .take_while(|&unit| prepared.units[unit].class == Class::Letter)
        .find(is_letter)?;
    let end = first + (first..limit).take_while(is_letter).count();
    let offset = prepared.offset_of(first);
    let word = &prepared.text[offset..prepared.offset_of(end)];
    if !settings.capitals && !word.chars().any(char::is_lowercase) {
        return None;
    }
    let format = prepared.run_of(first).format;
    let points = text::hyphenation_points(word, engine.document.char_formats[format].language);
    let hyphen = snippet(engine, "-", format)?;
    let split = (first + 1..end).rev().find(|&unit| {
        prepared.units[unit].class != Class::Attached
            && points.contains(&(prepared.offset_of(unit) - offset))
            && prepared.width_of(start..unit) + hyphen.width <= room + EPSILON
    })?;
    Some((split, hyphen))
}
