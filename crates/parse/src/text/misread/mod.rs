//! Notices text whose bytes are in another code page than the file states.
//!
//! A detector always has a guess, and on a few names or symbols it is often wrong. So its guess
//! counts only if the words, as they were read, also look like no language.

mod spelling;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use model::{Inline, InlineKind};
use rustc_hash::FxHashSet;

use super::codepage::{self, UTF8, WESTERN};

/// How much of the text in each code page is looked at.
const SAMPLE_BYTES: usize = 4096;
/// How much of it the detector reads, which is slow.
const DETECTED_BYTES: usize = 768;
const MOST_PAGES: usize = 16;
const LONGEST_WORD: usize = 24;
/// Western pages that the detector does not know: those of DOS and the Mac.
const UNDETECTED: [u16; 2] = [850, 10000];

/// The words with bytes above ASCII, by the page that they were read in.
#[derive(Default)]
pub struct Samples(Vec<Sample>);

struct Sample {
    page: u16,
    /// Where in the file it starts.
    byte: usize,
    bytes: Vec<u8>,
    /// Where in the document's text its last bytes ended.
    end: usize,
}

/// Where some bytes went.
pub struct Place<'a> {
    /// The document's text, which ends with them.
    pub text: &'a str,
    pub start: usize,
    /// Those of the open paragraph.
    pub inlines: &'a [Inline],
    pub byte: usize,
}

impl Place<'_> {
    /// Where the text starts that no paragraph mark, tab or break parts from the bytes.
    fn unbroken_from(&self) -> usize {
        let starts =
            self.inlines.iter().rev().take(LONGEST_WORD).map_while(|inline| match inline.kind {
                InlineKind::Text(span) => Some(span.start as usize),
                _ => None,
            });
        starts.last().map_or(self.start, |start| start.min(self.start))
    }
}

impl Samples {
    pub fn add(&mut self, page: u16, bytes: &[u8], place: Place<'_>) {
        let known = self.0.iter().position(|sample| sample.page == page);
        if known.is_none() && self.0.len() < MOST_PAGES {
            self.0.push(Sample { page, byte: place.byte, bytes: Vec::new(), end: 0 });
        }
        let index = known.unwrap_or(self.0.len() - 1);
        let Some(sample) = self.0.get_mut(index).filter(|sample| sample.page == page) else {
            return;
        };
        if sample.bytes.len() >= SAMPLE_BYTES || page == codepage::SYMBOL {
            return;
        }
        // The ASCII letters of a word come by another way, and are fetched from the text.
        let (text, unbroken) = (place.text.as_bytes(), place.unbroken_from());
        let from = unbroken.max(sample.end);
        let word_start = place.start - letters(text[from..place.start].iter().rev());
        if unbroken >= sample.end || word_start > sample.end {
            sample.end_word(&text[sample.end..word_start]);
        }
        sample.bytes.extend(&text[word_start..place.start]);
        for word in bytes.split_inclusive(|&byte| byte == b' ').enumerate() {
            if sample.bytes.len() < SAMPLE_BYTES && (word.0 == 0 || !word.1.is_ascii()) {
                sample.bytes.extend(&word.1[..word.1.len().min(SAMPLE_BYTES)]);
            }
        }
        sample.end = place.text.len();
    }

    /// Each page that seems wrong, with the likely one and the place in the file.
    pub fn misread(self, text: &str) -> impl Iterator<Item = (u16, u16, usize)> {
        self.0.into_iter().filter_map(|mut sample| {
            let cut_off = sample.bytes.len() >= SAMPLE_BYTES;
            sample.end_word(&text.as_bytes()[sample.end..]);
            let mut seen = FxHashSet::default();
            let mut words: Vec<_> = sample.bytes.split(|&byte| byte == b' ').collect();
            words.retain(|word| !word.is_ascii() && !is_ornament(word) && seen.insert(*word));
            if cut_off && words.len() > 1 {
                words.pop();
            }
            Some((sample.page, likely_page(sample.page, &words.join(&b' '))?, sample.byte))
        })
    }
}

impl Sample {
    fn end_word(&mut self, following: &[u8]) {
        if self.bytes.last().is_some_and(|&last| last != b' ') {
            self.bytes.extend(&following[..letters(following.iter())]);
            self.bytes.push(b' ');
        }
    }
}

fn letters<'a>(bytes: impl Iterator<Item = &'a u8>) -> usize {
    bytes.take(LONGEST_WORD).take_while(|byte| byte.is_ascii_alphabetic()).count()
}

/// A rule or a row of dots, made of one character.
fn is_ornament(word: &[u8]) -> bool {
    word.windows(5).any(|run| run[0] > 127 && run.iter().all(|&byte| byte == run[0]))
}

/// The page that the words are in, if it is not the stated one.
fn likely_page(stated: u16, words: &[u8]) -> Option<u16> {
    if words.is_empty() {
        return None;
    }
    // The program that wrote UTF-8 here may have added bullets or quotes of its own.
    let all = words.split(|&byte| byte == b' ');
    let valid: Vec<_> = all.clone().filter_map(|word| str::from_utf8(word).ok()).collect();
    if valid.len() * 4 > all.count() * 3 {
        let is_utf8 = spelling::is_no_chance_utf8(&valid.join(" "), is_alphabet(stated));
        return (is_utf8 && stated != UTF8).then_some(UTF8);
    }
    let as_read = codepage::decode(stated, words);
    let nonsense = spelling::is_nonsense(&as_read, matches!(stated, WESTERN | 28591));
    // One script read as another, or one language's accents as another's, can still look like
    // words. Then only a long text can decide.
    let is_doubtful = match stated {
        WESTERN => spelling::fits_no_western_language(&as_read),
        _ => is_detected_script(stated) && spelling::has_enough_script(&as_read),
    };
    if !nonsense && !is_doubtful {
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&words[..words.len().min(DETECTED_BYTES)], words.len() <= DETECTED_BYTES);
    let guess = codepage::of_encoding(detector.guess(None, Utf8Detection::Deny));
    let others = UNDETECTED.into_iter().filter(|_| nonsense && stated == WESTERN);
    guess.into_iter().chain(others).find(|&page| {
        let text = codepage::decode(page, words);
        let western = page == WESTERN || UNDETECTED.contains(&page);
        let differs = match stated {
            _ if nonsense => text != as_read,
            WESTERN => many_words_differ(&text, &as_read),
            _ => mostly_differs(&text, &as_read),
        };
        differs
            && !(matches!(page, 1250 | 28592) && spelling::is_misread_nordic(&text))
            && spelling::is_language(&text, western)
            && (guess == Some(page) || spelling::is_mostly_latin(&text))
    })
}

fn is_alphabet(page: u16) -> bool {
    !codepage::is_double_byte(page)
}

/// The pages of other scripts than Latin that the detector would recognise if they were right.
fn is_detected_script(page: u16) -> bool {
    matches!(page, 874 | 932 | 936 | 949 | 950 | 1251 | 1253 | 1255 | 1256)
}

fn many_words_differ(one: &str, other: &str) -> bool {
    const MANY: usize = 10;
    let pairs = one.split(' ').zip(other.split(' '));
    let differing = pairs.clone().filter(|(a, b)| a != b).count();
    differing >= MANY && differing * 3 >= pairs.count()
}

/// Sister pages, such as Windows' and ISO's for Greek, differ in few letters.
fn mostly_differs(one: &str, other: &str) -> bool {
    let pairs = one.chars().zip(other.chars()).filter(|pair| !pair.0.is_ascii());
    pairs.map(|(a, b)| if a == b { -1 } else { 1 }).sum::<i32>() > 0
}

#[test]
fn a_sample_keeps_a_word_whole_whose_ascii_letters_come_apart() {
    let mut samples = Samples::default();
    for (text, start) in [("é", 0), ("été", 3)] {
        let span = model::Span { start: 0, end: text.len() as u32 };
        let inlines = &[Inline { format: Default::default(), kind: InlineKind::Text(span) }];
        samples.add(1252, b"\xe9", Place { text, start, inlines, byte: 0 });
    }
    assert_eq!(samples.0[0].bytes.trim_ascii(), b"\xe9t\xe9");
}
