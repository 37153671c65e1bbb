//! One PDF from many documents.

mod contents;
mod numbers;
mod order;
mod package;
mod title;
mod titles;

use std::{fmt, path::Path};

use self::package::{Content, Document, Package};
pub use self::{
    order::natural_order,
    titles::{LineWithoutTab, TitleLine, Titles},
};
use crate::{
    Converter, Error, FontUse, Options, PageRanges, Panel, Pdf, PdfFile, Warning, finish::finish,
    job::guarded,
};

/// Wider numbers can move the text, and so change the numbers.
const MOST_RENUMBERINGS: usize = 3;

/// What to add to merged documents.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MergeOptions {
    /// Begin with linked contents pages.
    pub contents: bool,
    /// Number all pages in one sequence at their foot, beside each document's own numbers.
    pub number_pages: bool,
    /// Have each document's own page numbers and counts run through the whole PDF. That takes
    /// twice as long, and keeps the documents in memory until the end.
    pub continue_page_numbers: bool,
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
    package: Package,
    selection: Option<PageRanges>,
    groups: Vec<String>,
    /// Those that are to be laid out again, once the number of pages is known.
    documents: Vec<Document<'static>>,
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

impl<'a> Merger<'a> {
    pub(crate) fn new(converter: &'a Converter, options: &Options, merge: MergeOptions) -> Self {
        let mut options = options.clone();
        options.viewer.panel.get_or_insert(Panel::Bookmarks);
        Self {
            converter,
            package: Package::new(&options, merge.continue_page_numbers.then(Default::default)),
            failure: options.check().err(),
            options,
            merge,
            selection: None,
            groups: Vec::new(),
            documents: Vec::new(),
        }
    }

    /// Keeps only these of the pages that the documents give together, without counting the
    /// contents. Call it before adding any.
    pub fn select(&mut self, pages: PageRanges) {
        self.package.writer.select(pages.0.clone());
        self.selection = Some(pages);
    }

    /// Puts the documents that follow under these bookmarks and headings of the contents,
    /// outermost first. Documents next to each other share the groups that they have in common.
    pub fn set_groups<T: AsRef<str>>(&mut self, groups: &[T]) {
        self.groups = groups.iter().map(|name| name.as_ref().to_owned()).collect();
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
        self.append(Content::Rtf(rtf.into()), options, title)
    }

    /// Adds the pages of a PDF, with its links and bookmarks. Of `options`, the file name and
    /// strictness count.
    ///
    /// Without a `title`, its bookmark is named by its title property, else by its file name. It
    /// fails under PDF/UA, and under PDF/A unless the file itself claims that standard.
    pub fn add_pdf(
        &mut self,
        file: &PdfFile,
        options: &Options,
        title: Option<&str>,
    ) -> Result<Part, Error> {
        self.append(Content::Pdf(file.clone()), options, title)
    }

    /// Adds an RTF or a PDF, whichever `bytes` are. Its title and groups are those of its `line`,
    /// and by default its groups are the folders of `path`.
    pub fn add_file(
        &mut self,
        path: &Path,
        bytes: &[u8],
        options: &Options,
        line: Option<&TitleLine>,
    ) -> Result<Part, Error> {
        let folders = path.parent().into_iter().flat_map(Path::iter);
        self.groups = match line.filter(|line| !line.groups.is_empty()) {
            Some(line) => line.groups.clone(),
            None => folders.map(|name| name.to_string_lossy().into()).collect(),
        };
        let title = line.and_then(|line| line.title.as_deref());
        if !PdfFile::is_meant(bytes, path) {
            return self.add(bytes, options, title);
        }
        let file = PdfFile::read(bytes, &options.limits);
        let file = file.inspect_err(|error| _ = self.failure.get_or_insert(error.clone()))?;
        self.add_pdf(&file, options, title)
    }

    fn append(
        &mut self,
        content: Content,
        options: &Options,
        title: Option<&str>,
    ) -> Result<Part, Error> {
        let mut options = Options { pdfua: self.options.pdfua, ..options.clone() };
        options.cancellation = options.cancellation.or_else(|| self.options.cancellation.clone());
        options.progress = options.progress.or_else(|| self.options.progress.clone());
        let explain = options.explain_faults || self.options.explain_faults;
        let document = Document {
            content,
            options,
            title: title.map(str::to_owned),
            groups: self.groups.clone(),
        };
        let added = guarded(explain, || self.package.add(self.converter, &document));
        match &added {
            Ok(_) if self.merge.continue_page_numbers => self.documents.push(document.into_owned()),
            Ok(_) => {}
            Err(error) => _ = self.failure.get_or_insert(error.clone()),
        }
        added
    }

    /// Gives the PDF, with the warnings and fonts of all its documents.
    pub fn finish(mut self) -> Result<Pdf, Error> {
        if let Some(error) = self.failure {
            return Err(error);
        }
        if self.package.writer.page_count() == 0 {
            return Err(Error::NoPages { page_count: self.package.longest });
        }
        guarded(self.options.explain_faults, || {
            let contents_pages = match self.merge.contents {
                true => contents::page_count(self.converter, &self.package, &self.options)?,
                false => 0,
            };
            if self.merge.continue_page_numbers {
                self.renumber(contents_pages)?;
            }
            let Self { converter, options, merge, mut package, .. } = self;
            if merge.contents {
                contents::add(converter, &mut package, contents_pages, &options)?;
            }
            if merge.number_pages {
                numbers::add(&converter.fonts, &mut package.writer);
            }
            let mut info = options.metadata.over(model::Info::default());
            if options.pdfua {
                info.title =
                    info.title.or(package.entries.first().map(|entry| entry.title.clone()));
            }
            let metadata = pdf::Metadata { info, language: package.language };
            let findings = (package.warnings, FontUse::distinct(package.fonts));
            finish(converter, package.writer, &options, &metadata, findings)
        })
    }

    /// Lays all documents out again, now that it is known how many pages they and the contents take.
    fn renumber(&mut self, pages_before: usize) -> Result<(), Error> {
        for _ in 0..MOST_RENUMBERINGS {
            let body_pages = self.package.numbered_pages;
            let sequence =
                layout::Sequence { pages_before, total_pages: pages_before + body_pages };
            self.package = Package::new(&self.options, Some(sequence));
            if let Some(pages) = self.selection.clone() {
                self.select(pages);
            }
            for document in &self.documents {
                self.package.add(self.converter, document)?;
            }
            if self.package.numbered_pages == body_pages {
                break;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Merger<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Merger")
            .field("documents", &self.package.entries.len())
            .finish_non_exhaustive()
    }
}
