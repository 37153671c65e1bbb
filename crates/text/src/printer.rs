//! The heights that a printer gives a font's lines.
//!
//! Windows reports whole dots. For the sizes in a font's VDMX table they are those of its hinted
//! glyphs, which can be 5% off the scaled ones.

use std::sync::LazyLock;

use crate::{Metrics, face::Style};

/// The file does not name its printer. This is the resolution of Adobe's PDF printer.
const DOTS_PER_POINT: f32 = 1200.0 / 72.0;
const TABLE: &str = include_str!("../data/hinted.tsv");
/// The rows of the table, by family and by regular, bold and italic.
const ROWS: [(&str, [u8; 3]); 5] = [
    ("Times New Roman", [0, 1, 2]),
    ("Arial", [3, 4, 3]),
    ("Courier New", [5, 6, 5]),
    ("Symbol", [7; 3]),
    ("Wingdings", [8; 3]),
];

/// Ascent and descent in dots, by row and by size in half points from one.
static HEIGHTS: LazyLock<Vec<Vec<(u8, u8)>>> = LazyLock::new(|| {
    let pair = |cell: &str| {
        let (ascent, descent) = cell.split_once(' ')?;
        Some((ascent.parse().ok()?, descent.parse().ok()?))
    };
    let rows = TABLE.lines().filter(|row| !row.starts_with('#'));
    rows.map(|row| row.split('\t').skip(1).filter_map(pair).collect()).collect()
});

/// Which hinted heights a face has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Hinting(u8);

impl Hinting {
    pub(crate) fn of(family: &str, style: Style) -> Option<Self> {
        let (_, rows) = ROWS.iter().find(|(name, _)| *name == family)?;
        Some(Self(rows[if style.bold { 1 } else { 2 * usize::from(style.italic) }]))
    }

    fn dots(self, points: f32) -> Option<(f32, f32)> {
        let size = ((points * 2.0).round() as usize).checked_sub(1)?;
        let &(ascent, descent) = HEIGHTS.get(usize::from(self.0))?.get(size)?;
        Some((ascent.into(), descent.into()))
    }
}

impl Metrics {
    /// With the ascent, descent and leading that a printer reports at this size.
    /// With `truncated`, the size is rounded down to whole dots.
    pub fn on_printer(&self, points: f32, truncated: bool) -> Self {
        let em = (points * DOTS_PER_POINT).max(1.0);
        // The slack keeps a whole number whole.
        let dots = if truncated { (em + 0.01).floor() } else { em.round() };
        let scaled = |ems: f32| (ems * dots).round();
        let hinting = self.hinting.filter(|_| dots == em.round());
        let hinted = hinting.and_then(|hinting| hinting.dots(points));
        let (ascent, descent) = hinted.unwrap_or((scaled(self.ascent), scaled(self.descent)));
        let leading = scaled(self.leading) / em;
        Self { ascent: ascent / em, descent: descent / em, leading, ..*self }
    }
}
