//! Page borders of pictures. Word's 165 pictures are its own, so each gets the nearest of a few motifs.

use std::f32::consts::TAU;

use model::Color;
use page::{Fill, Item, Path, Point};

use super::border::{Corners, Edge, Side};
use crate::strands::thickness;

#[derive(Clone, Copy)]
enum Motif {
    Band,
    Dash,
    Dot,
    Ring,
    Square,
    Diamond,
    Triangle,
    Star,
    Flower,
    Heart,
}

const RED: Color = Color::rgb(200, 30, 40);
const GREEN: Color = Color::rgb(30, 130, 60);
const GOLD: Color = Color::rgb(230, 180, 20);
const BLUE: Color = Color::rgb(50, 100, 190);

/// By Word's number, which counts the pictures in the alphabetical order of their names.
fn motif_of(number: u8) -> (Motif, Color) {
    match number {
        10 | 14..=16 | 24 | 76..=78 | 140 | 141 => (Motif::Band, Color::BLACK),
        7 | 11 | 42 => (Motif::Dash, Color::BLACK),
        8 | 43 | 61 | 93..=95 => (Motif::Dot, Color::BLACK),
        1 | 5 | 6 | 48 | 113 => (Motif::Dot, RED),
        57 | 58 => (Motif::Dot, BLUE),
        2 | 12 | 25 | 31 | 32 | 85 | 99 | 119 => (Motif::Ring, Color::BLACK),
        9 | 13 | 27..=29 | 53 | 59 | 60 | 63 | 96 | 112 | 118 | 125 => {
            (Motif::Square, Color::BLACK)
        }
        41 | 116 | 117 | 121 | 122 | 126 | 143 | 144 | 161..=163 => (Motif::Triangle, Color::BLACK),
        30 | 102 | 142 => (Motif::Triangle, GREEN),
        133 | 135 | 138 => (Motif::Star, GOLD),
        134 | 136 | 137 => (Motif::Star, Color::BLACK),
        129 | 130 => (Motif::Star, BLUE),
        65..=73 | 91 | 111 => (Motif::Flower, RED),
        83 | 153 => (Motif::Flower, GREEN),
        79..=81 => (Motif::Heart, RED),
        _ => (Motif::Diamond, Color::BLACK),
    }
}

/// A closed line through `count` points, each given by its angle from the top.
fn round(count: usize, at: impl Fn(usize, f32) -> Point) -> Vec<Point> {
    (0..count).map(|index| at(index, TAU * index as f32 / count as f32)).collect()
}

fn polar(count: usize, radius: impl Fn(usize, f32) -> f32) -> Vec<Point> {
    round(count, |index, angle| {
        Point::new(radius(index, angle) * angle.sin(), -radius(index, angle) * angle.cos())
    })
}

impl Motif {
    /// Its outlines, in a square of side one around the origin.
    fn outlines(self, upright: bool) -> Vec<Vec<Point>> {
        let points = |all: &[[f32; 2]]| all.iter().map(|&[x, y]| Point::new(x, y)).collect();
        let bar = |x: f32, y: f32| points(&[[-x, -y], [x, -y], [x, y], [-x, y]]);
        vec![match self {
            Self::Band | Self::Square => bar(0.35, 0.35),
            Self::Dash if upright => bar(0.1, 0.4),
            Self::Dash => bar(0.4, 0.1),
            Self::Dot => polar(24, |_, _| 0.35),
            Self::Ring => return vec![polar(24, |_, _| 0.47), polar(24, |_, _| 0.35)],
            Self::Diamond => polar(4, |_, _| 0.48),
            Self::Triangle => points(&[[0.0, -0.42], [0.45, 0.42], [-0.45, 0.42]]),
            Self::Star => polar(10, |index, _| if index % 2 == 0 { 0.5 } else { 0.2 }),
            Self::Flower => {
                let petals = polar(50, |_, angle| 0.2 + 0.28 * (2.5 * angle).cos().abs());
                return vec![petals, polar(12, |_, _| 0.09)];
            }
            Self::Heart => round(32, |_, t| {
                let height = 13.0 * t.cos()
                    - 5.0 * (2.0 * t).cos()
                    - 2.0 * (3.0 * t).cos()
                    - (4.0 * t).cos();
                Point::new(16.0 * t.sin().powi(3) / 36.0, -(height + 2.5) / 36.0)
            }),
        }]
    }
}

impl Edge {
    /// Repeats a motif along the edge. The corners belong to the top and the bottom.
    pub(super) fn art(&self, items: &mut Vec<Item>, number: u8) {
        const MOST_MOTIFS: f32 = 200.0;
        let (size, (motif, color)) = (thickness(Some(self.border)), motif_of(number));
        let color = self.border.color.unwrap_or(color);
        if let Motif::Band = motif {
            return items.extend(
                [(0.1, 0.4), (0.65, 0.15)]
                    .map(|(depth, width)| self.strand(depth * size, width * size, color)),
            );
        }
        let upright = matches!(self.side, Side::Left | Side::Right);
        let Corners { from: before, to: after } =
            if upright { self.corners } else { Corners::default() };
        let (start, length) = (self.from + before, self.to - after - self.from - before);
        let count = (length / size).round().clamp(1.0, MOST_MOTIFS);
        let (outlines, mut path) =
            (motif.outlines(upright), Path { even_odd: true, ..Path::default() });
        for index in 0..count as usize {
            let center = self.point(start + length * (index as f32 + 0.5) / count, size / 2.0);
            for outline in &outlines {
                let points = outline
                    .iter()
                    .map(|Point { x, y }| Point::new(center.x + x * size, center.y + y * size));
                path.segments.extend(Path::polygon(points).segments);
            }
        }
        items.push(Item::filled(path, Fill::solid(color)));
    }
}
