//! The footnotes that wait for a later column.

use std::rc::Rc;

use model::{Id, Note};

use super::Cursor;

/// A note, or the rest of one.
pub type Carried<'a> = (Id<Note>, Cursor<'a>);

/// A queue whose copies share their notes, since thousands may wait for page after page.
#[derive(Clone, Default)]
pub struct Backlog<'a> {
    /// Each with how many of its notes are gone, which is never all. The first to go is last.
    batches: Vec<(Rc<[Carried<'a>]>, usize)>,
}

impl<'a> Backlog<'a> {
    pub fn is_empty(&self) -> bool {
        self.batches.is_empty()
    }

    pub fn pop(&mut self) -> Option<Carried<'a>> {
        let (notes, gone) = self.batches.pop()?;
        let note = notes[gone].clone();
        self.batches.extend((gone + 1 < notes.len()).then_some((notes, gone + 1)));
        Some(note)
    }

    /// Puts the first of `notes` in front, and the others at the back.
    pub fn between(mut self, mut notes: impl Iterator<Item = Carried<'a>>) -> Self {
        self.batches.extend(notes.next().map(|first| (Rc::from([first]), 0)));
        let others: Vec<_> = notes.collect();
        if !others.is_empty() {
            self.batches.insert(0, (others.into(), 0));
        }
        self
    }
}
