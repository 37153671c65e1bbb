//! The names and codes of number formats.

use model::NoteKind::{self, Endnote, Footnote};
use model::NumberFormat::{self, *};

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

/// What a format's word numbers.
#[derive(Clone, Copy)]
pub enum Numbered {
    Pages,
    Paragraphs,
    Notes { kind: NoteKind, in_section: bool },
}

const BY_START: [(&str, Numbered); 6] = [
    ("pgn", Numbered::Pages),
    ("pn", Numbered::Paragraphs),
    ("ftnn", Numbered::Notes { kind: Footnote, in_section: false }),
    ("aftnn", Numbered::Notes { kind: Endnote, in_section: false }),
    ("sftnn", Numbered::Notes { kind: Footnote, in_section: true }),
    ("saftnn", Numbered::Notes { kind: Endnote, in_section: true }),
];

pub fn by_code(code: i32) -> NumberFormat {
    match code {
        255 => Blank,
        _ => BY_CODE.get(code as usize).copied().unwrap_or_default(),
    }
}

/// Finds the words that are one of six beginnings and a format's ending.
pub fn find_word(name: &[u8]) -> Option<(Numbered, NumberFormat)> {
    BY_START.iter().find_map(|(start, numbered)| {
        let ending = name.strip_prefix(start.as_bytes())?;
        Some((*numbered, BY_ENDING.iter().find(|entry| entry.0.as_bytes() == ending)?.1))
    })
}

#[cfg(test)]
pub fn parts() -> (Vec<&'static str>, Vec<&'static str>) {
    (BY_START.iter().map(|start| start.0).collect(), BY_ENDING.iter().map(|end| end.0).collect())
}
