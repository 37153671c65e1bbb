//! The text being built: the body, or one of the stories that interrupt it. Each has its own open
//! paragraph, tables and row definitions.

mod breaks;
mod combined;
mod paragraph;
mod pasted;
mod repeat;
mod restyle;
pub mod row;
mod table;

use model::{Block, Break, CharFormat, Frame, FrameFormat, Id, Inline, InlineKind, Leader};

use crate::field::Entries;
use crate::format::Class;
use crate::list::Lists;
use crate::parser::{Capture, Context, Dest};
use crate::section::Sections;
use breaks::OpenBreak;
use pasted::Paste;
use restyle::RunStyles;
use row::RowDraft;
use table::OpenTable;

#[derive(Default)]
pub struct OpenStory {
    kind: StoryKind,
    inlines: Vec<Inline>,
    run_styles: RunStyles,
    blocks: Vec<Block>,
    /// The outermost first.
    tables: Vec<OpenTable>,
    /// The definitions of outer and of nested rows.
    rows: [RowDraft; 2],
    defining_nested_row: bool,
    /// The label that the writer worked out for the open paragraph.
    stored_label: Option<Capture>,
    /// The same, if a description of the numbering came after it.
    dropped_label: Option<String>,
    open_break: Option<OpenBreak>,
    waiting: Waiting,
    paste: Paste,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum StoryKind {
    #[default]
    Body,
    HeaderOrFooter,
    Note,
    Other,
}

/// What words have said of an inline that is still to come.
#[derive(Default)]
pub struct Waiting {
    pub line_break: Option<Break>,
    pub leader: Option<Leader>,
    /// The format of a note's mark.
    pub note_mark: Option<Id<CharFormat>>,
}

/// A story with what all stories share, which it needs to end a paragraph.
pub struct StoryBuilder<'s, 'a> {
    story: &'s mut OpenStory,
    cx: &'s mut Context<'a>,
    lists: &'s mut Lists,
    entries: &'s mut Entries,
    sections: &'s Sections,
}

/// Adds a block, joining the frame before it if it has the same position.
fn append(blocks: &mut Vec<Block>, block: Block, frame: Option<FrameFormat>) {
    match (frame, blocks.last_mut()) {
        (None, _) => blocks.push(block),
        (Some(format), Some(Block::Frame(open))) if open.format == format => {
            open.blocks.push(block)
        }
        (Some(format), _) => {
            blocks.push(Block::Frame(Box::new(Frame { format, blocks: vec![block] })))
        }
    }
}

impl OpenStory {
    #[inline]
    pub fn builder<'s, 'a>(
        &'s mut self,
        cx: &'s mut Context<'a>,
        lists: &'s mut Lists,
        entries: &'s mut Entries,
        sections: &'s Sections,
    ) -> StoryBuilder<'s, 'a> {
        StoryBuilder { story: self, cx, lists, entries, sections }
    }

    /// A story that interrupts this one. A text box in a header or note is part of that.
    pub fn inner(&self, kind: Option<StoryKind>) -> Self {
        let like = if self.kind == StoryKind::Body { StoryKind::Other } else { self.kind };
        Self { kind: kind.unwrap_or(like), ..Self::default() }
    }

    pub fn kind(&self) -> StoryKind {
        self.kind
    }

    pub fn waiting(&mut self) -> &mut Waiting {
        &mut self.waiting
    }

    /// Those of the open paragraph.
    pub fn inlines(&self) -> &[Inline] {
        &self.inlines
    }

    pub fn inlines_mut(&mut self) -> &mut [Inline] {
        &mut self.inlines
    }

    /// Bookmarks alone do not make a paragraph.
    pub fn has_content(&self) -> bool {
        self.inlines.iter().any(|inline| !matches!(inline.kind, InlineKind::Bookmark(_)))
    }

    /// Forgets the paragraphs so far, unless a table is open.
    pub fn clear(&mut self) {
        if self.tables.is_empty() {
            self.blocks.clear();
            self.inlines.clear();
        }
    }

    pub fn add_text(&mut self, cx: &mut Context, text: &str, class: Class) {
        if text.is_empty() {
            return;
        }
        let format = cx.format_id(class);
        let span = cx.store(text);
        let joins = self.run_styles.keep(cx, self.inlines.len());
        match self.inlines.last_mut() {
            Some(Inline { format: last, kind: InlineKind::Text(before) })
                if joins && *last == format && before.end == span.start =>
            {
                before.end = span.end;
            }
            _ => self.inlines.push(Inline { format, kind: InlineKind::Text(span) }),
        }
    }

    pub fn add(&mut self, cx: &Context, inline: Inline) {
        self.run_styles.keep(cx, self.inlines.len());
        self.inlines.push(inline);
        if matches!(inline.kind, InlineKind::Break(Break::Page | Break::Column)) {
            self.open_break = Some(OpenBreak::new(self.inlines.len(), cx));
        }
    }

    pub fn add_bookmark(&mut self, cx: &mut Context, name: Id<String>) {
        if cx.state.dest == Dest::Text {
            self.inlines
                .push(Inline { format: cx.current_format(), kind: InlineKind::Bookmark(name) });
        }
    }

    pub fn set_stored_label(&mut self, label: Capture) {
        self.stored_label = Some(label);
    }

    /// Word does so when the numbering is described, even if the paragraph then loses that.
    pub fn drop_stored_label(&mut self) {
        self.dropped_label = self.stored_label.take().map(|label| label.text);
    }

    /// The blocks of the innermost open cell, or else of the story itself.
    fn container(&mut self) -> &mut Vec<Block> {
        self.tables.last_mut().map_or(&mut self.blocks, |table| &mut table.content)
    }
}
