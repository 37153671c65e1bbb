//! Turns RTF into the PDF that Word would print.
//!
//! Build a [`Converter`] once and share it: it owns the fonts and their caches. The same input,
//! options and fonts give the same bytes, unless the PDF is encrypted. Nothing is printed, and
//! nothing that a document names is opened or run, except pictures in [`Options::picture_folder`]
//! and text in [`Options::text_folder`].
//!
//! ```
//! let converter = rtf2pdf::Converter::new();
//! let pdf = converter.convert(br"{\rtf1 Hello\page world}")?;
//! assert_eq!(pdf.page_count, 2);
//! for warning in &pdf.warnings {
//!     eprintln!("{warning}");
//! }
//! # Ok::<(), rtf2pdf::Error>(())
//! ```

#![warn(missing_docs)]

mod code_page;
#[cfg(feature = "images")]
mod compare;
mod control;
mod converter;
mod error;
mod finish;
mod fonts;
mod generated;
#[cfg(feature = "images")]
mod images;
mod job;
mod limits;
mod merge;
mod options;
mod pages;
mod paper;
mod pdf_file;
mod protection;
mod warning;

pub use code_page::CodePage;
#[cfg(feature = "images")]
pub use compare::{
    CompareOptions, Comparison, ComparisonReport, PageChange, PagePictures, Printout, Region,
    TextPattern, WordChange,
};
pub use control::{Cancellation, Progress};
pub use converter::{Converter, Outcome, Pdf};
pub use error::{Error, InvalidValue};
pub use finish::{Rotation, Stamp};
pub use fonts::{FontFile, FontOptions, FontReason, FontUse};
pub use limits::{Limit, Limits};
pub use merge::{LineWithoutTab, MergeOptions, Merger, Part, TitleLine, Titles, natural_order};
pub use options::{Metadata, Options, PdfA};
pub use pages::PageRanges;
pub use paper::Paper;
pub use pdf::{PageLayout, Panel, Viewer, Zoom};
pub use pdf_file::PdfFile;
pub use protection::{Permissions, Protection};
pub use warning::{Location, Warning, WarningKind};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
