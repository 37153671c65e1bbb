//! The choices for one conversion.

use std::{path::PathBuf, str::FromStr, sync::Arc, time::SystemTime};

use crate::{
    Cancellation, CodePage, Error, InvalidValue, Limits, PageRanges, Paper, PdfFile, Progress,
    Protection, Rotation, Stamp, Viewer,
};

/// How to convert. Start from the default and set fields.
///
/// ```
/// let mut options = rtf2pdf::Options::default();
/// options.pdfa = Some(rtf2pdf::PdfA::A2b);
/// options.pages = Some("1,3-5".parse()?);
/// # Ok::<(), rtf2pdf::InvalidValue>(())
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// The pages to keep; all by default.
    pub pages: Option<PageRanges>,
    /// For documents that state no size.
    pub paper: Paper,
    /// Read the text in this code page, whatever the document and its fonts state.
    pub code_page: Option<CodePage>,
    /// Write PDF/A, for archives.
    pub pdfa: Option<PdfA>,
    /// Write PDF/UA-1, which is tagged for accessibility.
    pub pdfua: bool,
    /// Its first page goes behind each document's page one, and its last behind the others.
    pub letterhead: Option<PdfFile>,
    /// Pale text across each page.
    pub watermark: Option<String>,
    /// Watermarks and stamps with more to choose.
    pub stamps: Vec<Stamp>,
    /// Passwords and permissions. PDF/A allows none.
    pub protection: Option<Protection>,
    /// Linearize the PDF, so that a viewer can show pages while it still arrives.
    pub fast_web_view: bool,
    /// How viewers should open the PDF.
    pub viewer: Viewer,
    /// Turns pages as a whole.
    pub rotation: Option<Rotation>,
    /// Replaces what the document says about itself.
    pub metadata: Metadata,
    /// Fail rather than lose anything visible.
    pub strict: bool,
    /// Recompute references, captions, tables of contents and indexes.
    pub update_fields: bool,
    /// Mark tracked changes instead of accepting them.
    pub show_revisions: bool,
    /// List the comments after the document.
    pub list_comments: bool,
    /// The clock for date and time fields. Without it they show their stored result.
    pub now: Option<SystemTime>,
    /// Show the stored result of date and time fields, even though there is a clock.
    pub keep_dates: bool,
    /// Scale down each page whose content reaches beyond the paper, where Word would cut it off.
    pub shrink_to_fit: bool,
    /// Outline each line in blue, each cell in green and each float in red, to study the layout.
    pub show_boxes: bool,
    /// Store no picture with more pixels to the inch than this, at the size at which it is drawn.
    pub max_picture_dpi: Option<u32>,
    /// Store photographs and scans as JPEG of this quality, from 1 to 100. Pictures of few colours
    /// stay exact. Without this and [`Self::max_picture_dpi`], no picture loses anything.
    pub jpeg_quality: Option<u8>,
    /// Leave out the blank pages that make a section start on an odd or even one.
    pub skip_filler_pages: bool,
    /// How far the clock's time zone is ahead of UTC, in seconds.
    pub utc_offset: i32,
    /// For file name fields, and for a title where one is needed and the document has none.
    pub file_name: Option<String>,
    /// The only place from which linked pictures are read. By default none is.
    pub picture_folder: Option<PathBuf>,
    /// The only place from which subdocuments and linked text are read. By default none is.
    pub text_folder: Option<PathBuf>,
    /// The files beside the text in an `.rtfd` folder, by name.
    pub rtfd_files: Vec<(String, Arc<[u8]>)>,
    /// Bounds on the work.
    pub limits: Limits,
    /// Start no threads, as suits a caller that keeps every core busy itself.
    pub single_threaded: bool,
    /// Lets another thread stop the conversion.
    pub cancellation: Option<Cancellation>,
    /// Hears of each page as it is laid out.
    pub progress: Option<Progress>,
    /// Give [`Error::Fault`], which has the cause, in place of [`Error::Internal`]. It is off by
    /// default because programs match on the latter.
    pub explain_faults: bool,
}

/// Document properties. Each one that is `None` is left as the document has it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Metadata {
    /// What viewers show in their title bar.
    pub title: Option<String>,
    /// Who wrote the document.
    pub author: Option<String>,
    /// What it is about.
    pub subject: Option<String>,
    /// Words to find it by, as one text.
    pub keywords: Option<String>,
}

/// A level of PDF/A. Parses from `2b` or `PDF/A-2b`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum PdfA {
    /// PDF/A-1b. It has no transparency, so such colours are mixed with white.
    A1b,
    /// PDF/A-2b.
    A2b,
    /// PDF/A-3b.
    A3b,
}

impl FromStr for PdfA {
    type Err = InvalidValue;

    fn from_str(text: &str) -> Result<Self, InvalidValue> {
        match text.to_ascii_lowercase().trim_start_matches("pdf/a-") {
            "1b" => Ok(Self::A1b),
            "2b" => Ok(Self::A2b),
            "3b" => Ok(Self::A3b),
            _ => Err(InvalidValue("1b, 2b or 3b")),
        }
    }
}

impl Metadata {
    pub(crate) fn over(&self, info: model::Info) -> model::Info {
        model::Info {
            title: self.title.clone().or(info.title),
            author: self.author.clone().or(info.author),
            subject: self.subject.clone().or(info.subject),
            keywords: self.keywords.clone().or(info.keywords),
            ..info
        }
    }
}

impl Options {
    /// Fails if these options contradict each other, as any conversion with them would.
    pub fn check(&self) -> Result<(), Error> {
        if self.pdfa.is_some() && self.protection.is_some() {
            return Err(Error::Conflict { reason: "PDF/A allows no passwords or permissions" });
        }
        if self.max_picture_dpi == Some(0) {
            return Err(Error::Conflict { reason: "pictures need at least one pixel to the inch" });
        }
        if self.jpeg_quality.is_some_and(|quality| !(1..=100).contains(&quality)) {
            return Err(Error::Conflict { reason: "the quality of JPEG is from 1 to 100" });
        }
        let mut files = self.letterhead.iter().chain(self.stamps.iter().filter_map(Stamp::file));
        files.try_for_each(|file| file.check(&self.for_writer(), false))
    }

    pub(crate) fn check_cancellation(&self) -> Result<(), Error> {
        match &self.cancellation {
            Some(switch) if switch.is_cancelled() => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }

    pub(crate) fn for_parser(&self, limits: model::Limits) -> parse::Options {
        parse::Options {
            limits,
            paper: self.paper.twips(),
            now: self.local_time(),
            keep_dates: self.keep_dates,
            code_page: self.code_page.map(CodePage::number),
            file_name: self.file_name.clone(),
            update_fields: self.update_fields,
            show_revisions: self.show_revisions,
            list_comments: self.list_comments,
            picture_folder: self.picture_folder.clone(),
            text_folder: self.text_folder.clone(),
            attachments: self.rtfd_files.clone(),
        }
    }

    pub(crate) fn for_writer(&self) -> pdf::Options {
        pdf::Options {
            archival: self.pdfa.map(|level| match level {
                PdfA::A1b => pdf::Archival::A1b,
                PdfA::A2b => pdf::Archival::A2b,
                PdfA::A3b => pdf::Archival::A3b,
            }),
            accessible: self.pdfua,
            pages: self.pages.clone().map(|pages| pages.0),
            single_threaded: self.single_threaded,
            linearized: self.fast_web_view,
            encryption: self.protection.as_ref().map(Protection::for_writer),
            viewer: self.viewer,
            detail: pdf::Detail { max_dpi: self.max_picture_dpi, jpeg_quality: self.jpeg_quality },
        }
    }

    fn local_time(&self) -> Option<model::DateTime> {
        let offset = jiff::tz::Offset::from_seconds(self.utc_offset).ok()?;
        let at = offset.to_datetime(self.now?.try_into().ok()?);
        let [month, day, hour, minute, second] =
            [at.month(), at.day(), at.hour(), at.minute(), at.second()].map(i8::unsigned_abs);
        Some(model::DateTime { year: at.year().try_into().ok()?, month, day, hour, minute, second })
    }
}
