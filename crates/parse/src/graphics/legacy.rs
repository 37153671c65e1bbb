//! `\do`: the drawing objects of Word 6.

use std::mem::{replace, take};

use model::{
    ArrowKind, Color, Contour, Corner, Geometry, Graphic, GraphicContent, Id, Shadow, Shape,
    ShapeFill, ShapeLine, ShapePaint, Sides, Step, Story, TextFlow, Twips, XAnchor, YAnchor,
};

use super::freeform::quarter;
use super::position::Anchoring;
use super::properties::Properties;
use super::shape::Area;
use super::style::{DASHES, arrowhead};
use crate::lexer::Arg;
use crate::parser::Parser;
use crate::state::Dest;
use crate::text::shading::numbered_pattern;
use crate::words::Words;

#[derive(Default)]
pub struct Drawing {
    anchoring: Anchoring,
    done: Vec<Primitive>,
    open: Primitive,
    /// Waits for its text box.
    callout: Option<Callout>,
}

#[derive(Clone, Copy, Default)]
struct Callout {
    has_accent: bool,
    has_border: bool,
}
#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    None,
    Group,
    EndGroup,
    Line,
    Rectangle,
    Ellipse,
    Polyline,
    Polygon,
    Arc,
}

#[derive(Default)]
struct Primitive {
    kind: Kind,
    at: (f32, f32),
    size: (f32, f32),
    points: Vec<(f32, f32)>,
    rounded: bool,
    flip: (bool, bool),
    line_color: Color,
    line_width: Twips,
    hollow: bool,
    dashes: usize,
    /// The kind, width and length at the start and at the end.
    arrows: [(Option<ArrowKind>, i32, i32); 2],
    foreground: Color,
    background: Option<Color>,
    pattern: usize,
    shadow: Option<(f32, f32)>,
    story: Option<Id<Story>>,
    margin: Twips,
    flow: TextFlow,
}

pub const WORDS: Words = &[
    ("do", |p, _| p.begin_drawing()),
    ("dobxpage", |p, _| p.graphics.legacy.anchoring.x_anchor = Some(XAnchor::Page)),
    ("dobxmargin", |p, _| p.graphics.legacy.anchoring.x_anchor = Some(XAnchor::Margin)),
    ("dobxcolumn", |p, _| p.graphics.legacy.anchoring.x_anchor = Some(XAnchor::Column)),
    ("dobypage", |p, _| p.graphics.legacy.anchoring.y_anchor = Some(YAnchor::Page)),
    ("dobymargin", |p, _| p.graphics.legacy.anchoring.y_anchor = Some(YAnchor::Margin)),
    ("dobypara", |p, _| p.graphics.legacy.anchoring.y_anchor = Some(YAnchor::Paragraph)),
    ("dodhgt", |p, a| p.graphics.legacy.anchoring.z = a.int()),
    ("dpgroup", |p, _| p.primitive(Kind::Group)),
    ("dpcallout", |p, _| {
        p.primitive(Kind::None);
        p.graphics.legacy.callout = Some(Callout::default());
    }),
    ("dpcoaccent", |p, _| p.graphics.legacy.callout.iter_mut().for_each(|c| c.has_accent = true)),
    ("dpcoborder", |p, _| p.graphics.legacy.callout.iter_mut().for_each(|c| c.has_border = true)),
    ("dpendgroup", |p, _| p.primitive(Kind::EndGroup)),
    ("dpline", |p, _| p.primitive(Kind::Line)),
    ("dprect", |p, _| p.primitive(Kind::Rectangle)),
    ("dptxbx", |p, _| p.primitive(Kind::Rectangle)),
    ("dpellipse", |p, _| p.primitive(Kind::Ellipse)),
    ("dppolyline", |p, _| p.primitive(Kind::Polyline)),
    ("dparc", |p, _| p.primitive(Kind::Arc)),
    ("dppolygon", |p, _| {
        if p.dp().kind != Kind::Polyline || !p.dp().points.is_empty() {
            p.primitive(Kind::Polygon);
        }
        p.dp().kind = Kind::Polygon;
    }),
    ("dpx", |p, a| p.dp().at.0 = length(a)),
    ("dpy", |p, a| p.dp().at.1 = length(a)),
    ("dpxsize", |p, a| p.dp().size.0 = length(a)),
    ("dpysize", |p, a| p.dp().size.1 = length(a)),
    ("dpptx", |p, a| p.dp().points.push((length(a), 0.0))),
    ("dppty", |p, a| p.dp().points.last_mut().into_iter().for_each(|point| point.1 = length(a))),
    ("dproundr", |p, _| p.dp().rounded = true),
    ("dparcflipx", |p, _| p.dp().flip.0 = true),
    ("dparcflipy", |p, _| p.dp().flip.1 = true),
    ("dplinew", |p, a| p.dp().line_width = a.size()),
    ("dplinehollow", |p, _| p.dp().hollow = true),
    ("dplinedash", |p, _| p.dp().dashes = 6),
    ("dplinedot", |p, _| p.dp().dashes = 2),
    ("dplinedado", |p, _| p.dp().dashes = 8),
    ("dplinedadodo", |p, _| p.dp().dashes = 10),
    ("dplinecor", |p, a| p.dp().line_color.r = a.u8()),
    ("dplinecog", |p, a| p.dp().line_color.g = a.u8()),
    ("dplinecob", |p, a| p.dp().line_color.b = a.u8()),
    ("dplinegray", |p, a| p.dp().line_color = gray(a)),
    ("dpfillfgcr", |p, a| p.dp().foreground.r = a.u8()),
    ("dpfillfgcg", |p, a| p.dp().foreground.g = a.u8()),
    ("dpfillfgcb", |p, a| p.dp().foreground.b = a.u8()),
    ("dpfillfggray", |p, a| p.dp().foreground = gray(a)),
    ("dpfillbgcr", |p, a| p.dp().background.get_or_insert_default().r = a.u8()),
    ("dpfillbgcg", |p, a| p.dp().background.get_or_insert_default().g = a.u8()),
    ("dpfillbgcb", |p, a| p.dp().background.get_or_insert_default().b = a.u8()),
    ("dpfillbggray", |p, a| p.dp().background = Some(gray(a))),
    ("dpfillpat", |p, a| p.dp().pattern = usize::from(a.u8())),
    ("dpastartsol", |p, _| p.dp().arrows[0].0 = Some(ArrowKind::Triangle)),
    ("dpastarthol", |p, _| p.dp().arrows[0].0 = Some(ArrowKind::Open)),
    ("dpastartw", |p, a| p.dp().arrows[0].1 = a.size().0 - 1),
    ("dpastartl", |p, a| p.dp().arrows[0].2 = a.size().0 - 1),
    ("dpaendsol", |p, _| p.dp().arrows[1].0 = Some(ArrowKind::Triangle)),
    ("dpaendhol", |p, _| p.dp().arrows[1].0 = Some(ArrowKind::Open)),
    ("dpaendw", |p, a| p.dp().arrows[1].1 = a.size().0 - 1),
    ("dpaendl", |p, a| p.dp().arrows[1].2 = a.size().0 - 1),
    ("dpshadow", |p, _| p.dp().shadow = Some((2.0, 2.0))),
    ("dpshadx", |p, a| p.dp().shadow.iter_mut().for_each(|offset| offset.0 = a.twips().pt())),
    ("dpshady", |p, a| p.dp().shadow.iter_mut().for_each(|offset| offset.1 = a.twips().pt())),
    ("dptxbxmar", |p, a| p.dp().margin = a.size()),
    ("dptxtbrl", |p, _| p.dp().flow = TextFlow::Down),
    ("dptxbtlr", |p, _| p.dp().flow = TextFlow::Up),
    ("dptxtbrlv", |p, _| p.dp().flow = TextFlow::Vertical),
    ("dptxlrtbv", |p, _| p.dp().flow = TextFlow::Lying),
    ("dptxbxtext", |p, _| p.read_story(|p, story| p.dp().story = Some(story))),
];

fn length(arg: Arg) -> f32 {
    arg.twips().0 as f32
}

/// In half percents of black.
fn gray(arg: Arg) -> Color {
    Color::WHITE.mix(Color::BLACK, f32::from(arg.u8().min(200)) / 200.0)
}

impl Primitive {
    fn area(&self, origin: (f32, f32)) -> Area {
        let (x, y) = (
            origin.0 + self.at.0 + self.size.0.min(0.0),
            origin.1 + self.at.1 + self.size.1.min(0.0),
        );
        Area { x, y, width: self.size.0.abs().max(1.0), height: self.size.1.abs().max(1.0) }
    }

    /// The upright bar in which a callout's line ends, as tall as its text box.
    fn accent_beside(&self, text_box: &Self) -> Self {
        let area = text_box.area((0.0, 0.0));
        let distance = |x: &f32| (x - area.x - area.width / 2.0).abs();
        let ends = [self.points.first(), self.points.last()].into_iter().flatten();
        let nearest =
            ends.map(|end| self.at.0 + end.0).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Self {
            kind: Kind::Line,
            at: (nearest.unwrap_or(area.x), area.y),
            size: (0.0, area.height),
            line_color: self.line_color,
            line_width: self.line_width,
            ..Self::default()
        }
    }
    fn geometry(&self) -> Geometry {
        let area = self.area((-self.at.0, -self.at.1));
        let share = |&(x, y): &(f32, f32)| ((x - area.x) / area.width, (y - area.y) / area.height);
        let ends = [(0.0, 0.0), self.size];
        let points = if self.points.len() < 2 { &ends[..] } else { &self.points };
        let mut steps = match self.kind {
            Kind::Line | Kind::Polyline | Kind::Polygon => {
                let step = |(n, point)| if n == 0 { Step::Move(point) } else { Step::Line(point) };
                points.iter().map(share).enumerate().map(step).collect()
            }
            Kind::Arc => vec![Step::Move((0.0, 0.0)), quarter((0.0, 0.0), (1.0, 1.0), true)],
            Kind::Ellipse => return Geometry::preset(3),
            _ => return Geometry::preset(if self.rounded { 2 } else { 1 }),
        };
        steps.extend((self.kind == Kind::Polygon).then_some(Step::Close));
        Geometry::Freeform(vec![Contour {
            steps,
            no_fill: self.kind == Kind::Line,
            no_line: false,
        }])
    }

    fn paint(&self) -> Option<ShapePaint> {
        let (foreground, background) = (self.foreground, self.background.unwrap_or(Color::WHITE));
        Some(match (self.pattern, numbered_pattern(self.pattern)) {
            (0, _) => return None,
            (1, _) => ShapePaint::Solid(background),
            (_, (percent, None)) => {
                ShapePaint::Solid(background.mix(foreground, f32::from(percent) / 100.0))
            }
            (_, (_, Some(hatch))) => ShapePaint::Hatch { hatch, foreground, background },
        })
    }

    fn graphic(&self) -> Graphic {
        let [start, end] =
            self.arrows.map(|(kind, width, length)| Some(arrowhead(kind?, width, length)));
        let line = ShapeLine {
            color: self.line_color,
            opacity: 1.0,
            width: self.line_width.pt().max(0.25),
            dashes: DASHES[self.dashes],
            stripes: &[],
            round_ends: false,
            corner: Corner::Miter,
            start,
            end,
        };
        let text = |story| model::ShapeText {
            insets: Sides::all(self.margin.pt()),
            flow: self.flow,
            ..Properties::default().text_box(story)
        };
        let shape = Shape {
            geometry: self.geometry(),
            fill: self.paint().map(|paint| ShapeFill { paint, opacity: 1.0 }),
            picture: None,
            extrusion: None,
            line: (!self.hollow).then_some(line),
            shadow: self.shadow.map(|(dx, dy)| Shadow {
                color: Color::rgb(128, 128, 128),
                opacity: 1.0,
                dx,
                dy,
            }),
            text: self.story.map(text),
        };
        let graphic =
            Graphic::new(Twips::ZERO, Twips::ZERO, GraphicContent::Shape(Box::new(shape)));
        Graphic { flip_x: self.flip.0, flip_y: self.flip.1, ..graphic }
    }
}

/// Each primitive with its place; those in a group count from the group's corner.
fn flatten(primitives: &[Primitive]) -> Vec<(Area, Graphic)> {
    let (mut origins, mut placed) = (Vec::<(f32, f32)>::new(), Vec::new());
    for primitive in primitives {
        let origin = origins.last().copied().unwrap_or_default();
        match primitive.kind {
            Kind::None => {}
            Kind::Group => origins.push((origin.0 + primitive.at.0, origin.1 + primitive.at.1)),
            Kind::EndGroup => origins.truncate(origins.len().saturating_sub(1)),
            _ => placed.push((primitive.area(origin), primitive.graphic())),
        }
    }
    placed
}

fn union(a: Area, b: Area) -> Area {
    let (x, y) = (a.x.min(b.x), a.y.min(b.y));
    Area {
        x,
        y,
        width: (a.x + a.width).max(b.x + b.width) - x,
        height: (a.y + a.height).max(b.y + b.height) - y,
    }
}

impl Parser<'_> {
    fn dp(&mut self) -> &mut Primitive {
        &mut self.graphics.legacy.open
    }

    /// A position that comes before the first primitive belongs to it.
    fn primitive(&mut self, kind: Kind) {
        let drawing = &mut self.graphics.legacy;
        if drawing.open.kind != Kind::None {
            let mut closed = take(&mut drawing.open);
            if let Some(callout) = drawing.callout.take_if(|_| closed.kind == Kind::Rectangle) {
                closed.hollow |= !callout.has_border;
                let leader = drawing.done.last().filter(|_| callout.has_accent);
                drawing.done.extend(leader.map(|leader| leader.accent_beside(&closed)));
            }
            drawing.done.push(closed);
        }
        drawing.open.kind = kind;
    }

    fn begin_drawing(&mut self) {
        if self.depth() == 0 {
            return;
        }
        let (outer, dest) =
            (take(&mut self.graphics.legacy), replace(&mut self.state.dest, Dest::Nowhere));
        self.nest(1);
        self.on_close(move |p| {
            p.primitive(Kind::None);
            p.state.dest = dest;
            let drawing = replace(&mut p.graphics.legacy, outer);
            let placed = flatten(&drawing.done);
            let Some(whole) = placed.iter().map(|member| member.0).reduce(union) else { return };
            let members =
                placed.into_iter().map(|(area, graphic)| area.member(whole, graphic)).collect();
            let (width, height) =
                (Twips::clamped(whole.width as i32), Twips::clamped(whole.height as i32));
            let graphic = Graphic::new(width, height, GraphicContent::Group(members));
            p.put_float(graphic, (whole.x, whole.y), drawing.anchoring, &Properties::default());
        });
    }
}
