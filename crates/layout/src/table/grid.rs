//! Decides the widths of a table's cells, once per table and column width.

use std::rc::Rc;

use model::{Align, Border, Id, Pool, PreferredWidth, RowFormat, Sides, Table};
use rustc_hash::FxHashMap;

use super::{RowShape, autofit};
use crate::engine::Engine;
use crate::flow::Area;
use crate::inline::Widths;
use crate::pages::snapped;
use crate::values::Context;

pub struct Grid {
    shapes: FxHashMap<Id<RowFormat>, Rc<RowShape>>,
    /// The rows at the start that repeat on each page.
    pub header_count: usize,
    /// The left and right edge of all rows together.
    pub extent: (f32, f32),
}

impl Grid {
    pub fn shape(&self, format: Id<RowFormat>) -> &Rc<RowShape> {
        &self.shapes[&format]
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
    let fitted = columns_of(engine, table, area.setting.context)
        .map(|columns| columns.fit(column_width, &engine.rules));
    let outline = drawn_outline(formats, table);
    let mut spans = FxHashMap::default();
    for row in &table.rows {
        spans.entry(row.format).or_insert_with(|| {
            let format = &formats[row.format];
            let (before, widths) = match &fitted {
                Some(fitted) => fitted.widths_of(format),
                None if engine.document.settings.laid_out_by_word => (0.0, stated_widths(format)),
                None => (0.0, preferred_widths(format, column_width)),
            };
            let first = if fitted.is_some() { &formats[table.rows[0].format] } else { format };
            (start_of(engine, first) + before, widths)
        });
    }
    let mut blocks = FxHashMap::<Align, (f32, f32)>::default();
    for (id, (start, widths)) in spans.iter().filter(|_| engine.rules.rows_align_together()) {
        let end = start + widths.iter().sum::<f32>();
        let block = blocks.entry(formats[*id].align).or_insert((*start, end));
        *block = (block.0.min(*start), block.1.max(end));
    }
    let shape = |(id, (start, widths)): (Id<RowFormat>, (f32, Vec<f32>))| {
        let format = &formats[id];
        let (within, total) = blocks
            .get(&format.align)
            .map_or((0.0, widths.iter().sum()), |block| (start - block.0, block.1 - block.0));
        let edge = aligned_start(format, column_width - total).map_or(start, |edge| edge + within);
        let shape = RowShape::new(format, edge, &widths, column_width).closed_by(outline);
        let (left, right) = shape.extent();
        let edges =
            snapped(engine.document, &area.setting.context.page, [area.x + left, area.x + right]);
        (
            id,
            Rc::new(
                shape.drawn_out(edges.map(|x| Some(x.filter(|_| area.setting.paged)? - area.x))),
            ),
        )
    };
    let shapes: FxHashMap<_, _> = spans.into_iter().map(shape).collect();
    let header_count = table.rows.iter().take_while(|row| formats[row.format].header).count();
    // A table of nothing but header rows has nothing to repeat them for.
    let extents = shapes.values().map(|shape| shape.extent());
    let grid = Rc::new(Grid {
        extent: extents.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default(),
        shapes,
        header_count: if header_count == table.rows.len() { 0 } else { header_count },
    });
    engine.grids.grids.insert(key, grid.clone());
    grid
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

/// The measured columns of a table that is to be fitted to its content. When Word saves a file,
/// the cell edges are the result of its own fitting, unless a program has put in a table since.
fn columns_of<'a>(
    engine: &mut Engine<'a>,
    table: &'a Table,
    context: Context,
) -> Option<Rc<autofit::Columns>> {
    let first = &engine.document.row_formats[table.rows.first()?.format];
    let fitted_by_word =
        engine.document.settings.laid_out_by_word && !autofit::edges_say_nothing(first);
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
        (Some(indent), Some(cell)) if !engine.document.settings.laid_out_by_word => {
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
