//! Lays out one row at a time, keeping track of the cells that are merged downwards.

use std::rc::Rc;

use model::{Block, Border, CellFormat, Document, RowHeight, Sides, Table, VerticalMerge};

use super::cell::{empty_cell, flow_cell, turned_cell};
use super::grid::{Grid, grid_of};
use super::height::{BorderRoom, Height};
use super::{CellGeometry, RowCursor, RowGeometry};
use crate::engine::Engine;
use crate::flow::{Area, Cursor};
use crate::fragment::{PlacedCell, PlacedRow};
use crate::strands;
use crate::units::Interval;

/// The rows of one table in one column.
pub struct Rows<'a> {
    table: &'a Table,
    grid: Rc<Grid>,
    /// Where the rows' positions count from: the column's edge, unless a float is in the way.
    pub x: f32,
    /// The row just placed, and the room below it if it stays the last.
    above: Option<(Rc<RowGeometry>, f32)>,
    /// By the cells of the row just placed; empty if none is merged.
    merges: Vec<Option<OpenMerge>>,
}

/// A merged cell that reaches into the next row.
#[derive(Debug, Clone, Copy)]
struct OpenMerge {
    content_bottom: f32,
    /// Its content does not fit on the page.
    unfinished: bool,
}

#[derive(Default)]
struct Cells<'a> {
    cells: Vec<PlacedCell<'a>>,
    merges: Vec<Option<OpenMerge>>,
    /// One of them goes on in the next column.
    split: bool,
}

pub struct LaidRow<'a> {
    pub placed: PlacedRow<'a>,
    /// The row goes on in the next column.
    pub split: bool,
    closing: f32,
    merges: Vec<Option<OpenMerge>>,
}

impl<'a> Rows<'a> {
    pub fn new(engine: &mut Engine<'a>, table: &'a Table, area: &Area) -> Self {
        let grid = grid_of(engine, table, area);
        Self { table, grid, x: area.x, above: None, merges: Vec::new() }
    }

    /// The left and right edge of the whole table.
    pub fn extent(&self) -> Interval {
        self.grid.extent
    }

    /// That of the first row.
    pub fn overhang(&self) -> f32 {
        self.grid.geometry(self.table.rows[0].format).overhang()
    }

    pub fn header_count(&self) -> usize {
        self.grid.header_count
    }

    /// The room that the last row's bottom border takes.
    pub fn closing_height(&self) -> f32 {
        self.above.as_ref().map_or(0.0, |(_, closing)| *closing)
    }

    pub fn start_afresh(&mut self) {
        self.above = None;
        self.close_merges();
    }

    pub fn close_merges(&mut self) {
        self.merges.clear();
    }

    pub fn accept(&mut self, laid: LaidRow<'a>) -> PlacedRow<'a> {
        self.above = Some((laid.placed.geometry.clone(), laid.closing));
        self.merges = laid.merges;
        laid.placed
    }

    /// The row at `cursor`, or as much of it as may stand in `area`; `None` if nothing may.
    pub fn lay_out(
        &self,
        engine: &mut Engine<'a>,
        cursor: &RowCursor<'a>,
        area: &Area,
    ) -> Option<LaidRow<'a>> {
        let (document, row) = (engine.document, &self.table.rows[cursor.row]);
        let (format, geometry) =
            (&document.row_formats[row.format], self.grid.geometry(row.format));
        engine.spend(4 * row.cells.len());
        let borders = self.borders_around(geometry, format.borders);
        let mut height = Height::least(format.height, cursor.split, geometry, borders, area)?;
        let Cells { cells, merges, split } = self.fill_cells(engine, cursor, &mut height, area)?;
        if split && (format.keep_together || height.is_exact) && !area.must_progress {
            return None;
        }
        let placed = PlacedRow {
            table: self.table,
            index: cursor.row,
            geometry: geometry.clone(),
            x: area.x,
            top: area.top,
            top_border: borders.top,
            bottom: height.bottom + geometry.bottom_padding,
            cells,
            repeated: false,
        };
        Some(LaidRow { placed, split, closing: borders.closing, merges })
    }

    /// Each cell that ends in this row makes `height` hold it. `None` if one cannot even start.
    fn fill_cells(
        &self,
        engine: &mut Engine<'a>,
        cursor: &RowCursor<'a>,
        height: &mut Height,
        area: &Area,
    ) -> Option<Cells<'a>> {
        let (document, format) = (engine.document, self.table.rows[cursor.row].format);
        let (looks, places) =
            (&document.row_formats[format].cells, &self.grid.geometry(format).cells);
        let mut filled = Cells { cells: Vec::with_capacity(looks.len()), ..Cells::default() };
        for (column, (look, place)) in looks.iter().zip(places).enumerate() {
            let goes_on = look.merge != VerticalMerge::None
                && self.merged_cell(document, cursor.row + 1, place)
                    == Some(VerticalMerge::Continued);
            let (cell, content) = match self.open_merge_above(look, place) {
                Some(open) => (PlacedCell { covered: true, ..PlacedCell::default() }, open),
                None => {
                    let room = height.room(goes_on, area);
                    let cell = self.lay_out_cell(engine, cursor, column, (look, place), &room);
                    let (content_bottom, unfinished) = (cell.content_bottom, cell.rest.is_some());
                    if unfinished && cell.fragments.is_empty() && !goes_on && !area.must_progress {
                        return None;
                    }
                    (cell, OpenMerge { content_bottom, unfinished })
                }
            };
            if goes_on {
                filled.merges.resize(column, None);
                filled.merges.push(Some(content));
            } else {
                filled.split |= content.unfinished;
                height.hold(content.content_bottom, area);
            }
            filled.cells.push(cell);
        }
        Some(filled)
    }

    /// Two rows share the thicker of the borders between them, unless their cells are spaced apart.
    fn borders_around(&self, geometry: &RowGeometry, outline: Sides<Option<Border>>) -> BorderRoom {
        let above = self.above.as_ref().map(|(above, _)| above.bottom_border);
        if !geometry.is_spaced() {
            let before = above.unwrap_or_else(|| strands::thickness(geometry.top_at_break));
            let closing = geometry.bottom_border + strands::thickness(geometry.bottom_at_break);
            return BorderRoom { top: geometry.top_border.max(before), closing };
        }
        let Sides { top, bottom, .. } = geometry.spacing;
        let before = match &self.above {
            Some((above, _)) => above.bottom_border + above.spacing.bottom,
            None => strands::thickness(outline.top) + top,
        };
        BorderRoom {
            top: before + top + geometry.top_border,
            closing: geometry.bottom_border + 2.0 * bottom + strands::thickness(outline.bottom),
        }
    }

    /// How the cell of row `index` in line with `place` is merged.
    fn merged_cell(
        &self,
        document: &Document,
        index: usize,
        place: &CellGeometry,
    ) -> Option<VerticalMerge> {
        let row = self.table.rows.get(index)?;
        let column = self.grid.geometry(row.format).cell_in_line_with(place)?;
        Some(document.row_formats[row.format].cells[column].merge)
    }

    fn open_merge_above(&self, look: &CellFormat, place: &CellGeometry) -> Option<OpenMerge> {
        let (above, _) = self.above.as_ref().filter(|_| look.merge == VerticalMerge::Continued)?;
        *self.merges.get(above.cell_in_line_with(place)?)?
    }

    fn lay_out_cell(
        &self,
        engine: &mut Engine<'a>,
        cursor: &RowCursor<'a>,
        column: usize,
        (look, place): (&CellFormat, &CellGeometry),
        room: &Area,
    ) -> PlacedCell<'a> {
        let document = engine.document;
        let merged_into_previous_page = look.merge == VerticalMerge::Continued
            && cursor.row > 0
            && self
                .merged_cell(document, cursor.row - 1, place)
                .is_some_and(|above| above != VerticalMerge::None);
        let source = match cursor.rest_of(column) {
            Some(rest) => rest,
            None if cursor.split || merged_into_previous_page => return empty_cell(room),
            None => ((cursor.row, column), Cursor::default()),
        };
        // A merged cell that goes on here brings its own format.
        let (look, blocks) = self.table.cell(document, source.0);
        if look.flow.is_turned() {
            let height = document.row_formats[self.table.rows[cursor.row].format].height;
            let decides_height = height == RowHeight::Auto && look.merge == VerticalMerge::None;
            return turned_cell(engine, blocks, source, decides_height, room);
        }
        if look.hide_mark && matches!(blocks, [Block::Paragraph(only)] if only.inlines.is_empty()) {
            return empty_cell(room);
        }
        flow_cell(engine, self.table, source, place, room)
    }
}

impl LaidRow<'_> {
    /// The row's bottom, or that of a merged cell's content which reaches further.
    pub fn lowest(&self) -> f32 {
        self.placed.cells.iter().map(|cell| cell.content_bottom).fold(self.placed.bottom, f32::max)
    }
}
