//! A curve that letters stand on, measured along its length.

use page::Point;
use picture::Size;

use super::envelope::Arc;
use crate::polyline::{between, distance, normal};

/// Points, each with its distance from the start.
pub struct Track(Vec<(f32, Point)>);

impl Track {
    /// Without an arc, it runs straight through the middle of the box.
    pub fn new(arc: Option<Arc>, size: Size) -> Self {
        const PIECES: u8 = 180;
        let point = |piece| {
            let along = f32::from(piece) / f32::from(PIECES);
            let share = arc.map_or(Point::new(along, 0.5), |arc| arc.at(along, 1.0));
            Point::new(share.x * size.0, share.y * size.1)
        };
        let measured = (0..=PIECES).map(point).scan((0.0, point(0)), |last, next| {
            *last = (last.0 + distance(last.1, next), next);
            Some(*last)
        });
        Self(measured.collect())
    }

    pub fn length(&self) -> f32 {
        self.0[self.0.len() - 1].0
    }

    /// The point so far along it, and the way up from there.
    pub fn at(&self, along: f32) -> (Point, Point) {
        let next = self.0.partition_point(|stop| stop.0 < along).clamp(1, self.0.len() - 1);
        let ((start, from), (end, to)) = (self.0[next - 1], self.0[next]);
        (between(from, to, (along - start) / (end - start).max(1e-3)), normal(from, to))
    }
}
