//! Bookmarks, headings and marked entries: what references and tables of contents are built from.
//!
//! Both readings of a document meet the same entries in the same order, so an entry's number
//! names the bookmark that is put at its place.

use model::{Id, Inline, InlineKind, ListLabel, ParaFormat};
use rustc_hash::FxHashMap;

use super::instruction::Instruction;
use crate::parser::Parser;
use crate::state::Dest;
use crate::structure::flow::FlowKind;
use crate::words::Words;

/// Any number of fields may repeat a bookmark or an entry, so neither can be long.
const LONGEST_TEXT: usize = 1024;
const MOST_OPEN_BOOKMARKS: usize = 64;

#[derive(Default)]
pub struct Gathered {
    pub entries: Vec<Entry>,
    bookmarks: FxHashMap<String, String>,
}

pub struct Entry {
    pub source: Source,
    pub text: String,
}

pub enum Source {
    Paragraph { level: Option<u8>, style: Option<String>, sequence: Option<String> },
    Marked { table: char, level: u8 },
    Index,
}

#[derive(Default)]
pub struct Drafts {
    /// Each name with its text so far.
    bookmarks: Vec<(String, String)>,
    table: Option<char>,
    level: u8,
    /// The SEQ in the open paragraph, which makes it a caption.
    sequence: Option<String>,
    /// How many headings there have been at each level or above.
    headings: [u32; 9],
    /// By sequence: that count when it was last used.
    headings_seen: FxHashMap<String, u32>,
}

pub const WORDS: Words = &[
    ("bkmkstart", |p, _| p.capture(|p, name| p.begin_bookmark(&name.text))),
    ("bkmkend", |p, _| p.capture(|p, name| p.end_bookmark(&name.text))),
    ("tc", |p, _| p.read_contents_entry()),
    ("tcn", |p, _| p.read_contents_entry()),
    ("tcf", |p, a| p.fields.entries.table = Some(char::from(a.u8()))),
    ("tcl", |p, a| p.fields.entries.level = a.u8().saturating_sub(1)),
    ("xe", |p, _| p.capture(|p, entry| p.add_entry(Source::Index, &entry.text))),
    ("txe", |p, _| p.skip_group()),
    ("rxe", |p, _| p.skip_group()),
    ("pxe", |p, _| p.skip_group()),
];

impl Gathered {
    pub fn bookmark(&self, name: &str) -> Option<&str> {
        self.bookmarks.get(&name.to_lowercase()).map(String::as_str).filter(|text| !text.is_empty())
    }
}

impl Parser<'_> {
    /// Hidden text is a place too.
    fn put_bookmark(&mut self, name: Id<String>) {
        if self.state.dest == Dest::Text {
            let format = self.current_format();
            self.flow.inlines.push(Inline { format, kind: InlineKind::Bookmark(name) });
        }
    }

    fn begin_bookmark(&mut self, name: &str) {
        let name = self.name(name);
        self.put_bookmark(name);
        let open = &mut self.fields.entries.bookmarks;
        if self.options.update_fields && open.len() < MOST_OPEN_BOOKMARKS {
            open.push((self.doc.names[name].clone(), String::new()));
        }
    }

    fn end_bookmark(&mut self, name: &str) {
        let name = name.trim().to_lowercase();
        let ended = self.fields.entries.bookmarks.extract_if(.., |open| open.0 == name);
        self.fields.gathered.bookmarks.extend(ended);
    }

    pub fn gather_text(&mut self, text: &str) {
        for (_, known) in &mut self.fields.entries.bookmarks {
            known.extend(text.chars().take(LONGEST_TEXT.saturating_sub(known.len())));
        }
    }

    fn read_contents_entry(&mut self) {
        (self.fields.entries.table, self.fields.entries.level) = (None, 0);
        self.capture(|p, entry| {
            let Drafts { table, level, .. } = p.fields.entries;
            p.add_entry(Source::Marked { table: table.unwrap_or('C'), level }, &entry.text);
        });
    }

    pub(super) fn gather_field(&mut self, field: &Instruction) {
        match field.name.as_str() {
            "XE" => self.add_entry(Source::Index, field.argument(0)),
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
        let text = text.trim().chars().take(LONGEST_TEXT).collect();
        self.fields.gathered.entries.push(Entry { source, text });
    }

    /// Word's own names hold no spaces.
    pub(super) fn entry_bookmark(&mut self, index: usize) -> Id<String> {
        self.name(&format!("entry {index}"))
    }
}
