//! The documents that have been merged so far.

use std::borrow::Cow;

use layout::Sequence;
use page::Summary;

use super::{Part, title};
use crate::{
    Converter, Error, FontUse, Options, PageRanges, PdfFile, Warning,
    job::{Job, tolerated},
};

pub enum Content<'a> {
    Rtf(Cow<'a, [u8]>),
    Pdf(PdfFile),
}

pub struct Document<'a> {
    pub content: Content<'a>,
    pub options: Options,
    pub title: Option<String>,
    pub groups: Vec<String>,
}

impl Document<'_> {
    pub fn into_owned(self) -> Document<'static> {
        let Self { content, options, title, groups } = self;
        let content = match content {
            Content::Rtf(rtf) => Content::Rtf(rtf.into_owned().into()),
            Content::Pdf(file) => Content::Pdf(file),
        };
        Document { content, options, title, groups }
    }
}

/// A document's line in the contents.
pub struct Entry {
    pub title: String,
    pub groups: Vec<String>,
    /// Counted from 0, without the contents pages.
    pub first_page: usize,
    /// What that page shows, if numbers run through the package.
    pub number: Option<usize>,
}

pub struct Package {
    pub writer: pdf::Writer,
    pub entries: Vec<Entry>,
    pub language: Option<&'static str>,
    pub warnings: Vec<Warning>,
    pub fonts: Vec<FontUse>,
    /// The most pages that any document had, selected or not.
    pub longest: usize,
    /// Those of all documents, selected or not.
    pub numbered_pages: usize,
    /// Where the first document stands, if numbers run through the package.
    sequence: Option<Sequence>,
    standards: pdf::Options,
    pages: Option<PageRanges>,
}

/// What a document leaves besides its pages.
struct Added {
    summary: Summary,
    title: Option<String>,
    warnings: Vec<Warning>,
    fonts: Vec<FontUse>,
}

impl Package {
    pub fn new(options: &Options, sequence: Option<Sequence>) -> Self {
        Self {
            writer: pdf::Writer::new(options.for_writer()),
            entries: Vec::new(),
            language: None,
            warnings: Vec::new(),
            fonts: Vec::new(),
            longest: 0,
            numbered_pages: 0,
            sequence,
            standards: options.for_writer(),
            pages: options.pages.clone(),
        }
    }

    pub fn add(&mut self, converter: &Converter, document: &Document) -> Result<Part, Error> {
        let Document { content, options, title, groups } = document;
        let first_page = self.writer.page_count();
        let sequence = self.sequence.map(|first| Sequence {
            pages_before: first.pages_before + self.numbered_pages,
            ..first
        });
        let number = sequence.map(|sequence| sequence.pages_before + 1);
        let Added { summary, title: own_title, warnings, fonts } = match content {
            Content::Rtf(rtf) => self.add_rtf(Job::read(converter, rtf, options)?, sequence)?,
            Content::Pdf(file) => self.add_pdf(file, options, number.unwrap_or(1))?,
        };
        let title = (title.clone().or(own_title).or_else(|| options.file_name.clone()))
            .unwrap_or_else(|| format!("Document {}", self.entries.len() + 1));
        self.writer.end_document(&summary, Some(&title), groups);
        let page_count = self.writer.page_count() - first_page;
        if page_count > 0 {
            self.entries.push(Entry {
                title: title.clone(),
                groups: groups.clone(),
                first_page,
                number,
            });
        }
        self.longest = self.longest.max(summary.page_count);
        self.numbered_pages += summary.numbered_pages;
        self.warnings.extend_from_slice(&warnings);
        self.fonts.extend_from_slice(&fonts);
        Ok(Part { title, page_count, warnings, fonts })
    }

    fn add_rtf(&mut self, mut job: Job, sequence: Option<Sequence>) -> Result<Added, Error> {
        let summary = self.writer.take_pages(|sink| job.lay_out(sink, sequence));
        let summary = summary.inspect_err(|_| self.abandon_document())?;
        self.language = self.language.or(job.document.settings.language.tag());
        let (title, fonts) = (title::of(&job.document), job.fonts());
        let warnings = job.into_warnings().inspect_err(|_| self.abandon_document())?;
        Ok(Added { summary, title, warnings, fonts })
    }

    /// No PDF will come of it, but the later documents' pages are still counted rightly.
    fn abandon_document(&mut self) {
        self.writer.end_document(&Summary::default(), None, &[]);
    }

    fn add_pdf(
        &mut self,
        file: &PdfFile,
        options: &Options,
        first_number: usize,
    ) -> Result<Added, Error> {
        options.check_cancellation()?;
        file.check(&self.standards, true)?;
        let kept = (0..file.page_count())
            .filter(|index| PageRanges::select(self.pages.as_ref(), index + 1));
        let warnings = tolerated(kept.filter_map(|index| file.loss(index)).collect(), options)?;
        let summary = self.writer.import(&file.0, first_number as u32);
        if let Some(progress) = &options.progress {
            (1..=file.page_count()).for_each(|pages| progress.report(pages));
        }
        Ok(Added { summary, title: file.0.title().map(str::to_owned), warnings, fonts: Vec::new() })
    }
}
