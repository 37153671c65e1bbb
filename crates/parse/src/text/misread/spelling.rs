//! Whether words look like those of a language, or like bytes read in the wrong code page.

/// The letters beyond ASCII of each language that code page 1252 serves.
const WESTERN_ALPHABETS: [&str; 10] = [
    "àâæçéèêëîïôœùûüÿ", // French
    "áéíóúñüï",         // Spanish, Galician, Irish
    "áàâãçéêíóôõúü",    // Portuguese
    "àçèéíïòóúü",       // Catalan
    "àèéìîòóù",         // Italian, Scottish Gaelic
    "äöüßåéè",          // German, Swedish
    "äöõüšžå",          // Estonian, Finnish
    "æøåéèêóòô",        // Danish, Norwegian
    "áðéíóúýþæö",       // Icelandic
    "áéèëïóöüêôûî",     // Dutch, Afrikaans
];
/// Signs that do stand between the letters of a word, or between words without a space.
const JOINERS: &str = "’‘´`–—·…•«»‹›“”°×÷±®©™§€£ºªµ²½¼\u{a0}\u{ad}";

fn is_latin(c: char) -> bool {
    c.is_alphabetic() && c < '\u{250}' && !JOINERS.contains(c)
}

/// Greek, Cyrillic, Hebrew and Arabic.
fn is_other_alphabet(c: char) -> bool {
    c.is_alphabetic() && ('\u{370}'..'\u{700}').contains(&c)
}

fn is_undefined(c: char) -> bool {
    matches!(c, '\u{80}'..'\u{a0}' | '\u{fffd}')
}

fn fits_a_western_alphabet(letters: &[char]) -> bool {
    let has = |alphabet: &str, c: char| c.to_lowercase().all(|small| alphabet.contains(small));
    WESTERN_ALPHABETS.iter().any(|alphabet| letters.iter().all(|&c| has(alphabet, c)))
}

fn is_odd(word: &str, western: bool) -> bool {
    let all: Vec<char> = word.chars().collect();
    let is_letter = |c| is_latin(c) || is_other_alphabet(c);
    let is_sign = |c: char| {
        ('\u{a0}'..'\u{2600}').contains(&c)
            && !c.is_alphabetic()
            && !JOINERS.contains(c)
            // Combining accents, and the points, marks and joiners of other scripts.
            && !('\u{300}'..'\u{2010}').contains(&c)
    };
    let sign_inside = all.split(|&c| !is_letter(c) && !is_sign(c)).any(|part| {
        let mut from_first_letter = part.iter().skip_while(|&&c| !is_letter(c));
        from_first_letter.any(|&c| is_sign(c)) && from_first_letter.any(|&c| is_letter(c))
    });
    // Greek letters are also symbols, as in μg.
    let foreign = |c| is_other_alphabet(c) && c >= '\u{400}';
    let mixes =
        all.windows(3).any(|w| w[..2].iter().all(char::is_ascii_lowercase) && foreign(w[2]))
            || all
                .windows(3)
                .any(|w| w[0].is_ascii_alphabetic() && foreign(w[1]) && w[2].is_ascii_lowercase());
    let is_jumble = |run: &[char]| {
        let is_sign = |c: &&char| ('¢'..='¾').contains(*c) && !"«»".contains(**c);
        run.len() > 3 && run.iter().filter(is_sign).count() > 1 && run.iter().copied().any(is_latin)
    };
    let capital_inside = all.windows(2).any(|pair| {
        pair[0].is_ascii_lowercase()
            && is_latin(pair[1])
            && !pair[1].is_ascii()
            && pair[1].is_uppercase()
    });
    sign_inside
        || capital_inside
        || all.split(char::is_ascii).any(is_jumble)
        || mixes
        || all.iter().copied().any(is_undefined)
        || all.split(|&c| !is_latin(c)).any(|letters| has_odd_accents(letters, western))
}

fn has_odd_accents(letters: &[char], western: bool) -> bool {
    let accented: Vec<char> = letters.iter().copied().filter(|c| !c.is_ascii()).collect();
    // A row of the character table is no word, and no fault either.
    let is_table = accented.len() == letters.len() && accented.is_sorted();
    if is_table || accented.len() < 2 {
        false
    } else if western {
        !fits_a_western_alphabet(&accented)
    } else {
        letters.split(char::is_ascii).any(|run| run.len() > 4)
    }
}

/// How many words are odd, and how many there are.
fn count_odd(text: &str, western: bool) -> (usize, usize) {
    let words = text.split(' ').filter(|word| word.chars().count() > 1);
    words.fold((0, 0), |(odd, all), word| (odd + usize::from(is_odd(word, western)), all + 1))
}

/// `western` holds the words to the alphabets of code page 1252.
pub fn is_nonsense(text: &str, western: bool) -> bool {
    // Pages for Latin letters differ in few of them, so most words come out right even so.
    const MOST_WORDS_FOR_EACH_ODD: usize = 8;
    let (odd, all) = count_odd(text, western);
    // East Asian text has no spaces, so one word can be all there is.
    let is_long = || all == 1 && text.chars().filter(|c| !c.is_ascii()).count() >= 6;
    // In a list of accented letters each comes once. In text some come again.
    let repeats = || text.char_indices().any(|(at, c)| !c.is_ascii() && text[..at].contains(c));
    (odd > 1 || odd == 1 && is_long()) && odd * MOST_WORDS_FOR_EACH_ODD >= all && repeats()
}

pub fn is_language(text: &str, western: bool) -> bool {
    const LEAST_WORDS_FOR_EACH_ODD: usize = 12;
    let (odd, all) = count_odd(text, western);
    odd * LEAST_WORDS_FOR_EACH_ODD <= all
}

/// Icelandic and Faroese read as Central European give ţ or đ beside acute vowels, which no
/// language of that region has together.
pub fn is_misread_nordic(text: &str) -> bool {
    text.contains(['đ', 'ţ', 'Đ', 'Ţ']) && text.contains(['á', 'í', 'ó', 'ú', 'Á', 'Í', 'Ó', 'Ú'])
}

/// Whether no one Western alphabet has all the accented letters that are common in the text.
pub fn fits_no_western_language(text: &str) -> bool {
    const MOST_LETTERS_FOR_EACH_COMMON: usize = 16;
    let mut accented: Vec<char> = text.chars().filter(|&c| !c.is_ascii() && is_latin(c)).collect();
    accented.sort_unstable();
    let is_common = |same: &&[char]| {
        same.len() > 2 && same.len() * MOST_LETTERS_FOR_EACH_COMMON >= accented.len()
    };
    let common: Vec<char> =
        accented.chunk_by(char::eq).filter(is_common).map(|same| same[0]).collect();
    !fits_a_western_alphabet(&common)
}

/// Whether the characters beyond ASCII are mostly Latin letters.
pub fn is_mostly_latin(text: &str) -> bool {
    let high = text.chars().filter(|c| !c.is_ascii());
    high.clone().filter(|&c| is_latin(c)).count() * 4 > high.count() * 3
}

/// Whether there are enough letters of other scripts than Latin for statistics to be trusted.
pub fn has_enough_script(text: &str) -> bool {
    const ENOUGH: usize = 40;
    let in_words = text.split(|c: char| !c.is_alphabetic() || c < '\u{370}');
    in_words.map(|word| word.chars().count()).filter(|&length| length > 2).sum::<usize>() >= ENOUGH
}

/// Text that is valid UTF-8 can be so by chance, as the end of `CAFÉ®` is.
pub fn is_no_chance_utf8(text: &str, stated_alphabet: bool) -> bool {
    let count = |wanted: fn(char) -> bool| text.chars().filter(|&c| wanted(c)).count();
    if !stated_alphabet {
        return count(|c| c.len_utf8() == 3) >= 4;
    }
    let all: Vec<char> = text.chars().collect();
    let in_word = |pair: &[char]| match (pair[0], pair[1]) {
        ('a'..='z', '\u{a0}'..'\u{180}') | ('\u{c0}'..'\u{180}', 'a'..='z') => true,
        (one, other) => !one.is_ascii() && !other.is_ascii(),
    };
    all.windows(2).any(in_word) || count(|c| ('\u{2010}'..'\u{2200}').contains(&c)) > 0
}

#[test]
fn forty_letters_from_greek_on_are_enough() {
    let words = |letter: &str, count| format!("{} ", letter.repeat(4)).repeat(count);
    assert!(has_enough_script(&words("\u{370}", 10)));
    assert!(!has_enough_script(&words("\u{370}", 9)) && !has_enough_script(&words("é", 10)));
}
