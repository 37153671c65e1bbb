//! The places where a flow could have ended, and the way back to them.

use super::{Cursor, Flow, Snapshot, Within};

/// Worse grades are used only when a page has no better one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Allowed,
    AgainstKeep,
    AgainstWidowControl,
    /// Where the flow began. Going back there places nothing, but loses nothing either.
    Beginning,
}

/// The latest place of the best grade so far. A flow always has one.
pub struct Breakpoint<'a> {
    grade: Grade,
    cursor: Cursor<'a>,
    fragments: usize,
    around: Snapshot,
    y: f32,
}

impl<'a> Breakpoint<'a> {
    pub fn beginning(cursor: Cursor<'a>, around: Snapshot, y: f32) -> Self {
        Self { grade: Grade::Beginning, cursor, fragments: 0, around, y }
    }
}

impl<'a> Flow<'_, 'a> {
    /// Records that the flow could end here and go on at `within` in the current block.
    pub(super) fn offer_break(&mut self, within: Within<'a>, grade: Grade) {
        if self.forced() {
            return;
        }
        let grade = if self.progressed { grade } else { Grade::Allowed };
        if grade <= self.breakpoint.grade {
            let (fragments, around) = (self.fragments.len(), self.around.snapshot());
            let cursor = self.cursor(within);
            self.breakpoint = Breakpoint { grade, cursor, fragments, around, y: self.y };
        }
    }

    /// Takes back all that came after the best breakpoint.
    pub(super) fn rewind(&mut self) -> Cursor<'a> {
        self.fragments.truncate(self.breakpoint.fragments);
        self.around.restore(self.breakpoint.around);
        self.y = self.breakpoint.y;
        self.previous = None;
        self.breakpoint.cursor.clone()
    }
}
