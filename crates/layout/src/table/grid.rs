//! Decides the widths of a table's cells, once per table and column width.

use std::rc::Rc;

use model::{Align, Border, Id, Pool, PreferredWidth, RowFormat, Sides, Table};
use rustc_hash::FxHashMap;

use super::{RowGeometry, autofit};
use crate::engine::Engine;
use crate::flow::Area;
use crate::inline::Widths;
use crate::pages::snapped;
use crate::units::Interval;
use crate::values::Context;

pub struct Grid {
    geometries: FxHashMap<Id<RowFormat>, Rc<RowGeometry>>,
    /// The rows at the start that repeat on each page.
    pub header_count: usize,
    /// The left and right edge of all rows together.
    pub extent: Interval,
}

impl Grid {
    pub fn geometry(&self, format: Id<RowFormat>) -> &Rc<RowGeometry> {
        &self.geometries[&format]
    }
}

/// By the table's address in the document.
#[derive(Default)]
pub struct Grids {
    grids: FxHashMap<(usize, u32), Rc<Grid>>,
    columns: FxHashMap<usize, Option<Rc<autofit::Columns>>>,
}

pub fn grid_of<'a>(engine: &mut Engine<'a>, table: &'a Table, area: &Area) -> Rc<Grid> {
    let column_width = area.width;
    let key = (std::ptr::from_ref(table).addr(), column_width.to_bits());
    if let Some(grid) = engine.grids.grids.get(&key) {
        return grid.clone();
    }
    let formats = &engine.document.row_formats;
    let widths = widths_by_format(engine, table, area);
    let (blocks, outline) = (aligned_blocks(engine, &widths), drawn_outline(formats, table));
    let geometry = |(id, RowWidths { start, cells }): (Id<RowFormat>, RowWidths)| {
        let format = &formats[id];
        let (within, total) = blocks
            .get(&format.align)
            .map_or((0.0, cells.iter().sum()), |block| (start - block.start, block.length()));
        let edge = aligned_start(format, column_width - total).map_or(start, |edge| edge + within);
        let geometry = RowGeometry::new(format, edge, &cells, column_width).closed_by(outline);
        (id, Rc::new(drawn_out_to_page_border(engine, geometry, area)))
    };
    let geometries: FxHashMap<_, _> = widths.into_iter().map(geometry).collect();
    let header_count = table.rows.iter().take_while(|row| formats[row.format].header).count();
    let extents = geometries.values().map(|geometry| geometry.extent());
    let grid = Rc::new(Grid {
        extent: extents.reduce(Interval::union).unwrap_or_default(),
        geometries,
        // A table of nothing but header rows has nothing to repeat them for.
        header_count: if header_count == table.rows.len() { 0 } else { header_count },
    });
    engine.grids.grids.insert(key, grid.clone());
    grid
}

/// A row before it is aligned.
struct RowWidths {
    start: f32,
    cells: Vec<f32>,
}

fn widths_by_format<'a>(
    engine: &mut Engine<'a>,
    table: &'a Table,
    area: &Area,
) -> FxHashMap<Id<RowFormat>, RowWidths> {
    let formats = &engine.document.row_formats;
    let fitted = columns_of(engine, table, area.setting.context)
        .map(|columns| columns.fit(area.width, &engine.rules));
    let mut all = FxHashMap::default();
    for row in &table.rows {
        all.entry(row.format).or_insert_with(|| {
            let format = &formats[row.format];
            let (before, cells) = match &fitted {
                Some(fitted) => fitted.widths_of(format),
                None if engine.rules.cell_edges_are_final() => (0.0, stated_widths(format)),
                None => (0.0, preferred_widths(format, area.width)),
            };
            let first = if fitted.is_some() { &formats[table.rows[0].format] } else { format };
            RowWidths { start: start_of(engine, first) + before, cells }
        });
    }
    all
}

/// What the rows of each alignment cover together, if they are aligned as one.
fn aligned_blocks(
    engine: &Engine,
    widths: &FxHashMap<Id<RowFormat>, RowWidths>,
) -> FxHashMap<Align, Interval> {
    let mut blocks = FxHashMap::default();
    for (id, row) in widths.iter().filter(|_| engine.rules.rows_align_together()) {
        let own = Interval::new(row.start, row.start + row.cells.iter().sum::<f32>());
        let block = blocks.entry(engine.document.row_formats[*id].align).or_insert(own);
        *block = block.union(own);
    }
    blocks
}

fn drawn_out_to_page_border(engine: &Engine, geometry: RowGeometry, area: &Area) -> RowGeometry {
    let Interval { start, end } = geometry.extent();
    let edges =
        snapped(engine.document, &area.setting.context.page, [area.x + start, area.x + end]);
    geometry.drawn_out(edges.map(|x| Some(x.filter(|_| area.setting.paged)? - area.x)))
}

/// Where a row that is centred or at the end starts, if it leaves `spare` of its column.
fn aligned_start(format: &RowFormat, spare: f32) -> Option<f32> {
    match format.align {
        Align::Center => Some(spare / 2.0),
        Align::End => Some(spare + format.cells.last().map_or(0.0, |cell| cell.padding.right.pt())),
        _ => None,
    }
}

/// The table's own top and bottom border, where its first and last row show them.
fn drawn_outline(formats: &Pool<RowFormat>, table: &Table) -> Sides<Option<Border>> {
    let shown = |row: Option<&model::Row>, side: fn(Sides<Option<Border>>) -> Option<Border>| {
        let format = &formats[row?.format];
        side(format.borders)
            .filter(|&own| format.cells.iter().all(|cell| side(cell.borders) == Some(own)))
    };
    Sides {
        top: shown(table.rows.first(), |sides| sides.top),
        bottom: shown(table.rows.last(), |sides| sides.bottom),
        ..Sides::default()
    }
}

/// The measured columns of a table that is to be fitted to its content. Edges that say nothing
/// are never final: a program has put that table in since Word saved the file.
fn columns_of<'a>(
    engine: &mut Engine<'a>,
    table: &'a Table,
    context: Context,
) -> Option<Rc<autofit::Columns>> {
    let first = &engine.document.row_formats[table.rows.first()?.format];
    let fitted_by_word = engine.rules.cell_edges_are_final() && !autofit::edges_say_nothing(first);
    if fitted_by_word || !first.autofit {
        return None;
    }
    let key = std::ptr::from_ref(table).addr();
    if let Some(columns) = engine.grids.columns.get(&key) {
        return columns.clone();
    }
    let columns = autofit::Columns::measure(engine, table, context).map(Rc::new);
    engine.grids.columns.insert(key, columns.clone());
    columns
}

pub fn measure<'a>(engine: &mut Engine<'a>, table: &'a Table, context: Context) -> Widths {
    if let Some(columns) = columns_of(engine, table, context) {
        return columns.total();
    }
    let formats = &engine.document.row_formats;
    let edges = table.rows.iter().filter_map(|row| formats[row.format].cells.last());
    let width = edges.map(|cell| cell.right.pt()).fold(0.0, f32::max);
    Widths { least: width, most: width }
}

fn start_of(engine: &Engine, format: &RowFormat) -> f32 {
    match (format.indent, format.cells.first()) {
        (Some(indent), Some(cell)) if !engine.rules.cell_edges_are_final() => {
            indent.pt() - cell.padding.left.pt()
        }
        _ => format.left.pt(),
    }
}

pub fn stated_widths(format: &RowFormat) -> Vec<f32> {
    let mut edge = format.left;
    format
        .cells
        .iter()
        .map(|cell| (cell.right.pt() - std::mem::replace(&mut edge, cell.right).pt()).max(0.0))
        .collect()
}

/// A table's own preferred width. A percentage is of the column and the padding beyond it.
pub fn table_width(format: &RowFormat, column_width: f32) -> Option<f32> {
    resolve(format.width, column_width + outer_padding(format))
}

pub fn outer_padding(format: &RowFormat) -> f32 {
    format.cells.first().map_or(0.0, |cell| cell.padding.left.pt())
        + format.cells.last().map_or(0.0, |cell| cell.padding.right.pt())
}

pub fn resolve(width: PreferredWidth, whole: f32) -> Option<f32> {
    match width {
        PreferredWidth::Percent(fiftieths) => Some(whole * f32::from(fiftieths) / 5000.0),
        PreferredWidth::Fixed(width) => Some(width.pt()),
        PreferredWidth::Unstated | PreferredWidth::Auto => None,
    }
    .filter(|&width| width > 0.0)
}

/// Without autofit, preferred widths still win over the cell edges.
fn preferred_widths(format: &RowFormat, column_width: f32) -> Vec<f32> {
    let mut widths = stated_widths(format);
    let table = table_width(format, column_width);
    let whole = table.unwrap_or_else(|| widths.iter().sum());
    for (width, cell) in widths.iter_mut().zip(&format.cells) {
        *width = resolve(cell.width, whole).unwrap_or(*width);
    }
    if widths.iter().all(|&width| width == 0.0) {
        let share = table.unwrap_or(column_width) / widths.len() as f32;
        widths.fill(share);
    }
    let total: f32 = widths.iter().sum();
    let empty: f32 = [format.width_before, format.width_after]
        .into_iter()
        .filter_map(|width| resolve(width, whole))
        .sum();
    if let Some(table) = table.filter(|&table| total > 0.0 && table > empty) {
        widths.iter_mut().for_each(|width| *width *= (table - empty) / total);
    }
    widths
}
