//! Groups whose text, data or graphics are collected rather than printed.

use std::mem::{replace, take};

use model::{Break, Graphic, InlineKind, Term};

use super::words::{Printer, Subject};
use super::{Context, Dest, Output, Parser};
use crate::format::character::CharState;
use crate::graphics::data::Data;

#[derive(Default)]
pub struct Collected {
    /// The innermost last.
    pub captures: Vec<Capture>,
    pub data: Data,
    /// The last data's buffer, since fresh memory is slow to fill.
    spare: Vec<u8>,
    pub graphics: Vec<Graphic>,
}

#[derive(Default)]
pub struct Capture {
    pub text: String,
    /// The format of its first character that is not blank.
    pub chars: Option<CharState>,
    /// It may be printed, so symbol fonts apply.
    pub printable: bool,
    keep: Keep,
    /// The content with its formats, as far as `keep` asks for it.
    pub runs: Vec<Run>,
    pub has_paragraphs: bool,
    /// A field in it has neither a stored result nor a value.
    pub has_unknown: bool,
}

/// Which runs a capture keeps beside its plain text.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Keep {
    #[default]
    None,
    Visible,
    /// Becomes `Code` or `None` with the first letter of a field's instruction.
    CodeIfAny,
    /// All, since the field may print parts of its instruction or calculate with them.
    Code,
}

pub struct Run {
    pub chars: CharState,
    pub term: Term,
    /// It is text of the group's own, not the result of a field in it.
    pub typed: bool,
}

impl Capture {
    pub fn printable() -> Self {
        Self { printable: true, ..Self::default() }
    }

    pub fn keeping(keep: Keep) -> Self {
        Self { keep, ..Self::default() }
    }

    /// Makes the runs from `first` on the result of a field: one value, whatever quotes it holds.
    pub fn seal_from(&mut self, first: usize) {
        if self.runs.len() <= first {
            let chars = self.chars.unwrap_or_default();
            self.runs.push(Run { chars, term: Term::Text(String::new()), typed: false });
        }
        self.runs.iter_mut().skip(first).for_each(|run| run.typed = false);
    }
}

/// Each collects the rest of the group for `done`, which gets its subject too.
macro_rules! collectors {
    ($view:ident, $kind:ident, |$this:ident| $cx:expr) => {
        impl $view<'_> {
            pub fn capture<S: $kind>(
                &mut self,
                done: impl FnOnce(&mut S, &mut $view, Capture) + 'static,
            ) {
                let $this = self;
                $cx.collect_text(Capture::default(), |parser, text| {
                    let (subject, view) = S::of(parser);
                    done(subject, view, text)
                });
            }

            /// Hexadecimal or binary data.
            pub fn read_data<S: $kind>(
                &mut self,
                done: impl FnOnce(&mut S, &mut $view, &[u8]) + 'static,
            ) {
                let $this = self;
                $cx.collect_data(|parser, data| {
                    let (subject, view) = S::of(parser);
                    done(subject, view, data)
                });
            }

            /// The graphics; the text is dropped.
            pub fn divert<S: $kind>(
                &mut self,
                done: impl FnOnce(&mut S, &mut $view, Vec<Graphic>) + 'static,
            ) {
                let $this = self;
                $cx.collect_graphics(|parser, found| {
                    let (subject, view) = S::of(parser);
                    done(subject, view, found)
                });
            }
        }
    };
}

collectors!(Context, Subject, |cx| cx);
collectors!(Output, Printer, |out| out.cx);

impl Output<'_> {
    /// As [`Self::capture`], into one that is printable or keeps its runs.
    pub fn capture_into<S: Printer>(
        &mut self,
        capture: Capture,
        done: impl FnOnce(&mut S, &mut Output, Capture) + 'static,
    ) {
        self.cx.collect_text(capture, |parser, text| {
            let (subject, out) = S::of(parser);
            done(subject, out, text)
        });
    }
}

impl Context<'_> {
    /// As [`Self::capture`], for a word that has no subject.
    pub fn read_text(&mut self, done: impl FnOnce(&mut Context, &str) + 'static) {
        self.collect_text(Capture::default(), |parser, found| {
            done(&mut parser.out.cx, &found.text)
        });
    }

    pub(super) fn collect_text(
        &mut self,
        capture: Capture,
        done: impl FnOnce(&mut Parser<'_>, Capture) + 'static,
    ) {
        // Without a group of its own, the word must not swallow the document.
        if self.depth() == 0 {
            return;
        }
        let outer = replace(&mut self.state.dest, Dest::Capture);
        self.collected.captures.push(capture);
        self.defer(move |parser| {
            parser.out.cx.state.dest = outer;
            let capture = parser.out.cx.collected.captures.pop().unwrap_or_default();
            done(parser, capture);
        });
    }

    fn collect_data(&mut self, done: impl FnOnce(&mut Parser<'_>, &[u8]) + 'static) {
        let fresh = Data::in_buffer(take(&mut self.collected.spare));
        let outer = replace(&mut self.collected.data, fresh);
        let dest = replace(&mut self.state.dest, Dest::Data);
        self.defer(move |parser| {
            let cx = &mut parser.out.cx;
            cx.state.dest = dest;
            let data = replace(&mut cx.collected.data, outer);
            if data.is_broken() {
                cx.damaged("hexadecimal data is broken");
            }
            let bytes = data.into_bytes();
            done(parser, &bytes);
            parser.out.cx.collected.spare = bytes;
        });
    }

    fn collect_graphics(&mut self, done: impl FnOnce(&mut Parser<'_>, Vec<Graphic>) + 'static) {
        if self.depth() == 0 {
            return;
        }
        let (before, dest, divert) = (self.diverted_count(), self.state.dest, self.state.divert);
        (self.state.dest, self.state.divert) = (Dest::Nowhere, true);
        self.defer(move |parser| {
            let cx = &mut parser.out.cx;
            (cx.state.dest, cx.state.divert) = (dest, divert);
            let found = cx.collected.graphics.split_off(before.min(cx.diverted_count()));
            done(parser, found);
        });
    }

    pub fn diverted_count(&self) -> usize {
        self.collected.graphics.len()
    }

    /// The innermost capture.
    pub fn open_capture(&mut self) -> Option<&mut Capture> {
        self.collected.captures.last_mut()
    }

    /// The instruction that text now goes to, if its field may calculate.
    pub fn code(&mut self) -> Option<&mut Capture> {
        let is_capture = self.state.dest == Dest::Capture;
        self.collected
            .captures
            .last_mut()
            .filter(|capture| is_capture && capture.keep == Keep::Code)
    }

    pub(super) fn keeps_runs(&self) -> bool {
        self.state.dest == Dest::Capture
            && self.collected.captures.last().is_some_and(|capture| match capture.keep {
                Keep::Code => true,
                Keep::Visible => self.is_visible(),
                Keep::None | Keep::CodeIfAny => false,
            })
    }

    pub(super) fn captured_text(&mut self, text: &str) {
        let Some(capture) = self.collected.captures.last_mut() else { return };
        capture.text.push_str(text);
        if capture.chars.is_none()
            && let Some(first) = text.trim_start().chars().next()
        {
            capture.chars = Some(self.state.chars);
            if capture.keep == Keep::CodeIfAny {
                // IF, COMPARE, QUOTE and formulas. The name may come a letter at a time.
                capture.keep = if "IiCcQq=".contains(first) { Keep::Code } else { Keep::None };
            }
        }
        if self.keeps_runs() {
            self.captured_term(Term::Text(text.to_owned()), "");
        }
    }

    /// Adds `plain` to the text, and the term to the runs if they are kept.
    pub(super) fn captured_term(&mut self, term: Term, plain: &str) {
        let (keeps, chars) = (self.keeps_runs(), self.state.chars);
        let Some(capture) = self.collected.captures.last_mut() else { return };
        capture.text.push_str(plain);
        if keeps {
            capture.runs.push(Run { chars, typed: matches!(term, Term::Text(_)), term });
        }
    }

    pub(super) fn captured_inline(&mut self, kind: InlineKind) {
        match kind {
            InlineKind::Tab => self.captured_text("\t"),
            InlineKind::Break(Break::Line) => self.captured_term(Term::Text("\u{b}".into()), " "),
            InlineKind::Break(_) => self.captured_text(" "),
            InlineKind::Graphic(_) | InlineKind::AlignmentTab { .. } => {
                self.captured_term(Term::Inline(kind), "")
            }
            _ => {}
        }
    }

    pub(super) fn captured_paragraph_mark(&mut self) {
        if let Some(capture) = self.collected.captures.last_mut() {
            capture.has_paragraphs = true;
        }
        self.captured_inline(InlineKind::Break(Break::Line));
    }
}
