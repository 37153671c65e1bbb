//! Why there is no PDF.

use std::io;

use model::Exceeded;

use crate::{Limit, Warning};

/// Why a conversion gave nothing. Every message is one line without control characters.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is something else.
    #[error("not RTF: it looks like {looks_like}")]
    #[non_exhaustive]
    NotRtf {
        /// Such as "a PDF file".
        looks_like: &'static str,
    },
    /// The document needs more than one of the [`Limits`](crate::Limits) allows.
    #[error("over the limit on {0}")]
    Limit(Limit),
    /// Something visible was lost, and [`Options::strict`](crate::Options::strict) is set.
    #[error("content was lost: {0}")]
    Strict(Warning),
    /// None of the pages asked for exists.
    #[error("no such page: the last is {page_count}")]
    #[non_exhaustive]
    NoPages {
        /// How many there are.
        page_count: usize,
    },
    /// A page image would be empty or too large at this resolution.
    #[error("the page cannot be drawn at this resolution")]
    ImageSize,
    /// A file to merge, a letterhead, a stamp or a font cannot be used.
    #[error("{reason}")]
    #[non_exhaustive]
    Unusable {
        /// Such as "this PDF is damaged".
        reason: &'static str,
    },
    /// The options contradict each other, or the result would not meet the standard they ask for.
    #[error("{reason}")]
    #[non_exhaustive]
    Conflict {
        /// What cannot be done.
        reason: &'static str,
    },
    /// A fault in rtf2pdf.
    #[error("internal error; please report it with the file")]
    Internal,
    /// Takes the place of [`Self::Internal`] under
    /// [`Options::explain_faults`](crate::Options::explain_faults).
    #[error("internal error ({cause}); please report it with the file")]
    #[non_exhaustive]
    Fault {
        /// Such as the message of a panic. It may quote the document.
        cause: String,
    },
    /// [`Cancellation::cancel`](crate::Cancellation::cancel) was called.
    #[error("cancelled")]
    Cancelled,
    /// The source of [`Converter::convert_from`](crate::Converter::convert_from) failed.
    #[error("cannot read it: {message}")]
    #[non_exhaustive]
    Read {
        /// That of the reader's error.
        kind: io::ErrorKind,
        /// Likewise.
        message: String,
    },
    /// The destination of [`Converter::convert_to`](crate::Converter::convert_to) failed.
    #[error("cannot write the PDF: {message}")]
    #[non_exhaustive]
    Write {
        /// That of the writer's error.
        kind: io::ErrorKind,
        /// Likewise.
        message: String,
    },
}

impl Error {
    pub(crate) fn exceeded(limit: Exceeded) -> Self {
        Self::Limit(match limit {
            Exceeded::InputBytes => Limit::InputBytes,
            Exceeded::DecompressedBytes => Limit::DecompressedBytes,
            Exceeded::GroupDepth => Limit::GroupDepth,
            Exceeded::Nesting => Limit::Nesting,
            Exceeded::Pages => Limit::Pages,
            Exceeded::PicturePixels => Limit::PicturePixels,
            Exceeded::MetafileRecords => Limit::MetafileRecords,
            Exceeded::Work => Limit::WorkPerByte,
            Exceeded::Deadline => Limit::Time,
            Exceeded::Cancelled => return Self::Cancelled,
        })
    }

    pub(crate) fn fault(cause: &str) -> Self {
        Self::Fault { cause: one_line(cause) }
    }

    pub(crate) fn of_reading(error: io::Error) -> Self {
        Self::Read { kind: error.kind(), message: one_line(&error.to_string()) }
    }

    pub(crate) fn of_writing(error: io::Error) -> Self {
        Self::Write { kind: error.kind(), message: one_line(&error.to_string()) }
    }
}

fn one_line(text: &str) -> String {
    const LONGEST: usize = 300;
    text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// The text of an option could not be read. The message says what is expected.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("expected {0}")]
pub struct InvalidValue(pub(crate) &'static str);
