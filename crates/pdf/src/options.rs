//! What kind of PDF to write.

use std::ops::RangeInclusive;

#[derive(Debug, Clone, Default)]
pub struct Options {
    pub archival: Option<Archival>,
    /// PDF/UA-1. The pages must come with tags.
    pub accessible: bool,
    /// The pages to keep of each document, counted from 1; `None` keeps all.
    pub pages: Option<Vec<RangeInclusive<usize>>>,
    /// Compress on the calling thread, as when the caller keeps all cores busy itself.
    pub single_threaded: bool,
}

/// A level of PDF/A.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Archival {
    A1b = 1,
    A2b = 2,
    A3b = 3,
}

impl Options {
    /// PDF/A-1 rests on PDF 1.4, less its transparency.
    pub(crate) fn is_pdf_a1(&self) -> bool {
        self.archival == Some(Archival::A1b)
    }

    pub(crate) fn keeps(&self, number: usize) -> bool {
        self.pages.as_ref().is_none_or(|ranges| ranges.iter().any(|range| range.contains(&number)))
    }
}
