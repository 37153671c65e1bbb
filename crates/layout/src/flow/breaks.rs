//! The places where a flow could have ended, and the way back to them.

use super::area::Snapshot;
use super::{Cursor, Flow, Within};

/// Worse grades are used only when a page has no better one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Allowed,
    AgainstKeep,
    AgainstWidowControl,
}

struct Breakpoint<'a> {
    cursor: Cursor<'a>,
    fragments: usize,
    around: Snapshot,
    y: f32,
}

/// The latest of the best grade so far.
#[derive(Default)]
pub struct Breakpoints<'a>(Option<(Grade, Breakpoint<'a>)>);

impl<'a> Flow<'_, 'a> {
    /// Records that the flow could end here and go on at `within` in the current block.
    pub(super) fn offer_break(&mut self, within: Within<'a>, grade: Grade) {
        if self.forced() {
            return;
        }
        let grade = if self.progressed { grade } else { Grade::Allowed };
        if self.breakpoints.0.as_ref().is_none_or(|(best, _)| grade <= *best) {
            let (fragments, around) = (self.fragments.len(), self.around.snapshot());
            self.breakpoints.0 = Some((
                grade,
                Breakpoint { cursor: self.cursor(within), fragments, around, y: self.y },
            ));
        }
    }

    /// Takes back all that came after the best breakpoint.
    pub(super) fn rewind(&mut self) -> Cursor<'a> {
        // Everything is offered before it is placed, and what is forced never overflows.
        let Some((_, breakpoint)) = self.breakpoints.0.take() else { return Cursor::end() };
        self.fragments.truncate(breakpoint.fragments);
        self.around.restore(breakpoint.around);
        self.y = breakpoint.y;
        self.previous = None;
        breakpoint.cursor
    }
}
