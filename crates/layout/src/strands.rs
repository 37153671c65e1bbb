//! The parallel lines that make up a border, which decide both its look and the room it takes.

use model::{Border, BorderGap, BorderStyle};

/// Widths of line, gap, line and so on, from the outside in; unused places are zero.
pub fn strands(border: &Border) -> [f32; 5] {
    const THIN: f32 = 0.75;
    let pen = pen_width(border);
    let pair = |gap: BorderGap| match gap {
        BorderGap::Small => (pen, THIN, THIN),
        BorderGap::Medium => (pen, pen / 2.0, pen / 2.0),
        BorderGap::Large => (2.0 * THIN, pen, THIN),
    };
    match border.style {
        BorderStyle::Double => [pen, pen, pen, 0.0, 0.0],
        BorderStyle::Triple => [pen; 5],
        BorderStyle::ThinThick(gap) => {
            let (thick, gap, thin) = pair(gap);
            [thick, gap, thin, 0.0, 0.0]
        }
        BorderStyle::ThickThin(gap) => {
            let (thick, gap, thin) = pair(gap);
            [thin, gap, thick, 0.0, 0.0]
        }
        BorderStyle::ThinThickThin(gap) => {
            let (thick, gap, thin) = pair(gap);
            [thin, gap, thick, gap, thin]
        }
        // For a picture, Word takes the eighths of a point as whole points.
        BorderStyle::Art(_) => [(8.0 * pen).min(31.0), 0.0, 0.0, 0.0, 0.0],
        BorderStyle::Wavy => [3.0 * pen.max(THIN), 0.0, 0.0, 0.0, 0.0],
        BorderStyle::DoubleWavy => [7.0 * THIN, 0.0, 0.0, 0.0, 0.0],
        BorderStyle::Emboss | BorderStyle::Engrave => [pen + 2.0 * THIN, 0.0, 0.0, 0.0, 0.0],
        _ => [pen, 0.0, 0.0, 0.0, 0.0],
    }
}

/// Word keeps widths in whole eighths of a point, from a quarter to twelve points.
pub fn pen_width(border: &Border) -> f32 {
    match border.width.0 {
        _ if border.style == BorderStyle::Hairline => 0.25,
        0 => 0.75,
        twips => (twips * 2 / 5).clamp(2, 96) as f32 / 8.0,
    }
}

#[inline]
pub fn thickness(border: Option<Border>) -> f32 {
    border.map_or(0.0, |border| strands(&border).iter().sum())
}

/// A border together with its gap to the text.
#[inline]
pub fn reach(border: Option<Border>) -> f32 {
    thickness(border) + border.map_or(0.0, |border| border.space.pt())
}

/// The room that a border's shadow takes below and to the right.
pub fn shadow(border: Option<Border>) -> f32 {
    thickness(border.filter(|border| border.shadow))
}
