//! What kind of PDF to write.

use std::{fmt, ops::RangeInclusive};

use crate::{Detail, Viewer};

#[derive(Debug, Clone, Default)]
pub struct Options {
    pub archival: Option<Archival>,
    /// PDF/UA-1. The pages must come with tags.
    pub accessible: bool,
    /// The pages to keep of each document, counted from 1; `None` keeps all.
    pub pages: Option<Vec<RangeInclusive<usize>>>,
    /// Compress on the calling thread, as when the caller keeps all cores busy itself.
    pub single_threaded: bool,
    /// Put the first page first, with a table of where the others are.
    pub linearized: bool,
    pub encryption: Option<Encryption>,
    pub viewer: Viewer,
    pub detail: Detail,
}

#[derive(Clone)]
pub struct Encryption {
    /// Empty if the file is to open without one.
    pub user_password: String,
    /// Without one, nobody can lift the restrictions.
    pub owner_password: Option<String>,
    /// The bits of PDF's permission flags that are cleared.
    pub denied: u32,
}

impl fmt::Debug for Encryption {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Encryption").finish_non_exhaustive()
    }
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

    /// One list for all pages is smaller. But a linearized file would need all it names for the
    /// first page, and PDF/A-1 bounds the length of a dictionary.
    pub(crate) fn lists_resources_by_page(&self) -> bool {
        self.linearized || self.is_pdf_a1()
    }
}

/// Whether the page with this `number` is among `ranges`. All are, if there are none.
pub fn is_selected(ranges: Option<&[RangeInclusive<usize>]>, number: usize) -> bool {
    ranges.is_none_or(|ranges| ranges.iter().any(|range| range.contains(&number)))
}
