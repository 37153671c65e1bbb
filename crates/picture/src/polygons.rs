//! Paths as polygons: flattened, widened and combined.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;
use kurbo::{BezPath, Cap, Join, PathEl};
use page::{LineCap, LineJoin, Path, Point, Segment, Stroke};

/// How far a polygon may stray from its curve, in points.
const TOLERANCE: f32 = 0.05;
const SPECK: f32 = TOLERANCE / 5.0;
/// A curve that needs more is larger than any page.
const MOST_LINES_PER_CURVE: f32 = 32.0;

pub type Polygon = Vec<Point>;

pub fn toward(a: Point, b: Point, share: f32) -> Point {
    Point::new(a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share)
}

pub fn distance(a: Point, b: Point) -> f32 {
    (a.x - b.x).hypot(a.y - b.y)
}

/// Each figure as straight lines, and whether it is closed.
pub fn flattened(path: &Path) -> Vec<(Polygon, bool)> {
    let mut figures: Vec<(Polygon, bool)> = Vec::new();
    for segment in &path.segments {
        if let (Some((points, true)), Segment::Line(_) | Segment::Cubic(..)) =
            (figures.last(), segment)
        {
            figures.push((vec![points[0]], false));
        }
        match (*segment, figures.last_mut()) {
            (Segment::Move(to), _) => figures.push((vec![to], false)),
            (_, None) => {}
            (Segment::Close, Some((_, closed))) => *closed = true,
            (Segment::Line(to), Some((points, _))) => points.push(to),
            (Segment::Cubic(b, c, d), Some((points, _))) => {
                let a = points[points.len() - 1];
                let bend = distance(toward(a, c, 0.5), b).max(distance(toward(b, d, 0.5), c));
                let count = (1.5 * bend / TOLERANCE).sqrt().ceil().clamp(1.0, MOST_LINES_PER_CURVE);
                points.extend((1..=count as u8).map(|step| {
                    let t = f32::from(step) / count;
                    let [ab, bc, cd] = [(a, b), (b, c), (c, d)].map(|(p, q)| toward(p, q, t));
                    toward(toward(ab, bc, t), toward(bc, cd, t), t)
                }));
            }
        }
    }
    figures
}

/// The area that the stroke covers, without its dashes.
pub fn widened(path: &Path, stroke: &Stroke) -> Path {
    let mut lines = BezPath::new();
    for (points, closed) in flattened(path) {
        let mut points = points.iter().map(|p| kurbo::Point::new(p.x.into(), p.y.into()));
        lines.extend(points.next().map(PathEl::MoveTo));
        lines.extend(points.map(PathEl::LineTo).chain(closed.then_some(PathEl::ClosePath)));
    }
    let style = kurbo::Stroke::new(stroke.width.into())
        .with_miter_limit(stroke.miter_limit.into())
        .with_caps(match stroke.cap {
            LineCap::Butt => Cap::Butt,
            LineCap::Round => Cap::Round,
            LineCap::Square => Cap::Square,
        })
        .with_join(match stroke.join {
            LineJoin::Miter => Join::Miter,
            LineJoin::Round => Join::Round,
            LineJoin::Bevel => Join::Bevel,
        });
    let point = |p: kurbo::Point| crate::gdi::within_bounds(Point::new(p.x as f32, p.y as f32));
    let outline = kurbo::stroke(lines, &style, &Default::default(), TOLERANCE.into());
    let segments = outline.into_iter().map(|element| match element {
        PathEl::MoveTo(to) => Segment::Move(point(to)),
        PathEl::LineTo(to) | PathEl::QuadTo(_, to) => Segment::Line(point(to)),
        PathEl::CurveTo(a, b, to) => Segment::Cubic(point(a), point(b), point(to)),
        PathEl::ClosePath => Segment::Close,
    });
    Path { segments: segments.collect(), even_odd: false }
}

/// The outlines of what a path fills, ready to be combined.
pub struct Area(Vec<Vec<[f32; 2]>>, FillRule);

impl Area {
    pub fn of(path: &Path) -> Self {
        let outline = |(points, _): (Polygon, _)| points.iter().map(|p| [p.x, p.y]).collect();
        // A speck shows nothing, and `i_overlay` asserts that rounding is small beside the whole.
        let shows = |(points, _): &(Polygon, _)| {
            points.len() > 2 && points.iter().any(|&point| distance(point, points[0]) > SPECK)
        };
        let outlines = flattened(path).into_iter().filter(shows).map(outline);
        Self(outlines.collect(), if path.even_odd { FillRule::EvenOdd } else { FillRule::NonZero })
    }

    pub fn corners(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// How many pairs of the two areas' edges are near enough that they may cross.
    pub fn near_pairs(&self, other: &Self) -> usize {
        let edges = self.0.iter().chain(&other.0).flat_map(|points| {
            let ends = points.iter().zip(points.iter().cycle().skip(1));
            ends.map(|(a, b)| [a[0].min(b[0]), a[1].min(b[1]), a[0].max(b[0]), a[1].max(b[1])])
        });
        let edges: Vec<[f32; 4]> = edges.collect();
        let meet = |a: &[f32; 4], b: &[f32; 4]| {
            a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3]
        };
        edges
            .iter()
            .enumerate()
            .map(|(n, a)| edges[..n].iter().filter(|b| meet(a, b)).count())
            .sum()
    }

    pub fn combined(&self, other: &Self, rule: OverlayRule) -> Path {
        let [a, b] = [self, other].map(|area| area.0.simplify_shape(area.1));
        let outlines = a.overlay(&b, rule, FillRule::EvenOdd).into_iter().flatten();
        let polygon = |points: Vec<[f32; 2]>| {
            Path::polygon(points.into_iter().map(|[x, y]| Point::new(x, y)))
        };
        Path {
            segments: outlines.flat_map(|points| polygon(points).segments).collect(),
            even_odd: true,
        }
    }
}

#[test]
fn a_speck_has_no_area() {
    let square = |side| Area::of(&Path::rect(page::Rect::new(0.0, 0.0, side, side)));
    assert_eq!([1e-38, 0.1].map(|side| square(side).corners()), [0, 4]);
    assert_eq!(square(1e-38).combined(&square(2.0), OverlayRule::Union).segments.len(), 5);
}
