//! Text that depends on the pages: field results and note numbers.

mod field;
mod notes;
mod survey;

use std::cell::Cell;

use model::{Document, Field, Id, Location, Note, NumberFormat, Paragraph, SectionFormat, Span};
use page::PageLabel;

use crate::Sequence;
use field::FieldPlace;
pub use field::{FieldResult, visit_fields};
pub use notes::{NoteNumbers, visit_notes, visit_notes_of};
pub use survey::Survey;

/// Which page this is, and how it is numbered.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct PageIdentity {
    pub index: usize,
    pub number: u32,
    pub number_format: NumberFormat,
    /// Its number in a package. That is shown, while its own still says which side it is.
    pub in_sequence: Option<u32>,
    /// The chapter's number, and the sign between it and the page's.
    pub chapter: Option<(Span, char)>,
    pub section: usize,
    pub first_of_section: bool,
    /// A blank page before a section that must start on an odd or even one.
    pub filler: bool,
    /// How many numbered footnotes earlier pages refer to.
    pub footnotes_before: u32,
}

impl PageIdentity {
    pub fn is_even(&self) -> bool {
        self.number.is_multiple_of(2)
    }

    pub fn location(&self) -> Location {
        Location::Page(self.index + 1)
    }

    pub fn format<'a>(&self, document: &'a Document) -> &'a SectionFormat {
        &document.sections[self.section].format
    }

    pub fn label(&self, document: &Document) -> PageLabel {
        if let Some(number) = self.in_sequence {
            return PageLabel { number, ..PageLabel::default() };
        }
        let prefix = |(chapter, sign)| format!("{}{sign}", document.str(chapter));
        PageLabel {
            prefix: self.chapter.map(prefix).unwrap_or_default(),
            format: self.number_format,
            number: self.number,
        }
    }
}

/// Where text stands, as far as its fields and note numbers care.
#[derive(Debug, Clone, Copy)]
pub struct Context {
    pub page: PageIdentity,
    /// The note whose text it is.
    pub note: Option<Id<Note>>,
    /// It belongs to a header or footer, or to a box in one.
    pub in_furniture: bool,
    /// The outcome to take for conditions on the pages, when trying how much room they can need.
    pub assumed: Option<bool>,
}

impl Context {
    pub fn body(page: PageIdentity) -> Self {
        Self { page, note: None, in_furniture: false, assumed: None }
    }

    pub fn furniture(page: PageIdentity) -> Self {
        Self { in_furniture: true, ..Self::body(page) }
    }
}

pub struct Values<'a> {
    document: &'a Document,
    /// What the last complete pass found. Empty during the first.
    pub survey: Survey,
    /// A field has asked the survey since this was last cleared.
    pub was_asked: Cell<bool>,
    pub note_numbers: NoteNumbers,
    pub sequence: Option<Sequence>,
}

impl<'a> Values<'a> {
    pub fn new(document: &'a Document, sequence: Option<Sequence>) -> Self {
        let note_numbers = NoteNumbers::new(document);
        Self {
            document,
            survey: Survey::default(),
            was_asked: Cell::new(false),
            note_numbers,
            sequence,
        }
    }

    pub fn note_number(&self, note: Id<Note>, page: &PageIdentity) -> String {
        self.note_numbers.text(self.document, note, page.footnotes_before)
    }

    /// The result of a field in `paragraph`.
    pub fn field(&self, field: &Field, paragraph: &Paragraph, context: &Context) -> FieldResult {
        let source = FieldPlace { values: self, paragraph, context };
        field
            .inline(&source)
            .map_or_else(|| FieldResult::Text(field.text(&source)), FieldResult::Inline)
    }
}
