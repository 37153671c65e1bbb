//! Lines, curves and filled figures. Coordinates are logical units.

use std::f32::consts::{FRAC_PI_2, TAU};
use std::mem::take;

use page::{Color, Figure, Fill, Item, Paint, Path, Point, Rect, Segment, Triangle};

use super::{Brush, Combine, Device, Tint};
use crate::{Ellipse, Shortfall, polygons};

const BLACK_PEN: u32 = 1;
const NOT_PEN: u32 = 4;
const NOT: u32 = 6;
const XOR_PEN: u32 = 7;
const MASK_PEN: u32 = 9;
const NOT_XOR_PEN: u32 = 10;
const NOTHING: u32 = 11;
const WHITE_PEN: u32 = 16;

/// A page cannot read back what is on it.
pub const INVERSION: Shortfall = Shortfall::Simplified("the areas that it inverts");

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

    /// Drops the recorded path, and starts another if asked.
    pub fn restart_path(&mut self, recording: bool) {
        (self.path, self.recording, self.widened) = (Path::default(), recording, false);
    }

    fn take_path(&mut self) -> Path {
        Path { even_odd: !take(&mut self.widened) && self.state.even_odd, ..take(&mut self.path) }
    }

    pub fn render_recorded(&mut self, filled: bool, outlined: bool) {
        let path = self.take_path();
        self.render(path, filled, outlined);
    }

    pub fn clip_to_recorded(&mut self, mode: Combine) {
        let path = self.take_path();
        self.combine_clip(&path.into(), mode);
    }

    pub fn widen_recorded(&mut self) {
        if let Some(stroke) = self.stroke() {
            let path = take(&mut self.path);
            (self.path, self.widened) = (self.widen(&path, &stroke), true);
        }
    }

    /// What a stroke along a path in points covers.
    pub fn widen(&mut self, path: &Path, stroke: &page::Stroke) -> Path {
        const RECORDS_PER_SEGMENT: usize = 32;
        if !stroke.dashes.is_empty() {
            self.lacks(Shortfall::Simplified("the dashes of a patterned or widened line"));
        }
        match self.spend(RECORDS_PER_SEGMENT * path.segments.len()) {
            true => polygons::widened(path, stroke),
            false => Path::default(),
        }
    }

    /// Starts or goes on with painting by exclusive or.
    pub(super) fn invert_with(&mut self, brush: Brush) {
        self.inverted_alone |= self.inverted.is_none();
        self.inverted = Some(brush);
    }

    fn render(&mut self, path: Path, filled: bool, outlined: bool) {
        let mix = self.state.mix;
        let black = mix == BLACK_PEN || matches!(self.state.brush, Brush::Solid(Color::BLACK));
        match mix {
            NOTHING => return,
            NOT => return self.lacks(INVERSION),
            XOR_PEN | NOT_XOR_PEN => return self.invert_with(self.state.brush.clone()),
            // Word's PDF has the plain colour where a pen mixes with what is beneath.
            _ => {}
        }
        let brush = match (&self.inverted, &self.state.brush) {
            (_, Brush::Solid(Color::WHITE)) if mix == MASK_PEN => &Brush::None,
            // Painting with exclusive or, then in black, then so again, fills the black figure.
            (Some(inverted), _) if black => inverted,
            (_, brush) => brush,
        };
        let mixed = |color: Color| match mix {
            BLACK_PEN if self.inverted.is_none() => Color::BLACK,
            NOT_PEN => Color::rgb(!color.r, !color.g, !color.b),
            WHITE_PEN => Color::WHITE,
            _ => color,
        };
        let fill = filled.then(|| self.paint(brush)).flatten().map(|paint| match paint {
            Paint::Solid(color) => Fill::solid(mixed(color)),
            paint => Fill { paint, opacity: 1.0 },
        });
        let stroke = outlined.then(|| self.stroke()).flatten();
        let stroke = stroke.map(|stroke| page::Stroke { color: mixed(stroke.color), ..stroke });
        self.inverted_alone &= !(black && self.inverted.is_some());
        if matches!(path.segments[..], [Segment::Move(_), _, ..])
            && (fill.is_some() || stroke.is_some())
        {
            self.emit(Item::Figure(Box::new(Figure { path, fill, stroke })));
        }
    }

    pub fn set_mix(&mut self, mix: u32) {
        if !(BLACK_PEN..=WHITE_PEN).contains(&mix) {
            return;
        }
        // Plain painting ends the trick with exclusive or.
        if !matches!(mix, BLACK_PEN | XOR_PEN | MASK_PEN | NOT_XOR_PEN) && self.state.mix == XOR_PEN
        {
            self.inverted = None;
        }
        self.state.mix = mix;
    }

    pub fn fill_with(&mut self, path: Path, brush: &Brush) {
        self.fill_points(self.mapped(path), brush);
    }

    /// The path is in points already.
    pub(super) fn fill_points(&mut self, path: Path, brush: &Brush) {
        if let Some(paint) = self.paint(brush).filter(|_| !path.segments.is_empty()) {
            self.emit(Item::filled(path, Fill { paint, opacity: 1.0 }));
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

    pub fn pixel(&mut self, at: Point, color: Tint) {
        self.fill_with(Path::rect(Rect::new(at.x, at.y, 1.0, 1.0)), &color.into());
    }

    pub fn shade(&mut self, mut mesh: Vec<Triangle>) {
        for corner in mesh.iter_mut().flatten() {
            *corner = (self.locate(corner.0), self.toned(corner.1));
        }
        let area = Rect::around(mesh.iter().flatten().map(|corner| corner.0));
        self.emit(Item::filled(Path::rect(area), Fill { paint: Paint::Mesh(mesh), opacity: 1.0 }));
    }

    pub fn gradient(&mut self, from: (Point, Color), to: (Point, Color), vertical: bool) {
        let end =
            if vertical { Point::new(from.0.x, to.0.y) } else { Point::new(to.0.x, from.0.y) };
        let stops = vec![(0.0, self.toned(from.1)), (1.0, self.toned(to.1))];
        let paint = Paint::Linear { from: self.locate(from.0), to: self.locate(end), stops };
        self.emit(Item::filled(
            self.mapped(Path::rect(crate::bytes::between(from.0, to.0))),
            Fill { paint, opacity: 1.0 },
        ));
    }
}
