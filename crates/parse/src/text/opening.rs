//! Paragraphs open with the same few rows of words, byte for byte. A repeat is not read again: it
//! shares the paragraph state that the row gave before, and so that state's resolved format.

use std::rc::Rc;

use super::paragraph::ParaState;
use crate::lexer::{Arg, Token};
use crate::parser::Parser;
use crate::state::Dest;
use crate::words::{self, Handler};

/// More than the kinds of cell in most rows.
const MOST_KEPT: usize = 16;
const LONGEST: usize = 2048;

/// The words after a `\pard`.
struct Opening {
    source: Box<[u8]>,
    para: Rc<ParaState>,
    /// Those that depend on more than the paragraph, such as the tables of fonts and styles.
    replayed: Vec<(Handler, Arg)>,
}

#[derive(Default)]
pub struct Openings {
    known: Vec<Rc<Opening>>,
    /// Which is replaced next.
    oldest: usize,
}

impl Openings {
    fn find(&self, rest: &[u8]) -> Option<Rc<Opening>> {
        let repeats = |known: &&Rc<Opening>| {
            // The last word must end where it ended before.
            let next = rest.get(known.source.len());
            let ends = matches!(next, Some(b'\\' | b'{' | b'}' | b'\r' | b'\n'));
            (ends || known.source.ends_with(b" ")) && rest.starts_with(&known.source)
        };
        self.known.iter().filter(repeats).max_by_key(|known| known.source.len()).cloned()
    }

    fn keep(&mut self, opening: Opening) {
        if self.known.len() < MOST_KEPT {
            return self.known.push(Rc::new(opening));
        }
        self.known[self.oldest] = Rc::new(opening);
        self.oldest = (self.oldest + 1) % MOST_KEPT;
    }
}

/// What a word does in an opening.
enum Part {
    Nothing,
    /// It changes the paragraph state by its number alone.
    Shared(Handler),
    Replayed(Handler),
}

/// `None` ends the opening.
fn part_of(name: &[u8]) -> Option<Part> {
    // A revision number would make every opening one of its own.
    let Some(entry) = words::find(name) else {
        return (words::is_idle(name) && !name.ends_with(b"rsid")).then_some(Part::Nothing);
    };
    match name {
        b"pard" | b"ls" | b"pardeftab" => None,
        _ if name == b"s" || entry.is_character_format() => Some(Part::Replayed(entry.handler())),
        _ if name == b"yts" || entry.is_paragraph_format() => Some(Part::Shared(entry.handler())),
        _ => None,
    }
}

impl Parser<'_> {
    /// `\pard`, with the words that follow it.
    pub fn open_paragraph(&mut self) {
        if self.state.dest != Dest::Text {
            return self.reset_paragraph();
        }
        match self.openings.find(self.reader.rest()) {
            Some(known) if !self.opening_goes_on(known.source.len()) => {
                self.reader.advance(known.source.len());
                self.state.para = known.para.clone();
                known.replayed.iter().for_each(|(handler, arg)| handler(self, *arg));
            }
            _ => self.read_opening(),
        }
    }

    fn opening_goes_on(&self, after: usize) -> bool {
        let mut ahead = self.reader.ahead();
        ahead.at = after;
        matches!(ahead.word(), Some(Token::Word(name, _)) if part_of(name).is_some())
    }

    fn read_opening(&mut self) {
        self.reset_paragraph();
        let (start, mut replayed) = (self.reader.offset(), Vec::new());
        while self.reader.offset() < start + LONGEST {
            let mut ahead = self.reader.ahead();
            let Some(Token::Word(name, arg)) = ahead.word() else { break };
            let Some(part) = part_of(name) else { break };
            self.reader.advance(ahead.at);
            match part {
                Part::Nothing => {}
                Part::Shared(handler) => handler(self, arg),
                Part::Replayed(handler) => {
                    handler(self, arg);
                    replayed.push((handler, arg));
                }
            }
        }
        let source: Box<[u8]> = self.reader.source(start..self.reader.offset()).into();
        if !source.is_empty() {
            self.openings.keep(Opening { source, para: self.state.para.clone(), replayed });
        }
    }
}
