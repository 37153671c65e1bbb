//! Footnotes and endnotes.

use crate::{Id, NumberFormat, Story};

#[derive(Debug, Clone)]
pub struct Note {
    pub kind: NoteKind,
    /// The mark is ordinary text before the reference and in the note, and takes no number.
    pub custom_mark: bool,
    pub story: Id<Story>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NoteKind {
    Footnote,
    Endnote,
}

/// How one kind of note is numbered and placed within a section.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct NoteFormat {
    pub number_format: NumberFormat,
    pub start: u32,
    pub restart: Restart,
    pub place: NotePlace,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Restart {
    #[default]
    Never,
    EachSection,
    EachPage,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NotePlace {
    PageBottom,
    BelowText,
    SectionEnd,
    DocumentEnd,
}

/// What stands between text and notes, where the document gives its own.
#[derive(Debug, Clone, Copy, Default)]
pub struct NoteSeparators {
    pub normal: Option<Id<Story>>,
    pub continued: Option<Id<Story>>,
    /// Follows a note that goes on overleaf.
    pub notice: Option<Id<Story>>,
}
