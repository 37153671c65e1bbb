//! Text that depends on the pages: field results and note numbers.

mod notes;
mod survey;

use model::{Document, Field, FieldKind, Id, Note, Paragraph, SectionFormat};
use page::PageLabel;

pub use notes::{NoteNumbers, visit_notes};
pub use survey::Survey;

/// The page being laid out.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct PageIdentity {
    pub index: usize,
    pub label: PageLabel,
    pub section: usize,
    pub first_of_section: bool,
    /// A blank page before a section that must start on an odd or even one.
    pub filler: bool,
    /// How many numbered footnotes earlier pages refer to.
    pub footnotes_before: u32,
}

impl PageIdentity {
    pub fn is_even(&self) -> bool {
        self.label.number.is_multiple_of(2)
    }
}

pub struct Values<'a> {
    document: &'a Document,
    pub page: PageIdentity,
    /// The note whose text is being laid out.
    pub note: Option<Id<Note>>,
    /// What the last complete pass found. Empty during the first.
    pub survey: Survey,
    pub note_numbers: NoteNumbers,
}

impl<'a> Values<'a> {
    pub fn new(document: &'a Document) -> Self {
        let note_numbers = NoteNumbers::new(document);
        Self {
            document,
            page: PageIdentity::default(),
            note: None,
            survey: Survey::default(),
            note_numbers,
        }
    }

    pub fn section(&self) -> &'a SectionFormat {
        &self.document.sections[self.page.section].format
    }

    pub fn note_number(&self, note: Id<Note>) -> String {
        self.note_numbers.text(self.document, note, self.page.footnotes_before)
    }

    /// `in_text` is the paragraph that holds the field, unless that is page furniture.
    pub fn field(&self, field: &Field, in_text: Option<&Paragraph>) -> String {
        let count = |n: usize| field.number_format.unwrap_or_default().format(n as u32);
        let page_number = |label: &PageLabel| {
            label.prefix.clone() + &field.number_format.unwrap_or(label.format).format(label.number)
        };
        let survey = &self.survey;
        let value = match field.kind {
            FieldKind::Page => Some(page_number(&self.page.label)),
            FieldKind::Section => Some(count(self.page.section + 1)),
            FieldKind::PageCount => Some(count(survey.pages.len().max(1))),
            FieldKind::SectionPageCount => Some(count(survey.pages_of_section(self.page.section))),
            FieldKind::PageOf(name) => {
                survey.page_of_bookmark(name).map(|page| page_number(&page.label))
            }
            FieldKind::FurtherPageOf { name, after } => survey
                .page_of_bookmark(name)
                .filter(|&page| Some(page) != survey.page_of_bookmark(after))
                .map(|page| format!(", {}", page_number(&page.label))),
            FieldKind::StyleText { style, from_bottom, label } => match in_text {
                Some(paragraph) => survey.style_use_near(style, paragraph.serial),
                None => survey.style_use(style, self.page.index, from_bottom),
            }
            .map(|found| if label { &found.label } else { &found.text }.clone()),
        };
        value.unwrap_or_else(|| self.document.str(field.stored).to_owned())
    }
}
