//! Lines, curves and filled figures. Coordinates are logical units.

use std::f32::consts::{FRAC_PI_2, TAU};
use std::mem::take;

use page::{Color, Figure, Fill, Item, Path, Point, Rect, Segment};

use super::{Brush, Device};
use crate::Ellipse;

const BLACK_PEN: u32 = 1;
const NOT: u32 = 6;
const XOR_PEN: u32 = 7;
const MASK_PEN: u32 = 9;
const NOT_XOR_PEN: u32 = 10;
const NOTHING: u32 = 11;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ArcKind {
    Open,
    Chord,
    Pie,
    FromPosition,
}

pub fn curves(points: &[Point]) -> impl Iterator<Item = Segment> {
    points.as_chunks().0.iter().map(|&[a, b, c]| Segment::Cubic(a, b, c))
}

impl Device<'_, '_> {
    /// Outlines the path, and fills it if asked, unless a path is being recorded.
    pub fn figure(&mut self, path: Path, filled: bool) {
        let mut path = self.mapped(path);
        if self.recording {
            self.path.segments.append(&mut path.segments)
        } else {
            self.render(path, filled, true)
        }
    }

    pub fn render_recorded(&mut self, filled: bool, outlined: bool) {
        let path = Path { even_odd: self.state.even_odd, ..take(&mut self.path) };
        self.render(path, filled, outlined);
    }

    fn render(&mut self, path: Path, filled: bool, outlined: bool) {
        let brush = match (self.state.mix, &self.state.brush) {
            (NOTHING | NOT, _) => return,
            (XOR_PEN | NOT_XOR_PEN, brush) => return self.inverted = Some(brush.clone()),
            (MASK_PEN, Brush::Solid(Color::WHITE)) => &Brush::None,
            // Painting with exclusive or, then in black, then so again, fills the black figure.
            (BLACK_PEN, _) => self.inverted.as_ref().unwrap_or(&Brush::Solid(Color::BLACK)),
            (_, black @ Brush::Solid(Color::BLACK)) => self.inverted.as_ref().unwrap_or(black),
            (_, brush) => brush,
        };
        let fill =
            filled.then(|| self.paint(brush)).flatten().map(|paint| Fill { paint, opacity: 1.0 });
        let stroke = outlined.then(|| self.stroke()).flatten();
        if matches!(path.segments[..], [Segment::Move(_), _, ..])
            && (fill.is_some() || stroke.is_some())
        {
            self.emit(Item::Figure(Box::new(Figure { path, fill, stroke })));
        }
    }

    pub fn set_mix(&mut self, mix: u32) {
        // Plain painting ends the trick with exclusive or.
        if !matches!(mix, BLACK_PEN | XOR_PEN | MASK_PEN | NOT_XOR_PEN) && self.state.mix == XOR_PEN
        {
            self.inverted = None;
        }
        self.state.mix = mix;
    }

    pub fn fill_with(&mut self, path: Path, brush: &Brush) {
        if let Some(paint) = self.paint(brush).filter(|_| !path.segments.is_empty()) {
            self.emit(Item::filled(self.mapped(path), Fill { paint, opacity: 1.0 }));
        }
    }

    pub fn move_to(&mut self, to: Point) {
        self.state.position = to;
        if self.recording {
            self.figure(Path::polyline([to]), false);
        }
    }

    /// Draws on from the current position.
    pub fn continue_with(&mut self, segments: impl IntoIterator<Item = Segment>) {
        let joined =
            self.recording && !matches!(self.path.segments.last(), None | Some(Segment::Close));
        let mut path = Path::polyline((!joined).then_some(self.state.position));
        for segment in segments {
            if let Segment::Move(to) | Segment::Line(to) | Segment::Cubic(_, _, to) = segment {
                self.state.position = to;
            }
            path.segments.push(segment);
        }
        self.figure(path, false);
    }

    pub fn close_figure(&mut self) {
        if !self.path.segments.is_empty() {
            self.path.segments.push(Segment::Close);
        }
    }

    pub fn polygons(&mut self, figures: impl Iterator<Item = Vec<Point>>, closed: bool) {
        let outline =
            |points| if closed { Path::polygon(points) } else { Path::polyline(points) }.segments;
        self.figure(
            Path {
                segments: figures.filter(|points| points.len() > 1).flat_map(outline).collect(),
                even_odd: false,
            },
            closed,
        );
    }

    pub fn rounded(&mut self, area: Rect, corner: Point) {
        let (rx, ry) =
            (corner.x.abs().min(area.width) / 2.0, corner.y.abs().min(area.height) / 2.0);
        let (left, top, right, bottom) =
            (area.x + rx, area.y + ry, area.right() - rx, area.bottom() - ry);
        let mut path = Path::default();
        for (quarter, (x, y)) in
            [(right, bottom), (left, bottom), (left, top), (right, top)].into_iter().enumerate()
        {
            Ellipse { center: Point::new(x, y), rx, ry }.arc(
                &mut path,
                quarter as f32 * FRAC_PI_2,
                FRAC_PI_2,
            );
        }
        path.segments.push(Segment::Close);
        self.figure(path, true);
    }

    pub fn arc(&mut self, area: Rect, start: Point, end: Point, kind: ArcKind) {
        let ellipse = Ellipse::within(area);
        let (from, to) = (ellipse.angle_of(start), ellipse.angle_of(end));
        // The direction is the one seen on the page, however the axes run.
        let transform = self.transform();
        let sign =
            if self.state.clockwise == (transform.a * transform.d >= transform.b * transform.c) {
                1.0
            } else {
                -1.0
            };
        let mut path = Path::polyline((kind == ArcKind::Pie).then_some(ellipse.center));
        ellipse.arc(&mut path, from, sign * (TAU - (sign * (from - to)).rem_euclid(TAU)));
        match kind {
            ArcKind::Open => self.figure(path, false),
            ArcKind::FromPosition => self.continue_along(path),
            ArcKind::Chord | ArcKind::Pie => {
                path.segments.push(Segment::Close);
                self.figure(path, true);
            }
        }
    }

    /// Draws a line to the start of the path, and then the path.
    pub fn continue_along(&mut self, path: Path) {
        self.continue_with(path.segments.into_iter().map(|segment| match segment {
            Segment::Move(to) => Segment::Line(to),
            other => other,
        }));
    }

    pub fn pixel(&mut self, at: Point, color: Color) {
        self.fill_with(Path::rect(Rect::new(at.x, at.y, 1.0, 1.0)), &Brush::Solid(color));
    }

    pub fn gradient(&mut self, from: (Point, Color), to: (Point, Color), vertical: bool) {
        let end =
            if vertical { Point::new(from.0.x, to.0.y) } else { Point::new(to.0.x, from.0.y) };
        let stops = vec![(0.0, self.toned(from.1)), (1.0, self.toned(to.1))];
        let paint = page::Paint::Linear { from: self.locate(from.0), to: self.locate(end), stops };
        self.emit(Item::filled(
            self.mapped(Path::rect(crate::bytes::between(from.0, to.0))),
            Fill { paint, opacity: 1.0 },
        ));
    }
}
