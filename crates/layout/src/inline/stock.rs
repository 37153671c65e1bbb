//! Prepared paragraphs that will be asked for again, and the memory of those that are done with.

use std::rc::Rc;

use model::{Document, Id, Note, Paragraph};
use rustc_hash::FxHashMap;

use super::{Extent, Line, Position, Prepared, Room, Setting};

/// A page of a table has hundreds of paragraphs, each with four allocations.
const MOST_LENT: usize = 1024;
const LONGEST_LENT: usize = 2048;
const MOST_FREE_UNITS: usize = 1 << 16;

#[derive(Default)]
pub struct Stock<'a> {
    kept: Option<Kept<'a>>,
    /// The short paragraphs of this page, and those of earlier pages that nothing holds any more.
    lent: Vec<Rc<Prepared<'a>>>,
    free: Vec<Rc<Prepared<'a>>>,
}

/// What one band of one page has been through, while it is tried at several heights.
#[derive(Default)]
struct Kept<'a> {
    paragraphs: FxHashMap<Request, Rc<Prepared<'a>>>,
    /// Each holds its paragraph, whose address is in the key.
    lines: FxHashMap<Cut, (Rc<Prepared<'a>>, Line, Extent)>,
}

/// All that preparing depends on within one band.
#[derive(PartialEq, Eq, Hash)]
pub struct Request {
    paragraph: usize,
    from: Position,
    note: Option<Id<Note>>,
    fit_width: Option<u32>,
    switches: [bool; 4],
}

impl Request {
    pub fn new(paragraph: &Paragraph, from: Position, with_label: bool, setting: Setting) -> Self {
        let Setting { context, paged, in_cell, vertical, fit_width } = setting;
        Self {
            paragraph: std::ptr::from_ref(paragraph).addr(),
            from,
            note: context.note,
            fit_width: fit_width.map(f32::to_bits),
            switches: [with_label, paged, in_cell, vertical],
        }
    }
}

/// All that cutting a line depends on.
#[derive(PartialEq, Eq, Hash)]
struct Cut {
    prepared: usize,
    from: usize,
    edges: [u32; 3],
    switches: [bool; 2],
}

impl Cut {
    fn new(prepared: &Rc<Prepared>, from: usize, room: &Room) -> Self {
        let Room { start, end, column_width, in_cell, may_hyphenate } = *room;
        Self {
            prepared: Rc::as_ptr(prepared).addr(),
            from,
            edges: [start, end, column_width].map(f32::to_bits),
            switches: [in_cell, may_hyphenate],
        }
    }
}

impl<'a> Stock<'a> {
    /// Starts or stops keeping. What was kept is forgotten.
    pub fn keep(&mut self, keeps: bool) {
        self.kept = keeps.then(Kept::default);
    }

    pub(super) fn paragraph(&self, request: impl Fn() -> Request) -> Option<Rc<Prepared<'a>>> {
        self.kept.as_ref()?.paragraphs.get(&request()).cloned()
    }

    /// An empty one, which nothing else holds.
    pub(super) fn blank(
        &mut self,
        document: &'a Document,
        paragraph: &'a Paragraph,
        from: Position,
    ) -> Rc<Prepared<'a>> {
        if let Some(mut used) = self.free.pop()
            && let Some(prepared) = Rc::get_mut(&mut used)
        {
            prepared.renew(document, paragraph, from);
            return used;
        }
        Rc::new(Prepared::new(document, paragraph, from))
    }

    pub(super) fn add_paragraph(&mut self, request: impl Fn() -> Request, new: &Rc<Prepared<'a>>) {
        if let Some(kept) = &mut self.kept {
            kept.paragraphs.insert(request(), new.clone());
        }
        self.lend(new);
    }

    /// Has a paragraph's memory used again once its page is dropped.
    pub(super) fn lend(&mut self, new: &Rc<Prepared<'a>>) {
        let is_short = new.units.capacity() <= LONGEST_LENT && new.graphics.is_empty();
        if is_short && self.lent.len() < MOST_LENT {
            self.lent.push(new.clone());
        }
    }

    #[inline]
    pub fn line(
        &self,
        prepared: &Rc<Prepared>,
        from: usize,
        room: &Room,
    ) -> Option<(Line, Extent)> {
        let (_, line, extent) = self.kept.as_ref()?.lines.get(&Cut::new(prepared, from, room))?;
        Some((line.clone(), *extent))
    }

    #[inline]
    pub fn add_line(
        &mut self,
        prepared: &Rc<Prepared<'a>>,
        room: &Room,
        line: &Line,
        extent: Extent,
    ) {
        if let Some(kept) = &mut self.kept {
            let cut = Cut::new(prepared, line.units.start, room);
            kept.lines.insert(cut, (prepared.clone(), line.clone(), extent));
        }
    }

    /// Takes back the paragraphs of a page that has been dropped.
    pub fn begin_page(&mut self) {
        self.free.extend(self.lent.drain(..).filter(|lent| Rc::strong_count(lent) == 1));
        if self.free.iter().map(|free| free.units.capacity()).sum::<usize>() > MOST_FREE_UNITS {
            self.free.clear();
        }
    }
}
