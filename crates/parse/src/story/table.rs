//! Gathers paragraphs into cells, rows and tables.

use std::mem::take;

use model::{Block, Cell, Document, FrameFormat, InlineKind, Row, Table};

use super::row::RowDraft;
use super::{OpenStory, StoryBuilder, append};
use crate::list::legacy::{InColumn, number_down_columns};
use crate::parser::Context;

/// Word's widest row. A short row is filled with empty cells no further than this.
const MOST_COLUMNS: usize = 63;

#[derive(Default)]
pub struct OpenTable {
    pub rows: Vec<Row>,
    pub in_columns: Vec<InColumn>,
    /// Where the finished rows float.
    frame: Option<FrameFormat>,
    pub cells: Vec<Cell>,
    /// The blocks of the open cell.
    pub content: Vec<Block>,
    /// The frame of the open row's first paragraph.
    pub row_frame: Option<FrameFormat>,
}

impl OpenStory {
    pub fn table_depth(&self) -> usize {
        self.tables.len()
    }

    /// Writers forget `\intbl`, so a paragraph in the middle of a row counts as in it.
    pub fn paragraph_depth(&self, cx: &Context) -> usize {
        let defined = self.rows[0].cell_count();
        let mid_row = self.tables.first().is_some_and(|t| (1..defined).contains(&t.cells.len()));
        cx.state.para.depth().max(usize::from(mid_row))
    }

    /// Drops the open paragraph, but for its bookmarks, if it is blank. Tells whether it was.
    pub fn drop_blank_paragraph(&mut self, doc: &Document) -> bool {
        let is_blank = self.inlines.iter().all(|inline| match inline.kind {
            InlineKind::Text(span) => doc.str(span).trim().is_empty(),
            kind => matches!(kind, InlineKind::Bookmark(_)),
        });
        if is_blank {
            self.inlines.retain(|inline| matches!(inline.kind, InlineKind::Bookmark(_)));
        }
        is_blank
    }

    pub fn define_nested_row(&mut self, nested: bool) {
        self.defining_nested_row = nested;
    }

    /// The row's definition, to be changed.
    pub fn row(&mut self) -> &mut RowDraft {
        self.rows[usize::from(self.defining_nested_row)].changed()
    }

    pub fn begin_row_definition(&mut self, cx: &mut Context) {
        self.rows[usize::from(self.defining_nested_row)].begin(cx);
    }
}

impl StoryBuilder<'_, '_> {
    pub(super) fn set_table_depth(&mut self, depth: usize) {
        while self.story.tables.len() > depth {
            self.close_table();
        }
        if self.story.tables.len() < depth {
            self.cx.check_nesting(depth);
            let depth = depth.min(self.cx.options.limits.nesting.max(2));
            self.story.tables.resize_with(depth, OpenTable::default);
        }
    }

    pub fn cell_mark(&mut self, depth: usize) {
        if !self.pasted_document_ends_cell(depth) {
            self.end_paragraph(depth);
        }
        if let Some(table) = self.story.tables.last_mut() {
            let blocks = match table.content.len() {
                1 => table.content.pop().map(|only| [only].into()).unwrap_or_default(),
                _ => table.content.drain(..).collect(),
            };
            table.cells.push(Cell { blocks });
        }
    }

    pub fn row_mark(&mut self, depth: usize) {
        self.set_table_depth(depth);
        if self.story.tables.last().is_some_and(|table| !is_blank(&table.content)) {
            self.close_cell();
        }
        self.end_row();
    }

    /// Ends a cell whose mark is missing.
    fn close_cell(&mut self) {
        let mut blocks = take(self.story.container());
        if !matches!(blocks.last(), Some(Block::Paragraph(_))) {
            blocks.push(self.empty_paragraph());
        }
        if let Some(table) = self.story.tables.last_mut() {
            table.cells.push(Cell { blocks: blocks.into() });
        }
    }

    fn empty_paragraph(&mut self) -> Block {
        let format = self.cx.resolve_paragraph(&self.cx.default_para(), self.sections.line_pitch());
        let (serial, mark) = (self.cx.next_serial(), self.cx.current_format());
        Block::Paragraph(model::Paragraph {
            serial,
            format,
            mark,
            label: None,
            inlines: Default::default(),
        })
    }

    fn end_row(&mut self) {
        let nested = usize::from(self.story.tables.len() > 1);
        let Some(table) = self.story.tables.last_mut() else { return };
        table.content.clear();
        let (mut cells, row_frame) = (take(&mut table.cells), table.row_frame.take());
        let gone = !self.cx.is_visible() && cells.iter().all(|cell| is_blank(&cell.blocks));
        if cells.is_empty() || gone {
            return;
        }
        let defined = self.story.rows[nested].cell_count();
        while defined > 0 && cells.len() > defined {
            if cells.pop_if(|cell| is_blank(&cell.blocks)).is_none() {
                self.cx.damaged("a table row has more cells than its definition");
                break;
            }
        }
        while cells.len() < defined.min(MOST_COLUMNS) {
            cells.push(Cell { blocks: [self.empty_paragraph()].into() });
        }
        let draft = &mut self.story.rows[nested];
        let frame = draft.floating().or(row_frame);
        let format = draft.format_for(self.cx, cells.len());
        if self.cx.doc.row_formats[format].cells.len() < cells.len() {
            cells = merge_across(cells, |index| draft.is_merged(index));
        }
        self.add_row(Row { format, cells: cells.into() }, frame);
    }

    fn add_row(&mut self, row: Row, frame: Option<FrameFormat>) {
        let Some(mut table) = self.story.tables.pop() else { return };
        if table.frame != frame {
            self.put_rows(&mut table);
            table.frame = frame;
        }
        table.cells.reserve_exact(row.cells.len());
        table.rows.push(row);
        self.story.tables.push(table);
    }

    fn put_rows(&mut self, table: &mut OpenTable) {
        if !table.rows.is_empty() {
            number_down_columns(self.cx, take(&mut table.in_columns), &mut table.rows);
            let block = Block::Table(Table { rows: take(&mut table.rows) });
            append(self.story.container(), block, table.frame);
        }
    }

    fn close_table(&mut self) {
        if let Some(table) = self.story.tables.last().filter(|table| !table.cells.is_empty()) {
            if !table.content.is_empty() {
                self.close_cell();
            }
            self.cx.damaged("a table row never ends");
            self.end_row();
        }
        let Some(mut table) = self.story.tables.pop() else { return };
        self.put_rows(&mut table);
        // Paragraphs that claim to be in a table, but that no cell ends.
        self.story.container().append(&mut table.content);
    }
}

fn is_blank(blocks: &[Block]) -> bool {
    blocks.iter().all(|block| matches!(block, Block::Paragraph(p) if p.inlines.is_empty()))
}

/// Word prints only the first of the cells that are merged. Writers repeat its text in the others.
fn merge_across(cells: Vec<Cell>, merged: impl Fn(usize) -> bool) -> Vec<Cell> {
    let kept = cells.into_iter().enumerate().filter(|&(index, _)| index == 0 || !merged(index));
    kept.map(|(_, cell)| cell).collect()
}
