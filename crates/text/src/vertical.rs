//! How characters stand in a vertical line, after Unicode's Vertical_Orientation.

/// How far a comma or full stop moves, right and up, to reach the opposite corner of its square.
const STOP_SHIFT: f32 = 0.6;
const SMALL_KANA_SHIFT: f32 = 0.12;
const SMALL_KANA: &str = "ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ";

/// Brackets, dashes and the like, which lie along the line although the text around stands upright.
pub fn turns_with_line(c: char) -> bool {
    matches!(c,
        '\u{2010}'..='\u{2026}' | '\u{2190}'..='\u{2194}' | '\u{2500}'..='\u{257f}'
        | '\u{3008}'..='\u{3011}' | '\u{3014}'..='\u{301f}' | '\u{3030}' | '\u{30a0}' | 'ー'
        | '\u{fe49}'..='\u{fe4f}' | '（' | '）' | '－' | '：'..='＞' | '［' | '］' | '＿'
        | '｛'..='｠' | '￣')
}

/// How far to move the horizontal form of `c`, right and up, in a face that has no vertical one.
/// `ink_right` is where its glyph ends: traditional Chinese faces centre their stops.
pub fn shift(c: char, ink_right: f32) -> f32 {
    match c {
        '、' | '。' | '，' | '．' if ink_right < 0.5 => STOP_SHIFT,
        '\u{31f0}'..='\u{31ff}' => SMALL_KANA_SHIFT,
        _ if SMALL_KANA.contains(c) => SMALL_KANA_SHIFT,
        _ => 0.0,
    }
}
