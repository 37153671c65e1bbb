//! Turns display items into one content stream, which leaves the graphics state as it found it.

mod bytes;
mod figure;
mod glyphs;
mod marks;
mod repeats;
mod syntax;
mod text;

use page::{Color, Group, Image, Item, LinkTarget, Path, Point, Rect, Stroke, Transform};
use pdf_writer::Ref;

pub use self::syntax::Ops;
use self::{marks::Marks, repeats::Repeats, text::TextObject};
use crate::{
    Writer,
    links::Link,
    sheet::{Destination, flipped, real},
};

const OPAQUE: u8 = 255;

pub struct Painter<'a> {
    writer: &'a mut Writer,
    sheet: usize,
    ops: Ops,
    state: State,
    text: Option<TextObject>,
    marks: Marks<'a>,
    repeats: Repeats<'a>,
}

/// What the stream has set so far, so that nothing is set twice.
#[derive(Clone, Copy)]
struct State {
    to_page: Transform,
    /// The product of the enclosing groups' opacities, which each item takes on.
    inherited_opacity: f32,
    fill: Option<Color>,
    opacities: [u8; 2],
    font: Option<(Ref, f32)>,
    text_mode: u8,
    character_spacing: f32,
    word_spacing: f32,
    /// Unless it has dashes.
    pen: Option<figure::Pen>,
    miter_limit: f32,
}

impl<'a> Painter<'a> {
    pub fn new(writer: &'a mut Writer, sheet: usize) -> Self {
        let height = writer.sheets[sheet].height;
        let state = State {
            to_page: flipped(height),
            inherited_opacity: 1.0,
            fill: Some(Color::BLACK),
            opacities: [OPAQUE; 2],
            font: None,
            text_mode: 0,
            character_spacing: 0.0,
            word_spacing: 0.0,
            pen: None,
            miter_limit: Stroke::MITER_LIMIT,
        };
        let (ops, marks, repeats) = Default::default();
        Self { writer, sheet, ops, state, text: None, marks, repeats }
    }

    pub fn paint(mut self, items: &'a [Item]) -> Ops {
        self.ops.bytes.reserve(items.len() * 64);
        self.ops.raw("q\n").matrix(self.state.to_page).raw("cm\n");
        self.items(items);
        self.end_mark();
        self.end_text();
        self.ops.raw("Q\n");
        self.ops
    }

    /// Marks nothing, as the caller marks the whole stream.
    pub fn enclosed(self) -> Self {
        Self { marks: Marks::enclosed(), ..self }
    }

    /// Paints forms, each with its transform to PDF's coordinates.
    pub fn paint_forms(mut self, forms: &[(Ref, Transform)], opacity: f32) -> Ops {
        self.begin_mark();
        for &(form, transform) in forms {
            self.saved(|painter| {
                painter.set_opacities(opacity, opacity);
                painter.ops.matrix(transform).raw("cm ").resource(form).raw("Do ");
            });
        }
        self.end_mark();
        self.ops
    }

    fn items(&mut self, items: &'a [Item]) {
        for item in items {
            match item {
                Item::Text(run) => self.glyph_run(run),
                Item::Rect(rect, color) => self.rect(*rect, *color),
                Item::Figure(figure) => self.figure(figure),
                Item::Image(image, rect) => self.image(image, *rect),
                Item::Group(group) => self.group(group),
                Item::Link(rect, target) => self.link(*rect, target),
                Item::Anchor(point, anchor) => {
                    let page = self.writer.sheets[self.sheet].id;
                    let place = Destination { page, point: self.state.to_page.apply(*point) };
                    self.writer.links.add_anchor(*anchor, place);
                }
                Item::Tag(tag) => self.set_tag(tag),
            }
        }
    }

    fn begin_drawing(&mut self) {
        self.end_text();
        self.begin_mark();
    }

    /// Each rectangle is filled alone, because viewers snap only those to whole pixels.
    fn rect(&mut self, rect: Rect, color: Color) {
        if rect.width != 0.0 && rect.height != 0.0 {
            self.begin_drawing();
            self.set_opacities(1.0, 1.0);
            self.set_fill(self.visible(color, 1.0));
            self.ops
                .number(rect.x)
                .number(rect.y)
                .number(rect.width)
                .number(rect.height)
                .raw("re f\n");
        }
    }

    fn image(&mut self, image: &Image, rect: Rect) {
        if image.width > 0 && image.height > 0 && rect.width != 0.0 && rect.height != 0.0 {
            self.begin_drawing();
            self.set_opacities(1.0, 1.0);
            let place = Transform {
                e: rect.x,
                f: rect.bottom(),
                ..Transform::scale(rect.width, -rect.height)
            };
            let Transform { a, b, c, d, .. } = place.then(self.state.to_page);
            let points = [a.hypot(b), c.hypot(d)];
            let id = self.writer.resources.images.add(&mut self.writer.file, image, Some(points));
            self.ops.raw("q ").matrix(place).raw("cm ").resource(id).raw("Do Q\n");
        }
    }

    fn group(&mut self, group: &'a Group) {
        self.end_text();
        // Marked content must nest properly with saved states.
        let retags = self.writer.structure.is_some() && marks::has_tag(&group.items);
        if retags {
            self.end_mark()
        } else {
            self.begin_mark()
        }
        self.saved(|painter| {
            if group.transform != Transform::IDENTITY {
                painter.ops.matrix(group.transform).raw("cm\n");
                painter.state.to_page = group.transform.then(painter.state.to_page);
            }
            if let Some(clip) = &group.clip {
                painter.clip(clip);
            }
            painter.state.inherited_opacity *= group.opacity;
            painter.items(&group.items);
            painter.end_text();
            if retags {
                painter.end_mark();
            }
        });
    }

    fn saved(&mut self, paint: impl FnOnce(&mut Self)) {
        let state = self.state;
        self.ops.raw("q\n");
        paint(self);
        self.ops.raw("Q\n");
        self.state = state;
    }

    fn clip(&mut self, path: &Path) {
        if !self.ops.path(path, Transform::IDENTITY) {
            self.ops.raw("0 0 0 0 re ");
        }
        self.ops.raw(if path.even_odd { "W* n\n" } else { "W n\n" });
    }

    fn link(&mut self, rect: Rect, target: &LinkTarget) {
        let corners = [
            (rect.x, rect.y),
            (rect.right(), rect.y),
            (rect.x, rect.bottom()),
            (rect.right(), rect.bottom()),
        ];
        let corners = corners.map(|(x, y)| self.state.to_page.apply(Point::new(x, y)));
        let (xs, ys) = (corners.map(|corner| real(corner.x)), corners.map(|corner| real(corner.y)));
        let least = |values: [f32; 4]| values.into_iter().fold(f32::MAX, f32::min);
        let most = |values: [f32; 4]| values.into_iter().fold(f32::MIN, f32::max);
        let area = pdf_writer::Rect::new(least(xs), least(ys), most(xs), most(ys));
        self.writer.links.add_link(Link {
            sheet: self.sheet,
            area,
            target: target.clone(),
            key: self.marks.key(),
        });
    }

    fn set_fill(&mut self, color: Color) {
        if self.state.fill.replace(color) != Some(color) {
            self.ops.color(color).raw("rg\n");
        }
    }

    /// Where transparency is forbidden, a colour is mixed with the paper instead.
    fn visible(&self, color: Color, opacity: f32) -> Color {
        match self.writer.options.is_pdf_a1() {
            true => {
                Color::WHITE.mix(color, (opacity * self.state.inherited_opacity).clamp(0.0, 1.0))
            }
            false => color,
        }
    }

    fn set_opacities(&mut self, fill: f32, stroke: f32) {
        let levels =
            [fill, stroke].map(|share| (share * self.state.inherited_opacity * 255.0 + 0.5) as u8);
        if levels != self.state.opacities && !self.writer.options.is_pdf_a1() {
            self.state.opacities = levels;
            let id = self.writer.resources.paints.opacity(&mut self.writer.file, levels);
            self.ops.resource(id).raw("gs\n");
        }
    }
}
