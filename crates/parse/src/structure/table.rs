//! Gathers paragraphs into cells, rows and tables.

use std::mem::take;

use model::{Block, Cell, FrameFormat, InlineKind, Row, Table};

use super::flow::append;
use super::legacy_list::InColumn;
use crate::parser::Parser;
use crate::state::Dest;
use crate::words::Words;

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

pub const WORDS: Words = &[
    ("cell", |p, _| p.cell_mark(1)),
    ("nestcell", |p, _| p.cell_mark(p.state.para.depth().max(2))),
    ("row", |p, _| p.row_mark(1)),
    ("nestrow", |p, _| p.row_mark(p.flow.tables.len().max(2))),
    ("nesttableprops", |p, _| {
        p.flow.defining_nested_row = true;
        p.on_close(|p| p.flow.defining_nested_row = false);
    }),
];

impl Parser<'_> {
    /// Writers forget `\intbl`, so a paragraph in the middle of a row counts as in it.
    pub fn paragraph_depth(&self) -> usize {
        let defined = self.flow.rows[0].cells.len();
        let mid_row =
            self.flow.tables.first().is_some_and(|t| (1..defined).contains(&t.cells.len()));
        self.state.para.depth().max(usize::from(mid_row))
    }

    pub fn set_table_depth(&mut self, depth: usize) {
        while self.flow.tables.len() > depth {
            self.close_table();
        }
        if self.flow.tables.len() < depth {
            self.check_nesting(depth);
            let depth = depth.min(self.options.limits.nesting.max(2));
            self.flow.tables.resize_with(depth, OpenTable::default);
        }
    }

    fn cell_mark(&mut self, depth: usize) {
        if self.state.dest != Dest::Text {
            return;
        }
        if !self.pasted_document_ends_cell(depth) {
            self.end_paragraph(depth);
        }
        if let Some(table) = self.flow.tables.last_mut() {
            let blocks = match table.content.len() {
                1 => table.content.pop().map(|only| [only].into()).unwrap_or_default(),
                _ => table.content.drain(..).collect(),
            };
            table.cells.push(Cell { blocks });
        }
    }

    fn row_mark(&mut self, depth: usize) {
        if self.state.dest != Dest::Text {
            return;
        }
        let blank = |kind| match kind {
            InlineKind::Text(span) => self.doc.str(span).trim().is_empty(),
            kind => matches!(kind, InlineKind::Bookmark(_)),
        };
        if self.flow.inlines.iter().all(|inline| blank(inline.kind)) {
            self.flow.inlines.retain(|inline| matches!(inline.kind, InlineKind::Bookmark(_)));
        } else {
            self.cell_mark(depth);
        }
        self.set_table_depth(depth);
        if self.flow.tables.last().is_some_and(|table| !is_blank(&table.content)) {
            self.close_cell();
        }
        self.end_row();
    }

    /// Ends a cell whose mark is missing.
    fn close_cell(&mut self) {
        let mut blocks = take(self.flow.container());
        if !matches!(blocks.last(), Some(Block::Paragraph(_))) {
            blocks.push(self.empty_paragraph());
        }
        if let Some(table) = self.flow.tables.last_mut() {
            table.cells.push(Cell { blocks: blocks.into() });
        }
    }

    fn empty_paragraph(&mut self) -> Block {
        let format = self.resolve_paragraph(&self.default_para.clone());
        let (serial, mark) = (self.paragraph_count, self.current_format());
        self.paragraph_count += 1;
        Block::Paragraph(model::Paragraph {
            serial,
            format,
            mark,
            label: None,
            inlines: Default::default(),
        })
    }

    fn end_row(&mut self) {
        let nested = usize::from(self.flow.tables.len() > 1);
        let Some(table) = self.flow.tables.last_mut() else { return };
        table.content.clear();
        let (mut cells, row_frame) = (take(&mut table.cells), table.row_frame.take());
        let gone = !self.is_visible() && cells.iter().all(|cell| is_blank(&cell.blocks));
        if cells.is_empty() || gone {
            return;
        }
        let defined = self.flow.rows[nested].cells.len();
        while defined > 0 && cells.len() > defined {
            if cells.pop_if(|cell| is_blank(&cell.blocks)).is_none() {
                self.damaged("a table row has more cells than its definition");
                break;
            }
        }
        while cells.len() < defined.min(MOST_COLUMNS) {
            cells.push(Cell { blocks: [self.empty_paragraph()].into() });
        }
        let draft = &mut self.flow.rows[nested];
        let frame = draft.float.format().or(row_frame);
        let known =
            draft.repeat.resolved.filter(|known| known.0 == cells.len()).map(|known| known.1);
        let format = known.unwrap_or_else(|| {
            self.interned.rows.intern(&mut self.doc.row_formats, draft.resolve(cells.len()))
        });
        draft.repeat.resolved = Some((cells.len(), format));
        if self.doc.row_formats[format].cells.len() < cells.len() {
            cells = merge_across(cells, |index| draft.cells.get(index).is_some_and(|c| c.merged));
        }
        self.add_row(Row { format, cells: cells.into() }, frame);
    }

    fn add_row(&mut self, row: Row, frame: Option<FrameFormat>) {
        let Some(mut table) = self.flow.tables.pop() else { return };
        if table.frame != frame {
            self.put_rows(&mut table);
            table.frame = frame;
        }
        table.cells.reserve_exact(row.cells.len());
        table.rows.push(row);
        self.flow.tables.push(table);
    }

    fn put_rows(&mut self, table: &mut OpenTable) {
        if !table.rows.is_empty() {
            self.number_down_columns(take(&mut table.in_columns), &mut table.rows);
            let block = Block::Table(Table { rows: take(&mut table.rows) });
            append(self.flow.container(), block, table.frame);
        }
    }

    fn close_table(&mut self) {
        if let Some(table) = self.flow.tables.last().filter(|table| !table.cells.is_empty()) {
            if !table.content.is_empty() {
                self.close_cell();
            }
            self.damaged("a table row never ends");
            self.end_row();
        }
        let Some(mut table) = self.flow.tables.pop() else { return };
        self.put_rows(&mut table);
        // Paragraphs that claim to be in a table, but that no cell ends.
        self.flow.container().append(&mut table.content);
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
