//! What a conversion reports besides its pages.

use std::fmt;

/// Something that the reader of the PDF might want to know.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What happened.
    pub kind: WarningKind,
    /// One line without control characters. It may quote the document.
    pub message: String,
    /// Where it happened.
    pub location: Location,
}

/// The kinds of [`Warning`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// The input ends early.
    Truncated,
    /// The input breaks the format's rules, and was repaired.
    Damaged,
    /// Something visible is missing or shown as a placeholder.
    ContentLost,
    /// No font has a character.
    MissingGlyph,
    /// Something is drawn in a simpler way than Word draws it.
    Approximated,
}

/// The place that a [`Warning`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Location {
    /// No one place.
    Document,
    /// An offset into the RTF.
    Byte(usize),
    /// A page, counted from 1.
    Page(usize),
}

impl WarningKind {
    /// Whether something visible is missing from the pages.
    pub fn is_loss(self) -> bool {
        matches!(self, Self::Truncated | Self::ContentLost | Self::MissingGlyph)
    }

    /// A stable name for logs and JSON, such as `content-lost`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Truncated => "truncated",
            Self::Damaged => "damaged",
            Self::ContentLost => "content-lost",
            Self::MissingGlyph => "missing-glyph",
            Self::Approximated => "approximated",
        }
    }
}

impl Warning {
    pub(crate) fn of(warning: model::Warning) -> Self {
        let kind = match warning.kind {
            model::WarningKind::Truncated => WarningKind::Truncated,
            model::WarningKind::Damaged => WarningKind::Damaged,
            model::WarningKind::ContentLost => WarningKind::ContentLost,
            model::WarningKind::MissingGlyph => WarningKind::MissingGlyph,
            model::WarningKind::Approximated => WarningKind::Approximated,
        };
        let location = match warning.location {
            model::Location::Document => Location::Document,
            model::Location::Byte(offset) => Location::Byte(offset),
            model::Location::Page(number) => Location::Page(number),
        };
        Self { kind, message: warning.message, location }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.location {
            Location::Document => f.write_str(&self.message),
            Location::Byte(offset) => write!(f, "{} (byte {offset})", self.message),
            Location::Page(number) => write!(f, "{} (page {number})", self.message),
        }
    }
}
