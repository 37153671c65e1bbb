//! The parser's place in its input: a whole file, or a window that moves along a stream.

use std::io::Read;
use std::ops::{Deref, Range};
use std::rc::Rc;

use crate::lexer::{Lexer, Token};

/// How much of a stream is read at once. It stays in the processor's cache while it is parsed.
pub const CHUNK: usize = 1 << 19;
/// A handler sees at least this much of what follows its word, and of what came before.
pub const AHEAD: usize = 1 << 16;
const BEHIND: usize = 1 << 14;

pub struct Reader<'a> {
    window: Window<'a>,
    /// The window's offset in the input, and the place within it.
    start: usize,
    at: usize,
    /// A token that ends beyond this may be cut, or lack what is ahead of it.
    safe_end: usize,
    stream: Option<&'a mut dyn Read>,
    /// Offsets from which the input must stay in the window, ascending.
    held: Vec<usize>,
    moves: usize,
}

#[derive(Clone)]
enum Window<'a> {
    Whole(&'a [u8]),
    Part(Rc<Vec<u8>>),
}

impl Deref for Window<'_> {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Whole(bytes) => bytes,
            Self::Part(bytes) => bytes,
        }
    }
}

/// The window as it was at one moment. Tokens borrow from this, so that their handlers may move on.
pub struct View<'a> {
    window: Window<'a>,
    moves: usize,
}

impl<'a> Reader<'a> {
    pub fn whole(bytes: &'a [u8], at: usize) -> Self {
        let (window, held) = (Window::Whole(bytes), Vec::new());
        Self { window, start: 0, at, safe_end: usize::MAX, stream: None, held, moves: 0 }
    }

    /// Reads `head`, then the `stream`, which ends where it fails.
    pub fn streaming(head: Vec<u8>, at: usize, stream: &'a mut dyn Read) -> Self {
        let safe_end = head.len().saturating_sub(AHEAD);
        let window = Window::Part(Rc::new(head));
        Self { window, safe_end, stream: Some(stream), ..Self::whole(&[], at) }
    }

    #[inline]
    pub fn offset(&self) -> usize {
        self.start + self.at
    }

    /// What follows: all of it, or at least [`AHEAD`] bytes.
    #[inline]
    pub fn rest(&self) -> &[u8] {
        &self.window[self.at..]
    }

    /// For looking at the tokens that follow, without taking them.
    #[inline]
    pub fn ahead(&self) -> Lexer<'_> {
        Lexer::new(self.rest(), 0)
    }

    /// Steps over bytes of [`Self::rest`].
    #[inline]
    pub fn advance(&mut self, bytes: usize) {
        self.at += bytes;
    }

    /// Empty if it lies too far back and was not [held](Self::hold).
    pub fn source(&self, range: Range<usize>) -> &[u8] {
        let Some(first) = range.start.checked_sub(self.start) else { return &[] };
        self.window.get(first..first + range.len()).unwrap_or_default()
    }

    /// Keeps the input from here on at hand until [`Self::release`]. Gives the offset.
    pub fn hold(&mut self) -> usize {
        self.held.push(self.offset());
        self.offset()
    }

    pub fn release(&mut self) {
        self.held.pop();
    }

    pub fn view(&self) -> View<'a> {
        View { window: self.window.clone(), moves: self.moves }
    }

    /// The next token, or `None` if `view` has no more: then ask [`Self::goes_on`]. Text that
    /// `may_be_cut` can come in several tokens.
    #[inline(always)]
    pub fn token<'v>(&mut self, view: &'v View<'_>, may_be_cut: bool) -> Option<Token<'v>> {
        if view.moves != self.moves {
            return None;
        }
        let mut lexer = Lexer::new(&view.window, self.at);
        let token = lexer.inlined_token();
        if lexer.at <= self.safe_end {
            self.at = lexer.at;
            return token;
        }
        let Some(Token::Text(text)) = token.filter(|_| may_be_cut) else { return None };
        let safe = text.len().checked_sub(lexer.at - self.safe_end).filter(|&safe| safe > 0)?;
        self.at = self.safe_end;
        Some(Token::Text(&text[..safe]))
    }

    /// Whether a new view has tokens that the old one had not.
    pub fn goes_on(&mut self, view: View<'_>) -> bool {
        let has_moved = view.moves != self.moves;
        drop(view);
        has_moved || self.move_on()
    }

    /// Brings all that follows into the window.
    pub fn read_to_end(&mut self) {
        while self.move_on() {}
    }

    fn move_on(&mut self) -> bool {
        let (Some(stream), Window::Part(bytes)) = (&mut self.stream, &mut self.window) else {
            return false;
        };
        let held = self.held.first().map_or(usize::MAX, |held| held.saturating_sub(self.start));
        let (bytes, gone) = (Rc::make_mut(bytes), self.at.saturating_sub(BEHIND).min(held));
        bytes.drain(..gone);
        (self.start, self.at, self.moves) = (self.start + gone, self.at - gone, self.moves + 1);
        // Doubling keeps a token of any length from being scanned again and again.
        let wanted = CHUNK.max(bytes.len());
        bytes.reserve(wanted);
        match stream.take(wanted as u64).read_to_end(bytes) {
            Ok(got) if got == wanted => self.safe_end = bytes.len() - AHEAD,
            _ => (self.stream, self.safe_end) = (None, usize::MAX),
        }
        true
    }

    /// Takes tokens up to and including the first for which `is_last` holds.
    pub fn skip_through(&mut self, mut is_last: impl FnMut(Token<'_>) -> bool) -> bool {
        loop {
            let view = self.view();
            while let Some(token) = self.token(&view, true) {
                if is_last(token) {
                    return true;
                }
            }
            if !self.goes_on(view) {
                return false;
            }
        }
    }

    /// Moves to just before the brace that closes the current group.
    pub fn skip_group(&mut self) {
        let mut depth = 1usize;
        let is_closed = self.skip_through(|token| {
            depth = depth + usize::from(token == Token::Open) - usize::from(token == Token::Close);
            depth == 0
        });
        self.at -= usize::from(is_closed);
    }

    /// The same, giving what was skipped.
    pub fn take_group(&mut self) -> &[u8] {
        let start = self.hold();
        self.skip_group();
        self.release();
        self.source(start..self.offset())
    }
}
