//! Paragraphs, and Word's runs, open with the same few rows of words, byte for byte. A repeat is not
//! read again: it shares the paragraph state that the row gave before, and so its resolved format.

use std::rc::Rc;

use super::words::{self, FormatHandler, Handler};
use super::{Dest, Parser};
use crate::format::paragraph::ParaState;
use crate::lexer::{Arg, Token};

/// More than the kinds of cell in most rows.
const MOST_KEPT: usize = 16;
const LONGEST: usize = 2048;

#[derive(Clone, Copy, PartialEq)]
enum Opened {
    Paragraph,
    Run,
}

/// The words after a `\pard` or an `\rtlch`.
struct Opening {
    source: Box<[u8]>,
    /// A run has none.
    para: Option<Rc<ParaState>>,
    /// Those that depend on more than the paragraph, such as the tables of fonts and styles.
    replayed: Vec<(FormatHandler, Arg)>,
}

/// Those of paragraphs, and those of runs.
#[derive(Default)]
pub struct Openings([Recent; 2]);

#[derive(Default)]
struct Recent {
    known: Vec<Rc<Opening>>,
    /// Which is replaced next.
    oldest: usize,
}

impl Recent {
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
    Shared(FormatHandler),
    Replayed(FormatHandler),
}

/// `None` ends the opening.
fn part_of(name: &[u8], opened: Opened) -> Option<Part> {
    // A revision number would make every opening one of its own.
    if name.ends_with(b"rsid") {
        return None;
    }
    let Some(&handler) = words::find(name) else {
        return words::is_idle(name).then_some(Part::Nothing);
    };
    match (name, handler) {
        (_, Handler::Character(word)) | (b"s", Handler::Format(word)) => Some(Part::Replayed(word)),
        (_, Handler::Paragraph(word)) if opened == Opened::Paragraph => Some(Part::Shared(word)),
        _ => None,
    }
}

impl Parser<'_> {
    /// `\pard`, with the words that follow it.
    pub(super) fn open_paragraph(&mut self) {
        if self.out.cx.state.dest != Dest::Text {
            return self.out.cx.reset_paragraph();
        }
        self.open(Opened::Paragraph)
    }

    /// The words that follow `\rtlch`, with which Word begins the formats of every run.
    pub(super) fn open_run(&mut self) {
        if self.out.cx.state.dest == Dest::Text {
            self.open(Opened::Run)
        }
    }

    fn open(&mut self, opened: Opened) {
        match self.openings.0[opened as usize].find(self.out.cx.reader.rest()) {
            Some(known) if !self.opening_goes_on(known.source.len(), opened) => {
                let cx = &mut self.out.cx;
                cx.reader.advance(known.source.len());
                if let Some(para) = &known.para {
                    cx.state.para = para.clone();
                }
                known.replayed.iter().for_each(|(handler, arg)| handler(cx, *arg));
            }
            _ => self.read_opening(opened),
        }
    }

    fn opening_goes_on(&self, after: usize, opened: Opened) -> bool {
        let mut ahead = self.out.cx.reader.ahead();
        ahead.at = after;
        matches!(ahead.word(), Some(Token::Word(name, _)) if part_of(name, opened).is_some())
    }

    fn read_opening(&mut self, opened: Opened) {
        let cx = &mut self.out.cx;
        if opened == Opened::Paragraph {
            cx.reset_paragraph();
        }
        let (start, mut replayed) = (cx.reader.offset(), Vec::new());
        while cx.reader.offset() < start + LONGEST {
            let mut ahead = cx.reader.ahead();
            let Some(Token::Word(name, arg)) = ahead.word() else { break };
            let Some(part) = part_of(name, opened) else { break };
            cx.reader.advance(ahead.at);
            match part {
                Part::Nothing => {}
                Part::Shared(handler) => handler(cx, arg),
                Part::Replayed(handler) => {
                    handler(cx, arg);
                    replayed.push((handler, arg));
                }
            }
        }
        let source: Box<[u8]> = cx.reader.source(start..cx.reader.offset()).into();
        if !source.is_empty() {
            let para = (opened == Opened::Paragraph).then(|| cx.state.para.clone());
            self.openings.0[opened as usize].keep(Opening { source, para, replayed });
        }
    }
}

#[test]
fn an_opening_holds_formats_and_ends_at_anything_else() {
    let part = |name: &str| part_of(name.as_bytes(), Opened::Paragraph);
    let is_replayed = |name| matches!(part(name), Some(Part::Replayed(_)));
    assert!(["s", "plain", "f", "rtlch"].into_iter().all(is_replayed));
    assert!(matches!(part("qc"), Some(Part::Shared(_))));
    assert!(matches!(part("noproof"), Some(Part::Nothing)));
    assert!(["pard", "ls", "par", "pararsid"].into_iter().all(|name| part(name).is_none()));
}
