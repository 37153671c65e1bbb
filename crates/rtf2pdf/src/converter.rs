//! The entry point and its result.

use std::{fmt, io};

use crate::{
    Error, FontOptions, FontUse, MergeOptions, Merger, Options, PageRanges, Warning,
    finish::finish,
    job::{Job, guarded},
};

/// Converts any number of documents, from any number of threads.
pub struct Converter {
    pub(crate) fonts: text::FontLibrary,
}

/// A finished PDF, and what there is to say about it.
#[derive(Clone)]
#[non_exhaustive]
pub struct Pdf {
    /// The file.
    pub bytes: Vec<u8>,
    /// How many pages it has.
    pub page_count: usize,
    /// What was repaired, simplified or lost.
    pub warnings: Vec<Warning>,
    /// What each font that the document uses became.
    pub fonts: Vec<FontUse>,
    /// For drawing its pages.
    #[cfg_attr(not(feature = "images"), expect(dead_code))]
    pub(crate) password: String,
    #[cfg_attr(not(feature = "images"), expect(dead_code))]
    pub(crate) explain_faults: bool,
}

/// What there is to say about a PDF that has gone to a writer.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Outcome {
    /// How many pages it has.
    pub page_count: usize,
    /// What was repaired, simplified or lost.
    pub warnings: Vec<Warning>,
    /// What each font that the document uses became.
    pub fonts: Vec<FontUse>,
}

impl Pdf {
    /// Writes the file to `destination`, and flushes that.
    pub fn write_to(&self, mut destination: impl io::Write) -> io::Result<()> {
        destination.write_all(&self.bytes)?;
        destination.flush()
    }
}

impl Converter {
    /// A converter that uses the system's fonts beside the bundled ones.
    pub fn new() -> Self {
        Self::with_fonts(FontOptions::default())
    }

    /// A converter with these fonts. None is read before a document needs it.
    pub fn with_fonts(fonts: FontOptions) -> Self {
        Self { fonts: fonts.into_library() }
    }

    /// Converts one document with the default options.
    pub fn convert(&self, rtf: &[u8]) -> Result<Pdf, Error> {
        self.convert_with(rtf, &Options::default())
    }

    /// Converts one document.
    pub fn convert_with(&self, rtf: &[u8], options: &Options) -> Result<Pdf, Error> {
        self.convert_job(options, || Job::read(self, rtf, options))
    }

    /// Converts the document that `rtf` gives, with the same result. It is read in large pieces
    /// and, unless it is wrapped, links text or has its fields updated, never held whole.
    pub fn convert_from(&self, mut rtf: impl io::Read, options: &Options) -> Result<Pdf, Error> {
        self.convert_job(options, || Job::read_stream(self, &mut rtf, options))
    }

    fn convert_job<'a>(
        &self,
        options: &Options,
        read: impl FnOnce() -> Result<Job<'a>, Error>,
    ) -> Result<Pdf, Error> {
        guarded(options.explain_faults, || {
            options.check()?;
            self.print(read()?, options)
        })
    }

    fn print(&self, mut job: Job, options: &Options) -> Result<Pdf, Error> {
        let mut writer = pdf::Writer::new(options.for_writer());
        job.last_page = options.pages.as_ref().and_then(PageRanges::last);
        let summary = writer.take_pages(|sink| job.lay_out(sink, None))?;
        if writer.page_count() == 0 {
            return Err(Error::NoPages { page_count: summary.page_count });
        }
        writer.end_document(&summary, None, &[]);
        let (metadata, fonts) = (job.metadata(&summary), job.fonts());
        finish(self, writer, options, &metadata, (job.into_warnings()?, fonts))
    }

    /// Converts one document into `destination`. The PDF is completed in memory first, so a
    /// conversion that fails writes nothing.
    pub fn convert_to(
        &self,
        rtf: &[u8],
        options: &Options,
        destination: impl io::Write,
    ) -> Result<Outcome, Error> {
        let pdf = self.convert_with(rtf, options)?;
        pdf.write_to(destination).map_err(Error::of_writing)?;
        Ok(Outcome { page_count: pdf.page_count, warnings: pdf.warnings, fonts: pdf.fonts })
    }

    /// Tells what each font that the document uses would become, without laying it out.
    pub fn fonts(&self, rtf: &[u8], options: &Options) -> Result<Vec<FontUse>, Error> {
        guarded(options.explain_faults, || Ok(Job::read(self, rtf, options)?.fonts()))
    }

    /// Starts one PDF from several documents. Of `options`, those about the PDF as a whole count:
    /// its standards, metadata, page selection (within each document), letterhead, stamps,
    /// protection, the way it opens, and threads. Its cancellation and progress also serve each
    /// document that has none.
    pub fn merger(&self, options: &Options, merge: MergeOptions) -> Merger<'_> {
        Merger::new(self, options, merge)
    }
}

impl Default for Converter {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Converter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Converter").finish_non_exhaustive()
    }
}

impl fmt::Debug for Pdf {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = f.debug_struct("Pdf");
        fields.field("page_count", &self.page_count).field("warnings", &self.warnings);
        fields.finish_non_exhaustive()
    }
}
