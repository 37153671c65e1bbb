//! `\do`: the drawing objects of Word 6.

mod primitive;

use std::mem::{replace, take};

use model::{
    ArrowKind, Color, Graphic, GraphicContent, Id, Story, TextFlow, Twips, XAnchor, YAnchor,
};

use super::Graphics;
use super::position::{Anchoring, put_float};
use super::properties::Properties;
use super::shape::Area;
use crate::lexer::Arg;
use crate::parser::{Dest, Output, PrintingWords};
use primitive::flatten;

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

pub const WORDS: PrintingWords<Graphics> = &[
    ("do", |graphics, out, _| graphics.begin_drawing(out)),
    ("dobxpage", |graphics, _, _| graphics.legacy.anchoring.x_anchor = Some(XAnchor::Page)),
    ("dobxmargin", |graphics, _, _| graphics.legacy.anchoring.x_anchor = Some(XAnchor::Margin)),
    ("dobxcolumn", |graphics, _, _| graphics.legacy.anchoring.x_anchor = Some(XAnchor::Column)),
    ("dobypage", |graphics, _, _| graphics.legacy.anchoring.y_anchor = Some(YAnchor::Page)),
    ("dobymargin", |graphics, _, _| graphics.legacy.anchoring.y_anchor = Some(YAnchor::Margin)),
    ("dobypara", |graphics, _, _| graphics.legacy.anchoring.y_anchor = Some(YAnchor::Paragraph)),
    ("dodhgt", |graphics, _, a| graphics.legacy.anchoring.z = a.int()),
    ("dpgroup", |graphics, _, _| graphics.primitive(Kind::Group)),
    ("dpcallout", |graphics, _, _| {
        graphics.primitive(Kind::None);
        graphics.legacy.callout = Some(Callout::default());
    }),
    ("dpcoaccent", |graphics, _, _| {
        graphics.legacy.callout.iter_mut().for_each(|c| c.has_accent = true)
    }),
    ("dpcoborder", |graphics, _, _| {
        graphics.legacy.callout.iter_mut().for_each(|c| c.has_border = true)
    }),
    ("dpendgroup", |graphics, _, _| graphics.primitive(Kind::EndGroup)),
    ("dpline", |graphics, _, _| graphics.primitive(Kind::Line)),
    ("dprect", |graphics, _, _| graphics.primitive(Kind::Rectangle)),
    ("dptxbx", |graphics, _, _| graphics.primitive(Kind::Rectangle)),
    ("dpellipse", |graphics, _, _| graphics.primitive(Kind::Ellipse)),
    ("dppolyline", |graphics, _, _| graphics.primitive(Kind::Polyline)),
    ("dparc", |graphics, _, _| graphics.primitive(Kind::Arc)),
    ("dppolygon", |graphics, _, _| {
        if graphics.dp().kind != Kind::Polyline || !graphics.dp().points.is_empty() {
            graphics.primitive(Kind::Polygon);
        }
        graphics.dp().kind = Kind::Polygon;
    }),
    ("dpx", |graphics, _, a| graphics.dp().at.0 = length(a)),
    ("dpy", |graphics, _, a| graphics.dp().at.1 = length(a)),
    ("dpxsize", |graphics, _, a| graphics.dp().size.0 = length(a)),
    ("dpysize", |graphics, _, a| graphics.dp().size.1 = length(a)),
    ("dpptx", |graphics, _, a| graphics.dp().points.push((length(a), 0.0))),
    ("dppty", |graphics, _, a| {
        graphics.dp().points.last_mut().into_iter().for_each(|point| point.1 = length(a))
    }),
    ("dproundr", |graphics, _, _| graphics.dp().rounded = true),
    ("dparcflipx", |graphics, _, _| graphics.dp().flip.0 = true),
    ("dparcflipy", |graphics, _, _| graphics.dp().flip.1 = true),
    ("dplinew", |graphics, _, a| graphics.dp().line_width = a.size()),
    ("dplinehollow", |graphics, _, _| graphics.dp().hollow = true),
    ("dplinedash", |graphics, _, _| graphics.dp().dashes = 6),
    ("dplinedot", |graphics, _, _| graphics.dp().dashes = 2),
    ("dplinedado", |graphics, _, _| graphics.dp().dashes = 8),
    ("dplinedadodo", |graphics, _, _| graphics.dp().dashes = 10),
    ("dplinecor", |graphics, _, a| graphics.dp().line_color.r = a.u8()),
    ("dplinecog", |graphics, _, a| graphics.dp().line_color.g = a.u8()),
    ("dplinecob", |graphics, _, a| graphics.dp().line_color.b = a.u8()),
    ("dplinegray", |graphics, _, a| graphics.dp().line_color = gray(a)),
    ("dpfillfgcr", |graphics, _, a| graphics.dp().foreground.r = a.u8()),
    ("dpfillfgcg", |graphics, _, a| graphics.dp().foreground.g = a.u8()),
    ("dpfillfgcb", |graphics, _, a| graphics.dp().foreground.b = a.u8()),
    ("dpfillfggray", |graphics, _, a| graphics.dp().foreground = gray(a)),
    ("dpfillbgcr", |graphics, _, a| graphics.dp().background.get_or_insert_default().r = a.u8()),
    ("dpfillbgcg", |graphics, _, a| graphics.dp().background.get_or_insert_default().g = a.u8()),
    ("dpfillbgcb", |graphics, _, a| graphics.dp().background.get_or_insert_default().b = a.u8()),
    ("dpfillbggray", |graphics, _, a| graphics.dp().background = Some(gray(a))),
    ("dpfillpat", |graphics, _, a| graphics.dp().pattern = usize::from(a.u8())),
    ("dpastartsol", |graphics, _, _| graphics.dp().arrows[0].0 = Some(ArrowKind::Triangle)),
    ("dpastarthol", |graphics, _, _| graphics.dp().arrows[0].0 = Some(ArrowKind::Open)),
    ("dpastartw", |graphics, _, a| graphics.dp().arrows[0].1 = a.size().0 - 1),
    ("dpastartl", |graphics, _, a| graphics.dp().arrows[0].2 = a.size().0 - 1),
    ("dpaendsol", |graphics, _, _| graphics.dp().arrows[1].0 = Some(ArrowKind::Triangle)),
    ("dpaendhol", |graphics, _, _| graphics.dp().arrows[1].0 = Some(ArrowKind::Open)),
    ("dpaendw", |graphics, _, a| graphics.dp().arrows[1].1 = a.size().0 - 1),
    ("dpaendl", |graphics, _, a| graphics.dp().arrows[1].2 = a.size().0 - 1),
    ("dpshadow", |graphics, _, _| graphics.dp().shadow = Some((2.0, 2.0))),
    ("dpshadx", |graphics, _, a| {
        graphics.dp().shadow.iter_mut().for_each(|offset| offset.0 = a.twips().pt())
    }),
    ("dpshady", |graphics, _, a| {
        graphics.dp().shadow.iter_mut().for_each(|offset| offset.1 = a.twips().pt())
    }),
    ("dptxbxmar", |graphics, _, a| graphics.dp().margin = a.size()),
    ("dptxtbrl", |graphics, _, _| graphics.dp().flow = TextFlow::Down),
    ("dptxbtlr", |graphics, _, _| graphics.dp().flow = TextFlow::Up),
    ("dptxtbrlv", |graphics, _, _| graphics.dp().flow = TextFlow::Vertical),
    ("dptxlrtbv", |graphics, _, _| graphics.dp().flow = TextFlow::Lying),
    ("dptxbxtext", |_, out, _| {
        out.read_story(|graphics: &mut Graphics, _, story| graphics.dp().story = Some(story))
    }),
];

fn length(arg: Arg) -> f32 {
    arg.twips().0 as f32
}

/// In half percents of black.
fn gray(arg: Arg) -> Color {
    Color::WHITE.mix(Color::BLACK, f32::from(arg.u8().min(200)) / 200.0)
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

impl Graphics {
    fn dp(&mut self) -> &mut Primitive {
        &mut self.legacy.open
    }

    /// A position that comes before the first primitive belongs to it.
    fn primitive(&mut self, kind: Kind) {
        let drawing = &mut self.legacy;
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

    fn begin_drawing(&mut self, out: &mut Output) {
        if out.cx.depth() == 0 {
            return;
        }
        let (outer, dest) =
            (take(&mut self.legacy), replace(&mut out.cx.state.dest, Dest::Nowhere));
        out.cx.nest(1);
        out.on_close(move |graphics: &mut Self, out| {
            graphics.primitive(Kind::None);
            out.cx.state.dest = dest;
            let drawing = replace(&mut graphics.legacy, outer);
            let placed = flatten(&drawing.done);
            let Some(whole) = placed.iter().map(|member| member.0).reduce(union) else { return };
            let members =
                placed.into_iter().map(|(area, graphic)| area.member(whole, graphic)).collect();
            let (width, height) =
                (Twips::clamped(whole.width as i32), Twips::clamped(whole.height as i32));
            let graphic = Graphic::new(width, height, GraphicContent::Group(members));
            put_float(out, graphic, (whole.x, whole.y), drawing.anchoring, &Properties::default());
        });
    }
}
