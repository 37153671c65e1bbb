//! What each unit is to the line breaker, and where lines may break.

use model::Language;
use text::BreakRules;

use super::prepared::Unit;
use super::{Class, Prepared};
use crate::engine::Engine;

#[inline]
pub fn classify_ascii(byte: u8) -> Class {
    if byte == b' ' { Class::Space } else { Class::Letter }
}

pub fn classify(text: &str, offset: u32) -> Class {
    match text.as_bytes().get(offset as usize) {
        Some(&byte @ 0..0x80) => classify_ascii(byte),
        None => Class::Letter,
        Some(_) => match text.get(offset as usize..).and_then(|rest| rest.chars().next()) {
            Some('\u{ad}') => Class::SoftHyphen,
            Some('\u{3000}') => Class::Space,
            Some(
                '\u{200b}'
                | '\u{200e}'
                | '\u{200f}'
                | '\u{202a}'..='\u{202e}'
                | '\u{2060}'
                | '\u{feff}',
            ) => Class::Invisible,
            // Half-width forms are spaced, and turn with a vertical line, as Latin letters do.
            Some('\u{ff61}'..='\u{ffdf}' | '\u{ffe8}'..='\u{ffef}') => Class::Letter,
            Some(c) if model::is_east_asian(c) => Class::EastAsian,
            _ => Class::Letter,
        },
    }
}

fn add_rules_of_scripts<'a>(engine: &Engine<'a>, prepared: &Prepared, rules: &mut BreakRules<'a>) {
    let settings = &engine.document.settings;
    let first = prepared.units.iter().position(|unit| unit.class == Class::EastAsian);
    let language =
        first.map(|unit| engine.document.char_formats[prepared.run_of(unit).format].language);
    let language = language.filter(|language| language.is_east_asian());
    if prepared.format.no_kinsoku {
        (rules.no_line_start, rules.no_line_end) = (Some(""), Some(""));
    } else if settings.kinsoku_language.zip(language).is_none_or(|(listed, own)| listed == own) {
        rules.no_line_start = settings.no_line_start.as_deref();
        rules.no_line_end = settings.no_line_end.as_deref();
    }
    rules.strict = settings.strict_kinsoku;
    rules.loose_signs =
        engine.rules.chinese_signs_are_loose() && language.is_some_and(Language::is_chinese);
    rules.ethiopic = engine.rules.breaks_after_ethiopic_marks();
}

pub fn mark_breaks(engine: &Engine, prepared: &mut Prepared, breaks: &mut Vec<u32>) {
    let mut rules =
        BreakRules { hyphens_join: !engine.rules.breaks_after_hyphens(), ..BreakRules::default() };
    if !prepared.is_ascii && !prepared.text.is_ascii() {
        add_rules_of_scripts(engine, prepared, &mut rules);
    }
    text::line_breaks(&prepared.text, rules, breaks);
    let label_length = prepared.label_length();
    let units = &mut prepared.units;
    let mut index = 0;
    for &offset in breaks.iter() {
        let is_before = |unit: &Unit| unit.glyph.cluster < offset;
        // Mostly there is a unit for each byte, and the search can start at its end.
        let likely = offset as usize;
        if likely > index && units.get(likely - 1).is_some_and(is_before) {
            index = likely;
        }
        index += units[index..].iter().take_while(|unit| is_before(unit)).count();
        let Some(unit) = units.get_mut(index) else { break };
        unit.break_before = offset == unit.glyph.cluster && index > label_length;
    }
}
