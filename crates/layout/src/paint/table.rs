//! Paints the part of a table that stands in one column: shading, then content, then borders.

use model::{CellFormat, Color, TextFlow};
use page::{Item, Path, Point, Rect, Stroke};

use super::shading::{is_dark, shade};
use super::{Painter, table_borders};
use crate::fragment::{Fragment, PlacedCell, PlacedRow};
use crate::strands::pen_width;

impl<'a> Painter<'_, 'a> {
    pub(super) fn table(&mut self, fragments: &[Fragment<'a>]) {
        let document = self.engine.document;
        let rows: Vec<&PlacedRow> = fragments
            .iter()
            .filter_map(|fragment| if let Fragment::Row(row) = fragment { Some(row) } else { None })
            .collect();
        let cells = rows.iter().flat_map(|&row| {
            let looks = &document.row_formats[row.table.rows[row.index].format].cells;
            let cells = row.cells.iter().zip(looks).filter(|(cell, _)| !cell.covered);
            cells.map(move |(cell, look)| (row, cell, look))
        });
        let whole = !self.only_entries();
        for (_, cell, look) in cells.clone().filter(|_| whole) {
            shade(&mut self.items, &look.shading, cell.rect);
        }
        for (row, cell, look) in cells {
            let walls = cell.turned.is_none().then_some(cell.rect);
            self.inside(is_dark(&look.shading, self.on_dark), walls, |painter| {
                let outer = painter.vertical;
                painter.vertical |= look.flow == TextFlow::Lying;
                painter.as_artifact(row.repeated, |painter| painter.cell(cell));
                painter.vertical = outer;
            });
            if whole {
                self.diagonals(look, cell.rect);
            }
        }
        if whole {
            table_borders::draw(&mut self.items, document, &self.engine.rules, &rows);
        }
    }

    fn cell(&mut self, cell: &PlacedCell<'a>) {
        let paint = |painter: &mut Self| match &cell.turned {
            Some(text) => painter.boxed_text(text),
            None => painter.fragments(&cell.fragments),
        };
        if cell.overflows { self.clipped(cell.rect, paint) } else { paint(self) }
    }

    fn diagonals(&mut self, look: &CellFormat, rect: Rect) {
        for (border, from, to) in
            [(look.diagonal_down, rect.y, rect.bottom()), (look.diagonal_up, rect.bottom(), rect.y)]
        {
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
