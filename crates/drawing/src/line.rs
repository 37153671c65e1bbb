//! Outlines and arrowheads.

use model::{ArrowKind, Arrowhead, Corner, ShapeLine};
use page::{Fill, Item, LineCap, LineJoin, Paint, Path, Point, Rect, Segment, Stroke, Transform};
use picture::Ellipse;

use crate::polyline::{flatten, join};

/// Arrowheads on thinner lines are as large as on one of this width.
const THINNEST_FOR_ARROWS: f32 = 2.0;

pub fn stroke(line: &ShapeLine) -> Stroke {
    Stroke {
        opacity: line.opacity,
        dashes: line.dashes.iter().map(|length| length * line.width).collect(),
        cap: if line.round_ends { LineCap::Round } else { LineCap::Butt },
        join: match line.corner {
            Corner::Bevel => LineJoin::Bevel,
            Corner::Miter => LineJoin::Miter,
            Corner::Round => LineJoin::Round,
        },
        ..Stroke::solid(line.color, line.width)
    }
}

pub fn draw(line: &ShapeLine, mut path: Path, items: &mut Vec<Item>) {
    let mut heads = Vec::new();
    if path.segments.last() != Some(&Segment::Close) {
        let mut points: Vec<&mut Point> = path.segments.iter_mut().flat_map(points_of).collect();
        for arrow in [line.start, line.end] {
            heads.extend(arrow.and_then(|arrow| arrowhead(arrow, line, &mut points)));
            points.reverse();
        }
    }
    if line.stripes.is_empty() {
        items.push(Item::stroked(path, stroke(line)));
    } else {
        // Each stripe is a line of its own, so that what lies beneath shows between them.
        let (pieces, mut edge) = (flatten(&path), 0.5);
        for pair in line.stripes.chunks(2) {
            let offset = (edge - pair[0] / 2.0) * line.width;
            let path = join(pieces.iter().map(|piece| piece.offset(offset)));
            items.push(Item::stroked(path, Stroke { width: pair[0] * line.width, ..stroke(line) }));
            edge -= pair.iter().sum::<f32>();
        }
    }
    items.append(&mut heads);
}

fn points_of(segment: &mut Segment) -> Vec<&mut Point> {
    match segment {
        Segment::Move(p) | Segment::Line(p) => vec![p],
        Segment::Cubic(a, b, c) => vec![a, b, c],
        Segment::Close => Vec::new(),
    }
}

/// The head at the first point, which moves back so that the line does not blunt the tip.
fn arrowhead(arrow: Arrowhead, line: &ShapeLine, points: &mut [&mut Point]) -> Option<Item> {
    let tip = **points.first()?;
    let from = **points.iter().find(|point| ***point != tip)?;
    let turn = Transform::rotate((from.y - tip.y).atan2(from.x - tip.x).to_degrees())
        .then(Transform::translate(tip.x, tip.y));
    let unit = line.width.max(THINNEST_FOR_ARROWS);
    let (length, half) = (arrow.length * unit, arrow.width * unit / 2.0);
    let corners = |corners: &[(f32, f32)]| {
        corners.iter().map(|&(x, y)| Point::new(x * length, y * half)).collect::<Vec<_>>()
    };
    let mut path = match arrow.kind {
        ArrowKind::Triangle => Path::polygon(corners(&[(1.0, -1.0), (0.0, 0.0), (1.0, 1.0)])),
        ArrowKind::Stealth => {
            Path::polygon(corners(&[(1.0, -1.0), (0.0, 0.0), (1.0, 1.0), (0.6, 0.0)]))
        }
        ArrowKind::Diamond => {
            Path::polygon(corners(&[(-0.5, 0.0), (0.0, -1.0), (0.5, 0.0), (0.0, 1.0)]))
        }
        ArrowKind::Oval => {
            Ellipse::within(Rect::new(-length / 2.0, -half, length, 2.0 * half)).path()
        }
        ArrowKind::Open => Path::polyline(corners(&[(1.0, -1.0), (0.0, 0.0), (1.0, 1.0)])),
    };
    path.map_points(|point| turn.apply(point));
    if matches!(arrow.kind, ArrowKind::Triangle | ArrowKind::Stealth) {
        *points[0] = turn.apply(Point::new(
            (length / 2.0).min((from.x - tip.x).hypot(from.y - tip.y) / 2.0),
            0.0,
        ));
    }
    Some(match arrow.kind {
        ArrowKind::Open => Item::stroked(path, Stroke { dashes: Vec::new(), ..stroke(line) }),
        _ => Item::filled(path, Fill { paint: Paint::Solid(line.color), opacity: line.opacity }),
    })
}
