//! What shaping needs to know about single characters.

use std::{ops::Range, sync::OnceLock};

use unicode_normalization::UnicodeNormalization;
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};
use unicode_script::{Script, UnicodeScript};

/// Draws nothing and takes no room.
pub fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}')
        || matches!(c, '\u{feff}' | '\u{fff9}'..='\u{fffc}' | '\u{fffe}' | '\u{ffff}')
        || matches!(c, '\u{e0000}'..='\u{e0fff}')
}

/// One of the common ideographs. Asking this first spares the look-ups of Unicode's tables.
pub fn is_ideograph(c: char) -> bool {
    ('\u{4e00}'..='\u{9fff}').contains(&c)
}

/// What Unicode's tables say of a character.
#[derive(Clone, Copy)]
struct Traits {
    script: Script,
    is_mark: bool,
}

impl Traits {
    const BLOCK: usize = 64;

    /// Each look-up is a search, so the answers for the basic plane are kept by blocks.
    #[inline]
    fn of(c: char) -> Self {
        type Block = OnceLock<Box<[Traits; Traits::BLOCK]>>;
        static BLOCKS: [Block; 0x10000 / Traits::BLOCK] = [const { OnceLock::new() }; _];
        let (block, place) = (c as usize / Self::BLOCK, c as usize % Self::BLOCK);
        let character = |place| char::from_u32((block * Self::BLOCK + place) as u32);
        let fill = || Box::new(std::array::from_fn(|at| Self::look_up(character(at).unwrap_or(c))));
        match BLOCKS.get(block) {
            _ if is_ideograph(c) => Self { script: Script::Han, is_mark: false },
            Some(known) => known.get_or_init(fill)[place],
            None => Self::look_up(c),
        }
    }

    fn look_up(c: char) -> Self {
        let is_mark = !is_invisible(c) && c.general_category_group() == GeneralCategoryGroup::Mark;
        Self { script: c.script(), is_mark }
    }
}

#[inline]
pub fn is_mark(c: char) -> bool {
    c >= '\u{300}' && Traits::of(c).is_mark
}

#[inline]
pub fn script(c: char) -> Script {
    Traits::of(c).script
}

/// The characters of `text` with their places. A letter and its accents come as one character
/// where Unicode has one, since many faces have that but lack the accents or stack them badly.
pub fn composed(text: &str) -> impl Iterator<Item = (Range<usize>, char)> {
    const MOST_ACCENTS: usize = 3;
    let is_accent = |c: &char| ('\u{300}'..='\u{36f}').contains(c);
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = next;
        let mut rest = text[start..].chars();
        let base = rest.next()?;
        next += base.len_utf8();
        let accents: usize = match rest.as_str().as_bytes() {
            // How the accents start in UTF-8.
            [0xcc | 0xcd, ..] => rest.take(MOST_ACCENTS).take_while(is_accent).count() * 2,
            _ => 0,
        };
        if accents > 0 {
            let mut letters = text[start..next + accents].nfc();
            if let (Some(letter), None) = (letters.next(), letters.next()) {
                next += accents;
                return Some((start..next, letter));
            }
        }
        Some((start..next, base))
    })
}

/// Its glyph and advance do not depend on its neighbours.
pub fn stands_alone(c: char) -> bool {
    use Script::*;
    c < '\u{300}'
        || is_ideograph(c)
        || !is_mark(c)
            && !matches!(c, '\u{640}' | '\u{1100}'..='\u{11ff}')
            && matches!(
                script(c),
                Common
                    | Inherited
                    | Unknown
                    | Latin
                    | Greek
                    | Cyrillic
                    | Armenian
                    | Georgian
                    | Han
                    | Hiragana
                    | Katakana
                    | Hangul
                    | Bopomofo
            )
}

/// An emoji outside the basic plane, where text fonts have none.
pub fn is_pictograph(c: char) -> bool {
    ('\u{1f000}'..='\u{1faff}').contains(&c)
}

/// Makes an emoji of the character before it: the selector, the key cap and the skin tones.
pub fn asks_for_emoji(c: char) -> bool {
    matches!(c, '\u{fe0f}' | '\u{20e3}' | '\u{1f3fb}'..='\u{1f3ff}')
}

/// The width that a space has by definition.
pub fn space_width(c: char) -> Option<f32> {
    Some(match c {
        '\u{2000}' | '\u{2002}' | '\u{2007}' => 0.5,
        '\u{2001}' | '\u{2003}' | '\u{3000}' => 1.0,
        '\u{2004}' => 1.0 / 3.0,
        '\u{2005}' | '\u{2008}' => 0.25,
        '\u{2006}' => 1.0 / 6.0,
        '\u{2009}' | '\u{202f}' | '\u{205f}' => 0.2,
        '\u{200a}' => 1.0 / 12.0,
        _ => return None,
    })
}
