//! Draws the boxes that the layout thinks in over the page, for finding why it differs from Word's.

use page::{Color, Item, Path, Point, Rect, Stroke};

use super::Painter;
use crate::fragment::{Fragment, PlacedLine};

const LINE: Color = Color::rgb(0, 110, 255);
const CELL: Color = Color::rgb(0, 160, 0);
const FLOAT: Color = Color::rgb(230, 0, 0);
const PEN: f32 = 0.4;

impl Painter<'_, '_> {
    /// Those inside cells and boxes follow when their own fragments are painted.
    pub(super) fn outlines(&mut self, fragments: &[Fragment]) {
        let outline = |rect, color| Item::stroked(Path::rect(rect), Stroke::solid(color, PEN));
        let mut items = Vec::new();
        for fragment in fragments {
            match fragment {
                Fragment::Line(line) => {
                    let room = room_of(line);
                    let ends = [room.x, room.right()].map(|x| Point::new(x, line.baseline));
                    let dotted =
                        Stroke { dashes: vec![PEN, 3.0 * PEN], ..Stroke::solid(LINE, PEN) };
                    items
                        .extend([outline(room, LINE), Item::stroked(Path::polyline(ends), dotted)]);
                }
                Fragment::Row(row) => {
                    let cells = row.cells.iter().filter(|cell| !cell.covered);
                    items.extend(cells.map(|cell| outline(cell.rect, CELL)));
                }
                Fragment::Float(float) => items.push(outline(float.rect, FLOAT)),
            }
        }
        self.floats.push(((true, i32::MAX), items));
    }
}

/// All that the line could have filled.
fn room_of(placed: &PlacedLine) -> Rect {
    let line = &placed.line;
    let left =
        if placed.prepared.format.rtl { placed.column_width - line.limit } else { line.start };
    Rect::new(
        placed.column_x + left,
        placed.top,
        line.limit - line.start,
        placed.bottom - placed.top,
    )
}
