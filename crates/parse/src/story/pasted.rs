//! How the story of a pasted document joins that of its host.

use std::mem::take;

use model::{Block, Break};

use super::{OpenStory, StoryBuilder, StoryKind, append};
use crate::parser::Context;

/// What a story knows of pasted documents.
#[derive(Default)]
pub struct Paste {
    /// If the story is such a document's: how many of the host's tables are around it.
    host_tables: Option<usize>,
    /// The block with which its latest section starts.
    section_start: Option<usize>,
    /// How many paragraphs there were when one last ended in this story.
    ended_at: Option<u32>,
}

impl OpenStory {
    /// The story of a document that is pasted into this one, inside so many tables.
    pub fn for_pasted(&self, tables: usize) -> Self {
        let kind =
            if self.kind == StoryKind::Body && tables > 0 { StoryKind::Other } else { self.kind };
        let paste = Paste { host_tables: Some(tables), ..Paste::default() };
        Self { kind, paste, ..Self::default() }
    }

    pub fn is_pasted(&self) -> bool {
        self.paste.host_tables.is_some()
    }

    /// Whether there is neither text nor a row's definition for the open paragraph.
    pub fn is_untouched(&self) -> bool {
        self.inlines.is_empty() && self.rows[0].cell_count() == 0
    }

    /// Forgets what the pasted document has printed so far, but not its formats.
    pub fn drop_pasted_content(&mut self) {
        if let Some(tables) = self.paste.host_tables {
            *self = Self { rows: take(&mut self.rows), ..self.for_pasted(tables) };
        }
    }

    /// Whether a cell's mark at this depth can only be that of the host's cell around this story.
    pub fn lies_in_cell_that_ends(&self, depth: usize) -> bool {
        self.paste.host_tables.is_some_and(|tables| tables > 0)
            && depth == 1
            && self.rows[0].cell_count() == 0
    }

    /// Whether nothing has come since the last paragraph mark of a pasted document.
    pub fn follows_pasted_mark(&self, cx: &Context) -> bool {
        self.paste.ended_at == Some(cx.paragraph_count()) && self.inlines.is_empty()
    }
}

impl StoryBuilder<'_, '_> {
    /// Ends all but the open paragraph.
    pub fn end_pasted(&mut self) {
        self.set_table_depth(0);
        self.break_page_before_section();
    }

    /// Whether a pasted document has just given the cell its last paragraph, so that the cell's
    /// mark must not add an empty one.
    pub(super) fn pasted_document_ends_cell(&mut self, depth: usize) -> bool {
        self.story.follows_pasted_mark(self.cx)
            && self.story.tables.len() == depth
            && matches!(self.story.container().last(), Some(Block::Paragraph(_)))
    }

    /// As when text is pasted, the first paragraph joins the open one, and the last stays open
    /// unless it has its mark.
    pub fn place_pasted(&mut self, mut pasted: OpenStory, ends_cell: bool) {
        if let Some(first) = pasted.blocks.first_mut() {
            let depth = self.story.paragraph_depth(self.cx).max(usize::from(ends_cell));
            match first {
                Block::Paragraph(first) => {
                    let before = self.story.inlines.drain(..);
                    first.inlines = before.chain(take(&mut first.inlines)).collect();
                }
                _ => {
                    // A page break before it counts, as before a table of the host's own.
                    self.lift_breaks(usize::from(depth == 0), None);
                    if self.story.has_content() {
                        self.end_paragraph(depth);
                    }
                }
            }
            (self.story.stored_label, self.story.open_break) = (None, None);
            self.set_table_depth(depth);
            self.add_pasted_blocks(pasted.blocks);
            self.story.paste.ended_at = Some(self.cx.paragraph_count());
        }
        self.story.inlines.append(&mut pasted.inlines);
    }

    fn add_pasted_blocks(&mut self, blocks: Vec<Block>) {
        let frame = self.cx.state.para.frame.format();
        if let Some(table) = self.story.tables.last_mut() {
            if table.cells.is_empty() && table.content.is_empty() {
                table.row_frame = frame;
            }
            return table.content.extend(blocks);
        }
        for block in blocks {
            let frame = frame.filter(|_| !matches!(block, Block::Frame(_) | Block::Break(_)));
            append(&mut self.story.blocks, block, frame);
        }
    }

    /// A section of a pasted document starts a page of the host, if it would start one of its own.
    pub fn pasted_section_mark(&mut self) {
        self.end_paragraph(0);
        self.break_page_before_section();
        if self.story.kind == StoryKind::Body {
            self.story.paste.section_start = Some(self.story.blocks.len());
        }
    }

    /// Runs when the section ends, since its kind of break is stated after its mark.
    fn break_page_before_section(&mut self) {
        let Some(start) = self.story.paste.section_start.take() else { return };
        if !self.sections.starts_page() {
            return;
        }
        if start < self.story.blocks.len() || self.story.has_content() {
            self.story.blocks.insert(start, Block::Break(Break::Page));
        }
    }
}
