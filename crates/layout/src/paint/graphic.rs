//! Graphics with their text boxes, frames, and other text that is set in a box of its own.

use drawing::{Element, Fitted};
use model::{Document, Graphic, GraphicContent, Id};
use page::{ContentKey, Item, Point, Rect, Tag, Transform};

use super::shading::is_dark_fill;
use super::{Painter, Portion, content_key, draw_box};
use crate::boxed::{BoxedText, FittedGraphic};
use crate::float::{FloatContent, PlacedFloat};

impl<'a> Painter<'_, 'a> {
    /// The items of a graphic whose top left corner is at `origin`.
    pub(super) fn graphic(
        &mut self,
        graphic: &FittedGraphic<'a>,
        origin: Point,
        key: ContentKey,
    ) -> Vec<Item> {
        let document = self.engine.document;
        let elements = self.draw(graphic.id, &graphic.fitted);
        let Graphic { alt_text, is_equation, .. } = &document.graphics[graphic.id];
        let tag = if *is_equation { Tag::Formula } else { Tag::Figure };
        let mut boxes = graphic.boxes.iter().peekable();
        let mut items = self.apart(|painter| {
            painter.tag(tag(key, alt_text.as_deref().unwrap_or_default().into()));
            for element in elements {
                match element {
                    Element::Item(_) if painter.only_entries() => {}
                    Element::Item(item) => painter.items.push(item),
                    Element::Text(story) => {
                        let Some(filled) = boxes.next_if(|next| next.story == story) else {
                            continue;
                        };
                        painter.tag(Tag::Artifact);
                        let on_dark = is_dark_fill(filled.fill, has_dark_background(document));
                        painter.inside(on_dark, Some(filled.walls), |p| p.boxed_text(&filled.text));
                    }
                }
            }
            painter.tag(Tag::Artifact);
        });
        items.iter_mut().for_each(|item| item.translate(origin.x, origin.y));
        items
    }

    fn draw(&mut self, id: Id<Graphic>, fitted: &Fitted) -> Vec<Element> {
        let engine = &mut *self.engine;
        if !engine.may_go_on() {
            return Vec::new();
        }
        let drawn = engine.artist.draw(
            id,
            fitted,
            &mut engine.shaper,
            engine.warnings,
            self.page.location(),
        );
        let work = engine.artist.take_work();
        let elements = drawn.unwrap_or_else(|exceeded| {
            engine.stop(exceeded);
            Vec::new()
        });
        engine.spend(work);
        elements
    }

    pub(super) fn float(&mut self, placed: &PlacedFloat<'a>) {
        let rect = placed.rect;
        match &placed.content {
            FloatContent::Frame { text, .. } => {
                self.inside(self.on_dark, None, |painter| painter.boxed_text(text))
            }
            FloatContent::Graphic { float, graphic, anchor } => {
                let key = content_key(anchor, Portion::Floats);
                let mut items = self.graphic(graphic, Point::new(rect.x, rect.y), key);
                if !self.only_entries() {
                    draw_box(&mut items, self.engine.document.graphics[graphic.id].borders, rect);
                }
                self.floats.push(((!float.behind_text, float.z), items));
            }
        }
    }

    /// Stretches the document's background over `paper`.
    pub fn background(&mut self, paper: Rect) {
        let Some(id) = self.engine.document.settings.background else { return };
        let graphic = &self.engine.document.graphics[id];
        let stretch = Transform::scale(
            paper.width / graphic.width.pt().max(1.0),
            paper.height / graphic.height.pt().max(1.0),
        );
        let items =
            self.draw(id, &Fitted::default()).into_iter().filter_map(|element| match element {
                Element::Item(item) => Some(item),
                Element::Text(_) => None,
            });
        let stretch = stretch.then(Transform::translate(paper.x, paper.y));
        self.floats.push(((false, i32::MIN), vec![Item::transformed(stretch, items.collect())]));
    }

    pub(super) fn boxed_text(&mut self, text: &BoxedText<'a>) {
        let shown = &text.fragments[..text.shown];
        let paint = |painter: &mut Self| match text.clip {
            Some(clip) => painter.clipped(clip, |painter| painter.fragments(shown)),
            None => painter.fragments(shown),
        };
        let Some(transform) = text.transform else {
            let outer = self.vertical;
            self.vertical |= text.vertical;
            paint(self);
            self.vertical = outer;
            return;
        };
        let items = self.apart(|painter| {
            painter.vertical = text.vertical;
            paint(painter);
        });
        self.items.push(Item::transformed(transform, items));
    }
}

pub(super) fn has_dark_background(document: &Document) -> bool {
    let fill = document.settings.background.and_then(|id| match &document.graphics[id].content {
        GraphicContent::Shape(shape) if shape.picture.is_none() => shape.fill.as_ref()?.tint(),
        _ => None,
    });
    is_dark_fill(fill, false)
}
