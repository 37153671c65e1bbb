//! Signs that grow with what they hold: brackets, roots, accents and boxes.

use model::{Growth, MathNode, MathRow, Sides};
use page::{Item, LineJoin, Path, Point, Segment, Stroke};

use crate::{Formula, Setter, Style};

type Points = &'static [(f32, f32)];

/// Opening signs, their partners, and their line in a unit box, from the top down.
const BRACKETS: [(&str, &str, Points); 8] = [
    ("(", ")", &[(1.0, 0.0), (0.0, 0.2), (0.0, 0.8), (1.0, 1.0)]),
    (
        "{",
        "}",
        &[(1.0, 0.0), (0.0, 0.0), (1.0, 0.5), (0.0, 0.5), (1.0, 0.5), (0.0, 1.0), (1.0, 1.0)],
    ),
    ("[⟦", "]⟧", &[(1.0, 0.0), (0.2, 0.0), (0.2, 1.0), (1.0, 1.0)]),
    ("⌈", "⌉", &[(1.0, 0.0), (0.2, 0.0), (0.2, 1.0)]),
    ("⌊", "⌋", &[(0.2, 0.0), (0.2, 1.0), (1.0, 1.0)]),
    ("<⟨\u{2329}", ">⟩\u{232a}", &[(1.0, 0.0), (0.0, 0.5), (1.0, 1.0)]),
    ("|", "", &[(0.5, 0.0), (0.5, 1.0)]),
    ("‖", "", &[(0.2, 0.0), (0.2, 1.0), (0.8, 0.0), (0.8, 1.0)]),
];
/// So many of the brackets are Bézier curves rather than straight lines.
const CURVED: usize = 2;

/// Accents that are drawn, and their line in a unit box.
const ACCENTS: [(&str, Points); 6] = [
    ("\u{302}^", &[(0.1, 1.0), (0.5, 0.0), (0.9, 1.0)]),
    ("\u{30c}", &[(0.1, 0.0), (0.5, 1.0), (0.9, 0.0)]),
    ("\u{304}\u{305}¯", &[(0.0, 0.6), (1.0, 0.6)]),
    ("\u{303}~", &[(0.1, 0.8), (0.3, 0.2), (0.7, 0.8), (0.9, 0.2)]),
    (
        "⏞⏜",
        &[(0.0, 1.0), (0.05, 0.4), (0.45, 0.4), (0.5, 0.0), (0.55, 0.4), (0.95, 0.4), (1.0, 1.0)],
    ),
    (
        "⏟⏝",
        &[(0.0, 0.0), (0.05, 0.6), (0.45, 0.6), (0.5, 1.0), (0.55, 0.6), (0.95, 0.6), (1.0, 0.0)],
    ),
];

fn curve(points: &[Point]) -> Path {
    let mut path = Path::polyline(points.first().copied());
    let curves = points.get(1..).unwrap_or_default().as_chunks().0.iter();
    path.segments.extend(curves.map(|&[a, b, c]| Segment::Cubic(a, b, c)));
    path
}

impl Setter<'_, '_> {
    pub(crate) fn stroke(&self, path: Path, style: Style) -> Item {
        Item::stroked(
            path,
            Stroke { join: LineJoin::Round, ..Stroke::solid(self.color, style.rule()) },
        )
    }

    pub(crate) fn delimited(
        &mut self,
        (open, close): (Option<char>, Option<char>),
        separator: char,
        (parts, growth): (&[MathRow], Growth),
        style: Style,
    ) -> Formula {
        let parts: Vec<Formula> = parts.iter().map(|part| self.row(part, style)).collect();
        let most = |of: &dyn Fn(&Formula) -> f32| parts.iter().map(of).fold(0.0, f32::max);
        let (reach, raise) = match growth {
            Growth::Centered => (most(&|part| part.reach(style.axis())), 0.0),
            Growth::Matching => {
                let (ascent, descent) = (most(&|part| part.ascent), most(&|part| part.descent));
                (ascent.midpoint(descent), (ascent - descent) / 2.0 - style.axis())
            }
            Growth::None => (0.0, 0.0),
        };
        let mut whole = Formula::default().with(self.bracket(open, reach, style), 0.0, raise);
        for (index, part) in parts.into_iter().enumerate() {
            whole.append(self.bracket((index > 0).then_some(separator), reach, style), raise);
            whole.append(part, 0.0);
        }
        whole.append(self.bracket(close, reach, style), raise);
        whole
    }

    /// `reach` is how far it must go above and below the axis.
    fn bracket(&mut self, sign: Option<char>, reach: f32, style: Style) -> Formula {
        let Some(sign) = sign else { return Formula::default() };
        let found = BRACKETS
            .iter()
            .position(|(open, close, _)| open.contains(sign) || close.contains(sign));
        let Some(index) = found.filter(|_| reach > 0.7 * style.size) else {
            return self.sign(sign, style.size);
        };
        let (_, closing, line) = BRACKETS[index];
        let (width, top) = (0.45 * style.size, -style.axis() - reach);
        let place = |&(x, y): &(f32, f32)| {
            Point::new(
                width * (0.2 + 0.6 * if closing.contains(sign) { 1.0 - x } else { x }),
                top + 2.0 * reach * y,
            )
        };
        let points: Vec<Point> = line.iter().map(place).collect();
        let mut path = if index < CURVED { curve(&points) } else { Path::polyline(points.clone()) };
        if sign == '‖' {
            path.segments[2] = Segment::Move(points[2]);
        }
        Formula {
            width,
            ascent: -top,
            descent: reach - style.axis(),
            items: vec![self.stroke(path, style)],
            text: sign.into(),
            repeated: None,
        }
    }

    pub(crate) fn radical(
        &mut self,
        degree: &[MathNode],
        body: &[MathNode],
        style: Style,
    ) -> Formula {
        let (degree, body) =
            (self.row(degree, style.smaller().smaller()), self.row(body, style).spelled("√"));
        let (top, bottom) = (-body.ascent.max(0.72 * style.size) - style.gap(), body.descent);
        let (em, hook) = (style.size, bottom - (0.45 * (bottom - top)).min(style.size));
        let x = (degree.width - 0.3 * em).max(0.0);
        let end = x + 0.65 * em + body.width;
        let line = [
            (x, hook + 0.08 * em),
            (x + 0.13 * em, hook),
            (x + 0.3 * em, bottom),
            (x + 0.55 * em, top),
            (end, top),
        ];
        let items = vec![self.stroke(Path::polyline(line.map(|(x, y)| Point::new(x, y))), style)];
        let sign = Formula {
            width: end + 0.05 * em,
            ascent: style.rule() - top,
            descent: bottom,
            items,
            ..Formula::default()
        };
        sign.with(degree, 0.0, style.gap() - hook).with(body, x + 0.6 * em, 0.0)
    }

    /// Also gives how far the mark stands above the baseline.
    pub(crate) fn accent(
        &mut self,
        base: &[MathNode],
        mark: char,
        below: bool,
        style: Style,
    ) -> (Formula, f32) {
        let mut whole = self.row(base, style);
        let (width, height) = (whole.width, 0.16 * style.size);
        let sign = match (ACCENTS.iter().find(|accent| accent.0.contains(mark)), mark) {
            (Some((_, line)), _) => {
                let path = Path::polyline(
                    line.iter().map(|&(x, y)| Point::new(x * width, (y - 1.0) * height)),
                );
                Formula {
                    width,
                    ascent: height,
                    items: vec![self.stroke(path, style)],
                    ..Formula::default()
                }
            }
            (None, '\u{307}' | '\u{308}' | '\u{20db}') => {
                let dots = ".".repeat(match mark {
                    '\u{307}' => 1,
                    '\u{308}' => 2,
                    _ => 3,
                });
                let face = self.math_face(false, false);
                Formula { ascent: height, ..self.shaped(&dots, &face, style.size) }
            }
            (None, _) => {
                let spacing = match mark {
                    '\u{20d7}' | '\u{20d1}' => '→',
                    '\u{20d6}' | '\u{20d0}' => '←',
                    '\u{20e1}' => '↔',
                    other => other,
                };
                Formula {
                    ascent: 0.4 * style.size,
                    descent: -0.1 * style.size,
                    ..self.sign(spacing, 0.7 * style.size)
                }
            }
        };
        let gap = style.gap() / 2.0;
        let raise = if below {
            -whole.descent - gap - sign.ascent
        } else {
            whole.ascent + gap + sign.descent
        };
        whole.place_centered(sign, width, raise);
        (whole, raise)
    }

    pub(crate) fn struck(
        &mut self,
        body: &[MathNode],
        lines: &[[(f32, f32); 2]],
        style: Style,
    ) -> Formula {
        let mut body = self.row(body, style);
        let (width, height, top) = (body.width, body.height(), -body.ascent);
        for ends in lines {
            let ends = ends.map(|(x, y)| Point::new(x * width, top + y * height));
            body.items.push(self.stroke(Path::polyline(ends), style));
        }
        body
    }

    pub(crate) fn boxed(&mut self, body: &[MathNode], sides: Sides<bool>, style: Style) -> Formula {
        let body = self.row(body, style);
        let room = sides.map(|drawn| if drawn { style.gap() } else { 0.0 });
        let (width, ascent, descent) = (
            body.width + room.left + room.right,
            body.ascent + room.top,
            body.descent + room.bottom,
        );
        let corners =
            [(0.0, -ascent), (width, -ascent), (width, descent), (0.0, descent), (0.0, -ascent)]
                .map(|(x, y)| Point::new(x, y));
        let edges = corners
            .windows(2)
            .zip([sides.top, sides.right, sides.bottom, sides.left])
            .filter(|edge| edge.1);
        let items =
            edges.map(|(ends, _)| self.stroke(Path::polyline(ends.to_vec()), style)).collect();
        Formula { width, ascent, descent, items, ..Formula::default() }.with(body, room.left, 0.0)
    }
}
