//! Headings and marked entries: what tables of contents and indexes are built from.
//!
//! Both readings of a document meet the same entries in the same order, so an entry's number
//! names the bookmark that is put at its place.

use model::{Document, Id, Inline, InlineKind, ListLabel, ParaFormat};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Options;
use crate::parser::Context;

/// Any number of fields may repeat a bookmark or an entry, so neither can be long.
pub(super) const LONGEST_TEXT: usize = 1024;

#[derive(Default)]
pub struct Gathered {
    pub entries: Vec<Entry>,
    /// Lower-cased.
    ranges: FxHashSet<String>,
    bookmarks: FxHashMap<String, String>,
}

pub struct Entry {
    pub source: Source,
    pub text: String,
}

pub enum Source {
    Paragraph { level: Option<u8>, style: Option<String>, sequence: Option<String> },
    Marked { table: char, level: u8 },
    Index(IndexMark),
}

#[derive(Clone, Default)]
pub struct IndexMark {
    /// How its page number is set.
    pub bold: bool,
    pub italic: bool,
    /// The letter of the index that lists it, if that is not the main one.
    pub index: Option<char>,
    /// How the entry is read, by which it is sorted.
    pub reading: String,
    /// The bookmark whose pages it names in place of its own.
    pub range: String,
    /// What it shows in place of any page.
    pub remark: String,
}

/// The main index goes by the letter I.
pub fn index_named(name: Option<char>) -> Option<char> {
    name.map(|letter| letter.to_ascii_uppercase()).filter(|&letter| letter != 'I')
}

impl Gathered {
    pub fn bookmark(&self, name: &str) -> Option<&str> {
        self.bookmarks.get(&name.to_lowercase()).map(String::as_str)
    }

    /// Whether an index names the pages of this bookmark.
    pub fn is_range(&self, bookmark: &str) -> bool {
        self.ranges.contains(&bookmark.trim().to_lowercase())
    }
}

/// The name of the bookmark that is put where another ends.
pub fn end_of(bookmark: &str) -> String {
    format!("end of {}", bookmark.trim())
}

pub fn short(text: &str) -> String {
    text.trim().chars().take(LONGEST_TEXT).collect()
}

/// The bookmark at the place of an entry. Word's own names hold no spaces.
pub fn bookmark_of(cx: &mut Context, entry: usize) -> Id<String> {
    cx.name(&format!("entry {entry}"))
}

/// The entries so far.
#[derive(Default)]
pub struct Entries {
    gathered: Gathered,
    /// The SEQ in the open paragraph, which makes it a caption.
    sequence: Option<String>,
    /// How many headings there have been at each level or above.
    headings: [u32; 9],
    /// By sequence: that count when it was last used.
    headings_seen: FxHashMap<String, u32>,
}

impl Entries {
    pub fn into_gathered(self, doc: &Document, options: &Options) -> Gathered {
        let bookmarks =
            if options.update_fields { doc.bookmarks.clone() } else { Default::default() };
        Gathered { bookmarks, ..self.gathered }
    }

    pub(super) fn set_sequence(&mut self, name: &str) {
        self.sequence = Some(name.to_lowercase());
    }

    /// Whether a heading of this level, counted from 1, has come since the sequence last asked.
    pub(super) fn heading_since(&mut self, sequence: &str, level: usize) -> bool {
        let count = self.headings[level.clamp(1, 9) - 1];
        self.headings_seen.insert(sequence.to_owned(), count) != Some(count)
    }

    /// As [`Self::add`], for a paragraph that ends. One that no table may list has no `content`.
    #[inline]
    pub fn add_paragraph(
        &mut self,
        cx: &mut Context,
        format: Id<ParaFormat>,
        content: Option<(Option<&ListLabel>, &[Inline])>,
    ) -> Option<Id<String>> {
        let sequence = self.sequence.take();
        let ((label, inlines), doc) = (content?, &cx.doc);
        let ParaFormat { outline_level: level, style, .. } = doc.para_formats[format];
        if let Some(level) = level {
            self.headings[usize::from(level)..].iter_mut().for_each(|count| *count += 1);
        }
        if !cx.options.update_fields || level.is_none() && style.is_none() && sequence.is_none() {
            return None;
        }
        let words = inlines.iter().map(|inline| match inline.kind {
            InlineKind::Text(span) => doc.str(span),
            InlineKind::Tab | InlineKind::Break(_) => " ",
            _ => "",
        });
        let label = label.map(|label| [doc.str(label.text), " "]).unwrap_or_default();
        let text: String =
            label.into_iter().chain(words).flat_map(str::chars).take(LONGEST_TEXT).collect();
        let style = style.map(|style| doc.names[style].clone());
        self.add(cx, Source::Paragraph { level, style, sequence }, &text)
    }

    /// Gives the bookmark that must be put at the entry's place, if the entry is kept.
    pub(super) fn add(
        &mut self,
        cx: &mut Context,
        source: Source,
        text: &str,
    ) -> Option<Id<String>> {
        if !cx.options.update_fields || text.trim().is_empty() {
            return None;
        }
        if let Source::Index(mark) = &source
            && !mark.range.is_empty()
        {
            self.gathered.ranges.insert(mark.range.to_lowercase());
        }
        self.gathered.entries.push(Entry { source, text: short(text) });
        Some(bookmark_of(cx, self.gathered.entries.len() - 1))
    }
}
