//! Text of our own, such as contents pages and watermarks. It is written as RTF and laid out like
//! any document, which gives it every script and fallback font.

use std::fmt;

use page::{Page, Summary};

use crate::{Converter, Error, Limits, Options, Warning, job::Job};

/// Shows a line of text as RTF that needs `\uc0`.
pub struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.encode_utf16().try_for_each(|unit| write!(f, r"\u{} ", unit.max(0x20) as i16))
    }
}

pub struct Laid {
    pub pages: Vec<Page>,
    pub summary: Summary,
    pub warnings: Vec<Warning>,
}

pub fn lay_out(converter: &Converter, rtf: &str, options: &Options) -> Result<Laid, Error> {
    // The limits on pages and bytes are meant for the user's documents.
    let limits = Limits { picture_pixels: options.limits.picture_pixels, ..Limits::default() };
    let cancellation = options.cancellation.clone();
    let options = Options { pdfua: options.pdfua, limits, cancellation, ..Options::default() };
    let mut job = Job::read(converter, rtf.as_bytes(), &options)?;
    let mut pages = Vec::new();
    let summary = job.lay_out(&mut pages, None)?;
    Ok(Laid { pages, summary, warnings: job.into_warnings()? })
}
