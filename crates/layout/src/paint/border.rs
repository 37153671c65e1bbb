//! Draws borders in every style.

use model::{Border, BorderStyle, Color, Sides};
use page::{Fill, Item, Path, Point, Rect, Segment, Stroke};

use crate::strands::{pen_width, shadow, strands, thickness};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Top,
    Left,
    Bottom,
    Right,
}

/// A straight stretch of border.
#[derive(Debug, Clone, Copy)]
pub struct Edge {
    pub border: Border,
    /// Which way its outside faces.
    pub side: Side,
    /// Its smaller coordinate across its length.
    pub across: f32,
    pub from: f32,
    pub to: f32,
    pub corners: Corners,
}

/// The thickness of the border that an edge turns into at each end, or zero.
#[derive(Debug, Clone, Copy, Default)]
pub struct Corners {
    pub from: f32,
    pub to: f32,
}

/// Draws `borders` just inside `outer`, and their shadow outside it.
pub fn draw_box(items: &mut Vec<Item>, borders: Sides<Option<Border>>, outer: Rect) {
    let thick = borders.map(thickness);
    let level = (outer.x, outer.right(), Corners { from: thick.left, to: thick.right });
    let upright = (outer.y, outer.bottom(), Corners { from: thick.top, to: thick.bottom });
    let sides = [
        (borders.top, Side::Top, outer.y, level),
        (borders.bottom, Side::Bottom, outer.bottom() - thick.bottom, level),
        (borders.left, Side::Left, outer.x, upright),
        (borders.right, Side::Right, outer.right() - thick.right, upright),
    ];
    for (border, side, across, (from, to, corners)) in sides {
        if let Some(border) = border {
            Edge { border, side, across, from, to, corners }.draw(items);
        }
    }
    let (below, beside) = (shadow(borders.bottom), shadow(borders.right));
    if below > 0.0 {
        items.push(Item::Rect(
            Rect::new(outer.x + below, outer.bottom(), outer.width - below + beside, below),
            Color::BLACK,
        ));
    }
    if beside > 0.0 {
        items.push(Item::Rect(
            Rect::new(outer.right(), outer.y + beside, beside, outer.height - beside),
            Color::BLACK,
        ));
    }
}

impl Edge {
    pub fn draw(&self, items: &mut Vec<Item>) {
        let (color, pen) = (self.border.color.unwrap_or(Color::BLACK), pen_width(&self.border));
        let whole = thickness(Some(self.border));
        let lit = matches!(self.side, Side::Top | Side::Left);
        let (light, dark) = (color.mix(Color::WHITE, 0.75), color.mix(Color::WHITE, 0.3));
        match self.border.style {
            BorderStyle::Dotted => self.dashed(items, color, &[1.0, 1.0]),
            BorderStyle::Dashed => self.dashed(items, color, &[4.0, 4.0]),
            BorderStyle::DashedSmallGap => self.dashed(items, color, &[4.0, 1.0]),
            BorderStyle::DotDash => self.dashed(items, color, &[7.0, 3.0, 3.0, 3.0]),
            BorderStyle::DotDotDash => self.dashed(items, color, &[6.0, 2.0, 2.0, 2.0, 2.0, 2.0]),
            BorderStyle::Striped => items.push(self.stripes(color)),
            BorderStyle::Art(number) => self.art(items, number),
            BorderStyle::Wavy => items.push(self.wave(color, whole / 2.0, whole / 3.0)),
            BorderStyle::DoubleWavy => {
                items.extend([0.3, 0.7].map(|share| self.wave(color, whole * share, whole / 7.0)))
            }
            BorderStyle::Emboss | BorderStyle::Engrave => {
                let rim = (whole - pen) / 2.0;
                let (outside, inside) = if lit == (self.border.style == BorderStyle::Emboss) {
                    (light, dark)
                } else {
                    (dark, light)
                };
                items.extend([
                    self.bevel(0.0, rim, outside),
                    self.bevel(rim, pen, color.mix(Color::WHITE, 0.5)),
                    self.bevel(rim + pen, rim, inside),
                ]);
            }
            BorderStyle::Outset | BorderStyle::Inset => {
                items.push(self.bevel(
                    0.0,
                    whole,
                    if lit == (self.border.style == BorderStyle::Outset) { light } else { dark },
                ));
            }
            _ => {
                let mut depth = 0.0;
                for (index, width) in strands(&self.border).into_iter().enumerate() {
                    items.extend(
                        (index % 2 == 0 && width > 0.0).then(|| self.strand(depth, width, color)),
                    );
                    depth += width;
                }
            }
        }
    }

    /// The point `along` the edge and `depth` in from its outside.
    pub(super) fn point(&self, along: f32, depth: f32) -> Point {
        let inwards = self.across + thickness(Some(self.border)) - depth;
        match self.side {
            Side::Top => Point::new(along, self.across + depth),
            Side::Bottom => Point::new(along, inwards),
            Side::Left => Point::new(self.across + depth, along),
            Side::Right => Point::new(inwards, along),
        }
    }

    /// Inner strands stop short of the corners, where they meet those of the next side.
    pub(super) fn strand(&self, depth: f32, width: f32, color: Color) -> Item {
        let share = depth / thickness(Some(self.border));
        let a = self.point(self.from + self.corners.from * share, depth);
        let b = self.point(self.to - self.corners.to * share, depth + width);
        Item::Rect(Rect::from_edges(a.x.min(b.x), a.y.min(b.y), a.x.max(b.x), a.y.max(b.y)), color)
    }

    /// A strand cut on the slant at the corners, where it meets one of another shade.
    fn bevel(&self, depth: f32, width: f32, color: Color) -> Item {
        let ends = |depth: f32| {
            let share = depth / thickness(Some(self.border));
            [self.from + self.corners.from * share, self.to - self.corners.to * share]
                .map(|along| self.point(along, depth))
        };
        let ([a, b], [d, c]) = (ends(depth), ends(depth + width));
        Item::filled(Path::polygon([a, b, c, d]), Fill::solid(color))
    }

    /// Slanting bars across the band, a broad and a narrow one in turn.
    fn stripes(&self, color: Color) -> Item {
        const MOST_PAIRS: f32 = 1000.0;
        let (depth, length) = (thickness(Some(self.border)), self.to - self.from);
        let pairs = (length / (3.0 * depth.max(1.0))).round().clamp(1.0, MOST_PAIRS);
        let (step, mut path) = (length / pairs, Path::default());
        for pair in 0..=pairs as usize {
            for (start, end) in [(0.0, 0.45), (0.65, 0.8)] {
                let corner = |share: f32, down: f32| {
                    let along = self.from + step * (pair as f32 + share) - down;
                    self.point(along.max(self.from).min(self.to), down)
                };
                let bar = [
                    corner(start, 0.0),
                    corner(end, 0.0),
                    corner(end, depth),
                    corner(start, depth),
                ];
                path.segments.extend(Path::polygon(bar).segments);
            }
        }
        Item::filled(path, Fill::solid(color))
    }

    fn dashed(&self, items: &mut Vec<Item>, color: Color, pattern: &[f32]) {
        let pen = pen_width(&self.border);
        let dashes = pattern.iter().map(|length| length * pen.max(0.5)).collect();
        let line = Path::polyline([self.from, self.to].map(|along| self.point(along, pen / 2.0)));
        items.push(Item::stroked(line, Stroke { dashes, ..Stroke::solid(color, pen) }));
    }

    fn wave(&self, color: Color, depth: f32, pen: f32) -> Item {
        let turns: Vec<Point> = zigzag(self.from, self.to, pen).collect();
        let at = |along: f32, swing: f32| self.point(along, depth + swing);
        let curves = turns.windows(2).map(|pair| {
            let (Point { x: start, y: from }, Point { x: end, y: to }) = (pair[0], pair[1]);
            let reach = 0.36 * (end - start);
            Segment::Cubic(at(start + reach, from), at(end - reach, to), at(end, to))
        });
        let segments =
            [Segment::Move(at(turns[0].x, turns[0].y))].into_iter().chain(curves).collect();
        Item::stroked(Path { segments, even_odd: false }, Stroke::solid(color, pen))
    }
}

/// The corners of a wavy line drawn with `pen`: x is along it, and y off its middle.
pub fn zigzag(from: f32, to: f32, pen: f32) -> impl Iterator<Item = Point> {
    const MOST_TURNS: f32 = 2000.0;
    let turns = ((to - from) / (3.0 * pen)).round().clamp(1.0, MOST_TURNS);
    (0..=turns as usize).map(move |turn| {
        Point::new(from + (to - from) * turn as f32 / turns, if turn % 2 == 0 { pen } else { -pen })
    })
}
