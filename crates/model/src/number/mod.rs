//! The ways of writing a list, page or note number.

mod asian;
mod sequences;
mod words;

use asian::Counting;
use sequences as seq;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum NumberFormat {
    #[default]
    Decimal,
    UpperRoman,
    LowerRoman,
    UpperLetter,
    LowerLetter,
    /// 1st, 2nd.
    Ordinal,
    /// One, Two.
    Words,
    /// First, Second.
    OrdinalWords,
    Hexadecimal,
    /// *, †, ‡, §.
    Chicago,
    /// Padded with zeros to this many digits.
    Padded(u8),
    /// - 1 -.
    Dashed,
    FullWidth,
    Circled,
    WithFullStop,
    Parenthesized,
    CircledIdeograph,
    /// 一〇, digit by digit.
    IdeographDigits,
    JapaneseCounting,
    JapaneseLegal,
    ChineseCounting,
    ChineseLegalSimplified,
    ChineseLegalTraditional,
    HeavenlyStems,
    EarthlyBranches,
    Sexagenary,
    Aiueo,
    AiueoHalfWidth,
    Iroha,
    IrohaHalfWidth,
    Ganada,
    Chosung,
    KoreanDigits,
    KoreanCounting,
    KoreanNative,
    HebrewNumerals,
    HebrewLetters,
    ArabicLetters,
    ArabicAbjad,
    HindiVowels,
    HindiConsonants,
    HindiDigits,
    ThaiLetters,
    ThaiDigits,
    ThaiWords,
    VietnameseWords,
    LowerRussian,
    UpperRussian,
    LowerGreek,
    UpperGreek,
    /// No number at all.
    Blank,
}

impl NumberFormat {
    /// At most about a hundred characters. A number that the format cannot write is decimal.
    pub fn format(self, number: u32) -> String {
        self.write(number).unwrap_or_else(|| number.to_string())
    }

    fn write(self, n: u32) -> Option<String> {
        match self {
            Self::Decimal => None,
            Self::UpperRoman => seq::roman(n),
            Self::LowerRoman => seq::roman(n).map(|text| text.to_lowercase()),
            Self::UpperLetter => seq::repeating(seq::LATIN, n).map(|text| text.to_uppercase()),
            Self::LowerLetter => seq::repeating(seq::LATIN, n),
            Self::Ordinal => Some(words::ordinal(n)),
            Self::Words => words::english(n).map(words::capitalized),
            Self::OrdinalWords => words::english_ordinal(n).map(words::capitalized),
            Self::Hexadecimal => Some(format!("{n:X}")),
            Self::Chicago => seq::repeating("*†‡§", n),
            Self::Padded(width) => Some(format!("{n:0width$}", width = usize::from(width.min(10)))),
            Self::Dashed => Some(format!("- {n} -")),
            Self::FullWidth => seq::digits("０１２３４５６７８９", n),
            Self::Circled => seq::block('①', 20, n),
            Self::WithFullStop => seq::block('⒈', 20, n),
            Self::Parenthesized => seq::block('⑴', 20, n),
            Self::CircledIdeograph => seq::block('㈠', 10, n),
            Self::IdeographDigits => seq::digits("〇一二三四五六七八九", n),
            Self::JapaneseCounting => Counting::JAPANESE.write(n),
            Self::JapaneseLegal => Counting::JAPANESE_LEGAL.write(n),
            Self::ChineseCounting => Counting::CHINESE.write(n),
            Self::ChineseLegalSimplified => Counting::SIMPLIFIED_LEGAL.write(n),
            Self::ChineseLegalTraditional => Counting::TRADITIONAL_LEGAL.write(n),
            Self::HeavenlyStems => seq::once(seq::STEMS, n),
            Self::EarthlyBranches => seq::once(seq::BRANCHES, n),
            Self::Sexagenary => Some(seq::cycle(seq::STEMS, n)? + &seq::cycle(seq::BRANCHES, n)?),
            Self::Aiueo => seq::cycle(seq::AIUEO, n),
            Self::AiueoHalfWidth => seq::cycle(seq::AIUEO_HALF_WIDTH, n),
            Self::Iroha => seq::cycle(seq::IROHA, n),
            Self::IrohaHalfWidth => seq::cycle(seq::IROHA_HALF_WIDTH, n),
            Self::Ganada => seq::cycle("가나다라마바사아자차카타파하", n),
            Self::Chosung => seq::cycle("ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ", n),
            Self::KoreanDigits => seq::digits("영일이삼사오육칠팔구", n),
            Self::KoreanCounting => Counting::KOREAN.write(n),
            Self::KoreanNative => words::korean(n),
            Self::HebrewNumerals => seq::hebrew(n),
            Self::HebrewLetters => seq::repeating("אבגדהוזחטיכלמנסעפצקרשת", n),
            Self::ArabicLetters => seq::repeating("أبتثجحخدذرزسشصضطظعغفقكلمنهوي", n),
            Self::ArabicAbjad => seq::repeating("أبجدهوزحطيكلمنسعفصقرشتثخذضظغ", n),
            Self::HindiVowels => seq::repeating("अआइईउऊऋऌऍऎएऐऑऒओऔ", n),
            Self::HindiConsonants => seq::repeating("कखगघङचछजझञटठडढणतथदधनपफबभमयरलवशषसह", n),
            Self::HindiDigits => seq::digits("०१२३४५६७८९", n),
            Self::ThaiLetters => seq::repeating("กขคงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรลวศษสหฬอฮ", n),
            Self::ThaiDigits => seq::digits("๐๑๒๓๔๕๖๗๘๙", n),
            Self::ThaiWords => words::thai(n),
            Self::VietnameseWords => words::vietnamese(n),
            Self::LowerRussian => seq::repeating(seq::RUSSIAN, n),
            Self::UpperRussian => seq::repeating(seq::RUSSIAN, n).map(|text| text.to_uppercase()),
            Self::LowerGreek => seq::repeating(seq::GREEK, n),
            Self::UpperGreek => seq::repeating(seq::GREEK, n).map(|text| text.to_uppercase()),
            Self::Blank => Some(String::new()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::NumberFormat::*;

    #[test]
    fn writes_each_system() {
        let cases = [
            (UpperRoman, 1994, "MCMXCIV"),
            (LowerLetter, 28, "bb"),
            (Ordinal, 112, "112th"),
            (Ordinal, 23, "23rd"),
            (Words, 121, "One hundred twenty-one"),
            (OrdinalWords, 42, "Forty-second"),
            (OrdinalWords, 20, "Twentieth"),
            (Chicago, 6, "††"),
            (Padded(2), 7, "07"),
            (Circled, 20, "⑳"),
            (Circled, 21, "21"),
            (JapaneseCounting, 1110, "千百十"),
            (ChineseCounting, 12, "十二"),
            (ChineseCounting, 1012, "一千零一十二"),
            (KoreanNative, 21, "스물하나"),
            (HebrewNumerals, 115, "קטו"),
            (ThaiWords, 21, "ยี่สิบเอ็ด"),
            (VietnameseWords, 25, "hai mươi lăm"),
            (Sexagenary, 11, "甲戌"),
        ];
        for (format, number, expected) in cases {
            assert_eq!(format.format(number), expected);
        }
    }

    #[test]
    fn numbers_out_of_range_are_decimal() {
        for format in [UpperRoman, LowerLetter, Chicago, Words, HebrewNumerals, ChineseCounting] {
            assert_eq!(format.format(u32::MAX), "4294967295");
        }
        assert_eq!(LowerLetter.format(0), "0");
    }
}
