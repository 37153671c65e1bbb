//! Gives each page its number, and adds the blank pages that odd and even starts need.

use model::{Document, Section, SectionStart, Span};

use super::body::{Body, Progress};
use crate::engine::Engine;
use crate::fragment::{Opening, visit_lines};
use crate::values::PageIdentity;

#[derive(Clone, Copy, Default)]
pub struct Numbering {
    /// What the last page counts as, which a continuous section on it may have changed.
    last_number: u32,
    footnotes: u32,
    /// The number in the latest list label of each outline level.
    chapters: [Span; 9],
    /// Some section's page numbers show them.
    has_chapters: bool,
}

impl Numbering {
    pub fn new(document: &Document) -> Self {
        let shows_chapter = |section: &Section| section.format.page_numbers.chapter.is_some();
        Self { has_chapters: document.sections.iter().any(shows_chapter), ..Self::default() }
    }

    pub fn next_page(
        &mut self,
        document: &Document,
        progress: &Progress,
        previous: Option<&PageIdentity>,
    ) -> PageIdentity {
        let format = &document.sections[progress.section].format;
        let following = self.last_number.saturating_add(1);
        let restart = format.page_numbers.restart_at.filter(|_| progress.section_is_new);
        let mut number = restart.unwrap_or(following);
        let wants_even = match format.start {
            SectionStart::EvenPage => true,
            SectionStart::OddPage => false,
            _ => number.is_multiple_of(2),
        };
        let two_sided = document.settings.facing_pages || format.mirror_margins;
        let side_matters = two_sided
            || (restart.is_none()
                && matches!(format.start, SectionStart::EvenPage | SectionStart::OddPage));
        if let Some(previous) =
            previous.filter(|previous| progress.section_is_new && !previous.filler)
            && side_matters
            && following.is_multiple_of(2) != wants_even
        {
            self.last_number = following;
            let index = previous.index + 1;
            return PageIdentity { index, number: following, filler: true, ..*previous };
        }
        if previous.is_some() && progress.section_is_new && number.is_multiple_of(2) != wants_even {
            number = number.saturating_add(1);
        }
        self.last_number = number;
        PageIdentity {
            index: previous.map_or(0, |previous| previous.index + 1),
            number,
            number_format: format.page_numbers.format,
            in_sequence: None,
            chapter: self.chapter(document, progress.section),
            section: progress.section,
            first_of_section: progress.section_is_new,
            filler: false,
            footnotes_before: self.footnotes,
        }
    }

    fn chapter(&self, document: &Document, section: usize) -> Option<(Span, char)> {
        let (level, separator) = document.sections[section].format.page_numbers.chapter?;
        let number = *self.chapters.get(usize::from(level))?;
        (number.start < number.end).then_some((number, separator))
    }

    /// Learns from the page just laid out, and gives it the number of a chapter that starts on it.
    pub fn record(&mut self, engine: &Engine, body: &Body, page: &mut PageIdentity) {
        let document = engine.document;
        for band in body.bands.iter().skip(1) {
            self.last_number = document.sections[band.section]
                .format
                .page_numbers
                .restart_at
                .unwrap_or(self.last_number);
        }
        let counts = !document.notes.is_empty() || self.has_chapters;
        for column in body.columns().filter(|_| counts) {
            visit_lines(&column.fragments, &mut |placed| {
                for note in placed.footnotes() {
                    self.footnotes = self
                        .footnotes
                        .max(engine.values.note_numbers.count_through(document, note));
                }
                let heading = placed
                    .prepared
                    .format
                    .outline_level
                    .zip(placed.prepared.paragraph.label.as_ref());
                if let Some((level, label)) = heading.filter(|_| placed.opening != Opening::Inside)
                    && let Some(chapter) = self.chapters.get_mut(usize::from(level))
                {
                    *chapter = chapter_number(document, label.text);
                }
            });
        }
        page.chapter = self.chapter(document, page.section);
    }
}

/// "Chapter 2." counts as "2".
fn chapter_number(document: &Document, label: Span) -> Span {
    let text = document.str(label);
    let word = text.split_whitespace().next_back().unwrap_or(text);
    let number = word.trim_matches(|c: char| !c.is_alphanumeric());
    let start = label.start + (number.as_ptr().addr() - text.as_ptr().addr()) as u32;
    Span { start, end: start + number.len() as u32 }
}
