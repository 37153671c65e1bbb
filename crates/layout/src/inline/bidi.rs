//! Gives each piece its embedding level.
//!
//! Word departs from the Unicode algorithm in one way: spaces, punctuation and numbers belong to
//! the direction that their run is marked with (ECMA-376, annex I). So the algorithm runs on a
//! stand-in text, in which the first two are letters and numbers follow a letter.

use model::{Document, is_right_to_left};
use unicode_bidi::{BidiClass, BidiDataSource, Level, ParagraphBidiInfo};

use super::Prepared;
use super::collect::{Content, Piece};

const RIGHT_TO_LEFT_LETTER: char = 'א';
const LEFT_TO_RIGHT_LETTER: char = 'a';

pub fn split_by_direction(document: &Document, prepared: &mut Prepared, pieces: &mut Vec<Piece>) {
    let text = &prepared.text;
    if !prepared.format.rtl && (prepared.is_ascii || !text.chars().any(is_right_to_left)) {
        return;
    }
    prepared.mixed_direction = true;
    if prepared.format.rtl && is_all_right_to_left(document, text, pieces) {
        return pieces.iter_mut().for_each(|piece| piece.level = Level::rtl().number());
    }
    let (stand_in, offsets) = stand_in_text(document, text, pieces);
    let base = if prepared.format.rtl { Level::rtl() } else { Level::ltr() };
    let resolved = ParagraphBidiInfo::new_with_data_source(&Classes, &stand_in, Some(base)).levels;
    let mut levels = offsets.into_iter().map(|at| resolved[at].number());
    for piece in std::mem::take(pieces) {
        let first = pieces.len();
        for ((at, c), level) in text[piece.text.clone()].char_indices().zip(&mut levels) {
            let level = if c == '\t' { base.number() } else { level };
            let (start, end) = (piece.text.start + at, piece.text.start + at + c.len_utf8());
            match pieces[first..].last_mut() {
                Some(last) if last.level == level => last.text.end = end,
                _ => pieces.push(Piece { text: start..end, level, ..piece.clone() }),
            }
        }
    }
}

/// Most paragraphs of Arabic or Hebrew have nothing that could run the other way.
fn is_all_right_to_left(document: &Document, text: &str, pieces: &[Piece]) -> bool {
    use BidiClass::{AL, CS, ES, NSM, ON, R, WS};
    let marked = |piece: &Piece| document.char_formats[piece.format].rtl;
    (pieces.iter().all(marked) || !pieces.iter().any(marked))
        && text.chars().all(|c| matches!(bidi_class(c), R | AL | NSM | WS | ON | CS | ES))
}

/// The crate searches a long table, so the commonest characters are answered first.
#[inline]
fn bidi_class(c: char) -> BidiClass {
    match c {
        ' ' => BidiClass::WS,
        '\u{621}'..='\u{64a}' => BidiClass::AL,
        '\u{5d0}'..='\u{5ea}' => BidiClass::R,
        'a'..='z' | 'A'..='Z' | '\u{4e00}'..='\u{9fff}' => BidiClass::L,
        _ => unicode_bidi::bidi_class(c),
    }
}

struct Classes;

impl BidiDataSource for Classes {
    fn bidi_class(&self, c: char) -> BidiClass {
        bidi_class(c)
    }
}

/// Also gives the offset in it of each character of `text`.
fn stand_in_text(document: &Document, text: &str, pieces: &[Piece]) -> (String, Vec<usize>) {
    let marked = |piece: &Piece| document.char_formats[piece.format].rtl;
    // A writer that marks no run leaves everything to the algorithm.
    let runs_are_marked = pieces.iter().any(marked);
    let (mut stand_in, mut offsets) = (String::with_capacity(text.len()), Vec::new());
    // The direction of the last letter. An Arabic one must stay the last, for the digits after it.
    let mut is_rtl = None;
    for piece in pieces {
        let chars = text[piece.text.clone()].chars();
        let neutral = if matches!(piece.content, Content::Other(..)) || !runs_are_marked {
            None
        } else if marked(piece) {
            (!chars.clone().any(|c| bidi_class(c) == BidiClass::L)).then_some(RIGHT_TO_LEFT_LETTER)
        } else {
            (!chars.clone().any(is_right_to_left)).then_some(LEFT_TO_RIGHT_LETTER)
        };
        for c in chars {
            let shown = match bidi_class(c) {
                BidiClass::WS | BidiClass::ON => neutral.unwrap_or(c),
                BidiClass::B => ' ',
                BidiClass::EN if neutral.is_some() && is_rtl != Some(marked(piece)) => {
                    // Before any sign of the number, such as $.
                    let signs =
                        stand_in.chars().rev().take_while(|&c| bidi_class(c) == BidiClass::ET);
                    let count = signs.take(offsets.len().min(4)).count();
                    let first = offsets.len() - count;
                    let (at, letter) = (
                        offsets.get(first).copied().unwrap_or(stand_in.len()),
                        neutral.unwrap_or(c),
                    );
                    stand_in.insert(at, letter);
                    offsets[first..].iter_mut().for_each(|offset| *offset += letter.len_utf8());
                    is_rtl = Some(marked(piece));
                    c
                }
                _ => c,
            };
            match bidi_class(shown) {
                BidiClass::L => is_rtl = Some(false),
                BidiClass::R | BidiClass::AL => is_rtl = Some(true),
                _ => {}
            }
            offsets.push(stand_in.len());
            stand_in.push(shown);
        }
    }
    (stand_in, offsets)
}
