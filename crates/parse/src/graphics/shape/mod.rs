//! `\shp` and `\shpgrp`.

mod build;

use std::mem::{replace, take};

use model::{
    Color, Graphic, GraphicContent, Id, Member, ShapePaint, Sides, Story, Twips, XAnchor, YAnchor,
};

use super::Graphics;
use super::position::{Anchoring, put_float};
use super::properties::Properties;
use crate::parser::{Dest, Output, PrintingWords};
use build::{build_shape, relative_size};

const PICTURE_FRAME: u16 = 75;
/// These need no stand-in from `\shprslt`.
const BASIC_SHAPES: [u16; 7] = [0, 1, 2, 3, 20, PICTURE_FRAME, 202];

#[derive(Default)]
pub struct Draft {
    edges: Sides<i32>,
    anchoring: Anchoring,
    properties: Properties,
    /// The property whose value comes next.
    name: String,
    story: Option<Id<Story>>,
    is_group: bool,
    members: Vec<(Area, Graphic)>,
    has_ink: bool,
    fallback: Option<Graphic>,
}

#[derive(Clone, Copy)]
pub struct Area {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

pub const WORDS: PrintingWords<Graphics> = &[
    ("shp", |graphics, out, _| graphics.begin_shape(out, false)),
    ("shpgrp", |graphics, out, _| graphics.begin_shape(out, true)),
    ("shpinst", |_, _, _| {}),
    ("background", |_, out, _| {
        out.divert(|graphics: &mut Graphics, out, mut found| {
            graphics.set_background(out, found.pop())
        })
    }),
    ("shpleft", |graphics, _, a| graphics.shape(|s| s.edges.left = a.twips().0)),
    ("shptop", |graphics, _, a| graphics.shape(|s| s.edges.top = a.twips().0)),
    ("shpright", |graphics, _, a| graphics.shape(|s| s.edges.right = a.twips().0)),
    ("shpbottom", |graphics, _, a| graphics.shape(|s| s.edges.bottom = a.twips().0)),
    ("shpbxpage", |graphics, _, _| graphics.shape(|s| s.anchoring.x_anchor = Some(XAnchor::Page))),
    ("shpbxmargin", |graphics, _, _| {
        graphics.shape(|s| s.anchoring.x_anchor = Some(XAnchor::Margin))
    }),
    ("shpbxcolumn", |graphics, _, _| {
        graphics.shape(|s| s.anchoring.x_anchor = Some(XAnchor::Column))
    }),
    ("shpbxignore", |graphics, _, _| {
        graphics.shape(|s| s.anchoring.x_anchor = s.anchoring.x_anchor.or(Some(XAnchor::Column)))
    }),
    ("shpbypage", |graphics, _, _| graphics.shape(|s| s.anchoring.y_anchor = Some(YAnchor::Page))),
    ("shpbymargin", |graphics, _, _| {
        graphics.shape(|s| s.anchoring.y_anchor = Some(YAnchor::Margin))
    }),
    ("shpbypara", |graphics, _, _| {
        graphics.shape(|s| s.anchoring.y_anchor = Some(YAnchor::Paragraph))
    }),
    ("shpbyignore", |graphics, _, _| {
        graphics.shape(|s| s.anchoring.y_anchor = s.anchoring.y_anchor.or(Some(YAnchor::Paragraph)))
    }),
    ("shpwr", |graphics, _, a| graphics.shape(|s| s.anchoring.wrap = a.0)),
    ("shpwrk", |graphics, _, a| graphics.shape(|s| s.anchoring.wrap_side = a.int())),
    ("shpfblwtxt", |graphics, _, a| graphics.shape(|s| s.anchoring.behind_text = a.on())),
    ("shpz", |graphics, _, a| graphics.shape(|s| s.anchoring.z = a.int())),
    ("sn", |_, out, _| {
        out.capture(|graphics: &mut Graphics, _, name| {
            graphics.shape(|s| s.name = name.text.trim().to_owned())
        })
    }),
    ("sv", |graphics, out, _| graphics.begin_value(out)),
    ("shptxt", |graphics, out, _| {
        // Text that no shape holds stays in the flow.
        if !graphics.shapes.is_empty() {
            out.read_story(|graphics: &mut Graphics, _, story| {
                graphics.shape(|s| s.story = Some(story))
            });
            out.cx.plain();
        }
    }),
    ("shprslt", |graphics, out, _| graphics.begin_shape_result(out)),
];

impl Area {
    fn from_edges(edges: Sides<i32>) -> Self {
        let Sides { top, left, bottom, right } = edges.map(|edge| edge as f32);
        Self {
            x: left.min(right),
            y: top.min(bottom),
            width: (right - left).abs(),
            height: (bottom - top).abs(),
        }
    }

    /// The stated box of a shape that is nearer upright than level is already turned.
    fn unturned(self, rotation: f32) -> Self {
        if !(45.0..135.0).contains(&(rotation % 180.0)) {
            return self;
        }
        let shift = (self.width - self.height) / 2.0;
        Self { x: self.x + shift, y: self.y - shift, width: self.height, height: self.width }
    }

    pub fn member(self, within: Self, graphic: Graphic) -> Member {
        let (width, height) = (within.width.max(1.0), within.height.max(1.0));
        Member {
            x: (self.x - within.x) / width,
            y: (self.y - within.y) / height,
            width: self.width / width,
            height: self.height / height,
            graphic,
        }
    }
}

impl Draft {
    fn number(&self) -> u16 {
        let default = if self.properties.pictures.contains_key("pib") { PICTURE_FRAME } else { 1 };
        self.properties.int("shapeType").map_or(default, |number| number as u16)
    }

    fn stated_area(&self, prefix: &str) -> Option<Area> {
        let names = Sides { top: "Top", left: "Left", bottom: "Bottom", right: "Right" };
        let edges = names.map(|name| self.properties.int(&format!("{prefix}{name}")));
        (edges != Sides::default()).then(|| Area::from_edges(edges.map(Option::unwrap_or_default)))
    }
}

impl Graphics {
    fn shape(&mut self, change: impl FnOnce(&mut Draft)) {
        self.shapes.last_mut().map(change);
    }

    /// Word states no size for it, and writes a white one for many pages that have none.
    fn set_background(&mut self, out: &mut Output, graphic: Option<Graphic>) {
        let shows = |graphic: &Graphic| match &graphic.content {
            GraphicContent::Shape(shape) if shape.picture.is_none() => {
                !shape.fill.iter().all(|fill| matches!(fill.paint, ShapePaint::Solid(Color::WHITE)))
            }
            _ => true,
        };
        let Some(mut graphic) = graphic.filter(shows) else { return };
        let page = out.resolved_section();
        (graphic.width, graphic.height) = (page.width, page.height);
        if let GraphicContent::Shape(shape) = &mut graphic.content {
            shape.line = None;
        }
        out.cx.doc.settings.background = Some(out.cx.doc.graphics.push(graphic));
    }

    fn begin_shape(&mut self, out: &mut Output, is_group: bool) {
        if out.cx.depth() == 0 {
            return out.cx.damaged("a shape has no group of its own");
        }
        out.cx.nest(1);
        let dest = replace(&mut out.cx.state.dest, Dest::Nowhere);
        self.shapes.push(Draft { is_group, ..Draft::default() });
        out.on_close(move |graphics: &mut Self, out| {
            out.cx.state.dest = dest;
            if let Some(draft) = graphics.shapes.pop() {
                graphics.end_shape(out, draft);
            }
        });
    }

    pub(super) fn read_picture_properties(&mut self, out: &mut Output) {
        if out.cx.state.dest != Dest::Data {
            return out.cx.skip_group();
        }
        let picture = take(&mut self.picture);
        out.cx.state.dest = Dest::Nowhere;
        self.shapes.push(Draft::default());
        out.on_close(move |graphics: &mut Self, _| {
            graphics.picture = picture;
            graphics.picture.properties = graphics.shapes.pop().unwrap_or_default().properties;
        });
    }

    fn begin_value(&mut self, out: &mut Output) {
        let Some(name) = self.shapes.last_mut().map(|shape| take(&mut shape.name)) else {
            return out.cx.skip_group();
        };
        match name.as_str() {
            "metroBlob" => out.cx.skip_group(),
            "pInkData" => {
                self.shape(|s| s.has_ink = true);
                out.cx.skip_group()
            }
            "pib" | "fillBlip" => out.divert(|graphics: &mut Self, _, mut found| {
                graphics.shape(|s| s.properties.pictures.extend(found.pop().map(|one| (name, one))))
            }),
            _ => out.capture(|graphics: &mut Self, _, value| {
                graphics.shape(|s| s.properties.values.extend([(name, value.text)]))
            }),
        }
    }

    fn begin_shape_result(&mut self, out: &mut Output) {
        match self.shapes.last() {
            Some(shape)
                if !shape.is_group
                    && shape.story.is_none()
                    && !BASIC_SHAPES.contains(&shape.number()) =>
            {
                out.divert(|graphics: &mut Self, _, mut found| {
                    graphics.shape(|s| s.fallback = found.pop())
                });
            }
            _ => out.cx.skip_group(),
        }
    }

    fn end_shape(&mut self, out: &mut Output, mut draft: Draft) {
        if draft.properties.is_set("fHidden") || draft.properties.flag("fPrint") == Some(false) {
            return;
        }
        let content = if draft.is_group {
            let within = draft.stated_area("group").unwrap_or(Area::from_edges(draft.edges));
            GraphicContent::Group(
                draft
                    .members
                    .drain(..)
                    .map(|(area, graphic)| area.member(within, graphic))
                    .collect(),
            )
        } else {
            GraphicContent::Shape(Box::new(build_shape(out, &draft)))
        };
        let mut graphic = Graphic::new(Twips::ZERO, Twips::ZERO, content);
        draft.properties.describe(&mut graphic);
        graphic.fallback = draft.fallback.take().map(Box::new);
        let area = Area::from_edges(draft.edges);
        let in_group = out.cx.state.dest == Dest::Nowhere;
        if let Some(group) = self.shapes.last_mut().filter(|outer| outer.is_group && in_group) {
            return group.members.push((
                draft.stated_area("rel").unwrap_or(area).unturned(graphic.rotation),
                graphic,
            ));
        }
        let area = relative_size(out, area.unturned(graphic.rotation), &draft.properties);
        (graphic.width, graphic.height) =
            (Twips::clamped(area.width as i32), Twips::clamped(area.height as i32));
        if draft.properties.is_set("fPseudoInline") {
            out.put_graphic(graphic);
            self.inline_shape_in = Some(out.cx.state.field).filter(|&field| field != 0);
        } else {
            put_float(out, graphic, (area.x, area.y), draft.anchoring, &draft.properties);
        }
    }
}
