//! Shading of runs, paragraphs, cells and rows.

use model::{Hatch, HatchLines::*};

use crate::words::Words;

const fn light(lines: model::HatchLines) -> Option<Hatch> {
    Some(Hatch { lines, dark: false })
}

const fn dark(lines: model::HatchLines) -> Option<Hatch> {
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
pub const WORDS: Words = &[
    ("cbpat", |p, a| p.para_format().shading.background = p.color(a)),
    ("cfpat", |p, a| p.para_format().shading.foreground = p.color(a)),
    ("shading", |p, a| p.para_format().shading.coverage = a.u16().min(10_000)),
    ("bghoriz", |p, _| p.para_format().shading.hatch = light(Horizontal)),
    ("bgvert", |p, _| p.para_format().shading.hatch = light(Vertical)),
    ("bgfdiag", |p, _| p.para_format().shading.hatch = light(Falling)),
    ("bgbdiag", |p, _| p.para_format().shading.hatch = light(Rising)),
    ("bgcross", |p, _| p.para_format().shading.hatch = light(Cross)),
    ("bgdcross", |p, _| p.para_format().shading.hatch = light(DiagonalCross)),
    ("bgdkhoriz", |p, _| p.para_format().shading.hatch = dark(Horizontal)),
    ("bgdkvert", |p, _| p.para_format().shading.hatch = dark(Vertical)),
    ("bgdkfdiag", |p, _| p.para_format().shading.hatch = dark(Falling)),
    ("bgdkbdiag", |p, _| p.para_format().shading.hatch = dark(Rising)),
    ("bgdkcross", |p, _| p.para_format().shading.hatch = dark(Cross)),
    ("bgdkdcross", |p, _| p.para_format().shading.hatch = dark(DiagonalCross)),
    ("chcbpat", |p, a| p.look().shading.background = p.color(a)),
    ("chcfpat", |p, a| p.look().shading.foreground = p.color(a)),
    ("chshdng", |p, a| p.look().shading.coverage = a.u16().min(10_000)),
    ("chbghoriz", |p, _| p.look().shading.hatch = light(Horizontal)),
    ("chbgvert", |p, _| p.look().shading.hatch = light(Vertical)),
    ("chbgfdiag", |p, _| p.look().shading.hatch = light(Falling)),
    ("chbgbdiag", |p, _| p.look().shading.hatch = light(Rising)),
    ("chbgcross", |p, _| p.look().shading.hatch = light(Cross)),
    ("chbgdcross", |p, _| p.look().shading.hatch = light(DiagonalCross)),
    ("chbgdkhoriz", |p, _| p.look().shading.hatch = dark(Horizontal)),
    ("chbgdkvert", |p, _| p.look().shading.hatch = dark(Vertical)),
    ("chbgdkfdiag", |p, _| p.look().shading.hatch = dark(Falling)),
    ("chbgdkbdiag", |p, _| p.look().shading.hatch = dark(Rising)),
    ("chbgdkcross", |p, _| p.look().shading.hatch = dark(Cross)),
    ("chbgdkdcross", |p, _| p.look().shading.hatch = dark(DiagonalCross)),
    ("clcbpat", |p, a| p.cell().shading.background = p.color(a)),
    ("clcfpat", |p, a| p.cell().shading.foreground = p.color(a)),
    ("clshdng", |p, a| p.cell().shading.coverage = a.u16().min(10_000)),
    ("clbghoriz", |p, _| p.cell().shading.hatch = light(Horizontal)),
    ("clbgvert", |p, _| p.cell().shading.hatch = light(Vertical)),
    ("clbgfdiag", |p, _| p.cell().shading.hatch = light(Falling)),
    ("clbgbdiag", |p, _| p.cell().shading.hatch = light(Rising)),
    ("clbgcross", |p, _| p.cell().shading.hatch = light(Cross)),
    ("clbgdcross", |p, _| p.cell().shading.hatch = light(DiagonalCross)),
    ("clbgdkhor", |p, _| p.cell().shading.hatch = dark(Horizontal)),
    ("clbgdkvert", |p, _| p.cell().shading.hatch = dark(Vertical)),
    ("clbgdkfdiag", |p, _| p.cell().shading.hatch = dark(Falling)),
    ("clbgdkbdiag", |p, _| p.cell().shading.hatch = dark(Rising)),
    ("clbgdkcross", |p, _| p.cell().shading.hatch = dark(Cross)),
    ("clbgdkdcross", |p, _| p.cell().shading.hatch = dark(DiagonalCross)),
    ("trcbpat", |p, a| p.row().shading.background = p.color(a)),
    ("trcfpat", |p, a| p.row().shading.foreground = p.color(a)),
    ("trshdng", |p, a| p.row().shading.coverage = a.u16().min(10_000)),
    ("trpat", |p, a| {
        let (percent, hatch) = numbered_pattern(a.u8().into());
        let shading = &mut p.row().shading;
        // The words for a percentage and a hatch say it more exactly.
        if shading.coverage == 0 && shading.hatch.is_none() {
            (shading.coverage, shading.hatch) = (u16::from(percent) * 100, hatch);
        }
    }),
    ("trbghoriz", |p, _| p.row().shading.hatch = light(Horizontal)),
    ("trbgvert", |p, _| p.row().shading.hatch = light(Vertical)),
    ("trbgfdiag", |p, _| p.row().shading.hatch = light(Falling)),
    ("trbgbdiag", |p, _| p.row().shading.hatch = light(Rising)),
    ("trbgcross", |p, _| p.row().shading.hatch = light(Cross)),
    ("trbgdcross", |p, _| p.row().shading.hatch = light(DiagonalCross)),
    ("trbgdkhor", |p, _| p.row().shading.hatch = dark(Horizontal)),
    ("trbgdkvert", |p, _| p.row().shading.hatch = dark(Vertical)),
    ("trbgdkfdiag", |p, _| p.row().shading.hatch = dark(Falling)),
    ("trbgdkbdiag", |p, _| p.row().shading.hatch = dark(Rising)),
    ("trbgdkcross", |p, _| p.row().shading.hatch = dark(Cross)),
    ("trbgdkdcross", |p, _| p.row().shading.hatch = dark(DiagonalCross)),
];
