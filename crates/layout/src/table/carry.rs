//! What a table takes along to the next column: the rest of a split row, and of merged cells.

use std::rc::Rc;

use model::{Document, VerticalMerge};

use super::CellGeometry;
use super::cell::flow_cell;
use super::grid::grid_of;
use crate::EPSILON;
use crate::engine::Engine;
use crate::flow::{Area, Cursor};
use crate::fragment::{Fragment, PlacedRow, collect_footnotes};

/// Setting a merged cell again at every level of nesting would double the work each time.
const DEEPEST_SECOND_FLOW: u8 = 3;

/// The row and column of a cell, and a place in its content.
pub type CellCursor<'a> = ((usize, usize), Cursor<'a>);

#[derive(Clone, Default)]
pub struct RowCursor<'a> {
    pub row: usize,
    /// The row has begun in an earlier column: cells without a rest are finished.
    pub split: bool,
    /// By the cells of the row.
    rests: Option<Rc<[Option<CellCursor<'a>>]>>,
}

impl<'a> RowCursor<'a> {
    pub fn at(row: usize) -> Self {
        Self { row, ..Self::default() }
    }

    pub fn inside(row: usize) -> Self {
        Self { row, split: true, rests: None }
    }

    pub fn carries_nothing(&self) -> bool {
        !self.split && self.rests.as_ref().is_none_or(|rests| rests.iter().all(Option::is_none))
    }

    pub fn rest_of(&self, column: usize) -> Option<CellCursor<'a>> {
        self.rests.as_ref()?.get(column)?.clone()
    }
}

/// Text whose notes stand on this page must stay here, or they would be printed again.
fn has_footnotes(document: &Document, fragments: &[Fragment]) -> bool {
    let mut notes = Vec::new();
    collect_footnotes(document, fragments, &mut notes);
    !notes.is_empty()
}

/// Completes `cursor`, at which a flow that ends in `fragments` has been broken off.
pub fn carry_over<'a>(
    engine: &mut Engine<'a>,
    fragments: &mut [Fragment<'a>],
    cursor: &mut RowCursor<'a>,
    area: &Area,
) {
    let own_rows = fragments.iter_mut().rev().map_while(|fragment| match fragment {
        Fragment::Row(row) if !row.repeated => Some(row),
        _ => None,
    });
    let mut rows: Vec<&mut PlacedRow> = own_rows.collect();
    let Some(last) =
        rows.first().filter(|last| last.index + usize::from(!cursor.split) == cursor.row)
    else {
        return;
    };
    let (table, bottom) = (last.table, last.bottom - last.geometry.bottom_padding);
    let Some(next) = table.rows.get(cursor.row) else { return };
    let grid = grid_of(engine, table, area);
    let looks = &engine.document.row_formats[next.format].cells;
    let rests = looks.iter().zip(&grid.geometry(next.format).cells).enumerate().map(
        |(column, (look, place))| {
            if !cursor.split && look.merge != VerticalMerge::Continued {
                return None;
            }
            let (row, column) = content_above(&mut rows, place, cursor.split.then_some(column))?;
            let cell = &mut row.cells[column];
            let source = cell.source.clone()?;
            let merged = look.merge != VerticalMerge::None;
            if merged
                && !cell.fragments.is_empty()
                && cell.content_bottom > bottom + EPSILON
                && !cursor.split
                && area.depth < DEEPEST_SECOND_FLOW
                && !has_footnotes(engine.document, &cell.fragments)
            {
                let room =
                    Area { x: row.x, top: cell.content_top, bottom, must_progress: false, ..*area };
                *cell =
                    flow_cell(engine, table, source.clone(), &row.geometry.cells[column], &room);
            }
            Some((source.0, cell.rest.clone()?))
        },
    );
    cursor.rests = Some(rests.collect());
}

/// The cell that shows the content at `place`, among `rows` from the last upwards. `own` is its
/// column in the last, if that is the row which goes on.
fn content_above<'r, 'a>(
    rows: &'r mut [&mut PlacedRow<'a>],
    place: &CellGeometry,
    mut own: Option<usize>,
) -> Option<(&'r mut PlacedRow<'a>, usize)> {
    rows.iter_mut().find_map(|row| {
        let column = own.take().or_else(|| row.geometry.cell_in_line_with(place))?;
        (!row.cells[column].covered).then_some((&mut **row, column))
    })
}
