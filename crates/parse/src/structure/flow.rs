//! The text being built: the body, or one of the stories that interrupt it.

use std::mem::{replace, take};

use model::{
    Block, Break, CharFormat, Frame, FrameFormat, Id, Inline, InlineKind, Leader, Paragraph, Story,
};

use super::breaks::OpenBreak;
use super::pasted::FlowPaste;
use super::row::RowDraft;
use super::table::OpenTable;
use crate::parser::Parser;
use crate::state::Dest;
use crate::text::capture::Capture;
use crate::text::restyle::RunStyles;

#[derive(Default)]
pub struct Flow {
    pub inlines: Vec<Inline>,
    pub run_styles: RunStyles,
    pub blocks: Vec<Block>,
    /// The outermost first.
    pub tables: Vec<OpenTable>,
    /// The definitions of outer and of nested rows.
    pub rows: [RowDraft; 2],
    pub defining_nested_row: bool,
    /// The label that the writer worked out for the open paragraph.
    pub stored_label: Option<Capture>,
    /// The same, if a description of the numbering came after it.
    pub dropped_label: Option<String>,
    pub next_break: Option<Break>,
    pub open_break: Option<OpenBreak>,
    pub next_leader: Option<Leader>,
    pub kind: FlowKind,
    /// The format of the `\chftn` that waits for its note.
    pub note_mark: Option<Id<CharFormat>>,
    pub is_endnote: bool,
    pub has_note_number: bool,
    pub paste: FlowPaste,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum FlowKind {
    #[default]
    Body,
    HeaderOrFooter,
    Note,
    Other,
}

/// Adds a block, joining the frame before it if it has the same position.
pub fn append(blocks: &mut Vec<Block>, block: Block, frame: Option<FrameFormat>) {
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

impl Flow {
    /// The blocks of the innermost open cell, or else of the flow itself.
    pub fn container(&mut self) -> &mut Vec<Block> {
        self.tables.last_mut().map_or(&mut self.blocks, |table| &mut table.content)
    }

    /// Bookmarks alone do not make a paragraph.
    pub fn has_content(&self) -> bool {
        self.inlines.iter().any(|inline| !matches!(inline.kind, InlineKind::Bookmark(_)))
    }
}

impl<'a> Parser<'a> {
    pub fn paragraph_mark(&mut self) {
        match self.state.dest {
            Dest::Text if self.is_visible() => self.end_paragraph(self.paragraph_depth()),
            // What follows a hidden mark joins this paragraph, and brings its own label.
            Dest::Text => self.flow.stored_label = None,
            Dest::Capture => self.captured_paragraph_mark(),
            _ => {}
        }
    }

    /// Ends the open paragraph, unless it is empty.
    pub fn end_open_paragraph(&mut self) {
        if self.flow.has_content() {
            self.end_paragraph(self.paragraph_depth());
        }
    }

    pub fn end_paragraph(&mut self, depth: usize) {
        let frame = self.state.para.frame.format();
        self.lift_breaks(depth, frame);
        self.set_table_depth(depth);
        let block = Block::Paragraph(self.take_paragraph());
        match self.flow.tables.last_mut() {
            // In a table, a frame positions the whole row.
            Some(table) => {
                if table.cells.is_empty() && table.content.is_empty() {
                    table.row_frame = frame;
                }
                table.content.push(block);
            }
            None => append(&mut self.flow.blocks, block, frame),
        }
    }

    pub fn take_paragraph(&mut self) -> Paragraph {
        self.decoder.end_paragraph();
        let mut para = self.state.para.clone();
        let label = self.label(&mut para);
        let format = self.resolve_paragraph(&para);
        self.gather_heading(format, label.as_deref());
        let link = self.look().link.take();
        let mark = self.resolved_format(self.state.chars.class_of(' '));
        let mark = self.overrule_table_style(mark);
        self.look().link = link;
        self.restyle_inlines();
        self.combine_inlines();
        self.paragraph_count += 1;
        let inlines = match self.flow.inlines[..] {
            [only] => [only].into(),
            _ => self.flow.inlines.to_vec().into(),
        };
        self.flow.inlines.clear();
        Paragraph { serial: self.paragraph_count - 1, format, mark, label, inlines }
    }

    /// Ends what is open. Like Word, adds a paragraph where the blocks would not end with one.
    pub fn take_blocks(&mut self) -> Vec<Block> {
        if self.flow.has_content() {
            self.end_paragraph(self.paragraph_depth());
        } else if let (FlowKind::Note, Some(Block::Paragraph(last))) =
            (self.flow.kind, self.flow.blocks.last())
            && !self.follows_pasted_mark()
        {
            // A note brings its own last mark, so one before its end leaves an empty line.
            let mark = last.mark;
            let empty = Paragraph { mark, ..self.take_paragraph() };
            self.flow.blocks.push(Block::Paragraph(empty));
        }
        self.set_table_depth(0);
        match self.flow.blocks.last_mut() {
            Some(Block::Paragraph(_)) if self.flow.inlines.is_empty() => {}
            Some(Block::Paragraph(last)) => {
                let bookmarks = self.flow.inlines.drain(..);
                last.inlines = take(&mut last.inlines).into_iter().chain(bookmarks).collect();
            }
            // Under a table that ends a header or footer, Word adds no line.
            Some(Block::Table(_)) if self.flow.kind == FlowKind::HeaderOrFooter => {}
            last => {
                if last.is_some() {
                    self.reset_paragraph();
                }
                let paragraph = self.take_paragraph();
                self.flow.blocks.push(Block::Paragraph(paragraph));
            }
        }
        take(&mut self.flow.blocks)
    }

    /// Reads the rest of the group as text of its own.
    pub fn read_blocks(&mut self, done: impl FnOnce(&mut Self, Vec<Block>) + 'a) {
        if self.depth() == 0 {
            return self.damaged("a header, footer or note has no group of its own");
        }
        self.nest(1 + self.flow.tables.len().max(self.state.para.depth().min(1)));
        let kind = match self.flow.kind {
            FlowKind::Body => FlowKind::Other,
            kind => kind,
        };
        let outer = replace(&mut self.flow, Flow { kind, ..Flow::default() });
        (self.state.dest, self.state.divert) = (Dest::Text, false);
        self.look().link = None;
        self.reset_paragraph();
        self.on_close(move |p| {
            let blocks = p.take_blocks();
            p.flow = outer;
            done(p, blocks);
        });
    }

    pub fn read_story(&mut self, done: impl FnOnce(&mut Self, Id<Story>) + 'a) {
        self.read_blocks(|p, blocks| {
            let story = p.doc.stories.push(Story { blocks });
            done(p, story);
        });
    }
}
