//! Shading of runs and paragraphs, and the patterns that cells and rows share with them.

use model::{Hatch, HatchLines::*};

use crate::parser::FormatWords;

pub const fn light(lines: model::HatchLines) -> Option<Hatch> {
    Some(Hatch { lines, dark: false })
}

pub const fn dark(lines: model::HatchLines) -> Option<Hatch> {
    Some(Hatch { lines, dark: true })
}

/// The percentage and the hatch of one of Word's numbered patterns. Pattern 1 is solid.
pub fn numbered_pattern(number: usize) -> (u8, Option<Hatch>) {
    const PERCENT: [u8; 14] = [0, 100, 5, 10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90];
    const LINES: [model::HatchLines; 6] =
        [Horizontal, Vertical, Falling, Rising, Cross, DiagonalCross];
    match number.checked_sub(PERCENT.len()) {
        None => (PERCENT[number], None),
        Some(hatch) => (0, Some(Hatch { lines: LINES[hatch % 6], dark: hatch < 6 })),
    }
}
pub const WORDS: FormatWords = &[
    ("cbpat", |cx, a| cx.para_format().shading.background = cx.color(a)),
    ("cfpat", |cx, a| cx.para_format().shading.foreground = cx.color(a)),
    ("shading", |cx, a| cx.para_format().shading.coverage = a.u16().min(10_000)),
    ("bghoriz", |cx, _| cx.para_format().shading.hatch = light(Horizontal)),
    ("bgvert", |cx, _| cx.para_format().shading.hatch = light(Vertical)),
    ("bgfdiag", |cx, _| cx.para_format().shading.hatch = light(Falling)),
    ("bgbdiag", |cx, _| cx.para_format().shading.hatch = light(Rising)),
    ("bgcross", |cx, _| cx.para_format().shading.hatch = light(Cross)),
    ("bgdcross", |cx, _| cx.para_format().shading.hatch = light(DiagonalCross)),
    ("bgdkhoriz", |cx, _| cx.para_format().shading.hatch = dark(Horizontal)),
    ("bgdkvert", |cx, _| cx.para_format().shading.hatch = dark(Vertical)),
    ("bgdkfdiag", |cx, _| cx.para_format().shading.hatch = dark(Falling)),
    ("bgdkbdiag", |cx, _| cx.para_format().shading.hatch = dark(Rising)),
    ("bgdkcross", |cx, _| cx.para_format().shading.hatch = dark(Cross)),
    ("bgdkdcross", |cx, _| cx.para_format().shading.hatch = dark(DiagonalCross)),
    ("chcbpat", |cx, a| cx.look().shading.background = cx.color(a)),
    ("chcfpat", |cx, a| cx.look().shading.foreground = cx.color(a)),
    ("chshdng", |cx, a| cx.look().shading.coverage = a.u16().min(10_000)),
    ("chbghoriz", |cx, _| cx.look().shading.hatch = light(Horizontal)),
    ("chbgvert", |cx, _| cx.look().shading.hatch = light(Vertical)),
    ("chbgfdiag", |cx, _| cx.look().shading.hatch = light(Falling)),
    ("chbgbdiag", |cx, _| cx.look().shading.hatch = light(Rising)),
    ("chbgcross", |cx, _| cx.look().shading.hatch = light(Cross)),
    ("chbgdcross", |cx, _| cx.look().shading.hatch = light(DiagonalCross)),
    ("chbgdkhoriz", |cx, _| cx.look().shading.hatch = dark(Horizontal)),
    ("chbgdkvert", |cx, _| cx.look().shading.hatch = dark(Vertical)),
    ("chbgdkfdiag", |cx, _| cx.look().shading.hatch = dark(Falling)),
    ("chbgdkbdiag", |cx, _| cx.look().shading.hatch = dark(Rising)),
    ("chbgdkcross", |cx, _| cx.look().shading.hatch = dark(Cross)),
    ("chbgdkdcross", |cx, _| cx.look().shading.hatch = dark(DiagonalCross)),
];
