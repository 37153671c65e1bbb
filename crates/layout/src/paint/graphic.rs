//! Graphics with their text boxes, frames, and other text that is set in a box of its own.

use drawing::{Piece, TextBox};
use model::{Block, FloatingGraphic, Graphic, Id, Paragraph, RowHeight, TextFlow, VerticalAlign};
use page::{ContentKey, Item, Path, Point, Rect, Tag, Transform};

use super::{Painter, content_key, draw_box};
use crate::EPSILON;
use crate::float::turn;
use crate::flow::{Area, Cursor, flow_blocks};
use crate::fragment::{Fragment, PlacedFrame};
use crate::inline::{Setting, measure};

/// Text is cut this far outside its box, so that borders and overhanging glyphs survive.
const CLIP_MARGIN: f32 = 8.0;

/// Text in a box of fixed size.
pub struct BoxedText<'a> {
    pub blocks: &'a [Block],
    pub rect: Rect,
    pub flow: TextFlow,
    pub anchor: VerticalAlign,
    pub wrap: bool,
    /// Lines that do not fit are left out.
    pub clip: bool,
}

impl<'a> Painter<'_, 'a> {
    /// The items of a graphic whose top left corner is at `origin`.
    pub(super) fn graphic(&mut self, id: Id<Graphic>, origin: Point, key: ContentKey) -> Vec<Item> {
        let (document, engine) = (self.engine.document, &mut *self.engine);
        if !engine.may_go_on() {
            return Vec::new();
        }
        let location = engine.location();
        let pieces = engine
            .artist
            .draw(id, &mut engine.shaper, engine.warnings, location)
            .unwrap_or_else(|exceeded| {
                engine.stop(exceeded);
                Vec::new()
            });
        let work = engine.artist.take_work();
        engine.spend(work);
        let description = document.graphics[id].alt_text.as_deref().unwrap_or("Picture");
        let mut items = self.apart(|painter| {
            painter.tag(Tag::Figure(key, description.into()));
            for piece in pieces {
                match piece {
                    Piece::Item(item) => painter.items.push(item),
                    Piece::Text(text) => painter.text_box(&text),
                }
            }
            painter.tag(Tag::Artifact);
        });
        items.iter_mut().for_each(|item| item.translate(origin.x, origin.y));
        items
    }

    pub(super) fn floating_graphic(
        &mut self,
        id: Id<FloatingGraphic>,
        rect: Rect,
        near: Option<&Paragraph>,
    ) {
        let document = self.engine.document;
        let float = &document.floats[id];
        let key = near.map_or(ContentKey(u64::MAX), |paragraph| content_key(paragraph, false));
        let mut items = self.graphic(float.graphic, Point::new(rect.x, rect.y), key);
        draw_box(&mut items, document.graphics[float.graphic].borders, rect);
        self.floats.push(((!float.behind_text, float.z), items));
    }

    /// Stretches the document's background over `page`.
    pub fn background(&mut self, page: Rect) {
        let Some(id) = self.engine.document.settings.background else { return };
        let graphic = &self.engine.document.graphics[id];
        let stretch = Transform::scale(
            page.width / graphic.width.pt().max(1.0),
            page.height / graphic.height.pt().max(1.0),
        );
        let items = self.graphic(id, Point::default(), ContentKey(u64::MAX));
        self.floats.push(((false, i32::MIN), vec![Item::transformed(stretch, items)]));
    }

    fn text_box(&mut self, text: &TextBox) {
        let blocks = &self.engine.document.stories[text.story].blocks;
        let boxed = BoxedText {
            blocks,
            rect: text.area,
            flow: text.flow,
            anchor: text.anchor,
            wrap: text.wrap,
            clip: !text.grow,
        };
        self.tag(Tag::Artifact);
        let on_dark = std::mem::take(&mut self.on_dark);
        let item = self.boxed_text(&boxed);
        self.on_dark = on_dark;
        self.items.push(Item::transformed(text.transform, vec![item]));
    }

    pub(super) fn boxed_text(&mut self, text: &BoxedText<'a>) -> Item {
        let turned = text.flow != TextFlow::Horizontal;
        let (length, depth) = if turned {
            (text.rect.height, text.rect.width)
        } else {
            (text.rect.width, text.rect.height)
        };
        let length = if text.wrap {
            length
        } else {
            length.max(measure(self.engine, text.blocks).most + 10.0 * EPSILON)
        };
        let vertical = text.flow == TextFlow::Vertical;
        let area = Area {
            setting: Setting { vertical, ..Setting::default() },
            ..Area::detached(length, depth)
        };
        let mut flowed = flow_blocks(self.engine, text.blocks, Cursor::default(), area);
        let spare = (depth - flowed.outer_bottom()).max(0.0);
        if text.clip {
            self.drop_hidden(&mut flowed.fragments, depth);
        }
        let items = self.apart(|painter| {
            painter.vertical = vertical;
            painter.fragments(&flowed.fragments, Point::new(0.0, aligned(text.anchor, spare)));
        });
        Item::transformed(turn(text.flow, text.rect), items)
    }

    /// Word leaves out the lines that start below a box of fixed height.
    fn drop_hidden(&mut self, fragments: &mut Vec<Fragment>, bottom: f32) {
        let mut lost_text = false;
        let mut first = true;
        fragments.retain(|fragment| {
            let Fragment::Line(placed) = fragment else { return true };
            let shows = std::mem::take(&mut first) || placed.baseline <= bottom + CLIP_MARGIN / 2.0;
            lost_text |= !shows && placed.line.visible_end > placed.line.units.start;
            shows
        });
        if lost_text {
            self.engine.warn(
                model::WarningKind::Approximated,
                "a box of fixed size is too small for its text, which is cut off as in Word",
            );
        }
    }

    pub(super) fn frame(&mut self, placed: &PlacedFrame<'a>, offset: Point) {
        let (format, rect) = (&placed.frame.format, placed.rect.moved(offset.x, offset.y));
        if format.flow != TextFlow::Horizontal {
            let items = self.apart(|painter| {
                painter.vertical = format.flow == TextFlow::Vertical;
                painter.fragments(&placed.fragments, Point::default());
            });
            return self.items.push(Item::transformed(turn(format.flow, rect), items));
        }
        let origin = Point::new(rect.x - placed.content_x, rect.y);
        let start = self.items.len();
        self.fragments(&placed.fragments, origin);
        if matches!(format.height, RowHeight::Exact(_)) {
            let clip = Rect::from_edges(
                rect.x - 4.0 * CLIP_MARGIN,
                rect.y - CLIP_MARGIN,
                rect.right() + 4.0 * CLIP_MARGIN,
                rect.bottom() + 1.0,
            );
            let items = self.items.split_off(start);
            self.items.push(Item::clipped(Path::rect(clip), items));
        }
    }
}

/// How far content moves down when `spare` room is left below it.
pub fn aligned(align: VerticalAlign, spare: f32) -> f32 {
    match align {
        VerticalAlign::Center => spare / 2.0,
        VerticalAlign::Bottom => spare,
        VerticalAlign::Top | VerticalAlign::Justify => 0.0,
    }
}
