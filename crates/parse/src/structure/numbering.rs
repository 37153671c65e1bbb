//! The names and codes of number formats.

use model::NumberFormat::{self, *};

use crate::parser::Parser;

/// By `\levelnfc`.
#[rustfmt::skip]
const BY_CODE: [NumberFormat; 66] = [
    Decimal, UpperRoman, LowerRoman, UpperLetter, LowerLetter, Ordinal, Words, OrdinalWords,
    Hexadecimal, Chicago, IdeographDigits, JapaneseCounting, AiueoHalfWidth, IrohaHalfWidth,
    FullWidth, Decimal, JapaneseLegal, IdeographDigits, Circled, FullWidth, Aiueo, Iroha,
    Padded(2), Blank, Ganada, Chosung, WithFullStop, Parenthesized, Circled, CircledIdeograph,
    HeavenlyStems, EarthlyBranches, Sexagenary, ChineseCounting, ChineseLegalTraditional,
    ChineseCounting, IdeographDigits, ChineseCounting, ChineseLegalSimplified, ChineseCounting,
    Decimal, KoreanDigits, KoreanCounting, KoreanNative, IdeographDigits, HebrewNumerals,
    ArabicLetters, HebrewLetters, ArabicAbjad, HindiVowels, HindiConsonants, HindiDigits,
    HindiDigits, ThaiLetters, ThaiDigits, ThaiWords, VietnameseWords, Dashed, LowerRussian,
    UpperRussian, LowerGreek, UpperGreek, Padded(2), Padded(3), Padded(4), Padded(5),
];

/// What follows `\pn`, `\pgn`, `\ftnn` and their kin.
#[rustfmt::skip]
const BY_ENDING: &[(&str, NumberFormat)] = &[
    ("dec", Decimal), ("ar", Decimal), ("ucrm", UpperRoman), ("ruc", UpperRoman),
    ("lcrm", LowerRoman), ("rlc", LowerRoman), ("ucltr", UpperLetter), ("auc", UpperLetter),
    ("lcltr", LowerLetter), ("alc", LowerLetter), ("ord", Ordinal), ("card", Words),
    ("ordt", OrdinalWords), ("chi", Chicago), ("decd", FullWidth), ("dbar", FullWidth),
    ("cnum", Circled), ("dbnum", IdeographDigits), ("dbnumd", JapaneseCounting),
    ("dbnumt", JapaneseLegal), ("dbnuml", JapaneseLegal), ("dbnumk", IdeographDigits),
    ("aiu", AiueoHalfWidth), ("aiueo", AiueoHalfWidth), ("aiud", Aiueo), ("aiueod", Aiueo),
    ("iroha", IrohaHalfWidth), ("irohad", Iroha), ("ganada", Ganada), ("chosung", Chosung),
    ("gbnum", WithFullStop), ("gbnumd", Parenthesized), ("gbnuml", Circled),
    ("gbnumk", CircledIdeograph), ("zodiac", HeavenlyStems), ("zodiacd", EarthlyBranches),
    ("zodiacl", Sexagenary), ("bidia", ArabicLetters), ("bidib", ArabicAbjad),
    ("hindia", HindiVowels), ("hindib", HindiConsonants), ("hindic", HindiDigits),
    ("hindid", HindiDigits), ("thaia", ThaiLetters), ("thaib", ThaiDigits), ("thaic", ThaiWords),
    ("vieta", VietnameseWords), ("id", Dashed),
];

type Setter = fn(&mut Parser<'_>, NumberFormat);

const BY_START: [(&str, Setter); 6] = [
    ("pgn", |p, format| p.section().page_numbers.format = format),
    ("pn", |p, format| p.lists.legacy.draft.format = Some(format)),
    ("ftnn", |p, format| p.sections.document.notes[0].number_format = Some(format)),
    ("aftnn", |p, format| p.sections.document.notes[1].number_format = Some(format)),
    ("sftnn", |p, format| p.sections.draft.shared.notes[0].number_format = Some(format)),
    ("saftnn", |p, format| p.sections.draft.shared.notes[1].number_format = Some(format)),
];

pub fn by_code(code: i32) -> NumberFormat {
    match code {
        255 => Blank,
        _ => BY_CODE.get(code as usize).copied().unwrap_or_default(),
    }
}

/// Finds the words that are one of six beginnings and a format's ending.
pub fn find_word(name: &[u8]) -> Option<(Setter, NumberFormat)> {
    BY_START.iter().find_map(|(start, set)| {
        let ending = name.strip_prefix(start.as_bytes())?;
        Some((*set, BY_ENDING.iter().find(|entry| entry.0.as_bytes() == ending)?.1))
    })
}

#[cfg(test)]
pub fn parts() -> (Vec<&'static str>, Vec<&'static str>) {
    (BY_START.iter().map(|start| start.0).collect(), BY_ENDING.iter().map(|end| end.0).collect())
}
impl Parser<'_> {
    pub fn number_format_word(&mut self, name: &[u8]) {
        if let Some((set, format)) = find_word(name) {
            set(self, format);
        }
    }
}
