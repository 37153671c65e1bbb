//! Fits a table's columns to their content.

use std::ops::Range;

use model::{Cell, CellFormat, Pool, PreferredWidth, RowFormat, Table, Twips};

use super::grid::{outer_padding, resolve, table_width};
use crate::BREATHING_ROOM;
use crate::engine::Engine;
use crate::inline::{Widths, measure};
use crate::rules::Rules;
use crate::values::Context;

/// Word's tables have at most 63 columns. Far beyond that, the stated edges hold.
const MOST_COLUMNS: usize = 256;
/// Writers that leave the widths to autofit number the edges, or make them all zero. No letter
/// fits between edges this close.
const NO_WIDTH: Twips = Twips(20);

pub struct Columns {
    /// Every cell edge that any row states, ascending.
    edges: Vec<Twips>,
    columns: Vec<GridColumn>,
    first_row: RowFormat,
}

#[derive(Debug, Clone, Copy, Default)]
struct GridColumn {
    content: Widths,
    preferred: PreferredWidth,
}

pub struct FittedColumns {
    edges: Vec<Twips>,
    widths: Vec<f32>,
    /// The column at which the first row starts.
    first_column: usize,
}

/// `None` if there are too many.
fn all_edges(formats: &Pool<RowFormat>, table: &Table) -> Option<Vec<Twips>> {
    let mut edges = Vec::new();
    for alike in table.rows.chunk_by(|a, b| a.format == b.format) {
        edges.extend(edges_of(&formats[alike[0].format]));
        edges.sort();
        edges.dedup();
        if edges.len() > MOST_COLUMNS {
            return None;
        }
    }
    Some(edges)
}

/// With its padding and spacing.
fn measure_cell<'a>(
    engine: &mut Engine<'a>,
    cell: &'a Cell,
    look: &CellFormat,
    context: Context,
) -> Widths {
    let mut content = match look.flow.is_turned() {
        true => Widths::default(),
        false => measure(engine, &cell.blocks, context),
    };
    let padding = look.padding.left.pt() + look.padding.right.pt();
    // Text that may not wrap needs all its width, or else the width that the cell asks for.
    content.least = match (look.no_wrap, look.width) {
        (false, _) => content.least,
        (true, PreferredWidth::Fixed(width)) => content.least.max(width.pt() - padding),
        (true, _) => content.most,
    };
    let gaps = look.spacing[0].pt() + look.spacing[1].pt();
    content.plus(padding + 2.0 * gaps + BREATHING_ROOM)
}

impl Columns {
    pub fn measure<'a>(
        engine: &mut Engine<'a>,
        table: &'a Table,
        context: Context,
    ) -> Option<Self> {
        let formats = &engine.document.row_formats;
        let edges = all_edges(formats, table)?;
        let mut columns = vec![GridColumn::default(); edges.len() - 1];
        let mut spanning = Vec::new();
        for row in &table.rows {
            let format = &formats[row.format];
            for ((cell, look), span) in
                row.cells.iter().zip(&format.cells).zip(spans(&edges, format))
            {
                let content = measure_cell(engine, cell, look, context);
                match &mut columns[span.clone()] {
                    [] => {}
                    [column] => column.include(content, look.width),
                    _ => spanning.push((span, content)),
                }
            }
        }
        for (column, edge) in columns.iter_mut().zip(edges.windows(2)) {
            if column.preferred == PreferredWidth::Unstated {
                let width = Twips(edge[1].0 - edge[0].0);
                let says_nothing = width < NO_WIDTH && column.content.most > 0.0;
                column.preferred =
                    if says_nothing { PreferredWidth::Auto } else { PreferredWidth::Fixed(width) };
            }
        }
        spanning.into_iter().for_each(|(span, content)| widen_to(&mut columns[span], content));
        Some(Self { edges, columns, first_row: formats[table.rows.first()?.format].clone() })
    }

    pub fn total(&self) -> Widths {
        let least = self.columns.iter().map(|column| column.content.least).sum();
        Widths { least, most: self.columns.iter().map(|column| column.wanted(0.0)).sum() }
    }

    pub fn fit(&self, column_width: f32, rules: &Rules) -> FittedColumns {
        let stated = table_width(&self.first_row, column_width);
        let available =
            column_width - self.first_row.left.pt().max(0.0) + outer_padding(&self.first_row);
        let mut widths: Vec<f32> =
            self.columns.iter().map(|column| column.wanted(stated.unwrap_or(available))).collect();
        let wanted: f32 = widths.iter().sum();
        let is_auto = |column: &GridColumn| column.preferred == PreferredWidth::Auto;
        let all_stated = !self.columns.iter().any(is_auto);
        let target = stated.unwrap_or(if all_stated && rules.autofit_grows_into_margins() {
            wanted
        } else {
            wanted.min(available)
        });
        // Columns without a preferred width give and take first.
        for only_auto in [true, false] {
            let change = target - widths.iter().sum::<f32>();
            let share = |column: &GridColumn, width: f32| match (
                only_auto && !is_auto(column),
                change > 0.0,
            ) {
                (true, _) => 0.0,
                (false, true) => width,
                (false, false) => width - column.content.least,
            };
            let shares: f32 =
                self.columns.iter().zip(&widths).map(|(column, &width)| share(column, width)).sum();
            if shares > 0.0 {
                let rate = (change / shares).max(-1.0);
                self.columns
                    .iter()
                    .zip(&mut widths)
                    .for_each(|(column, width)| *width += rate * share(column, *width));
            }
        }
        FittedColumns {
            edges: self.edges.clone(),
            widths,
            first_column: column_at(&self.edges, start_of(&self.first_row)),
        }
    }
}

impl GridColumn {
    fn include(&mut self, content: Widths, preferred: PreferredWidth) {
        self.content = self.content.max(content);
        self.preferred = match (self.preferred, preferred) {
            (PreferredWidth::Fixed(a), PreferredWidth::Fixed(b)) => PreferredWidth::Fixed(a.max(b)),
            (PreferredWidth::Unstated, other)
            | (
                PreferredWidth::Auto,
                other @ (PreferredWidth::Fixed(_) | PreferredWidth::Percent(_)),
            ) => other,
            (known, _) => known,
        };
    }

    fn wanted(&self, table_width: f32) -> f32 {
        resolve(self.preferred, table_width).unwrap_or(self.content.most).max(self.content.least)
    }
}

/// Shares out what a cell needs beyond the columns that it spans.
fn widen_to(columns: &mut [GridColumn], content: Widths) {
    let count = columns.len() as f32;
    let least =
        (content.least - columns.iter().map(|column| column.content.least).sum::<f32>()).max(0.0);
    let most =
        (content.most - columns.iter().map(|column| column.wanted(0.0)).sum::<f32>()).max(0.0);
    for column in columns {
        column.content.least += least / count;
        column.content.most = (column.content.most + most / count).max(column.content.least);
    }
}

fn column_at(edges: &[Twips], edge: Twips) -> usize {
    edges.partition_point(|&other| other < edge)
}

/// Whether the row is too narrow to hold any text.
pub fn edges_say_nothing(format: &RowFormat) -> bool {
    let end = format.cells.last().map_or(format.left, |cell| cell.right);
    end.0 - format.left.0.max(0) < NO_WIDTH.0.saturating_mul(format.cells.len() as i32)
}

fn start_of(format: &RowFormat) -> Twips {
    edges_of(format).next().unwrap_or(format.left)
}

/// The row's starting edge and each cell's ending edge, made to differ so that every cell has a
/// column. Rows whose edges say nothing are in line cell by cell.
fn edges_of(format: &RowFormat) -> impl Iterator<Item = Twips> {
    let counted = edges_say_nothing(format);
    let start = if counted { Twips::ZERO } else { format.left };
    let ends = format.cells.iter().scan(start, move |edge, cell| {
        let next = Twips(edge.0 + 1);
        *edge = if counted { next } else { cell.right.max(next) };
        Some(*edge)
    });
    std::iter::once(start).chain(ends)
}

/// The columns that each cell of a row covers.
fn spans(edges: &[Twips], format: &RowFormat) -> impl Iterator<Item = Range<usize>> {
    let mut columns = edges_of(format).map(|edge| column_at(edges, edge));
    let mut start = columns.next().unwrap_or(0);
    columns.map(move |end| std::mem::replace(&mut start, end)..end)
}

impl FittedColumns {
    /// How far a row starts from the first row's start, and the widths of its cells.
    pub fn widths_of(&self, format: &RowFormat) -> (f32, Vec<f32>) {
        let sum = |columns: Range<usize>| self.widths[columns].iter().sum::<f32>();
        let before = sum(0..column_at(&self.edges, start_of(format))) - sum(0..self.first_column);
        (before, spans(&self.edges, format).map(sum).collect())
    }
}
