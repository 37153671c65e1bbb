//! Measures a graphic: fills its text boxes, and fits shapes to their text where they ask for it.

use drawing::{Fitted, TextBox, size_of};
use model::{Color, Document, Graphic, Id, ShapeText, Story, TextFlow, VerticalAlign};
use page::Rect;

use super::{BoxedText, flow_in_box, text_size};
use crate::BREATHING_ROOM;
use crate::engine::Engine;
use crate::flow::Flowed;
use crate::inline::measure;
use crate::strands;
use crate::units::{Size, TextSize};
use crate::values::Context;

/// A graphic at its final size, with its text in coordinates that start at its top left corner.
pub struct FittedGraphic<'a> {
    pub id: Id<Graphic>,
    pub width: f32,
    pub height: f32,
    pub fitted: Fitted,
    /// In the order of drawing.
    pub boxes: Vec<FilledBox<'a>>,
}

pub struct FilledBox<'a> {
    pub story: Id<Story>,
    pub fill: Option<Color>,
    /// The sides at which pictures are cut, in the text's coordinates.
    pub walls: Rect,
    pub text: BoxedText<'a>,
}

impl<'a> FittedGraphic<'a> {
    pub fn texts(&self) -> impl Iterator<Item = &BoxedText<'a>> {
        self.boxes.iter().map(|filled| &filled.text)
    }

    /// The room that it takes in a line, turned and with its borders.
    pub fn outer_size(&self, document: &Document) -> Size {
        let graphic = &document.graphics[self.id];
        let (sin, cos) = graphic.rotation.to_radians().sin_cos();
        let border = graphic.borders.map(strands::thickness);
        Size {
            width: self.width * cos.abs() + self.height * sin.abs() + border.left + border.right,
            height: self.width * sin.abs() + self.height * cos.abs() + border.top + border.bottom,
        }
    }

    /// Where it lies before it is turned, when its outer box stands on `baseline` at `x`.
    pub fn in_line(&self, document: &Document, x: f32, baseline: f32) -> Rect {
        let Size { width, height } = self.outer_size(document);
        let border = document.graphics[self.id].borders.map(strands::thickness);
        let center_x = x + (width + border.left - border.right) / 2.0;
        let center_y = baseline - (height + border.bottom - border.top) / 2.0;
        Rect::new(
            center_x - self.width / 2.0,
            center_y - self.height / 2.0,
            self.width,
            self.height,
        )
    }
}

pub fn fit_graphic<'a>(
    engine: &mut Engine<'a>,
    id: Id<Graphic>,
    context: Context,
) -> FittedGraphic<'a> {
    let mut fitted = Fitted::default();
    let mut places = engine.artist.text_boxes(id, &fitted);
    let work = engine.artist.take_work();
    engine.spend(work + 16 * places.len());
    let mut flows = Vec::with_capacity(places.len());
    for place in &places {
        let (flowed, length) = flow_text(engine, place, context);
        if place.text.grow {
            let depth = flowed.bottom_with_floats();
            let size = match place.text.flow {
                TextFlow::Horizontal | TextFlow::Lying => place.shape_around(length, depth),
                _ => place.shape_around(depth, length),
            };
            fitted.insert(place.text.story, size);
        }
        flows.push((flowed, length));
    }
    if !fitted.is_empty() {
        places = engine.artist.text_boxes(id, &fitted);
    }
    if !engine.rules.aligns_text_boxes() {
        places.iter_mut().for_each(|place| place.text.anchor = VerticalAlign::Top);
    }
    let boxes =
        places.iter().zip(flows).map(|(place, (flowed, length))| fill(place, flowed, length));
    let (width, height) = size_of(&engine.document.graphics[id], &fitted);
    FittedGraphic { id, width, height, boxes: boxes.collect(), fitted }
}

/// The text of a box, and the length of its lines.
fn flow_text<'a>(engine: &mut Engine<'a>, place: &TextBox, context: Context) -> (Flowed<'a>, f32) {
    let ShapeText { story, flow, wrap, grow, .. } = place.text;
    let blocks = &engine.document.stories[story].blocks;
    let TextSize { mut length, depth } = text_size(flow, usable(place.area));
    if !wrap {
        // Even so, a line ends where the page's text would.
        let format = context.page.format(engine.document);
        let longest =
            (format.width.pt() - format.margins.left.pt() - format.margins.right.pt()).max(length);
        let widest = (measure(engine, blocks, context).most + BREATHING_ROOM).min(longest);
        length = if grow { widest.max(1.0) } else { widest.max(length) };
    }
    (flow_in_box(engine, blocks, flow, TextSize { length, depth }, context), length)
}

fn fill<'a>(place: &TextBox, flowed: Flowed<'a>, length: f32) -> FilledBox<'a> {
    let ShapeText { story, flow, anchor, grow, insets, .. } = place.text;
    let area = usable(place.area);
    let depth = text_size(flow, area).depth;
    let mut text = BoxedText::new(flowed, flow, area, anchor);
    text.transform = text.transform.map(|inner| inner.then(place.transform));
    if !grow {
        text.cut_below(depth);
    }
    let walls = Rect::from_edges(-insets.left, 0.0, length + insets.right, depth);
    FilledBox { story, fill: place.fill, walls, text }
}

fn usable(area: Rect) -> Rect {
    Rect { width: area.width.max(1.0), height: area.height.max(1.0), ..area }
}
