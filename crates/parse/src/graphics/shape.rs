//! `\shp` and `\shpgrp`.

use std::mem::{replace, take};

use model::{
    Align, CharFormat, Color, Geometry, Graphic, GraphicContent, Id, Member, Shape, ShapePaint,
    Sides, Story, Twips, WarningKind, WordArt, XAnchor, YAnchor,
};

use super::freeform::Unsolved;
use super::position::Anchoring;
use super::properties::Properties;
use crate::parser::Parser;
use crate::state::Dest;
use crate::words::Words;

const PICTURE_FRAME: u16 = 75;
const HOST_CONTROL: u16 = 201;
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

pub const WORDS: Words = &[
    ("shp", |p, _| p.begin_shape(false)),
    ("shpgrp", |p, _| p.begin_shape(true)),
    ("shpinst", |_, _| {}),
    ("background", |p, _| p.divert(|p, mut found| p.set_background(found.pop()))),
    ("shpleft", |p, a| p.shape(|s| s.edges.left = a.twips().0)),
    ("shptop", |p, a| p.shape(|s| s.edges.top = a.twips().0)),
    ("shpright", |p, a| p.shape(|s| s.edges.right = a.twips().0)),
    ("shpbottom", |p, a| p.shape(|s| s.edges.bottom = a.twips().0)),
    ("shpbxpage", |p, _| p.shape(|s| s.anchoring.x_anchor = Some(XAnchor::Page))),
    ("shpbxmargin", |p, _| p.shape(|s| s.anchoring.x_anchor = Some(XAnchor::Margin))),
    ("shpbxcolumn", |p, _| p.shape(|s| s.anchoring.x_anchor = Some(XAnchor::Column))),
    ("shpbxignore", |p, _| {
        p.shape(|s| s.anchoring.x_anchor = s.anchoring.x_anchor.or(Some(XAnchor::Column)))
    }),
    ("shpbypage", |p, _| p.shape(|s| s.anchoring.y_anchor = Some(YAnchor::Page))),
    ("shpbymargin", |p, _| p.shape(|s| s.anchoring.y_anchor = Some(YAnchor::Margin))),
    ("shpbypara", |p, _| p.shape(|s| s.anchoring.y_anchor = Some(YAnchor::Paragraph))),
    ("shpbyignore", |p, _| {
        p.shape(|s| s.anchoring.y_anchor = s.anchoring.y_anchor.or(Some(YAnchor::Paragraph)))
    }),
    ("shpwr", |p, a| p.shape(|s| s.anchoring.wrap = a.0)),
    ("shpwrk", |p, a| p.shape(|s| s.anchoring.wrap_side = a.int())),
    ("shpfblwtxt", |p, a| p.shape(|s| s.anchoring.behind_text = a.on())),
    ("shpz", |p, a| p.shape(|s| s.anchoring.z = a.int())),
    ("sn", |p, _| p.capture(|p, name| p.shape(|s| s.name = name.text.trim().to_owned()))),
    ("sv", |p, _| p.begin_value()),
    ("shptxt", |p, _| {
        // Text that no shape holds stays in the flow.
        if !p.graphics.shapes.is_empty() {
            p.read_story(|p, story| p.shape(|s| s.story = Some(story)));
            p.plain();
        }
    }),
    ("shprslt", |p, _| p.begin_shape_result()),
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

    fn effect_not_drawn(&self) -> Option<&'static str> {
        const OF_WORD_ART: [(&str, &str); 4] = [
            ("gtextFUnderline", "the underline of its WordArt"),
            ("gtextFStrikethrough", "the strike through its WordArt"),
            ("gtextFSmallcaps", "the small capitals of its WordArt"),
            ("gtextFVertical", "the upright letters of its WordArt"),
        ];
        let properties = &self.properties;
        let is_set = |name| properties.is_set(name);
        let has_outline = properties.text("pVerticies").is_some();
        match OF_WORD_ART.iter().find(|effect| is_set(effect.0)) {
            Some((_, effect)) if properties.text("gtextUNICODE").is_some() => Some(effect),
            _ if self.has_ink && !has_outline => Some("its ink strokes"),
            _ if is_set("f3D") && is_set("c3DRotationAngle") => Some("its turn about a free axis"),
            _ if is_set("fShadow") && is_set("shadowType") => {
                Some("the form of its shadow, which is only offset")
            }
            _ => None,
        }
    }
    fn stated_area(&self, prefix: &str) -> Option<Area> {
        let names = Sides { top: "Top", left: "Left", bottom: "Bottom", right: "Right" };
        let edges = names.map(|name| self.properties.int(&format!("{prefix}{name}")));
        (edges != Sides::default()).then(|| Area::from_edges(edges.map(Option::unwrap_or_default)))
    }
}

impl Parser<'_> {
    fn shape(&mut self, change: impl FnOnce(&mut Draft)) {
        self.graphics.shapes.last_mut().map(change);
    }

    /// Word states no size for it, and writes a white one for many pages that have none.
    fn set_background(&mut self, graphic: Option<Graphic>) {
        let shows = |graphic: &Graphic| match &graphic.content {
            GraphicContent::Shape(shape) if shape.picture.is_none() => {
                !shape.fill.iter().all(|fill| matches!(fill.paint, ShapePaint::Solid(Color::WHITE)))
            }
            _ => true,
        };
        let Some(mut graphic) = graphic.filter(shows) else { return };
        let page = self.resolved_section();
        (graphic.width, graphic.height) = (page.width, page.height);
        if let GraphicContent::Shape(shape) = &mut graphic.content {
            shape.line = None;
        }
        self.doc.settings.background = Some(self.doc.graphics.push(graphic));
    }

    fn begin_shape(&mut self, is_group: bool) {
        if self.depth() == 0 {
            return self.damaged("a shape has no group of its own");
        }
        self.nest(1);
        let dest = replace(&mut self.state.dest, Dest::Nowhere);
        self.graphics.shapes.push(Draft { is_group, ..Draft::default() });
        self.on_close(move |p| {
            p.state.dest = dest;
            if let Some(draft) = p.graphics.shapes.pop() {
                p.end_shape(draft);
            }
        });
    }

    pub(super) fn read_picture_properties(&mut self) {
        if self.state.dest != Dest::Data {
            return self.skip_group();
        }
        let picture = take(&mut self.graphics.picture);
        self.state.dest = Dest::Nowhere;
        self.graphics.shapes.push(Draft::default());
        self.on_close(move |p| {
            p.graphics.picture = picture;
            p.graphics.picture.properties = p.graphics.shapes.pop().unwrap_or_default().properties;
        });
    }

    fn begin_value(&mut self) {
        let Some(name) = self.graphics.shapes.last_mut().map(|shape| take(&mut shape.name)) else {
            return self.skip_group();
        };
        match name.as_str() {
            "metroBlob" => self.skip_group(),
            "pInkData" => {
                self.shape(|s| s.has_ink = true);
                self.skip_group()
            }
            "pib" | "fillBlip" => self.divert(|p, mut found| {
                p.shape(|s| s.properties.pictures.extend(found.pop().map(|one| (name, one))))
            }),
            _ => self
                .capture(|p, value| p.shape(|s| s.properties.values.extend([(name, value.text)]))),
        }
    }

    fn begin_shape_result(&mut self) {
        match self.graphics.shapes.last() {
            Some(shape)
                if !shape.is_group
                    && shape.story.is_none()
                    && !BASIC_SHAPES.contains(&shape.number()) =>
            {
                self.divert(|p, mut found| p.shape(|s| s.fallback = found.pop()));
            }
            _ => self.skip_group(),
        }
    }

    fn end_shape(&mut self, mut draft: Draft) {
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
            GraphicContent::Shape(Box::new(self.build_shape(&draft)))
        };
        let mut graphic = Graphic::new(Twips::ZERO, Twips::ZERO, content);
        draft.properties.describe(&mut graphic);
        graphic.fallback = draft.fallback.take().map(Box::new);
        let area = Area::from_edges(draft.edges);
        let in_group = self.state.dest == Dest::Nowhere;
        if let Some(group) =
            self.graphics.shapes.last_mut().filter(|outer| outer.is_group && in_group)
        {
            return group.members.push((
                draft.stated_area("rel").unwrap_or(area).unturned(graphic.rotation),
                graphic,
            ));
        }
        let area = self.relative_size(area.unturned(graphic.rotation), &draft.properties);
        (graphic.width, graphic.height) =
            (Twips::clamped(area.width as i32), Twips::clamped(area.height as i32));
        if draft.properties.is_set("fPseudoInline") {
            self.put_graphic(graphic);
            self.graphics.after_inline_shape = self.fields.is_open();
        } else {
            self.put_float(graphic, (area.x, area.y), draft.anchoring, &draft.properties);
        }
    }

    /// A size in thousandths of the page or of the room within its margins.
    fn relative_size(&self, area: Area, properties: &Properties) -> Area {
        let page = self.resolved_section();
        let side = |share, base, paper: Twips, margins: i32| {
            let whole = match properties.int(base) {
                Some(0) => paper.0 - margins,
                None | Some(1) => paper.0,
                _ => return None,
            };
            properties
                .int(share)
                .filter(|share| (1..=1000).contains(share))
                .map(|share| whole.max(0) as f32 * share as f32 / 1000.0)
        };
        let Sides { top, left, bottom, right } = page.margins.map(|margin| margin.0.abs());
        Area {
            width: side("pctHoriz", "sizerelh", page.width, left + right).unwrap_or(area.width),
            height: side("pctVert", "sizerelv", page.height, top + bottom).unwrap_or(area.height),
            ..area
        }
    }

    fn build_shape(&mut self, draft: &Draft) -> Shape {
        let (properties, number) = (&draft.properties, draft.number());
        let picture = properties.framed_picture();
        if let (None, Some(link)) = (&picture, properties.text("pibName")) {
            self.warn(
                WarningKind::ContentLost,
                format_args!("the linked picture \"{link}\" is not loaded"),
            );
        }
        if let Some(effect) = draft.effect_not_drawn().filter(|_| self.is_visible()) {
            self.warn(WarningKind::Approximated, format_args!("a shape is drawn without {effect}"));
        }
        let painted = !matches!(number, PICTURE_FRAME | HOST_CONTROL);
        // The text of a picture frame or control is the object that the picture already shows.
        let story = draft.story.filter(|_| painted || picture.is_none());
        Shape {
            geometry: self.geometry(draft),
            fill: properties.fill(painted),
            picture,
            line: properties.line(painted),
            shadow: properties.shadow(),
            extrusion: properties.extrusion(),
            text: story.map(|story| properties.text_box(story)),
        }
    }

    fn geometry(&mut self, draft: &Draft) -> Geometry {
        let (properties, number) = (&draft.properties, draft.number());
        if let Some(text) = properties.text("gtextUNICODE") {
            return Geometry::WordArt(self.word_art(text, number, properties));
        }
        let area = draft.stated_area("rel").unwrap_or(Area::from_edges(draft.edges));
        let is_numbered = !matches!(number, 0 | 100) && properties.int("shapeType").is_some();
        match properties.freeform((area.width / 20.0, area.height / 20.0), is_numbered) {
            Ok(Some(contours)) => Geometry::Freeform(contours),
            Err(Unsolved) if !is_numbered => {
                self.damaged("a shape's formulas cannot be worked out, so it is drawn as its box");
                Geometry::RECTANGLE
            }
            _ => Geometry::Preset { number, adjust: std::array::from_fn(|n| properties.adjust(n)) },
        }
    }

    fn word_art(&mut self, text: &str, form: u16, properties: &Properties) -> WordArt {
        let name = properties.text("gtextFont").unwrap_or("Arial").trim_matches(['"', ' ']);
        let font = self.font_named(name);
        let (bold, italic) = (properties.is_set("gtextFBold"), properties.is_set("gtextFItalic"));
        WordArt {
            text: text.to_owned(),
            format: CharFormat { font, bold, italic, ..CharFormat::default() },
            form,
            adjust: [0, 1].map(|index| properties.adjust(index)),
            align: match properties.int("gtextAlign") {
                Some(0 | 4 | 5) => Align::Justify,
                Some(2) => Align::Start,
                Some(3) => Align::End,
                _ => Align::Center,
            },
            size: properties.fixed("gtextSize").unwrap_or(36.0).clamp(1.0, 1638.0),
            fits_path: properties.is_set("gtextFBestFit"),
            spacing: properties.fixed("gtextSpacing").unwrap_or(1.0).clamp(0.1, 5.0),
            even_height: properties.is_set("gtextFNormalize"),
        }
    }
}
