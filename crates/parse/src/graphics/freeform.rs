//! Outlines that a shape spells out point by point.

use model::{Contour, Step};

use super::properties::Properties;

type Point = (f32, f32);

/// How far a quarter ellipse's control points lie towards its corner.
pub const KAPPA: f32 = 0.552_284_8;

impl Properties {
    pub fn freeform(&self) -> Option<Vec<Contour>> {
        let edge = |name, default| self.int(name).unwrap_or(default) as f32;
        let (left, top) = (edge("geoLeft", 0), edge("geoTop", 0));
        let size = (
            (edge("geoRight", 21_600) - left).max(1.0),
            (edge("geoBottom", 21_600) - top).max(1.0),
        );
        let vertices = self.array("pVerticies");
        // Such coordinates refer to formulas, which only the numbered shape can stand in for.
        let computed = |value: i32| value as u32 >> 16 == 0x8000;
        if vertices.is_empty() || vertices.iter().any(|&(x, y)| computed(x) || computed(y)) {
            return None;
        }
        let share = |(x, y): (i32, i32)| ((x as f32 - left) / size.0, (y as f32 - top) / size.1);
        let mut segments: Vec<u16> =
            self.array("pSegmentInfo").iter().map(|item| item.0 as u16).collect();
        if segments.is_empty() {
            let kind = self.int("shapePath").unwrap_or(1);
            let (command, points) = if kind & 2 == 0 { (0x0001, 1) } else { (0x2001, 3) };
            segments.push(0x4000);
            segments.resize(1 + (vertices.len() - 1) / points, command);
            segments.extend((kind & 1 == 1).then_some(0x6001));
        }
        Some(trace(&segments, vertices.into_iter().map(share)))
    }
}

fn trace(segments: &[u16], mut points: impl Iterator<Item = Point>) -> Vec<Contour> {
    let (mut contours, mut open) = (Vec::new(), Contour::default());
    for &segment in segments {
        let count = usize::from(segment & 0x1fff).max(1);
        match (segment >> 13, segment >> 8 & 31) {
            (0, _) => open.steps.extend(points.by_ref().take(count).map(Step::Line)),
            (1, _) => {
                let curves =
                    std::iter::from_fn(|| Some([points.next()?, points.next()?, points.next()?]));
                open.steps.extend(curves.take(count).map(Step::Curve));
            }
            (2, _) => open.steps.extend(points.next().map(Step::Move)),
            (3, _) => open.steps.push(Step::Close),
            (4, _) => contours.push(std::mem::take(&mut open)),
            (5, 10) => open.no_fill = true,
            (5, 11) => open.no_line = true,
            (5, escape @ 1..=9) => {
                let own: Vec<_> = points.by_ref().take(usize::from(segment & 255)).collect();
                escaped(escape, &own, &mut open.steps);
            }
            _ => {}
        }
    }
    contours.push(open);
    contours.retain(|contour| !contour.steps.is_empty());
    contours
}

fn escaped(escape: u16, points: &[Point], steps: &mut Vec<Step>) {
    match escape {
        3..=6 => {
            for arc in points.as_chunks::<4>().0 {
                elliptic_arc(*arc, escape >= 5, escape.is_multiple_of(2), steps);
            }
        }
        7 | 8 => {
            for (index, &to) in points.iter().enumerate() {
                let from = match steps.last() {
                    Some(Step::Move(at) | Step::Line(at) | Step::Curve([_, _, at])) => *at,
                    _ => to,
                };
                steps.push(quarter(from, to, (index % 2 == 0) == (escape == 7)));
            }
        }
        9 => steps.extend(points.iter().copied().map(Step::Line)),
        _ => {}
    }
}

/// A quarter ellipse that starts out level, or else upright.
pub fn quarter(from: Point, to: Point, level: bool) -> Step {
    let corner = if level { (to.0, from.1) } else { (from.0, to.1) };
    let towards =
        |end: Point| (end.0 + (corner.0 - end.0) * KAPPA, end.1 + (corner.1 - end.1) * KAPPA);
    Step::Curve([towards(from), towards(to), to])
}

/// Two corners of the ellipse's box, and points on the rays where the arc starts and ends.
fn elliptic_arc(
    [a, b, start, end]: [Point; 4],
    clockwise: bool,
    moves: bool,
    steps: &mut Vec<Step>,
) {
    const PIECES: u8 = 32;
    let (center, radii) = (
        ((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0),
        ((b.0 - a.0).abs() / 2.0, (b.1 - a.1).abs() / 2.0),
    );
    let angle = |p: Point| ((p.1 - center.1) * radii.0).atan2((p.0 - center.0) * radii.1);
    let turn = std::f32::consts::TAU;
    let sign = if clockwise { 1.0 } else { -1.0 };
    let sweep = sign * (turn - (sign * (angle(start) - angle(end))).rem_euclid(turn));
    for piece in 0..=PIECES {
        let (sin, cos) = (angle(start) + sweep * f32::from(piece) / f32::from(PIECES)).sin_cos();
        let point = (center.0 + radii.0 * cos, center.1 + radii.1 * sin);
        steps.push(if piece == 0 && (moves || steps.is_empty()) {
            Step::Move(point)
        } else {
            Step::Line(point)
        });
    }
}
