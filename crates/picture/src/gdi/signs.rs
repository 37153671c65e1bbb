//! The signs that Equation Editor takes from the fonts Symbol and MT Extra.
//!
//! Tall brackets are stacks of pieces that must join, which the glyphs of another font do not, so
//! they are drawn as lines.

use page::{Color, Item, Path, Point, Segment, Stroke};

use super::{Font, curves};

/// In ems, as are the points of a piece, which count upwards from the baseline.
const THICKNESS: f32 = 0.055;
const TOP: f32 = 0.93;
const FOOT: f32 = -0.09;

type Points = &'static [(f32, f32)];

/// A code, its advance, whether its points are Bézier curves, and the points.
type Piece = (u8, f32, bool, Points);

#[rustfmt::skip]
const SYMBOL: &[Piece] = &[
    (0xe6, 0.384, true, &[(0.42, 0.91), (0.12, 0.6), (0.07, 0.25), (0.07, -0.29)]),
    (0xe7, 0.384, false, &[(0.07, TOP), (0.07, FOOT)]),
    (0xe8, 0.384, true, &[(0.07, TOP), (0.07, 0.39), (0.12, 0.04), (0.42, -0.27)]),
    (0xe9, 0.384, false, &[(0.34, 0.9), (0.03, 0.9), (0.03, FOOT)]),
    (0xea, 0.384, false, &[(0.03, TOP), (0.03, FOOT)]),
    (0xeb, 0.384, false, &[(0.03, TOP), (0.03, -0.05), (0.34, -0.05)]),
    (0xec, 0.494, true, &[(0.44, 0.9), (0.2, 0.9), (0.23, 0.7), (0.23, FOOT)]),
    (0xed, 0.494, true, &[(0.23, TOP), (0.23, 0.6), (0.23, 0.46), (0.02, 0.42), (0.23, 0.38), (0.23, 0.24), (0.23, FOOT)]),
    (0xee, 0.494, true, &[(0.23, TOP), (0.23, 0.15), (0.2, -0.05), (0.44, -0.05)]),
    (0xef, 0.494, false, &[(0.23, TOP), (0.23, FOOT)]),
    (0xf3, 0.686, true, &[(0.69, 0.82), (0.4, 1.1), (0.37, 0.6), (0.37, FOOT)]),
    (0xf4, 0.686, false, &[(0.37, 0.98), (0.37, FOOT)]),
    (0xf5, 0.686, true, &[(0.37, TOP), (0.37, 0.24), (0.34, -0.26), (0.05, 0.02)]),
    (0xf6, 0.384, true, &[(0.07, 0.91), (0.37, 0.6), (0.42, 0.25), (0.42, -0.29)]),
    (0xf7, 0.384, false, &[(0.42, TOP), (0.42, FOOT)]),
    (0xf8, 0.384, true, &[(0.42, TOP), (0.42, 0.39), (0.37, 0.04), (0.07, -0.27)]),
    (0xf9, 0.384, false, &[(0.02, 0.9), (0.33, 0.9), (0.33, FOOT)]),
    (0xfa, 0.384, false, &[(0.33, TOP), (0.33, FOOT)]),
    (0xfb, 0.384, false, &[(0.33, TOP), (0.33, -0.05), (0.02, -0.05)]),
    (0xfc, 0.494, true, &[(0.02, 0.9), (0.26, 0.9), (0.23, 0.7), (0.23, FOOT)]),
    (0xfd, 0.494, true, &[(0.23, TOP), (0.23, 0.6), (0.23, 0.46), (0.44, 0.42), (0.23, 0.38), (0.23, 0.24), (0.23, FOOT)]),
    (0xfe, 0.494, true, &[(0.23, TOP), (0.23, 0.15), (0.26, -0.05), (0.02, -0.05)]),
];

/// The codes of MT Extra, above the characters that they stand for.
const MT_EXTRA: [&str; 2] = [
    "$%&:;<=>?@BCDIKLMNOPQRSUVWabcefghlmoprstuvw¡¢£¤¥",
    "ˆ˜˙∼≃⊲≪⊳≫≜≐∐ƛ∩…⋯⋮⋰⋱∥∵∢∡∪△□↦↕⇕⊙≻⋅ℏℓ∓∘≺→←↔−⇀↼ℝℤℂℚℕ",
];

/// A code comes as it is, or moved into the private use area.
fn code_of(character: char) -> Option<u8> {
    matches!(u32::from(character) >> 8, 0 | 0xf0).then_some(character as u8)
}

impl Font {
    /// What a character stands for, if this is MT Extra.
    pub(super) fn extra_sign(&self, character: char) -> Option<char> {
        let code = code_of(character).filter(|_| self.entry.name.starts_with("MT Extra"))?;
        let mut pairs = MT_EXTRA[0].chars().zip(MT_EXTRA[1].chars());
        pairs.find(|pair| pair.0 == char::from(code)).map(|pair| pair.1)
    }

    /// The lines for a text that holds nothing but pieces of brackets. Lengths are points.
    pub(super) fn bracket_pieces(
        &self,
        text: &str,
        advances: &[f32],
        size: f32,
        color: Color,
    ) -> Option<Item> {
        self.entry.name.starts_with("Symbol").then_some(())?;
        let (mut path, mut pen) = (Path::default(), 0.0);
        for (index, character) in text.chars().enumerate() {
            let code = code_of(character)?;
            let &(_, advance, curved, line) = SYMBOL.iter().find(|piece| piece.0 == code)?;
            let place = |&(x, y): &(f32, f32)| Point::new(pen + x * size, -y * size);
            let points: Vec<Point> = line.iter().map(place).collect();
            if curved {
                path.segments.push(Segment::Move(points[0]));
                path.segments.extend(curves(&points[1..]));
            } else {
                path.segments.extend(Path::polyline(points).segments);
            }
            pen += advances.get(index).copied().unwrap_or(advance * size);
        }
        Some(Item::stroked(path, Stroke::solid(color, THICKNESS * size)))
    }
}
