//! Where words may be divided.

use model::Language;

/// No real word is longer, in bytes.
const LONGEST_WORD: usize = 120;

/// The ascending byte offsets in `word` before which a hyphen may go. Punctuation around the word
/// is allowed for; a language without patterns gives none.
pub fn hyphenation_points(word: &str, language: Language) -> Vec<usize> {
    let code = language.tag().and_then(|tag| tag.split('-').next()?.as_bytes().try_into().ok());
    let mut offset = word.find(char::is_alphabetic).unwrap_or(word.len());
    let letters = word[offset..].split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
    let Some(patterns) =
        code.and_then(hypher::Lang::from_iso).filter(|_| letters.len() <= LONGEST_WORD)
    else {
        return Vec::new();
    };
    let ends = hypher::hyphenate(letters, patterns).map(|syllable| {
        offset += syllable.len();
        offset
    });
    let mut points: Vec<usize> = ends.collect();
    points.pop();
    points
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_divide_by_their_language() {
        assert_eq!(hyphenation_points("(extensive),", Language(1033)), [3, 6]);
        assert_eq!(hyphenation_points("Häuser", Language(1031)), [4]);
        assert_eq!(hyphenation_points("extensive", Language(1041)), [0usize; 0]);
    }
}
