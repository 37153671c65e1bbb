//! Paints the part of a table that stands in one column: shading, then content, then borders.

use model::{CellFormat, Color, Document, TextFlow};
use page::{Item, Path, Point, Rect, Stroke};

use super::graphic::{BoxedText, aligned};
use super::shading::{is_dark, shade};
use super::{Painter, table_borders};
use crate::EPSILON;
use crate::fragment::{Fragment, PlacedCell, PlacedRow};
use crate::strands::pen_width;
use crate::table::CellShape;

/// A cell together with those merged into it.
struct Spanned<'c, 'a> {
    row: &'c PlacedRow<'a>,
    cell: &'c PlacedCell<'a>,
    look: &'a CellFormat,
    place: &'c CellShape,
    /// Between the borders, on the page.
    rect: Rect,
    /// How far down the content may reach, before the offset.
    floor: f32,
}

impl<'a> Painter<'_, 'a> {
    pub(super) fn table(&mut self, fragments: &[Fragment<'a>], offset: Point) {
        let document = self.engine.document;
        let rows: Vec<&PlacedRow> = fragments
            .iter()
            .filter_map(|fragment| if let Fragment::Row(row) = fragment { Some(row) } else { None })
            .collect();
        let cells: Vec<Spanned> =
            (0..rows.len()).flat_map(|index| cells_of(document, &rows[index..], offset)).collect();
        for cell in &cells {
            shade(&mut self.items, &cell.look.shading, cell.rect);
        }
        for cell in &cells {
            let outer = self.on_dark;
            self.on_dark = is_dark(&cell.look.shading, outer);
            self.as_artifact(cell.row.repeated, |painter| painter.cell(cell, offset));
            self.on_dark = outer;
            self.diagonals(cell);
        }
        table_borders::draw(&mut self.items, document, &rows, offset);
    }

    fn cell(&mut self, spanned: &Spanned<'_, 'a>, offset: Point) {
        let Spanned { row, cell, look, place, rect, floor } = *spanned;
        if look.flow != TextFlow::Horizontal {
            let Some(((source_row, column), _)) = cell.source else { return };
            let inner = Rect::from_edges(
                row.x + place.text_left,
                cell.content_top,
                row.x + place.text_right,
                floor,
            )
            .moved(offset.x, offset.y);
            let blocks = &row.table.rows[source_row].cells[column].blocks;
            let item = self.boxed_text(&BoxedText {
                blocks,
                rect: inner,
                flow: look.flow,
                anchor: look.vertical_align,
                wrap: true,
                clip: false,
            });
            return self.items.push(Item::clipped(Path::rect(rect), vec![item]));
        }
        let spare = floor - cell.content_bottom;
        let lowered =
            if cell.rest.is_some() { 0.0 } else { aligned(look.vertical_align, spare.max(0.0)) };
        let offset = Point::new(offset.x, offset.y + lowered);
        if spare >= -EPSILON {
            return self.fragments(&cell.fragments, offset);
        }
        self.clipped(rect, |painter| painter.fragments(&cell.fragments, offset));
    }

    fn diagonals(&mut self, cell: &Spanned) {
        let rect = cell.rect;
        for (border, from, to) in [
            (cell.look.diagonal_down, rect.y, rect.bottom()),
            (cell.look.diagonal_up, rect.bottom(), rect.y),
        ] {
            if let Some(border) = border {
                let line = Path::polyline([Point::new(rect.x, from), Point::new(rect.right(), to)]);
                self.items.push(Item::stroked(
                    line,
                    Stroke::solid(border.color.unwrap_or(Color::BLACK), pen_width(&border)),
                ));
            }
        }
    }
}

/// The cells that start in the first of `rows`.
fn cells_of<'c, 'a>(
    document: &'a Document,
    rows: &'c [&'c PlacedRow<'a>],
    offset: Point,
) -> impl Iterator<Item = Spanned<'c, 'a>> {
    let row = rows[0];
    let looks = &document.row_formats[row.table.rows[row.index].format].cells;
    let cells =
        row.cells.iter().zip(looks).zip(&row.shape.cells).filter(|((cell, _), _)| !cell.covered);
    cells.map(move |((cell, look), place)| {
        let covers = |below: &&&PlacedRow| {
            look.merge != model::VerticalMerge::None
                && below
                    .shape
                    .cell_in_line_with(place)
                    .is_some_and(|column| below.cells[column].covered)
        };
        let last = rows[1..].iter().take_while(covers).last().map_or(row, |last| *last);
        // Shading runs under the top border, so that no seam shows between rows.
        let top = if row.shape.spacing > 0.0 { row.top + row.top_border } else { row.top };
        let rect = Rect::from_edges(row.x + place.left, top, row.x + place.right, last.bottom)
            .moved(offset.x, offset.y);
        Spanned { row, cell, look, place, rect, floor: last.bottom - last.shape.bottom_padding }
    })
}
