//! How closely to look, and where not to.

use std::str::FromStr;

use hayro::kurbo::{Rect, Size};

use super::Numbers;
use crate::{Cancellation, InvalidValue, Limits, PageRanges, paper::TWIPS_PER_UNIT};

/// How to compare. By default, moving one letter by a third of a pixel is a change.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CompareOptions {
    /// The resolution at which pages are drawn; 96 by default.
    pub dpi: f32,
    /// How far, of 255, a pixel's red, green or blue may be off before it differs. The default of
    /// 3 is room for the rounding of different processors' vector code, and no more.
    pub threshold: u8,
    /// The percentage of a page's pixels that may differ; none by default. It never excuses a
    /// changed word, since a digit is only a few pixels.
    pub tolerance: f64,
    /// The pages to compare, of both sides; all by default.
    pub pages: Option<PageRanges>,
    /// Text that may change, such as a run date.
    pub ignore: Vec<TextPattern>,
    /// Parts of the page that may change.
    pub ignore_regions: Vec<Region>,
    /// Those on time and on a picture's pixels count, and that on a metafile's records bounds the
    /// drawing commands of a page.
    pub limits: Limits,
    /// Lets another thread stop the comparison.
    pub cancellation: Option<Cancellation>,
}

impl Default for CompareOptions {
    fn default() -> Self {
        Self {
            dpi: 96.0,
            threshold: 3,
            tolerance: 0.0,
            pages: None,
            ignore: Vec::new(),
            ignore_regions: Vec::new(),
            limits: Limits::default(),
            cancellation: None,
        }
    }
}

impl CompareOptions {
    pub(super) fn regions_on(&self, (old, new): Numbers) -> Vec<&Region> {
        let applies = |region: &&Region| {
            old.iter().chain(&new).any(|&number| PageRanges::select(region.pages.as_ref(), number))
        };
        self.ignore_regions.iter().filter(applies).collect()
    }
}

/// A regular expression, which is sought in each line of a page. Words are one space apart.
///
/// A longer date moves its neighbours. So where a match differs, the words around it, up to the
/// next tab or cell, are compared as text and not by their look.
#[derive(Debug, Clone)]
pub struct TextPattern(pub(super) regex_lite::Regex);

impl FromStr for TextPattern {
    type Err = InvalidValue;

    fn from_str(text: &str) -> Result<Self, InvalidValue> {
        let expected = InvalidValue(r"a regular expression such as \d{4}-\d\d-\d\d");
        text.parse().map(Self).map_err(|_| expected)
    }
}

/// A rectangle on some or all pages. Parses from `[PAGES:]X,Y,WIDTH,HEIGHT[UNIT]`, such as
/// `1:400,0,200,50` or `0,-20,300,20mm`.
///
/// The unit is `pt` (the default), `mm`, `cm` or `in`. X and Y count from the left and top edges,
/// or from the right and bottom ones if they are negative.
#[derive(Debug, Clone, PartialEq)]
pub struct Region {
    pages: Option<PageRanges>,
    points: [f64; 4],
}

impl Region {
    pub(super) fn on(&self, page: Size) -> Rect {
        let [x, y, width, height] = self.points;
        let from_start = |at: f64, side: f64| if at < 0.0 { side + at } else { at };
        Rect::from_origin_size(
            (from_start(x, page.width), from_start(y, page.height)),
            (width, height),
        )
    }
}

impl FromStr for Region {
    type Err = InvalidValue;

    fn from_str(text: &str) -> Result<Self, InvalidValue> {
        let (pages, text) = match text.split_once(':') {
            Some((pages, rest)) => (Some(pages.parse()?), rest.trim()),
            None => (None, text.trim()),
        };
        let in_unit = |(unit, twips): &(&str, f64)| Some((text.strip_suffix(unit)?, twips / 20.0));
        let (numbers, factor) = TWIPS_PER_UNIT.iter().find_map(in_unit).unwrap_or((text, 1.0));
        let length =
            |text: &str| Some(text.trim().parse::<f64>().ok()? * factor).filter(|n| n.is_finite());
        match numbers.split(',').map(length).collect::<Option<Vec<_>>>().as_deref() {
            Some(&[x, y, width, height]) if width > 0.0 && height > 0.0 => {
                Ok(Self { pages, points: [x, y, width, height] })
            }
            _ => {
                Err(InvalidValue("[PAGES:]X,Y,WIDTH,HEIGHT in points, or followed by mm, cm or in"))
            }
        }
    }
}
