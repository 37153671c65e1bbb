//! What a pass over the pages learns: where bookmarks, styles and sections are.

use model::{Document, FieldKind, Id, InlineKind, Paragraph, Term};
use rustc_hash::FxHashMap;

use super::PageIdentity;
use crate::fragment::{Fragment, Opening, visit_lines};
use crate::inline::Marker;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Survey {
    pub pages: Vec<PageIdentity>,
    /// The first and last page of each section.
    sections: Vec<(usize, usize)>,
    bookmarks: FxHashMap<Id<String>, usize>,
    /// Only the styles that a field asks for; in page order.
    styles: FxHashMap<Id<String>, Vec<StyleUse>>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct StyleUse {
    page: usize,
    serial: u32,
    pub text: String,
    pub label: String,
}

impl Survey {
    /// Word cuts what STYLEREF repeats at this many characters.
    const LONGEST_STYLE_TEXT: usize = 255;

    pub fn new(document: &Document) -> Self {
        let mut styles = FxHashMap::default();
        let mut fields: Vec<_> = document.fields.iter().map(|(_, field)| field).collect();
        while let Some(field) = fields.pop() {
            if let FieldKind::StyleText { style, .. } = field.kind {
                styles.insert(style, Vec::new());
            }
            fields.extend(field.kind.terms().filter_map(|term| match term {
                Term::Field(inner) => Some(inner),
                _ => None,
            }));
        }
        Self { styles, ..Self::default() }
    }

    /// Notes that `section` has content on the page that is recorded next.
    pub fn record_section(&mut self, section: usize) {
        let page = self.pages.len();
        if self.sections.len() <= section {
            self.sections.resize(section + 1, (page, page));
        }
        self.sections[section].1 = page;
    }

    /// Notes what `fragments` put on the page that is recorded next.
    pub fn record_content(&mut self, document: &Document, fragments: &[Fragment]) {
        let page = self.pages.len();
        // Bookmarks and styles have names.
        if document.names.is_empty() {
            return;
        }
        visit_lines(fragments, &mut |placed| {
            for (_, marker) in placed.markers() {
                if let Marker::Bookmark(name) = marker {
                    self.bookmarks.entry(name).or_insert(page);
                }
            }
            if placed.opening != Opening::Inside && !self.styles.is_empty() {
                self.record_styles(document, placed.prepared.paragraph, page);
            }
        });
    }

    fn record_styles(&mut self, document: &Document, paragraph: &Paragraph, page: usize) {
        let label = paragraph.label.as_ref().map_or("", |label| document.str(label.text));
        let mut record = |style: Option<Id<String>>, text: &dyn Fn() -> String| {
            if let Some(uses) = style.and_then(|style| self.styles.get_mut(&style)) {
                let text = text().trim().chars().take(Self::LONGEST_STYLE_TEXT).collect();
                uses.push(StyleUse {
                    page,
                    serial: paragraph.serial,
                    text,
                    label: label.trim_end_matches('.').to_owned(),
                });
            }
        };
        record(document.para_formats[paragraph.format].style, &|| document.plain_text(paragraph));
        let style_of = |inline: &model::Inline| document.char_formats[inline.format].style;
        for run in paragraph.inlines.chunk_by(|a, b| style_of(a) == style_of(b)) {
            let spans = run.iter().filter_map(|inline| match inline.kind {
                InlineKind::Text(span) => Some(document.str(span)),
                _ => None,
            });
            record(style_of(&run[0]), &|| spans.clone().collect());
        }
    }

    pub fn pages_of_section(&self, section: usize) -> usize {
        self.sections.get(section).map_or(1, |(first, last)| last - first + 1)
    }

    pub fn page_of_bookmark(&self, name: Id<String>) -> Option<&PageIdentity> {
        self.pages.get(*self.bookmarks.get(&name)?)
    }

    /// From the text, Word looks back from the paragraph, then on to the end.
    pub fn style_use_near(&self, style: Id<String>, serial: u32) -> Option<&StyleUse> {
        let uses = self.styles.get(&style)?;
        uses.get(uses.partition_point(|found| found.serial < serial).saturating_sub(1))
    }

    /// From a header or footer, Word looks on the page itself, then back to the start, then on to the end.
    pub fn style_use(
        &self,
        style: Id<String>,
        page: usize,
        from_bottom: bool,
    ) -> Option<&StyleUse> {
        let uses = self.styles.get(&style)?;
        let (before, rest) = uses.split_at(uses.partition_point(|found| found.page < page));
        let here = &rest[..rest.partition_point(|found| found.page == page)];
        if from_bottom { here.last() } else { here.first() }.or(before.last()).or(rest.first())
    }
}
