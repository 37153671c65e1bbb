//! What the pages tell to fields.

use model::{
    Document, Field, FieldKind, FieldSource, Id, InlineKind, NumberFormat, Paragraph, Story,
    visit_paragraphs,
};
use rustc_hash::FxHashSet;

use super::{Context, PageIdentity, Values};

/// What a field comes to.
pub enum FieldResult {
    /// Tabs are `\t`, and line breaks U+000B.
    Text(String),
    Inline(InlineKind),
}

pub struct FieldPlace<'v, 'a> {
    pub values: &'v Values<'a>,
    pub paragraph: &'v Paragraph,
    pub context: &'v Context,
}

impl FieldSource for FieldPlace<'_, '_> {
    fn document(&self) -> &Document {
        self.values.document
    }

    fn assumed(&self) -> Option<bool> {
        self.context.assumed
    }

    fn page_value(&self, kind: &FieldKind, format: Option<NumberFormat>) -> Option<String> {
        let (survey, page) = (&self.values.survey, &self.context.page);
        let count = |n: usize| format.unwrap_or_default().format(n as u32);
        let page_number = |page: &PageIdentity| {
            let label = page.label(self.values.document);
            label.prefix + &format.unwrap_or(label.format).format(label.number)
        };
        if !matches!(kind, FieldKind::Page | FieldKind::Section) {
            self.values.was_asked.set(true);
        }
        match *kind {
            FieldKind::Page => Some(page_number(page)),
            FieldKind::Section => Some(count(page.section + 1)),
            // Beside the package's page number, a section's count would make no sense.
            FieldKind::PageCount | FieldKind::SectionPageCount
                if let Some(sequence) = self.values.sequence =>
            {
                Some(count(sequence.total_pages))
            }
            FieldKind::PageCount => Some(count(survey.pages.len().max(1))),
            FieldKind::SectionPageCount => Some(count(survey.pages_of_section(page.section))),
            FieldKind::PageOf(name) => survey.page_of_bookmark(name).map(page_number),
            FieldKind::FurtherPageOf { name, after, ends_range } => survey
                .page_of_bookmark(name)
                .filter(|&page| Some(page) != survey.page_of_bookmark(after))
                .map(|page| {
                    format!("{}{}", if ends_range { "–" } else { ", " }, page_number(page))
                }),
            FieldKind::StyleText { style, from_bottom, label } => match self.context.in_furniture {
                false => survey.style_use_near(style, self.paragraph.serial),
                true => survey.style_use(style, page.index, from_bottom),
            }
            .map(|found| if label { &found.label } else { &found.text }.clone()),
            _ => None,
        }
    }
}

/// Calls `visit` for each field in the stories, and in their text boxes.
pub fn visit_fields(
    document: &Document,
    mut stories: Vec<Id<Story>>,
    mut visit: impl FnMut(Id<Field>),
) {
    let mut seen = FxHashSet::default();
    while let Some(story) = stories.pop() {
        if !seen.insert(story) {
            continue;
        }
        visit_paragraphs(&document.stories[story].blocks, &mut |paragraph| {
            for inline in &paragraph.inlines {
                match inline.kind {
                    InlineKind::Field(field) => visit(field),
                    kind => stories.extend(document.text_boxes(kind)),
                }
            }
        });
    }
}
