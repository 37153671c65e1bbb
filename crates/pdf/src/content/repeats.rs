//! A chart draws one marker thousands of times. Written from its own first point, each copy is the
//! same bytes, which cost nothing to make and next to nothing once compressed.

use page::{Path, Point, Segment, Transform};

use super::Ops;

/// A chart has few kinds of marker, and none has many segments.
const MOST_KEPT: usize = 8;
const SEGMENTS: std::ops::RangeInclusive<usize> = 4..=32;
/// About a step of the stream's numbers.
const TOLERANCE: f32 = 0.001;

/// The latest small paths, the newest first.
#[derive(Default)]
pub struct Repeats<'a>(Vec<Known<'a>>);

struct Known<'a> {
    path: &'a Path,
    origin: Point,
    /// Written when it first comes again.
    from_origin: Ops,
}

impl<'a> Repeats<'a> {
    /// Writes `path` and then `operator`.
    pub fn write(&mut self, ops: &mut Ops, path: &'a Path, operator: &str) {
        let Some((origin, known)) = self.find(path) else {
            if ops.path(path, Transform::IDENTITY) {
                ops.raw(operator);
            }
            return;
        };
        if known.from_origin.bytes.is_empty() {
            let Point { x, y } = known.origin;
            known.from_origin.path(known.path, Transform::translate(-x, -y));
        }
        ops.raw("q 1 0 0 1 ").point(origin).raw("cm ");
        ops.bytes.extend_from_slice(&known.from_origin.bytes);
        ops.raw(operator).raw("Q\n");
    }

    fn find(&mut self, path: &'a Path) -> Option<(Point, &mut Known<'a>)> {
        let segments = Some(&path.segments).filter(|all| SEGMENTS.contains(&all.len()))?;
        let Segment::Move(origin) = segments[0] else { return None };
        if let Some(index) = self.0.iter().position(|known| known.is_moved_to(path, origin)) {
            return Some((origin, &mut self.0[index]));
        }
        self.0.truncate(MOST_KEPT - 1);
        self.0.insert(0, Known { path, origin, from_origin: Ops::default() });
        None
    }
}

impl Known<'_> {
    fn is_moved_to(&self, path: &Path, origin: Point) -> bool {
        let (dx, dy) = (origin.x - self.origin.x, origin.y - self.origin.y);
        let fits =
            |a: &Point, b: &Point| (a.x + dx - b.x).abs() + (a.y + dy - b.y).abs() <= TOLERANCE;
        self.path.segments.len() == path.segments.len()
            && self.path.segments.iter().zip(&path.segments).all(|pair| match pair {
                (Segment::Move(a), Segment::Move(b)) | (Segment::Line(a), Segment::Line(b)) => {
                    fits(a, b)
                }
                (Segment::Cubic(a, b, c), Segment::Cubic(d, e, f)) => {
                    fits(a, d) && fits(b, e) && fits(c, f)
                }
                (a, b) => (a, b) == (&Segment::Close, &Segment::Close),
            })
    }
}

#[test]
fn a_copy_is_written_from_its_own_corner_and_another_shape_is_not() {
    let rect = |x, width| Path::rect(page::Rect::new(x, 1.0, width, 2.0));
    let paths = [rect(1.0, 2.0), rect(7.0, 2.0), rect(7.0, 2.01)];
    let (mut repeats, mut ops) = (Repeats::default(), Ops::default());
    paths.iter().for_each(|path| repeats.write(&mut ops, path, "f\n"));
    assert_eq!(
        String::from_utf8_lossy(&ops.bytes).replace('\n', " "),
        "1 1 m 3 1 l 3 3 l 1 3 l h f q 1 0 0 1 7 1 cm 0 0 m 2 0 l 2 2 l 0 2 l h f Q \
         7 1 m 9.01 1 l 9.01 3 l 7 3 l h f "
    );
}
