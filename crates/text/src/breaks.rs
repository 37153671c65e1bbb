//! Where Word lets a line end.
//!
//! Alphabetic text breaks only after spaces and dashes. Beside East Asian characters the Unicode
//! line-breaking rules hold, unless the document lists its own prohibitions.

use unicode_linebreak::{BreakClass, break_property};

use crate::character;

/// A document's own kinsoku characters, which replace the usual ones.
#[derive(Debug, Clone, Copy, Default)]
pub struct BreakRules<'a> {
    pub no_line_start: Option<&'a str>,
    pub no_line_end: Option<&'a str>,
    /// The ordinary hyphen is one more letter of its word.
    pub hyphens_join: bool,
    /// Small kana and the mark of a long vowel may not start a line.
    pub strict: bool,
    /// Units such as % may start a line, and $ may end one, as in Chinese before Word 2007.
    pub loose_signs: bool,
    /// Lines break after Ethiopic punctuation.
    pub ethiopic: bool,
}

impl BreakRules<'_> {
    fn are_usual(self) -> bool {
        self.no_line_start.is_none() && self.no_line_end.is_none()
    }
}

const OBJECT: char = '\u{fffc}';
const ETHIOPIC_MARKS: std::ops::RangeInclusive<char> = '\u{1361}'..='\u{1368}';

/// Fills `out` with the ascending byte offsets inside `text` before which a line may break.
pub fn line_breaks(text: &str, rules: BreakRules, out: &mut Vec<u32>) {
    out.clear();
    if text.is_ascii() {
        return ascii_breaks(text.as_bytes(), rules, out);
    }
    let mut characters = text.char_indices();
    let Some((_, mut before)) = characters.next() else { return };
    for (at, after) in characters {
        if breaks(before, after, rules) {
            out.push(at as u32);
        }
        if !character::is_mark(after) {
            before = after;
        }
    }
    #[cfg(feature = "scripts")]
    add_dictionary_breaks(text, out);
}

/// A block at a time, which the compiler does with vector instructions.
fn ascii_breaks(text: &[u8], rules: BreakRules, out: &mut Vec<u32>) {
    const BLOCK: usize = 32;
    // Most cells of a table are too short to repay the copy.
    if text.len() <= BLOCK {
        let pairs = text.windows(2).zip(1..);
        return out.extend(
            pairs.filter(|(pair, _)| breaks_ascii(pair[0], pair[1], rules)).map(|(_, at)| at),
        );
    }
    for start in (0..text.len().saturating_sub(1)).step_by(BLOCK) {
        // No line breaks before a space, so spaces fill up the last block.
        let mut bytes = [b' '; BLOCK + 1];
        let block = &text[start..text.len().min(start + BLOCK + 1)];
        bytes[..block.len()].copy_from_slice(block);
        let flags: [u8; BLOCK] =
            std::array::from_fn(|at| breaks_ascii(bytes[at], bytes[at + 1], rules).into());
        for (eight, first) in flags.as_chunks().0.iter().zip((start as u32 + 1..).step_by(8)) {
            let mut left = u64::from_le_bytes(*eight);
            while left != 0 {
                out.push(first + left.trailing_zeros() / 8);
                left &= left - 1;
            }
        }
    }
}

#[inline]
fn breaks_ascii(before: u8, after: u8, rules: BreakRules) -> bool {
    let after_space = (before == b' ') | (before == b'\t') | (before == b'\n');
    let after_hyphen = (before == b'-') & (after != b'-') & !rules.hyphens_join;
    (after != b' ') & (after_space | (after == b'\t') | after_hyphen)
}

fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\u{2000}'..='\u{2006}' | '\u{2008}'..='\u{200b}' | '\u{3000}')
}

/// Of the alphabets in which most text beyond ASCII is written.
fn is_plain_letter(c: char) -> bool {
    matches!(c, '\u{c0}'..='\u{52f}' | '\u{5d0}'..='\u{6ff}')
}

fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{ad}' | '\u{58a}' | '\u{5be}' | '\u{2010}' | '\u{2012}'..='\u{2014}')
}

/// Korean is written with spaces, and breaks at them.
fn breaks_anywhere(c: char) -> bool {
    model::is_east_asian(c) && !matches!(c, '\u{1100}'..='\u{11ff}' | '\u{ac00}'..='\u{d7ff}')
}

fn breaks(before: char, after: char, rules: BreakRules) -> bool {
    if before.is_ascii() && after.is_ascii() {
        return breaks_ascii(before as u8, after as u8, rules);
    }
    if is_plain_letter(before) && is_plain_letter(after) {
        return false;
    }
    if character::is_ideograph(before) && character::is_ideograph(after) && rules.are_usual() {
        return true;
    }
    if is_space(after) || character::is_mark(after) {
        return false;
    }
    if is_space(before) || matches!(before, '\t' | '\n') || after == '\t' {
        return true;
    }
    let glue = |c| matches!(c, '\u{a0}' | '\u{200d}' | '\u{202f}' | '\u{2060}' | '\u{feff}');
    if glue(before) || glue(after) {
        return false;
    }
    if before == OBJECT || after == OBJECT {
        return true;
    }
    if breaks_anywhere(before) || breaks_anywhere(after) {
        return may_end_line(before, rules) && may_start_line(after, rules);
    }
    let after_dash = is_dash(before) && (before != '-' || !rules.hyphens_join);
    // Tibetan and Ethiopic put a mark where others put a space.
    after_dash && !is_dash(after) && !matches!(after, '”' | '’')
        || before == '\u{f0b}'
        || rules.ethiopic && ETHIOPIC_MARKS.contains(&before) && !ETHIOPIC_MARKS.contains(&after)
}

fn may_end_line(c: char, rules: BreakRules) -> bool {
    use BreakClass::*;
    match rules.no_line_end {
        Some(listed) => !listed.contains(c),
        None if rules.loose_signs && matches!(c, '$' | '＄') => true,
        None => {
            !matches!(c, '‘' | '“') && !matches!(break_property(c.into()), OpenPunctuation | Prefix)
        }
    }
}

fn may_start_line(c: char, rules: BreakRules) -> bool {
    use BreakClass::*;
    match rules.no_line_start {
        Some(listed) => !listed.contains(c),
        None if rules.strict && break_property(c.into()) == ConditionalJapaneseStarter => false,
        None if rules.loose_signs && break_property(c.into()) == Postfix => {
            !matches!(c, '¢' | '￠')
        }
        None => {
            !matches!(c, '’' | '”')
                && !matches!(
                    break_property(c.into()),
                    ClosePunctuation
                        | CloseParenthesis
                        | Exclamation
                        | InfixSeparator
                        | NonStarter
                        | Postfix
                        | Inseparable
                        | CombiningMark
                )
        }
    }
}

/// Thai, Lao, Khmer and Burmese have no spaces between words.
#[cfg(feature = "scripts")]
fn add_dictionary_breaks(text: &str, out: &mut Vec<u32>) {
    let unspaced = |c: char| {
        c >= '\u{e00}'
            && !character::is_ideograph(c)
            && break_property(c.into()) == BreakClass::ComplexContext
    };
    if !text.contains(unspaced) {
        return;
    }
    let segmenter = icu_segmenter::LineSegmenter::new_dictionary(Default::default());
    let inside = |&at: &usize| text[..at].ends_with(unspaced) && text[at..].starts_with(unspaced);
    out.extend(segmenter.segment_str(text).filter(inside).map(|at| at as u32));
    out.sort_unstable();
    out.dedup();
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(text: &str, rules: BreakRules) -> String {
        let mut offsets = Vec::new();
        line_breaks(text, rules, &mut offsets);
        let mut text = text.to_owned();
        offsets.iter().rev().for_each(|&at| text.insert(at as usize, '|'));
        text
    }

    fn check(expected: &str) {
        assert_eq!(marked(&expected.replace('|', ""), BreakRules::default()), expected);
    }

    #[test]
    fn alphabetic_text_breaks_after_spaces_and_dashes() {
        check("one  |! |and/or |10-|20 |a--|b|\t|c");
        (0..70).for_each(|length| check(&format!("{}a |b-|c |d", "x".repeat(length))));
        check("é—|b |c\u{a0}d\u{2011}e\u{ad}|f\u{200b}|g|\u{fffc}|h");
    }

    #[test]
    fn ideographs_break_except_at_kinsoku() {
        check("日|本|「語」、|abc|で|す。|한국어 |문장");
        let rules = BreakRules {
            no_line_start: Some("本"),
            no_line_end: Some(""),
            ..BreakRules::default()
        };
        assert_eq!(marked("日本「語、", rules), "日本|「|語|、");
    }

    #[test]
    #[cfg(feature = "scripts")]
    fn thai_breaks_between_words() {
        check("ภาษา|ไทย");
    }
}
