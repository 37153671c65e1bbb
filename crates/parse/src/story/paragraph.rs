//! Ends paragraphs, and with the last of them the story.

use std::mem::take;
use std::rc::Rc;

use model::{Block, Inline, ListLabel, Paragraph};

use super::{StoryBuilder, StoryKind, append};
use crate::format::paragraph::ParaState;
use crate::list::Item;

impl StoryBuilder<'_, '_> {
    pub fn add(&mut self, inline: Inline) {
        self.story.add(self.cx, inline);
    }

    pub fn paragraph_mark(&mut self) {
        if self.cx.is_visible() {
            self.end_paragraph(self.story.paragraph_depth(self.cx));
        } else {
            // What follows a hidden mark joins this paragraph, and brings its own label.
            self.story.stored_label = None;
        }
    }

    /// Ends the open paragraph, unless it is empty.
    pub fn end_open_paragraph(&mut self) {
        if self.story.has_content() {
            self.end_paragraph(self.story.paragraph_depth(self.cx));
        }
    }

    pub fn end_paragraph(&mut self, depth: usize) {
        let frame = self.cx.state.para.frame.format();
        self.lift_breaks(depth, frame);
        self.set_table_depth(depth);
        let block = Block::Paragraph(self.take_paragraph());
        match self.story.tables.last_mut() {
            // In a table, a frame positions the whole row.
            Some(table) => {
                if table.cells.is_empty() && table.content.is_empty() {
                    table.row_frame = frame;
                }
                table.content.push(block);
            }
            None => append(&mut self.story.blocks, block, frame),
        }
    }

    /// Ends what is open. Like Word, adds a paragraph where the blocks would not end with one.
    pub fn take_blocks(&mut self) -> Vec<Block> {
        if self.story.has_content() {
            self.end_paragraph(self.story.paragraph_depth(self.cx));
        } else if let (StoryKind::Note, Some(Block::Paragraph(last))) =
            (self.story.kind, self.story.blocks.last())
            && !self.story.follows_pasted_mark(self.cx)
        {
            // A note brings its own last mark, so one before its end leaves an empty line.
            let mark = last.mark;
            let empty = Paragraph { mark, ..self.take_paragraph() };
            self.story.blocks.push(Block::Paragraph(empty));
        }
        self.set_table_depth(0);
        match self.story.blocks.last_mut() {
            Some(Block::Paragraph(_)) if self.story.inlines.is_empty() => {}
            Some(Block::Paragraph(last)) => {
                let bookmarks = self.story.inlines.drain(..);
                last.inlines = take(&mut last.inlines).into_iter().chain(bookmarks).collect();
            }
            // Under a table that ends a header or footer, Word adds no line.
            Some(Block::Table(_)) if self.story.kind == StoryKind::HeaderOrFooter => {}
            last => {
                if last.is_some() {
                    self.cx.reset_paragraph();
                }
                let paragraph = self.take_paragraph();
                self.story.blocks.push(Block::Paragraph(paragraph));
            }
        }
        take(&mut self.story.blocks)
    }

    pub fn take_paragraph(&mut self) -> Paragraph {
        self.cx.drop_half_character();
        let mut para = self.cx.state.para.clone();
        let label = self.label(&mut para);
        let format = self.cx.resolve_paragraph(&para, self.sections.line_pitch());
        let may_be_listed = matches!(self.story.kind, StoryKind::Body | StoryKind::Other);
        let text = may_be_listed.then_some((label.as_deref(), &self.story.inlines[..]));
        if let Some(bookmark) = self.entries.add_paragraph(self.cx, format, text) {
            self.story.add_bookmark(self.cx, bookmark);
        }
        let link = self.cx.look().link.take();
        let mark = self.cx.resolved_format(self.cx.state.chars.class_of(' '));
        let mark = self.overrule_table_style(mark);
        self.cx.look().link = link;
        self.restyle_inlines();
        self.combine_inlines();
        let inlines = match self.story.inlines[..] {
            [only] => [only].into(),
            _ => self.story.inlines.to_vec().into(),
        };
        self.story.inlines.clear();
        Paragraph { serial: self.cx.next_serial(), format, mark, label, inlines }
    }

    fn label(&mut self, para: &mut Rc<ParaState>) -> Option<Box<ListLabel>> {
        let story = &mut *self.story;
        let dropped = story.dropped_label.take();
        if story.stored_label.is_none() && self.lists.passes_over(para) {
            return None;
        }
        let table = story.tables.last_mut();
        let place =
            table.as_ref().map(|table| [table.rows.len(), table.cells.len(), table.content.len()]);
        let item = Item {
            stored: story.stored_label.take(),
            dropped,
            place,
            in_body: story.kind == StoryKind::Body,
        };
        let (label, in_column) = self.lists.label(self.cx, para, item);
        if let Some(table) = table {
            table.in_columns.extend(in_column);
        }
        label
    }
}
