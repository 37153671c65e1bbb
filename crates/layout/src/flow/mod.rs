//! Pours blocks into an area until it is full: the one block layout behind the body, cells,
//! headers, notes, frames and text boxes.
//!
//! On its way a flow offers each place where it could break, graded by the rules that breaking
//! there would offend. When something does not fit, it goes back to the last of the best grade.

mod area;
mod backlog;
mod breaks;
mod floats;
mod footnotes;
mod lines;
mod only_line;
mod paragraph;
mod rows;
mod spacing;

use std::rc::Rc;

use model::{Block, Break, Id, Note, Paragraph};

pub use area::{Area, Entry, Snapshot, Surroundings};
pub use backlog::Backlog;
use breaks::{Breakpoint, Grade};
pub use footnotes::{Footnotes, NotePiece};
pub use only_line::{CellPatterns, only_line};
use paragraph::ParagraphCursor;

use crate::engine::Engine;
use crate::fragment::{Fragment, are_lines, floats_bottom};
use crate::table::{self, RowCursor};
use crate::units::Interval;

/// Blocks that follow one another in a flow: a section's text, then its endnotes.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub blocks: &'a [Block],
    pub note: Option<Id<Note>>,
}

/// Where a flow starts or goes on.
#[derive(Clone, Default)]
pub struct Cursor<'a> {
    part: usize,
    block: usize,
    within: Within<'a>,
}

#[derive(Clone, Default)]
enum Within<'a> {
    #[default]
    Start,
    Paragraph(ParagraphCursor<'a>),
    Table(RowCursor<'a>),
    Frame(Rc<Cursor<'a>>),
}

impl Cursor<'_> {
    /// Whether it lies in the notes among `parts`, and not at their very start.
    pub fn continues_notes(&self, parts: &[Part]) -> bool {
        let is_note = |index: Option<usize>| {
            index.and_then(|index| parts.get(index)).is_some_and(|part| part.note.is_some())
        };
        let begun = self.block > 0 || !matches!(self.within, Within::Start);
        is_note(Some(self.part)) && (begun || is_note(self.part.checked_sub(1)))
    }

    /// False where that cannot be told.
    pub fn is_at(&self, other: &Self) -> bool {
        (self.part, self.block) == (other.part, other.block)
            && match (&self.within, &other.within) {
                (Within::Start, Within::Start) => true,
                (Within::Paragraph(own), Within::Paragraph(other)) => own.is_at(other),
                (Within::Table(own), Within::Table(other)) => {
                    own.row == other.row && own.carries_nothing() && other.carries_nothing()
                }
                _ => false,
            }
    }

    /// Past all content.
    pub fn end() -> Self {
        Self { part: usize::MAX, ..Self::default() }
    }
}

pub struct Flowed<'a> {
    pub fragments: Vec<Fragment<'a>>,
    /// The end of the last line or row.
    pub bottom: f32,
    /// The last paragraph's space after.
    pub space_after: f32,
    pub rest: Option<Cursor<'a>>,
    /// The break that ended the flow, unless it was full or finished.
    pub hard_break: Option<Break>,
    /// How the next area comes to the rest.
    pub next_entry: Entry,
    /// Notes aside, an area that ends lower but above this is known to give the same.
    pub same_until: f32,
}

impl Flowed<'_> {
    /// The end of the content with its trailing space.
    pub fn outer_bottom(&self) -> f32 {
        self.bottom + if self.rest.is_none() { self.space_after } else { 0.0 }
    }

    /// The same, or the end of a float that hangs below it, as a cell or a box needs it.
    pub fn bottom_with_floats(&self) -> f32 {
        self.outer_bottom().max(floats_bottom(&self.fragments))
    }
}

/// Why a flow stops early.
enum Halt<'a> {
    /// Something does not fit: go back to a breakpoint.
    Full,
    /// Stop right here, and go on at the cursor.
    At(Cursor<'a>, Option<Break>),
}

type Step<'a> = Result<(), Halt<'a>>;

struct Flow<'f, 'a> {
    engine: &'f mut Engine<'a>,
    area: Area,
    around: &'f mut Surroundings<'a>,
    fragments: Vec<Fragment<'a>>,
    /// The block being placed.
    at: (usize, usize),
    y: f32,
    /// The paragraph just placed, whose space after is still to come.
    previous: Option<&'a Paragraph>,
    /// The top of the side-by-side paragraphs being placed, and their lowest bottom so far.
    side_by_side: Option<Interval>,
    /// What was just placed wants to stay with what comes next.
    keep_with_next: bool,
    /// The break that ends the flow also ends its paragraph.
    mark_follows_break: bool,
    /// The flow has consumed something.
    progressed: bool,
    /// The bottom that the line needs which did not fit.
    wanted_bottom: Option<f32>,
    breakpoint: Breakpoint<'a>,
}

/// Flows blocks that nothing outside `area` affects.
pub fn flow_blocks<'a>(
    engine: &mut Engine<'a>,
    blocks: &'a [Block],
    from: Cursor<'a>,
    area: Area,
) -> Flowed<'a> {
    flow(engine, &[Part { blocks, note: None }], from, area, &mut Surroundings::default())
}

pub fn flow<'a>(
    engine: &mut Engine<'a>,
    parts: &[Part<'a>],
    from: Cursor<'a>,
    area: Area,
    around: &mut Surroundings<'a>,
) -> Flowed<'a> {
    let breakpoint = Breakpoint::beginning(from.clone(), around.snapshot(), area.top);
    let mut flow = Flow {
        engine,
        area,
        around,
        fragments: Vec::with_capacity(1),
        at: (from.part, from.block),
        y: area.top,
        previous: None,
        side_by_side: None,
        keep_with_next: false,
        mark_follows_break: false,
        progressed: false,
        wanted_bottom: None,
        breakpoint,
    };
    let halt = flow.parts(parts, from).err();
    flow.finish(halt)
}

impl<'a> Flow<'_, 'a> {
    fn parts(&mut self, parts: &[Part<'a>], from: Cursor<'a>) -> Step<'a> {
        let Cursor { part: first_part, mut block, mut within } = from;
        for (index, part) in parts.iter().enumerate().skip(first_part) {
            let context = &mut self.area.setting.context;
            context.note = part.note.or(context.note);
            while block < part.blocks.len() && self.engine.may_go_on() {
                self.at = (index, block);
                self.block(part.blocks, std::mem::take(&mut within))?;
                block += 1;
            }
            block = 0;
        }
        Ok(())
    }

    fn block(&mut self, blocks: &'a [Block], within: Within<'a>) -> Step<'a> {
        let index = self.at.1;
        self.step_aside(Some(&blocks[index]));
        match (&blocks[index], within) {
            (Block::Paragraph(_), _)
                if self.area.setting.in_cell && only_ends_nested_table(blocks, index) =>
            {
                Ok(())
            }
            (Block::Paragraph(paragraph), Within::Paragraph(cursor)) => {
                self.paragraph(paragraph, blocks.get(index + 1), Some(cursor))
            }
            (Block::Paragraph(paragraph), _) => {
                self.paragraph(paragraph, blocks.get(index + 1), None)
            }
            (Block::Table(table), Within::Table(cursor)) => self.table(table, cursor),
            (Block::Table(table), _) => self.table(table, RowCursor::default()),
            (Block::Frame(frame), Within::Frame(cursor)) => self.frame(frame, Some(cursor)),
            (Block::Frame(frame), _) => self.frame(frame, None),
            (Block::Break(kind), _) if self.area.setting.paged => Err(Halt::At(
                Cursor { block: index + 1, ..self.cursor(Within::Start) },
                Some(*kind),
            )),
            (Block::Break(_), _) => Ok(()),
        }
    }

    fn cursor(&self, within: Within<'a>) -> Cursor<'a> {
        Cursor { part: self.at.0, block: self.at.1, within }
    }

    /// Whether the next thing must be placed even if it does not fit.
    fn forced(&self) -> bool {
        self.area.must_progress && !self.progressed
    }

    /// Whether a page break here would leave an empty page.
    fn at_page_top(&self) -> bool {
        self.area.starts_page && !self.progressed
    }

    /// How far down content may reach.
    fn limit(&self) -> f32 {
        let notes = self.around.footnotes.as_ref();
        notes.map_or(self.area.bottom, |notes| {
            notes.top(self.area.x, self.area.width).min(self.area.bottom)
        })
    }

    /// The grade of a break between what was just placed and the next block or row.
    fn grade_between(&self) -> Grade {
        if self.keep_with_next && !self.area.setting.in_cell {
            Grade::AgainstKeep
        } else {
            Grade::Allowed
        }
    }

    fn finish(mut self, halt: Option<Halt<'a>>) -> Flowed<'a> {
        // Rows and floats adapt to their room, also those that are taken back.
        let is_plain = || self.around.exclusions.len() == 0 && are_lines(&self.fragments);
        let same_until = self.wanted_bottom.filter(|_| is_plain()).unwrap_or(self.area.bottom);
        let (mut rest, hard_break) = match halt {
            None => (None, None),
            Some(Halt::At(cursor, kind)) => (Some(cursor), kind),
            Some(Halt::Full) => (Some(self.rewind()), None),
        };
        if let Some(Cursor { within: Within::Table(cursor), .. }) = &mut rest {
            table::carry_over(self.engine, &mut self.fragments, cursor, &self.area);
        }
        table::settle(self.engine, &mut self.fragments, self.area.setting.context);
        self.step_aside(None);
        let space_after = self.trailing_space();
        // Space before survives only in the paragraph that the break itself leads into.
        let next_entry = match hard_break {
            Some(_) if !self.mark_follows_break => Entry::HardBreak { space_after },
            _ => Entry::Overflow,
        };
        Flowed {
            fragments: self.fragments,
            bottom: self.y,
            space_after,
            rest,
            hard_break,
            next_entry,
            same_until,
        }
    }
}

/// A cell must end in a paragraph, but an empty one after a table takes no room.
fn only_ends_nested_table(blocks: &[Block], index: usize) -> bool {
    index + 1 == blocks.len()
        && matches!(blocks, [.., Block::Table(_), Block::Paragraph(last)] if last.inlines.is_empty())
}
