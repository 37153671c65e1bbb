//! Things that stand in a line without being text: graphics, equations and tick boxes.

use model::Color;
use page::{ContentKey, Item, Path, Point, Rect, Stroke, Tag};

use super::line::{Shown, Slice};
use super::{Painter, draw_box};
use crate::boxed::FittedGraphic;
use crate::inline::RunKind;
use crate::units::Size;

impl<'a> Painter<'_, 'a> {
    pub(super) fn object(&mut self, shown: &Shown<'_, 'a>, slice: &Slice, key: ContentKey) {
        let run = shown.run(slice);
        let baseline = shown.baseline - run.shift;
        match &run.kind {
            RunKind::Graphic(index) => {
                let graphic = &shown.placed.prepared.graphics[*index];
                self.inline_graphic(shown, graphic, Point::new(slice.x, baseline), key);
            }
            RunKind::Formula(formula) => {
                self.tag(Tag::Formula(key, formula.text.as_str().into()));
                let start = self.items.len();
                self.items.extend(formula.items.iter().cloned());
                self.items[start..].iter_mut().for_each(|item| item.translate(slice.x, baseline));
            }
            RunKind::CheckBox { checked } => {
                self.tag(Tag::Figure(
                    key,
                    if *checked { "Ticked box" } else { "Empty box" }.into(),
                ));
                let side = run.size * 0.92;
                let square = Rect::new(
                    slice.x + (slice.width - side) / 2.0,
                    baseline + run.size * 0.1 - side,
                    side,
                    side,
                );
                self.check_box(square, *checked, shown.color(self.format_of(shown, slice)));
            }
            _ => {}
        }
    }

    /// `foot` is the left end of the baseline on which it stands.
    fn inline_graphic(
        &mut self,
        shown: &Shown,
        graphic: &FittedGraphic<'a>,
        foot: Point,
        key: ContentKey,
    ) {
        let document = self.engine.document;
        let Size { width, height } = graphic.outer_size(document);
        let outer = Rect::new(foot.x, foot.y - height, width, height);
        let inner = graphic.in_line(document, foot.x, foot.y);
        let mut items = self.graphic(graphic, Point::new(inner.x, inner.y), key);
        draw_box(&mut items, document.graphics[graphic.id].borders, outer);
        match shown.placed.cut_of(outer, self.walls) {
            Some(part) => self.items.push(Item::clipped(Path::rect(part), items)),
            None => self.items.append(&mut items),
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
