//! The marks in the text that make entries of a table of contents or an index.

use super::Fields;
use super::entries::{IndexMark, Source, index_named, short};
use super::instruction::Instruction;
use crate::parser::{Capture, Keep, Output, PrintingWords};

/// The entry being read.
#[derive(Default)]
pub struct Drafts {
    table: Option<char>,
    level: u8,
    mark: IndexMark,
}

pub const WORDS: PrintingWords<Fields> = &[
    ("tc", |fields, out, _| fields.read_contents_entry(out)),
    ("tcn", |fields, out, _| fields.read_contents_entry(out)),
    ("tcf", |fields, _, a| fields.marks.table = Some(char::from(a.u8()))),
    ("tcl", |fields, _, a| fields.marks.level = a.u8().saturating_sub(1)),
    ("xe", |fields, out, _| {
        fields.marks.mark = IndexMark::default();
        fields.read_entry(out, |drafts| Source::Index(drafts.mark.clone()))
    }),
    ("bxe", |fields, _, a| fields.marks.mark.bold = a.on()),
    ("ixe", |fields, _, a| fields.marks.mark.italic = a.on()),
    ("xef", |fields, _, a| fields.marks.mark.index = index_named(Some(char::from(a.u8())))),
    ("txe", |fields, out, _| fields.read_entry_remark(out)),
    ("rxe", |_, out, _| {
        out.capture(|fields: &mut Fields, _, name| fields.marks.mark.range = short(&name.text))
    }),
    ("pxe", |fields, out, _| fields.read_entry_reading(out)),
    ("yxe", |fields, out, _| fields.read_entry_reading(out)),
];

impl Fields {
    fn read_contents_entry(&mut self, out: &mut Output) {
        (self.marks.table, self.marks.level) = (None, 0);
        self.read_entry(out, |drafts| Source::Marked {
            table: drafts.table.unwrap_or('C'),
            level: drafts.level,
        });
    }

    /// An entry is also part of the text, as far as it is not hidden.
    fn read_entry(&mut self, out: &mut Output, source: fn(&Drafts) -> Source) {
        out.capture_into(Capture::keeping(Keep::Visible), move |fields: &mut Self, out, entry| {
            add_entry(out, source(&fields.marks), &entry.text);
            out.print_runs(entry.runs);
        });
    }

    /// Word writes `\yxe` with nothing after it, and the reading in `\pxe`.
    fn read_entry_reading(&mut self, out: &mut Output) {
        out.capture(|fields: &mut Self, _, reading| {
            if !reading.text.trim().is_empty() {
                fields.marks.mark.reading = short(&reading.text);
            }
        });
    }

    /// What an index is to show in place of a page number.
    fn read_entry_remark(&mut self, out: &mut Output) {
        out.capture_into(Capture::keeping(Keep::Visible), |fields: &mut Self, out, remark| {
            fields.marks.mark.remark = short(&remark.text);
            if let Some(entry) = out.cx.open_capture() {
                entry.runs.extend(remark.runs);
            }
        });
    }

    pub(super) fn gather_field(&mut self, out: &mut Output, field: &Instruction) {
        match field.name.as_str() {
            "XE" => {
                let index = index_named(field.switch('f').and_then(|name| name.chars().next()));
                let [reading, range, remark] =
                    ['y', 'r', 't'].map(|letter| short(field.switch(letter).unwrap_or_default()));
                let (bold, italic) = (field.has_any("b"), field.has_any("i"));
                let mark = IndexMark { bold, italic, index, reading, range, remark };
                add_entry(out, Source::Index(mark), field.argument(0))
            }
            "TC" => {
                let table = field.switch('f').and_then(|name| name.chars().next()).unwrap_or('C');
                let level = field.switch('l').and_then(|level| level.parse().ok()).unwrap_or(1u8);
                add_entry(
                    out,
                    Source::Marked { table, level: level.saturating_sub(1) },
                    field.argument(0),
                );
            }
            "SEQ" => out.entries().set_sequence(field.argument(0)),
            _ => {}
        }
    }
}

fn add_entry(out: &mut Output, source: Source, text: &str) {
    out.add_entry(|entries, cx| entries.add(cx, source, text));
}
