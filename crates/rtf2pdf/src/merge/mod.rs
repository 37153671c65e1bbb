//! One PDF from many documents.

mod contents;
mod numbers;
mod title;

use std::fmt;

use crate::{
    Converter, Error, FontUse, Options, Pdf, Warning,
    job::{Job, guarded},
};

/// What to add to merged documents.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MergeOptions {
    /// Begin with linked contents pages.
    pub contents: bool,
    /// Number all pages in one sequence at their foot, beside each document's own numbers.
    pub number_pages: bool,
}

/// Joins documents as they are added. Each keeps its page sizes and numbering and gets one
/// bookmark; fonts and pictures are stored once.
///
/// ```
/// use rtf2pdf::{Converter, MergeOptions, Options};
///
/// let (converter, options) = (Converter::new(), Options::default());
/// let mut merger = converter.merger(&options, MergeOptions::default());
/// merger.add(br"{\rtf1 Table 1}", &options, None)?;
/// merger.add(br"{\rtf1 Notes}", &options, Some("Appendix"))?;
/// assert_eq!(merger.finish()?.page_count, 2);
/// # Ok::<(), rtf2pdf::Error>(())
/// ```
pub struct Merger<'a> {
    converter: &'a Converter,
    options: Options,
    merge: MergeOptions,
    writer: pdf::Writer,
    entries: Vec<Entry>,
    language: Option<&'static str>,
    warnings: Vec<Warning>,
    fonts: Vec<FontUse>,
    /// The most pages that any document had, selected or not.
    longest: usize,
    failure: Option<Error>,
}

/// What there is to say about one merged document.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Part {
    /// The name of its bookmark.
    pub title: String,
    /// How many pages it added.
    pub page_count: usize,
    /// What was repaired, simplified or lost.
    pub warnings: Vec<Warning>,
    /// What each font that it uses became.
    pub fonts: Vec<FontUse>,
}

/// A line of the contents.
struct Entry {
    title: String,
    /// Counted from 0, without the contents pages.
    first_page: usize,
}

impl<'a> Merger<'a> {
    pub(crate) fn new(converter: &'a Converter, options: &Options, merge: MergeOptions) -> Self {
        Self {
            converter,
            options: options.clone(),
            merge,
            writer: pdf::Writer::new(options.for_writer()),
            entries: Vec::new(),
            language: None,
            warnings: Vec::new(),
            fonts: Vec::new(),
            longest: 0,
            failure: None,
        }
    }

    /// Adds a document, read with `options`.
    ///
    /// Without a `title`, its bookmark is named by the title lines of a table, listing or figure
    /// on its first page, else by its title property, else by its first line or file name.
    /// After an error, [`Self::finish`] fails too: a package never silently lacks a part.
    pub fn add(
        &mut self,
        rtf: &[u8],
        options: &Options,
        title: Option<&str>,
    ) -> Result<Part, Error> {
        let options = Options { pdfua: self.options.pdfua, ..options.clone() };
        let added = guarded(|| self.append(rtf, &options, title));
        match &added {
            Ok(part) => {
                self.warnings.extend_from_slice(&part.warnings);
                self.fonts.extend_from_slice(&part.fonts);
            }
            Err(error) => _ = self.failure.get_or_insert(error.clone()),
        }
        added
    }

    fn append(
        &mut self,
        rtf: &[u8],
        options: &Options,
        title: Option<&str>,
    ) -> Result<Part, Error> {
        let mut job = Job::read(self.converter, rtf, options)?;
        let first_page = self.writer.page_count();
        let summary = job.lay_out(&mut self.writer)?;
        let title = title
            .map(str::to_owned)
            .or_else(|| title::of(&job.document))
            .or_else(|| options.file_name.clone())
            .unwrap_or_else(|| format!("Document {}", self.entries.len() + 1));
        self.writer.end_document(&summary, Some(&title));
        let page_count = self.writer.page_count() - first_page;
        if page_count > 0 {
            self.entries.push(Entry { title: title.clone(), first_page });
        }
        self.longest = self.longest.max(summary.page_count);
        self.language = self.language.or(job.document.settings.language.tag());
        Ok(Part { title, page_count, fonts: job.fonts(), warnings: job.into_warnings()? })
    }

    /// Gives the PDF, with the warnings and fonts of all its documents.
    pub fn finish(mut self) -> Result<Pdf, Error> {
        if let Some(error) = self.failure {
            return Err(error);
        }
        let body_pages = self.writer.page_count();
        if body_pages == 0 {
            return Err(Error::NoPages { page_count: self.longest });
        }
        guarded(|| {
            if self.merge.contents {
                contents::add(self.converter, &mut self.writer, &self.entries, self.options.pdfua)?;
            }
            if self.merge.number_pages {
                numbers::add(&self.converter.fonts, &mut self.writer, body_pages);
            }
            let mut info = self.options.metadata.over(model::Info::default());
            if self.options.pdfua {
                info.title = info.title.or(self.entries.first().map(|entry| entry.title.clone()));
            }
            Ok(Pdf {
                page_count: self.writer.page_count(),
                bytes: self.writer.finish(
                    &pdf::Metadata { info, language: self.language },
                    self.merge.contents.into(),
                ),
                warnings: self.warnings,
                fonts: FontUse::distinct(self.fonts),
            })
        })
    }
}

impl fmt::Debug for Merger<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Merger").field("documents", &self.entries.len()).finish_non_exhaustive()
    }
}
