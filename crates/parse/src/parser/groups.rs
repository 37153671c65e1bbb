//! The open groups, and what happens when each closes.

use model::Exceeded;

use super::words::{Printer, Subject};
use super::{Context, Output, Parser, State};

type Closer = Box<dyn FnOnce(&mut Parser<'_>)>;

#[derive(Default)]
pub struct Groups {
    stack: Vec<State>,
    /// Each runs when the group at its depth closes, while that group's state still holds. The
    /// last runs first, and one that it adds runs next.
    closers: Vec<(usize, Closer)>,
    /// Open stories, fields, shapes and equations, and the tables around them.
    nesting: usize,
}

impl Context<'_> {
    pub fn depth(&self) -> usize {
        self.groups.stack.len()
    }

    /// The state that will hold when the current group has closed.
    pub fn outer_state(&mut self) -> &mut State {
        self.groups.stack.last_mut().unwrap_or(&mut self.state)
    }

    pub fn on_close<S: Subject>(&mut self, closer: impl FnOnce(&mut S, &mut Context) + 'static) {
        self.defer(|parser| {
            let (subject, cx) = S::of(parser);
            closer(subject, cx)
        });
    }

    pub(super) fn defer(&mut self, closer: impl FnOnce(&mut Parser<'_>) + 'static) {
        // Without braces between them, destinations pile up just as groups do.
        if self.groups.closers.len() >= self.options.limits.group_depth {
            self.fail(Exceeded::GroupDepth);
        }
        self.groups.closers.push((self.depth(), Box::new(closer)));
    }

    /// Counts the rest of the group as `levels` deeper.
    pub fn nest(&mut self, levels: usize) {
        self.groups.nesting += levels;
        self.check_nesting(0);
        self.defer(move |parser| parser.out.cx.groups.nesting -= levels);
    }

    pub fn check_nesting(&mut self, more: usize) {
        if self.groups.nesting + more > self.options.limits.nesting {
            self.fail(Exceeded::Nesting);
        }
    }

    pub fn skip_group(&mut self) {
        // A destination without a group of its own must not swallow the document.
        if self.depth() > 0 {
            self.reader.skip_group();
        }
    }

    /// The same, giving what was skipped.
    pub fn take_group(&mut self) -> &[u8] {
        if self.depth() > 0 { self.reader.take_group() } else { &[] }
    }

    /// Keeps the rest of the group's source at hand until it closes. Gives the offset.
    pub fn hold_source(&mut self) -> usize {
        self.defer(|parser| parser.out.cx.reader.release());
        self.reader.hold()
    }
}

impl Output<'_> {
    pub fn on_close<S: Printer>(&mut self, closer: impl FnOnce(&mut S, &mut Output) + 'static) {
        self.cx.defer(|parser| {
            let (subject, out) = S::of(parser);
            closer(subject, out)
        });
    }
}

impl Parser<'_> {
    pub(super) fn open_group(&mut self) {
        self.flush_bytes();
        let cx = &mut self.out.cx;
        cx.unfinished.fallback_left = 0;
        if cx.depth() >= cx.options.limits.group_depth {
            cx.fail(Exceeded::GroupDepth);
        }
        cx.groups.stack.push(cx.state.clone());
    }

    pub(super) fn close_group(&mut self) {
        self.flush_bytes();
        self.out.cx.unfinished.fallback_left = 0;
        self.run_closers();
        if let Some(outer) = self.out.cx.groups.stack.pop() {
            self.out.cx.state = outer;
        }
    }

    pub(super) fn run_closers(&mut self) {
        let depth = self.out.cx.depth();
        while let Some((_, closer)) = self.out.cx.groups.closers.pop_if(|(at, _)| *at >= depth) {
            closer(self);
        }
    }
}
