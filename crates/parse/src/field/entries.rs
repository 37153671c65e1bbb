//! Headings and marked entries: what tables of contents and indexes are built from.
//!
//! Both readings of a document meet the same entries in the same order, so an entry's number
//! names the bookmark that is put at its place.

use model::{Id, InlineKind, ListLabel, ParaFormat};
use rustc_hash::{FxHashMap, FxHashSet};

use super::instruction::Instruction;
use crate::parser::Parser;
use crate::structure::flow::FlowKind;
use crate::text::capture::Keep;
use crate::words::Words;

/// Any number of fields may repeat a bookmark or an entry, so neither can be long.
pub(super) const LONGEST_TEXT: usize = 1024;

#[derive(Default)]
pub struct Gathered {
    pub entries: Vec<Entry>,
    /// Lower-cased.
    ranges: FxHashSet<String>,
    pub(super) bookmarks: FxHashMap<String, String>,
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

#[derive(Default)]
pub struct Drafts {
    table: Option<char>,
    level: u8,
    mark: IndexMark,
    /// The SEQ in the open paragraph, which makes it a caption.
    sequence: Option<String>,
    /// How many headings there have been at each level or above.
    headings: [u32; 9],
    /// By sequence: that count when it was last used.
    headings_seen: FxHashMap<String, u32>,
}

pub const WORDS: Words = &[
    ("tc", |p, _| p.read_contents_entry()),
    ("tcn", |p, _| p.read_contents_entry()),
    ("tcf", |p, a| p.fields.entries.table = Some(char::from(a.u8()))),
    ("tcl", |p, a| p.fields.entries.level = a.u8().saturating_sub(1)),
    ("xe", |p, _| {
        p.fields.entries.mark = IndexMark::default();
        p.read_entry(|drafts| Source::Index(drafts.mark.clone()))
    }),
    ("bxe", |p, a| p.fields.entries.mark.bold = a.on()),
    ("ixe", |p, a| p.fields.entries.mark.italic = a.on()),
    ("xef", |p, a| p.fields.entries.mark.index = index_named(Some(char::from(a.u8())))),
    ("txe", |p, _| p.read_entry_remark()),
    ("rxe", |p, _| p.capture(|p, name| p.fields.entries.mark.range = short(&name.text))),
    ("pxe", |p, _| p.read_entry_reading()),
    ("yxe", |p, _| p.read_entry_reading()),
];

fn short(text: &str) -> String {
    text.trim().chars().take(LONGEST_TEXT).collect()
}
impl Gathered {
    pub fn bookmark(&self, name: &str) -> Option<&str> {
        self.bookmarks.get(&name.to_lowercase()).map(String::as_str)
    }
}

/// The name of the bookmark that is put where another ends.
pub fn end_of(bookmark: &str) -> String {
    format!("end of {}", bookmark.trim())
}

impl Gathered {
    /// Whether an index names the pages of this bookmark.
    pub fn is_range(&self, bookmark: &str) -> bool {
        self.ranges.contains(&bookmark.trim().to_lowercase())
    }
}
impl Parser<'_> {
    fn read_contents_entry(&mut self) {
        (self.fields.entries.table, self.fields.entries.level) = (None, 0);
        self.read_entry(|drafts| Source::Marked {
            table: drafts.table.unwrap_or('C'),
            level: drafts.level,
        });
    }

    /// An entry is also part of the text, as far as it is not hidden.
    fn read_entry(&mut self, source: fn(&Drafts) -> Source) {
        self.capture_keeping(Keep::Visible, move |p, entry| {
            p.add_entry(source(&p.fields.entries), &entry.text);
            p.print_runs(entry.runs);
        });
    }

    /// Word writes `\yxe` with nothing after it, and the reading in `\pxe`.
    fn read_entry_reading(&mut self) {
        self.capture(|p, reading| {
            if !reading.text.trim().is_empty() {
                p.fields.entries.mark.reading = short(&reading.text);
            }
        });
    }
    /// What an index is to show in place of a page number.
    fn read_entry_remark(&mut self) {
        self.capture_keeping(Keep::Visible, |p, remark| {
            p.fields.entries.mark.remark = short(&remark.text);
            if let Some(entry) = p.captures.last_mut() {
                entry.runs.extend(remark.runs);
            }
        });
    }

    pub(super) fn gather_field(&mut self, field: &Instruction) {
        match field.name.as_str() {
            "XE" => {
                let index = index_named(field.switch('f').and_then(|name| name.chars().next()));
                let [reading, range, remark] =
                    ['y', 'r', 't'].map(|letter| short(field.switch(letter).unwrap_or_default()));
                let (bold, italic) = (field.has_any("b"), field.has_any("i"));
                let mark = IndexMark { bold, italic, index, reading, range, remark };
                self.add_entry(Source::Index(mark), field.argument(0))
            }
            "TC" => {
                let table = field.switch('f').and_then(|name| name.chars().next()).unwrap_or('C');
                let level = field.switch('l').and_then(|level| level.parse().ok()).unwrap_or(1u8);
                self.add_entry(
                    Source::Marked { table, level: level.saturating_sub(1) },
                    field.argument(0),
                );
            }
            "SEQ" => self.fields.entries.sequence = Some(field.argument(0).to_lowercase()),
            _ => {}
        }
    }

    pub fn gather_heading(&mut self, format: Id<ParaFormat>, label: Option<&ListLabel>) {
        let sequence = self.fields.entries.sequence.take();
        if !matches!(self.flow.kind, FlowKind::Body | FlowKind::Other) {
            return;
        }
        let ParaFormat { outline_level: level, style, .. } = self.doc.para_formats[format];
        if let Some(level) = level {
            self.fields.entries.headings[usize::from(level)..]
                .iter_mut()
                .for_each(|count| *count += 1);
        }
        if !self.options.update_fields || level.is_none() && style.is_none() && sequence.is_none() {
            return;
        }
        let words = self.flow.inlines.iter().map(|inline| match inline.kind {
            InlineKind::Text(span) => self.doc.str(span),
            InlineKind::Tab | InlineKind::Break(_) => " ",
            _ => "",
        });
        let label = label.map(|label| [self.doc.str(label.text), " "]).unwrap_or_default();
        let text: String =
            label.into_iter().chain(words).flat_map(str::chars).take(LONGEST_TEXT).collect();
        let style = style.map(|style| self.doc.names[style].clone());
        self.add_entry(Source::Paragraph { level, style, sequence }, &text);
    }

    /// Whether a heading of this level, counted from 1, has come since the sequence last asked.
    pub(super) fn heading_since(&mut self, sequence: &str, level: usize) -> bool {
        let drafts = &mut self.fields.entries;
        let count = drafts.headings[level.clamp(1, 9) - 1];
        drafts.headings_seen.insert(sequence.to_owned(), count) != Some(count)
    }

    fn add_entry(&mut self, source: Source, text: &str) {
        if !self.options.update_fields || text.trim().is_empty() {
            return;
        }
        let name = self.entry_bookmark(self.fields.gathered.entries.len());
        self.put_bookmark(name);
        if let Source::Index(mark) = &source
            && !mark.range.is_empty()
        {
            self.fields.gathered.ranges.insert(mark.range.to_lowercase());
        }
        self.fields.gathered.entries.push(Entry { source, text: short(text) });
    }

    /// Word's own names hold no spaces.
    pub(super) fn entry_bookmark(&mut self, index: usize) -> Id<String> {
        self.name(&format!("entry {index}"))
    }
}
