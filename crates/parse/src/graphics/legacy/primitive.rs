//! Turns the primitives of a drawing into shapes.

use model::{
    Color, Contour, Corner, Geometry, Graphic, GraphicContent, Shadow, Shape, ShapeFill, ShapeLine,
    ShapePaint, Sides, Step, Twips,
};

use super::{Kind, Primitive};
use crate::format::shading::numbered_pattern;
use crate::graphics::freeform::quarter;
use crate::graphics::properties::Properties;
use crate::graphics::shape::Area;
use crate::graphics::style::{DASHES, arrowhead};

impl Primitive {
    fn area(&self, origin: (f32, f32)) -> Area {
        let (x, y) = (
            origin.0 + self.at.0 + self.size.0.min(0.0),
            origin.1 + self.at.1 + self.size.1.min(0.0),
        );
        Area { x, y, width: self.size.0.abs().max(1.0), height: self.size.1.abs().max(1.0) }
    }

    /// The upright bar in which a callout's line ends, as tall as its text box.
    pub(super) fn accent_beside(&self, text_box: &Self) -> Self {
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
pub(super) fn flatten(primitives: &[Primitive]) -> Vec<(Area, Graphic)> {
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
