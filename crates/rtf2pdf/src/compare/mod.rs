//! Whether two documents look the same, and where they do not.
//!
//! Both sides are drawn from PDF by one renderer, and the pixels decide. The words are read from
//! the same PDF, to say what changed and to find what is to be ignored.

mod edits;
mod letters;
mod options;
mod pair;
mod printout;
mod raster;
mod report;
mod words;

use std::{
    fmt,
    hash::{BuildHasher, RandomState},
};

use similar::{Algorithm, capture_diff_slices};

pub use self::{
    options::{CompareOptions, Region, TextPattern},
    printout::Printout,
    report::ComparisonReport,
};
use self::{pair::Pair, printout::Opened, words::Wording};
use crate::{Error, PageRanges, job::guarded};

/// What differs between two [`Printout`]s.
///
/// ```
/// use rtf2pdf::{CompareOptions, Converter, Options};
///
/// let (converter, options) = (Converter::new(), Options::default());
/// let old = converter.printout(br"{\rtf1 Mean 54.1}", &options)?;
/// let new = converter.printout(br"{\rtf1 Mean 54.3}", &options)?;
/// let comparison = old.compare(&new, &CompareOptions::default())?;
/// assert_eq!(comparison.changes[0].words[0].new, "54.3");
/// # Ok::<(), rtf2pdf::Error>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Comparison {
    /// What was compared.
    pub old: Printout,
    /// What it was compared with.
    pub new: Printout,
    /// The pages that differ, in their order.
    pub changes: Vec<PageChange>,
    options: CompareOptions,
}

/// A page that was changed, added or removed.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct PageChange {
    /// Counted from 1. An added page has none.
    pub old_page: Option<usize>,
    /// Counted from 1. A removed page has none.
    pub new_page: Option<usize>,
    /// How many pixels differ.
    pub pixels: usize,
    /// The same, in percent of the page.
    pub percent: f64,
    /// In the order in which they are drawn. None if only the look changed.
    pub words: Vec<WordChange>,
}

/// Words in a row that were replaced, added or removed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct WordChange {
    /// The unchanged words before them in their line, up to eight.
    pub context: String,
    /// Empty if words were added.
    pub old: String,
    /// Empty if words were removed.
    pub new: String,
}

/// A [`PageChange`] as PNG files.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PagePictures {
    /// An added page has none.
    pub old: Option<Vec<u8>>,
    /// A removed page has none.
    pub new: Option<Vec<u8>>,
    /// Pale, with red where the old page is darker, blue where the new one is, and yellow over
    /// what was ignored.
    pub difference: Vec<u8>,
}

/// The numbers of an old page and of the new one that it became.
type Numbers = (Option<usize>, Option<usize>);

impl Printout {
    /// Compares this, as the old side, with `new`.
    pub fn compare(&self, new: &Self, options: &CompareOptions) -> Result<Comparison, Error> {
        let (old, new, options) = (self.clone(), new.clone(), options.clone());
        let mut comparison = Comparison { old, new, changes: Vec::new(), options };
        comparison.changes = guarded(true, || comparison.find_changes())?;
        Ok(comparison)
    }
}

impl Comparison {
    /// Whether all pages look the same.
    pub fn is_same(&self) -> bool {
        self.changes.is_empty()
    }

    /// Draws one of the [`Self::changes`].
    pub fn pictures(&self, change: &PageChange) -> Result<PagePictures, Error> {
        guarded(true, || self.pair(&self.open()?, (change.old_page, change.new_page))?.pictures())
    }

    fn open(&self) -> Result<[Opened<'_>; 2], Error> {
        Ok([self.old.open(&self.options)?, self.new.open(&self.options)?])
    }

    fn pair(&self, sides: &[Opened; 2], numbers: Numbers) -> Result<Pair, Error> {
        Pair::new(sides, numbers, &self.options)
    }

    fn find_changes(&self) -> Result<Vec<PageChange>, Error> {
        let selected = |side: &Printout| -> Vec<usize> {
            let is_selected = |n: &usize| PageRanges::select(self.options.pages.as_ref(), *n);
            (1..=side.page_count()).filter(is_selected).collect()
        };
        let (old, new) = (selected(&self.old), selected(&self.new));
        if old.is_empty() && new.is_empty() {
            let page_count = self.old.page_count().max(self.new.page_count());
            return Err(Error::NoPages { page_count });
        }
        if self.old.has_bytes_of(&self.new) {
            return Ok(Vec::new());
        }
        let sides = self.open()?;
        let pairs = match old.len() != new.len() && sides.iter().all(Opened::has_text) {
            true => self.aligned(&sides, &old, &new)?,
            false => in_order(&old, &new).collect(),
        };
        let change = |numbers| Ok(self.pair(&sides, numbers)?.change(&self.options));
        pairs.into_iter().map(change).filter_map(Result::transpose).collect()
    }

    /// Pairs the pages that have the same words, so that an added page does not change all that
    /// follow it.
    fn aligned(
        &self,
        sides: &[Opened; 2],
        old: &[usize],
        new: &[usize],
    ) -> Result<Vec<Numbers>, Error> {
        let hasher = RandomState::new();
        let hashes = |side: &Opened, numbers: &[usize]| -> Result<Vec<u64>, Error> {
            let hash = |&number: &usize| {
                let regions = self.options.regions_on((Some(number), None));
                let letters = side.letters(number)?.unwrap_or_default();
                Ok(hasher.hash_one(Wording::new(&letters, &regions, &self.options).texts()))
            };
            numbers.iter().map(hash).collect()
        };
        let steps = capture_diff_slices(
            Algorithm::Myers,
            &hashes(&sides[0], old)?,
            &hashes(&sides[1], new)?,
        );
        Ok(steps
            .iter()
            .flat_map(|step| in_order(&old[step.old_range()], &new[step.new_range()]))
            .collect())
    }
}

fn in_order<'a>(old: &'a [usize], new: &'a [usize]) -> impl Iterator<Item = Numbers> + 'a {
    (0..old.len().max(new.len())).map(|at| (old.get(at).copied(), new.get(at).copied()))
}

/// Such as "page 2: 40 pixels differ (0.005%)" or "page 3 was added".
impl fmt::Display for PageChange {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.old_page, self.new_page) {
            (Some(old), Some(new)) if old == new => write!(f, "page {new}")?,
            (Some(old), Some(new)) => write!(f, "page {new} (was {old})")?,
            (Some(old), None) => return write!(f, "page {old} was removed"),
            (None, new) => return write!(f, "page {} was added", new.unwrap_or_default()),
        }
        write!(f, ": {} pixels differ ({:.3}%)", self.pixels, self.percent)
    }
}

/// As `git diff --word-diff` writes it: `Mean [-54.1-]{+54.3+}`.
impl fmt::Display for WordChange {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let parts = [("", &self.context, " "), ("[-", &self.old, "-]"), ("{+", &self.new, "+}")];
        let mut given = parts.into_iter().filter(|(_, words, _)| !words.is_empty());
        given.try_for_each(|(open, words, close)| write!(f, "{open}{words}{close}"))
    }
}

/// Such as "2 pages differ".
impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.changes.len() {
            0 => f.write_str("no page differs")?,
            1 => f.write_str("1 page differs")?,
            count => write!(f, "{count} pages differ")?,
        }
        match (self.old.page_count(), self.new.page_count()) {
            (old, new) if old == new => Ok(()),
            (old, new) => write!(f, "; the page count went from {old} to {new}"),
        }
    }
}
