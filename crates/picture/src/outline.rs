//! Arcs and hatching, which metafiles and shapes share.

use std::f32::consts::{FRAC_PI_2, TAU};

use model::{Color, HatchLines};
use page::{Path, Point, Rect, Segment};

use crate::Pixels;
use crate::pixels::opaque;

/// Angles are radians from the positive x axis towards the positive y axis.
#[derive(Debug, Clone, Copy)]
pub struct Ellipse {
    pub center: Point,
    pub rx: f32,
    pub ry: f32,
}

impl Ellipse {
    pub fn within(area: Rect) -> Self {
        Self { center: area.center(), rx: area.width.abs() / 2.0, ry: area.height.abs() / 2.0 }
    }

    pub fn at(&self, angle: f32) -> Point {
        Point::new(self.center.x + self.rx * angle.cos(), self.center.y + self.ry * angle.sin())
    }

    /// Where the ray through `point` crosses the ellipse.
    pub fn angle_of(&self, point: Point) -> f32 {
        ((point.y - self.center.y) * self.rx).atan2((point.x - self.center.x) * self.ry)
    }

    /// Adds an arc, joined by a line to the figure that is open.
    pub fn arc(&self, path: &mut Path, start: f32, sweep: f32) {
        let open = !matches!(path.segments.last(), None | Some(Segment::Close));
        path.segments.push(if open {
            Segment::Line(self.at(start))
        } else {
            Segment::Move(self.at(start))
        });
        let pieces = ((sweep.abs() / FRAC_PI_2 - 0.001).ceil() as u8).clamp(1, 4);
        let step = sweep.clamp(-TAU, TAU) / f32::from(pieces);
        let reach = 4.0 / 3.0 * (step / 4.0).tan();
        let handle = |angle: f32, reach: f32| {
            let Point { x, y } = self.at(angle);
            Point::new(x - reach * self.rx * angle.sin(), y + reach * self.ry * angle.cos())
        };
        for from in (0..pieces).map(|piece| start + step * f32::from(piece)) {
            path.segments.push(Segment::Cubic(
                handle(from, reach),
                handle(from + step, -reach),
                self.at(from + step),
            ));
        }
    }

    pub fn path(&self) -> Path {
        // A chart may hold many thousands.
        let mut path = Path { segments: Vec::with_capacity(6), even_odd: false };
        self.arc(&mut path, 0.0, TAU);
        path.segments.push(Segment::Close);
        path
    }
}

/// Whether the pixel at `x`, `y` of an eight-pixel tile lies on a line.
fn on_line(lines: HatchLines, x: u32, y: u32) -> bool {
    match lines {
        HatchLines::Horizontal => y == 3,
        HatchLines::Vertical => x == 4,
        HatchLines::Falling => x == y,
        HatchLines::Rising => x + y == 7,
        HatchLines::Cross => y == 3 || x == 4,
        HatchLines::DiagonalCross => x == y || x + y == 7,
    }
}

/// One tile of a hatch. Without a background it is clear between the lines.
pub fn hatch_tile(lines: HatchLines, color: Color, background: Option<Color>) -> Pixels {
    let pixel = |at: u32| {
        if on_line(lines, at % 8, at / 8) {
            opaque(color)
        } else {
            background.map_or([255, 255, 255, 0], opaque)
        }
    };
    Pixels { width: 8, height: 8, rgba: (0..64).map(pixel).collect() }
}
