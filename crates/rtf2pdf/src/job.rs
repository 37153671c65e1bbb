//! One document on its way through the stages.

use std::{
    io::{self, Read},
    panic::{AssertUnwindSafe, catch_unwind},
};

use model::{Document, Warnings};
use page::{PageSink, Summary};

use crate::{Converter, Error, FontUse, Options, Warning, control::Reporting};

pub struct Job<'a> {
    converter: &'a Converter,
    options: &'a Options,
    limits: model::Limits,
    /// The layout may stop after this page.
    pub last_page: Option<usize>,
    pub document: Document,
    warnings: Warnings,
}

/// The parser takes a stream's failure for its end, so the failure is kept here.
struct Watched<'s> {
    stream: &'s mut dyn Read,
    failure: Option<io::Error>,
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.failure.is_some() {
            return Ok(0);
        }
        self.stream.read(buffer).or_else(|error| match error.kind() {
            io::ErrorKind::Interrupted => Err(error),
            _ => {
                self.failure = Some(error);
                Ok(0)
            }
        })
    }
}

/// A fault of ours fails one conversion, not the caller's whole batch or service.
pub fn guarded<T>(explain: bool, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let result = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        Err(Error::fault(message.or(panic.downcast_ref().copied()).unwrap_or("a panic")))
    });
    match result {
        Err(Error::Fault { .. }) if !explain => Err(Error::Internal),
        result => result,
    }
}

impl<'a> Job<'a> {
    pub fn read(converter: &'a Converter, rtf: &[u8], options: &'a Options) -> Result<Self, Error> {
        Self::parsed(converter, options, |options, warnings| parse::parse(rtf, options, warnings))
    }

    pub fn read_stream(
        converter: &'a Converter,
        rtf: &mut dyn Read,
        options: &'a Options,
    ) -> Result<Self, Error> {
        let mut stream = Watched { stream: rtf, failure: None };
        let job = Self::parsed(converter, options, |options, warnings| {
            parse::parse_stream(&mut stream, options, warnings)
        });
        stream.failure.map_or(job, |failure| Err(Error::of_reading(failure)))
    }

    fn parsed(
        converter: &'a Converter,
        options: &'a Options,
        parse: impl FnOnce(&parse::Options, &mut Warnings) -> Result<Document, parse::Error>,
    ) -> Result<Self, Error> {
        let limits = options.limits.starting_now(options.cancellation.as_ref());
        let mut warnings = Warnings::default();
        let document = parse(&options.for_parser(limits.clone()), &mut warnings).map_err(
            |error| match error {
                parse::Error::NotRtf(looks_like) => Error::NotRtf { looks_like },
                parse::Error::Exceeded(limit) => Error::exceeded(limit),
            },
        )?;
        Ok(Self { converter, options, limits, last_page: None, document, warnings })
    }

    pub fn lay_out(
        &mut self,
        sink: &mut dyn PageSink,
        sequence: Option<layout::Sequence>,
    ) -> Result<Summary, Error> {
        let options = layout::Options {
            limits: self.limits.clone(),
            tagged: self.options.pdfua,
            shrink_to_fit: self.options.shrink_to_fit,
            skip_filler_pages: self.options.skip_filler_pages,
            show_boxes: self.options.show_boxes,
            sequence,
            last_page: self.last_page,
        };
        let sink = &mut Reporting::new(sink, self.options.progress.as_ref());
        layout::lay_out(&self.document, &self.converter.fonts, &options, sink, &mut self.warnings)
            .map_err(Error::exceeded)
    }

    pub fn metadata(&self, summary: &Summary) -> pdf::Metadata {
        let mut info = self.options.metadata.over(self.document.info.clone());
        if self.options.pdfua && info.title.as_ref().is_none_or(|title| title.trim().is_empty()) {
            let heading = summary.outline.first().map(|heading| heading.title.clone());
            info.title = heading.or_else(|| self.options.file_name.clone());
        }
        pdf::Metadata { info, language: self.document.settings.language.tag() }
    }

    pub fn fonts(&self) -> Vec<FontUse> {
        let mut used: Vec<_> =
            self.document.char_formats.iter().map(|(_, format)| format.font).collect();
        used.sort_by_key(|font| font.index());
        used.dedup();
        let explain = |font| FontUse::of(&self.document.fonts[font], &self.converter.fonts);
        FontUse::distinct(used.into_iter().map(explain).collect())
    }

    pub fn into_warnings(self) -> Result<Vec<Warning>, Error> {
        tolerated(self.warnings.into_vec().into_iter().map(Warning::of).collect(), self.options)
    }
}

/// Under [`Options::strict`], the first loss is an error.
pub fn tolerated(warnings: Vec<Warning>, options: &Options) -> Result<Vec<Warning>, Error> {
    match warnings.iter().find(|warning| options.strict && warning.kind.is_loss()) {
        Some(loss) => Err(Error::Strict(loss.clone())),
        None => Ok(warnings),
    }
}
