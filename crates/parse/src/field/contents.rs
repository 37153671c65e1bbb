//! Builds tables of contents and indexes.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use model::{Field, FieldKind, InlineKind, Leader, Link, TabKind, TabStop, Twips, WarningKind};

use super::entries::{IndexMark, Source, bookmark_of, end_of, index_named};
use super::instruction::Instruction;
use crate::field::Fields;
use crate::parser::Output;

const INDENT: i32 = 240;
/// How often all the entries may be gone through, so that small input cannot print without end.
const MOST_TABLES: usize = 32;

/// Reads "1-3" as levels from 0. Anything else is all of them.
fn levels(range: &str) -> RangeInclusive<u8> {
    let level = |text: &str| text.trim().parse::<u8>().ok()?.checked_sub(1);
    let (from, to) = range.split_once('-').unwrap_or_default();
    level(from).unwrap_or(0)..=level(to).unwrap_or(8)
}

/// The level at which a table of contents lists an entry.
fn level_in(toc: &Instruction, source: &Source) -> Option<u8> {
    match source {
        Source::Index(_) => None,
        Source::Marked { table, level } => {
            let wanted =
                toc.switch('f').or(toc.switch('l').map(|_| ""))?.chars().next().unwrap_or('C');
            let listed = levels(toc.switch('l').unwrap_or_default()).contains(level);
            (listed && wanted.eq_ignore_ascii_case(table)).then_some(*level)
        }
        Source::Paragraph { level, style, sequence } => {
            if let Some(name) = toc.switch('c').or(toc.switch('a')) {
                return (sequence.as_deref()? == name.to_lowercase()).then_some(0);
            }
            let styles: Vec<_> = toc
                .switch('t')
                .unwrap_or_default()
                .split([',', ';'])
                .take(64)
                .map(str::trim)
                .collect();
            let named =
                styles.chunks(2).find(|pair| style.as_deref() == Some(&pair[0].to_lowercase()));
            let by_style = named.map(|pair| {
                pair.get(1).and_then(|n| n.parse().ok()).unwrap_or(1u8).saturating_sub(1)
            });
            let by_outline = toc.has_any("ou") || !toc.has_any("flt");
            by_style.or(level.filter(|level| {
                by_outline && levels(toc.switch('o').unwrap_or_default()).contains(level)
            }))
        }
    }
}

impl Fields {
    /// Runs `print` in a plain paragraph, and restores the formats afterwards.
    fn generate(&mut self, out: &mut Output, print: impl FnOnce(&mut Self, &mut Output)) {
        if let Err(limit) = out.cx.options.limits.check_deadline() {
            return out.cx.fail(limit);
        }
        self.generated += 1;
        if self.generated > MOST_TABLES {
            return out
                .cx
                .warn(WarningKind::ContentLost, "there are too many tables of contents to build");
        }
        if out.open_story().has_content() {
            out.paragraph_mark();
        }
        let outer = out.cx.state.clone();
        (out.cx.look().bold, out.cx.look().italic, out.cx.look().underline) = (false, false, None);
        print(self, out);
        out.cx.state = outer;
    }

    fn begin_line(&mut self, out: &mut Output, level: u8) {
        let depth = out.cx.state.para.depth();
        out.cx.reset_paragraph();
        let para = out.cx.para();
        (para.table_depth, para.start) = (depth, Some(Twips(INDENT * i32::from(level.min(8)))));
    }

    fn page_of_entry(&mut self, out: &mut Output, index: usize) {
        let name = bookmark_of(&mut out.cx, index);
        out.put_field(Field::new(FieldKind::PageOf(name)));
    }

    fn link_to_entry(&mut self, out: &mut Output, index: usize) {
        let link = Link::Bookmark(bookmark_of(&mut out.cx, index));
        out.cx.look().link = Some(out.cx.doc.links.push(link));
    }

    pub(super) fn print_contents(&mut self, out: &mut Output, toc: &Instruction) {
        let stop =
            TabStop { position: out.text_width(), kind: TabKind::End, leader: Some(Leader::Dot) };
        let known = self.known.clone();
        self.generate(out, |fields: &mut Self, out| {
            for (index, entry) in known.entries.iter().enumerate() {
                let Some(level) = level_in(toc, &entry.source) else { continue };
                fields.begin_line(out, level);
                out.cx.para_format().tabs.push(stop);
                out.cx.para_format().space_after = Twips(100);
                fields.link_to_entry(out, index);
                out.text(&entry.text.replace('\t', " "));
                if !toc.switch('n').is_some_and(|range| levels(range).contains(&level)) {
                    out.inline(InlineKind::Tab);
                    fields.page_of_entry(out, index);
                }
                out.paragraph_mark();
            }
        });
    }

    /// The pages of these entries, each once, and then their remarks.
    fn list_pages(&mut self, out: &mut Output, entries: &[(usize, &IndexMark)]) {
        let (plain, mut before) = (out.cx.state.chars, None);
        for &(index, mark) in entries.iter().filter(|entry| entry.1.remark.is_empty()) {
            if before.is_none() {
                out.text(", ");
            }
            self.link_to_entry(out, index);
            (out.cx.look().bold, out.cx.look().italic) = (mark.bold, mark.italic);
            let is_range = self.known.bookmark(&mark.range).is_some();
            let mut name =
                if is_range { out.cx.name(&mark.range) } else { bookmark_of(&mut out.cx, index) };
            out.put_field(Field::new(before.map_or(FieldKind::PageOf(name), |after| {
                FieldKind::FurtherPageOf { name, after, ends_range: false }
            })));
            if is_range {
                let after = std::mem::replace(&mut name, out.cx.name(&end_of(&mark.range)));
                out.put_field(Field::new(FieldKind::FurtherPageOf {
                    name,
                    after,
                    ends_range: true,
                }));
            }
            before = Some(name);
        }
        out.cx.state.chars = plain;
        for (_, mark) in entries.iter().filter(|entry| !entry.1.remark.is_empty()) {
            out.text(&format!(". {}", mark.remark));
        }
    }

    pub(super) fn print_index(&mut self, out: &mut Output, field: &Instruction) {
        let wanted = index_named(field.switch('f').and_then(|name| name.chars().next()));
        let known = self.known.clone();
        self.generate(out, |fields: &mut Self, out| {
            // Each term is its path of headings, each with its key for sorting.
            let mut terms: BTreeMap<Vec<(String, &str)>, Vec<_>> = BTreeMap::new();
            for (index, entry) in known.entries.iter().enumerate() {
                if let Source::Index(mark) = &entry.source
                    && mark.index == wanted
                {
                    let mut readings = subentries(&mark.reading);
                    let mut key = |part| {
                        readings
                            .next()
                            .filter(|reading| !reading.is_empty())
                            .unwrap_or(part)
                            .to_lowercase()
                    };
                    let path: Vec<_> =
                        subentries(&entry.text).map(|part| (key(part), part)).collect();
                    for length in 1..path.len() {
                        terms.entry(path[..length].to_vec()).or_default();
                    }
                    terms.entry(path).or_default().push((index, mark));
                }
            }
            for (path, places) in terms {
                fields.begin_line(out, path.len() as u8);
                (out.cx.para().first, out.cx.look().link) = (Some(Twips(-INDENT)), None);
                out.text(path.last().map_or("", |part| part.1));
                fields.list_pages(out, &places);
                out.paragraph_mark();
            }
        });
    }
}

/// Splits at single colons; a double one is part of a name.
fn subentries(text: &str) -> impl Iterator<Item = &str> {
    let single =
        |&(at, _): &(usize, &str)| !text[..at].ends_with(':') && !text[at + 1..].starts_with(':');
    let ends = text.match_indices(':').filter(single).map(|(at, _)| at).take(6).chain([text.len()]);
    ends.scan(0, |start, end| Some(text[std::mem::replace(start, end + 1)..end].trim()))
}
