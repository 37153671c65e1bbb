//! Things that stand in a line without being text: graphics, equations and tick boxes.

use model::Color;
use page::{ContentKey, Item, Path, Point, Rect, Stroke, Tag};

use super::line::{Piece, Shown};
use super::{Painter, draw_box};
use crate::inline::RunKind;
use crate::strands::thickness;

impl<'a> Painter<'_, 'a> {
    pub(super) fn object(&mut self, shown: &Shown<'_, 'a>, piece: &Piece, key: ContentKey) {
        let run = shown.run(piece);
        let baseline = shown.baseline - run.shift;
        match &run.kind {
            RunKind::Graphic(id) => {
                let graphic = &self.engine.document.graphics[*id];
                let (outer_width, outer_height) = crate::inline::outer_size(graphic);
                let outer = Rect::new(piece.x, baseline - outer_height, outer_width, outer_height);
                let border = graphic.borders.map(thickness);
                let inner = Rect::from_edges(
                    outer.x + border.left,
                    outer.y + border.top,
                    outer.right() - border.right,
                    outer.bottom() - border.bottom,
                );
                let (width, height) = (graphic.width.pt(), graphic.height.pt());
                let items = self.graphic(
                    *id,
                    Point::new(inner.center().x - width / 2.0, inner.center().y - height / 2.0),
                    key,
                );
                self.items.extend(items);
                draw_box(&mut self.items, graphic.borders, outer);
            }
            RunKind::Formula(formula) => {
                self.tag(Tag::Figure(key, formula.text.as_str().into()));
                let start = self.items.len();
                self.items.extend(formula.items.iter().cloned());
                self.items[start..].iter_mut().for_each(|item| item.translate(piece.x, baseline));
            }
            RunKind::CheckBox { checked } => {
                self.tag(Tag::Figure(
                    key,
                    if *checked { "Ticked box" } else { "Empty box" }.into(),
                ));
                let side = run.size * 0.92;
                let square = Rect::new(
                    piece.x + (piece.width - side) / 2.0,
                    baseline + run.size * 0.1 - side,
                    side,
                    side,
                );
                self.check_box(square, *checked, shown.color(self.format_of(shown, piece)));
            }
            _ => {}
        }
    }

    fn check_box(&mut self, square: Rect, checked: bool, color: Color) {
        self.items.push(Item::stroked(Path::rect(square), Stroke::solid(color, 0.72)));
        if checked {
            for (from, to) in [(square.y, square.bottom()), (square.bottom(), square.y)] {
                let diagonal =
                    Path::polyline([Point::new(square.x, from), Point::new(square.right(), to)]);
                self.items.push(Item::stroked(diagonal, Stroke::solid(color, 0.48)));
            }
        }
    }
}
