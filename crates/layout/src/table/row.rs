//! Lays out one row at a time, keeping track of the cells that are merged downwards.

use std::rc::Rc;

use model::{
    Block, Border, CellFormat, Document, InlineKind, RowHeight, Sides, Table, TextFlow,
    VerticalMerge,
};

use super::grid::{Grid, grid_of};
use super::height::{BorderRoom, Height};
use super::{CellGeometry, RowCursor, RowGeometry};
use crate::EPSILON;
use crate::engine::Engine;
use crate::flow::{Area, Cursor, Entry, flow_blocks, only_line};
use crate::fragment::{Fragment, PlacedCell, PlacedRow};
use crate::inline::{Setting, measure};
use crate::strands;
use crate::units::{Interval, Lane};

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

    /// The padding before the first cell's text.
    pub fn overhang(&self) -> f32 {
        let first = self.grid.geometry(self.table.rows[0].format).cells.first();
        first.map_or(0.0, |cell| cell.text_left - cell.left)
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
        let (mut cells, mut merges, mut split) =
            (Vec::with_capacity(row.cells.len()), Vec::new(), false);
        for (column, (look, place)) in format.cells.iter().zip(&geometry.cells).enumerate() {
            let goes_on = look.merge != VerticalMerge::None
                && self.merged_cell(document, cursor.row + 1, place)
                    == Some(VerticalMerge::Continued);
            let (cell, content) = match self.open_merge_above(look, place) {
                Some(open) => (PlacedCell { covered: true, ..PlacedCell::default() }, open),
                None => {
                    let cell =
                        self.lay_out_cell(engine, cursor, column, &height.room(goes_on, area));
                    let (content_bottom, unfinished) = (cell.content_bottom, cell.rest.is_some());
                    // A row does not start on a page where one of its cells cannot.
                    if unfinished && cell.fragments.is_empty() && !goes_on && !area.must_progress {
                        return None;
                    }
                    (cell, OpenMerge { content_bottom, unfinished })
                }
            };
            if goes_on {
                merges.resize(column, None);
                merges.push(Some(content));
            } else {
                split |= content.unfinished;
                height.hold(content.content_bottom, area);
            }
            cells.push(cell);
        }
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
        room: &Area,
    ) -> PlacedCell<'a> {
        let (document, row) = (engine.document, &self.table.rows[cursor.row]);
        let look = &document.row_formats[row.format].cells[column];
        let place = &self.grid.geometry(row.format).cells[column];
        let merged_into_previous_page = look.merge == VerticalMerge::Continued
            && cursor.row > 0
            && self
                .merged_cell(document, cursor.row - 1, place)
                .is_some_and(|above| above != VerticalMerge::None);
        let empty =
            PlacedCell { content_top: room.top, content_bottom: room.top, ..PlacedCell::default() };
        let source = match cursor.rest_of(column) {
            Some(rest) => rest,
            None if cursor.split || merged_into_previous_page => return empty,
            None => ((cursor.row, column), Cursor::default()),
        };
        // A merged cell that goes on here brings its own format.
        let (look, blocks) = self.table.cell(document, source.0);
        if look.flow.is_turned() {
            // Turned text is set once the row's height is known, and needs room for its longest word.
            let automatic = document.row_formats[row.format].height == RowHeight::Auto
                && look.merge == VerticalMerge::None;
            let needed = if automatic {
                (measure(engine, blocks, room.setting.context).least + EPSILON * 10.0)
                    .min(room.bottom - room.top)
            } else {
                0.0
            };
            return PlacedCell { content_bottom: room.top + needed, source: Some(source), ..empty };
        }
        if look.hide_mark && matches!(blocks, [Block::Paragraph(only)] if only.inlines.is_empty()) {
            return empty;
        }
        let is_plain = source.1.is_at(&Cursor::default())
            && look.flow != TextFlow::Lying
            && !(look.fit_text || room.setting.vertical);
        let lane = Lane::new(room.x + place.text_left, place.text_right - place.text_left);
        match is_plain.then(|| only_line(engine, blocks, lane, room)).flatten() {
            Some(line) => PlacedCell {
                content_bottom: line.bottom + line.prepared.format.space_after.pt(),
                fragments: [Fragment::Line(line)].into(),
                source: Some(source),
                ..empty
            },
            None => flow_cell(engine, self.table, source, place, room),
        }
    }
}

pub fn anchors_shape(blocks: &[Block]) -> bool {
    blocks.iter().any(|block| {
        matches!(block, Block::Paragraph(paragraph)
        if paragraph.inlines.iter().any(|inline| matches!(inline.kind, InlineKind::Float(_))))
    })
}

/// Flows the cell at `source` into `place`, between the top and bottom of `room`.
pub fn flow_cell<'a>(
    engine: &mut Engine<'a>,
    table: &'a Table,
    source: ((usize, usize), Cursor<'a>),
    place: &CellGeometry,
    room: &Area,
) -> PlacedCell<'a> {
    let ((look, blocks), from) = (table.cell(engine.document, source.0), source.1.clone());
    let width = place.text_right - place.text_left;
    let area = Area {
        x: room.x + place.text_left,
        width,
        setting: Setting {
            in_cell: true,
            paged: false,
            vertical: room.setting.vertical || look.flow == TextFlow::Lying,
            fit_width: look.fit_text.then_some(width - EPSILON),
            ..room.setting
        },
        entry: Entry::Start,
        starts_page: false,
        line_grid: room
            .line_grid
            .filter(|_| engine.rules.line_grid_holds_in_cell(anchors_shape(blocks))),
        depth: room.depth.saturating_add(1),
        ..*room
    };
    let flowed = flow_blocks(engine, blocks, from, area);
    let content_bottom = flowed.bottom_with_floats().min(room.bottom.max(flowed.bottom));
    PlacedCell {
        fragments: flowed.fragments.into(),
        content_top: room.top,
        content_bottom,
        source: Some(source),
        rest: flowed.rest,
        ..PlacedCell::default()
    }
}

impl LaidRow<'_> {
    /// The row's bottom, or that of a merged cell's content which reaches further.
    pub fn lowest(&self) -> f32 {
        self.placed.cells.iter().map(|cell| cell.content_bottom).fold(self.placed.bottom, f32::max)
    }
}
