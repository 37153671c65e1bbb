//! What a paragraph holds.

use crate::{Align, CharFormat, Field, FloatingGraphic, Graphic, Id, Leader, Math, Note};

/// A stretch of [`Document::text`](crate::Document::text).
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

#[derive(Debug, Clone, Copy)]
pub struct Inline {
    pub format: Id<CharFormat>,
    pub kind: InlineKind,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum InlineKind {
    /// Never empty and free of control characters. Optional and non-breaking hyphens are U+00AD
    /// and U+2011; byte `xx` of a symbol font is U+F0xx.
    Text(Span),
    Tab,
    /// A tab to the start, centre or end of the margins or, `to_indent`, of the indents.
    AlignmentTab {
        align: Align,
        to_indent: bool,
        leader: Option<Leader>,
    },
    Break(Break),
    /// A value that only the layout knows.
    Field(Id<Field>),
    /// The place a note belongs to. It shows the note's number unless the note has a custom mark.
    NoteReference(Id<Note>),
    /// Inside a note: that note's number.
    NoteNumber,
    /// The short rule above notes or, if `continued`, the full-width one.
    NoteSeparator {
        continued: bool,
    },
    Graphic(Id<Graphic>),
    /// The anchor of a floating graphic.
    Float(Id<FloatingGraphic>),
    Math(Id<Math>),
    /// A form's tick box, `size` half points wide, or as large as the text.
    CheckBox {
        checked: bool,
        size: Option<u16>,
    },
    /// The start of the bookmark with this name.
    Bookmark(Id<String>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Break {
    Line,
    /// A line break that goes on below the floats on the chosen sides.
    Clear {
        left: bool,
        right: bool,
    },
    Column,
    Page,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Link {
    /// An http, https or mailto address.
    Address(String),
    Bookmark(Id<String>),
}
