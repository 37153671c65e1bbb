//! Paths as straight pieces, for the work that curves do not survive.

use page::{Path, Point, Segment};

pub struct Polyline {
    /// No point repeats the one before it.
    pub points: Vec<Point>,
    pub closed: bool,
}

pub fn between(from: Point, to: Point, share: f32) -> Point {
    Point::new(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share)
}

pub fn distance(from: Point, to: Point) -> f32 {
    (to.x - from.x).hypot(to.y - from.y)
}

/// The unit vector to the left of one who walks the edge on the page.
pub fn normal(from: Point, to: Point) -> Point {
    let length = distance(from, to).max(f32::MIN_POSITIVE);
    Point::new((to.y - from.y) / length, (from.x - to.x) / length)
}

pub fn flatten(path: &Path) -> Vec<Polyline> {
    let mut lines: Vec<Polyline> = Vec::new();
    for &segment in &path.segments {
        match (segment, lines.last()) {
            (Segment::Move(to), _) => lines.push(Polyline { points: vec![to], closed: false }),
            (_, Some(last)) if last.closed => {
                lines.push(Polyline { points: vec![last.points[0]], closed: false })
            }
            _ => {}
        }
        let Some(line) = lines.last_mut() else { continue };
        match segment {
            Segment::Move(_) => {}
            Segment::Line(to) => line.points.push(to),
            Segment::Cubic(a, b, to) => {
                let from = line.points[line.points.len() - 1];
                // The error of a chord falls with the square of the number of pieces.
                let bulge = distance(a, between(from, b, 0.5)) + distance(b, between(a, to, 0.5));
                let pieces = (3.5 * bulge.sqrt()).ceil().clamp(1.0, 24.0) as u8;
                line.points.extend((1..=pieces).map(|piece| {
                    let mix = |p, q| between(p, q, f32::from(piece) / f32::from(pieces));
                    let middle = mix(a, b);
                    mix(mix(mix(from, a), middle), mix(middle, mix(b, to)))
                }));
            }
            Segment::Close => line.closed = true,
        }
    }
    const SAME: f32 = 1e-3;
    for line in &mut lines {
        line.points.dedup_by(|a, b| distance(*a, *b) < SAME);
        let (first, closed) = (line.points[0], line.closed);
        line.points.pop_if(|last| closed && distance(first, *last) < SAME);
    }
    lines.retain(|line| line.points.len() > 1);
    lines
}

pub fn join(lines: impl IntoIterator<Item = Polyline>) -> Path {
    let segments = lines.into_iter().flat_map(|Polyline { points, closed }| {
        if closed { Path::polygon(points) } else { Path::polyline(points) }.segments
    });
    Path { segments: segments.collect(), even_odd: false }
}

impl Polyline {
    pub fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        let ends = self.points.iter().skip(1).chain(self.points.first().filter(|_| self.closed));
        self.points.iter().copied().zip(ends.copied())
    }

    /// With no piece longer than `longest`, so that it can be bent.
    pub fn divided(&self, longest: f32) -> Self {
        let pieces = self.edges().flat_map(|(from, to)| {
            let count = (distance(from, to) / longest).ceil().clamp(1.0, 256.0) as u16;
            (1..=count).map(move |n| between(from, to, f32::from(n) / f32::from(count)))
        });
        let start = self.points.first().copied().filter(|_| !self.closed);
        Self { points: start.into_iter().chain(pieces).collect(), closed: self.closed }
    }

    /// The line that runs beside it: outside if it is closed, and else on its left.
    pub fn offset(&self, by: f32) -> Self {
        let area: f32 = self.edges().map(|(a, b)| a.x * b.y - b.x * a.y).sum();
        let by = if self.closed && area < 0.0 { -by } else { by };
        let normals: Vec<Point> = self.edges().map(|(from, to)| normal(from, to)).collect();
        let last = normals.len() - 1;
        let moved = |(index, point): (usize, &Point)| {
            let before = index.checked_sub(1).unwrap_or(if self.closed { last } else { 0 });
            let (a, b) = (normals[before], normals[index.min(last)]);
            // A sharp corner's mitre is cut short.
            let reach = by / (1.0 + a.x * b.x + a.y * b.y).max(0.1);
            Point::new(point.x + (a.x + b.x) * reach, point.y + (a.y + b.y) * reach)
        };
        Self { points: self.points.iter().enumerate().map(moved).collect(), closed: self.closed }
    }
}
