//! Where a floating shape stands, and how text flows around it.

use model::{
    FloatingGraphic, Graphic, InlineKind, Placement, Position, Sides, Twips, Wrap, WrapSide,
    XAnchor, YAnchor,
};

use super::properties::Properties;
use crate::parser::{Dest, Output};

/// What a shape's control words say of its place.
#[derive(Clone, Copy, Default)]
pub struct Anchoring {
    pub x_anchor: Option<XAnchor>,
    pub y_anchor: Option<YAnchor>,
    pub wrap: Option<i32>,
    pub wrap_side: i32,
    pub behind_text: bool,
    pub z: i32,
}

fn aligned(code: Option<i32>, offset: f32) -> Position {
    match code {
        Some(1) => Position::Start,
        Some(2) => Position::Center,
        Some(3) => Position::End,
        Some(4) => Position::Inside,
        Some(5) => Position::Outside,
        _ => Position::Offset(Twips::clamped(offset.round() as i32)),
    }
}

impl Anchoring {
    fn placement(&self, properties: &Properties, corner: (f32, f32)) -> Placement {
        let distances = Sides {
            top: ("dyWrapDistTop", 0.0),
            left: ("dxWrapDistLeft", 9.0),
            bottom: ("dyWrapDistBottom", 0.0),
            right: ("dxWrapDistRight", 9.0),
        };
        Placement {
            x_anchor: match properties.int("posrelh") {
                Some(0) => XAnchor::Margin,
                Some(1) => XAnchor::Page,
                Some(2) => XAnchor::Column,
                Some(3) => XAnchor::Character,
                Some(4 | 6) => XAnchor::LeftMargin,
                Some(5 | 7) => XAnchor::RightMargin,
                _ => self.x_anchor.unwrap_or(XAnchor::Margin),
            },
            x: aligned(properties.int("posh"), corner.0),
            y_anchor: match properties.int("posrelv") {
                Some(0) => YAnchor::Margin,
                Some(1) => YAnchor::Page,
                Some(2) => YAnchor::Paragraph,
                Some(3) => YAnchor::Line,
                Some(4 | 6) => YAnchor::TopMargin,
                Some(5 | 7) => YAnchor::BottomMargin,
                _ => self.y_anchor.unwrap_or(YAnchor::Margin),
            },
            y: aligned(properties.int("posv"), corner.1),
            wrap: match self.wrap {
                Some(1) => Wrap::TopAndBottom,
                Some(0 | 2) => Wrap::Square,
                Some(4 | 5) => Wrap::Tight,
                _ => Wrap::None,
            },
            wrap_side: match self.wrap_side {
                1 => WrapSide::Left,
                2 => WrapSide::Right,
                3 => WrapSide::Largest,
                _ => WrapSide::Both,
            },
            distance: distances.map(|(name, default)| {
                Twips((properties.points(name).unwrap_or(default).max(0.0) * 20.0) as i32)
            }),
        }
    }
}

/// `corner` is the top left of the graphic before rotation, in twips.
pub(super) fn put_float(
    out: &mut Output,
    graphic: Graphic,
    corner: (f32, f32),
    anchoring: Anchoring,
    properties: &Properties,
) {
    if out.cx.state.divert || out.cx.state.dest != Dest::Text || !out.cx.is_visible() {
        return out.put_graphic(graphic);
    }
    let outline = properties.array("pWrapPolygonVertices").into_iter().take(1024);
    let float = FloatingGraphic {
        graphic: out.cx.doc.graphics.push(graphic),
        placement: anchoring.placement(properties, corner),
        behind_text: properties.flag("fBehindDocument").unwrap_or(anchoring.behind_text),
        z: anchoring.z,
        in_cell: properties.is_set("fLayoutInCell"),
        wrap_outline: outline.map(|(x, y)| (x as f32 / 21_600.0, y as f32 / 21_600.0)).collect(),
    };
    let id = out.cx.doc.floats.push(float);
    out.inline(InlineKind::Float(id));
}
