//! Footnotes, endnotes and their separators.

use model::{Block, Id, Inline, InlineKind, Note, NoteKind, Settings, Story};

use crate::parser::{Dest, Output, PrintingWords};
use crate::story::StoryKind;

/// What the open note has said of itself.
#[derive(Default)]
pub struct Notes {
    is_endnote: bool,
    has_number: bool,
}

pub const WORDS: PrintingWords<Notes> = &[
    ("footnote", |notes, out, _| notes.begin(out)),
    ("ftnalt", |notes, _, _| notes.is_endnote = true),
    ("chftn", |notes, out, _| notes.number(out)),
    ("chftnsep", |_, out, _| out.inline(InlineKind::NoteSeparator { continued: false })),
    ("chftnsepc", |_, out, _| out.inline(InlineKind::NoteSeparator { continued: true })),
    ("fet", |_, out, a| out.cx.header.only_endnotes = a.int() == 1),
    ("ftnsep", |_, out, _| read_separator(out, |s| &mut s.footnote_separators.normal)),
    ("ftnsepc", |_, out, _| read_separator(out, |s| &mut s.footnote_separators.continued)),
    ("ftncn", |_, out, _| read_separator(out, |s| &mut s.footnote_separators.notice)),
    ("aftnsep", |_, out, _| read_separator(out, |s| &mut s.endnote_separators.normal)),
    ("aftnsepc", |_, out, _| read_separator(out, |s| &mut s.endnote_separators.continued)),
    ("aftncn", |_, out, _| read_separator(out, |s| &mut s.endnote_separators.notice)),
];

impl Notes {
    fn number(&mut self, out: &mut Output) {
        if out.open_story().kind() == StoryKind::Note {
            self.has_number = true;
            out.inline(InlineKind::NoteNumber);
        } else if out.cx.state.dest == Dest::Text {
            out.open_story().waiting().note_mark = Some(out.cx.current_format());
        }
    }

    fn begin(&mut self, out: &mut Output) {
        let mark = out.open_story().waiting().note_mark.take();
        if out.cx.state.dest != Dest::Text || !out.cx.is_visible() || out.cx.depth() == 0 {
            return out.cx.skip_group();
        }
        if out.open_story().kind() == StoryKind::Note {
            return out.cx.damaged("a note inside a note is set as part of it");
        }
        *self = Self::default();
        let format = mark.unwrap_or_else(|| out.cx.current_format());
        let story = out.cx.doc.stories.push(Story::default());
        let note = Note { kind: NoteKind::Footnote, custom_mark: mark.is_none(), story };
        let note = out.cx.doc.notes.push(note);
        out.story().add(Inline { format, kind: InlineKind::NoteReference(note) });
        out.read_blocks(Some(StoryKind::Note), move |notes: &mut Self, out, blocks| {
            let cx = &mut out.cx;
            cx.doc.stories[story].blocks = blocks;
            if notes.is_endnote || cx.header.only_endnotes {
                cx.doc.notes[note].kind = NoteKind::Endnote;
            }
            cx.doc.notes[note].custom_mark &= !notes.has_number;
        });
    }
}

fn read_separator(out: &mut Output, slot: fn(&mut Settings) -> &mut Option<Id<Story>>) {
    if out.cx.header.is_pasted {
        return out.cx.skip_group();
    }
    out.read_story(move |_: &mut Notes, out, story| *slot(&mut out.cx.doc.settings) = Some(story));
}

/// Gives a document with notes the separators that it does not state: a rule in a plain line.
pub fn supply_separators(out: &mut Output) {
    if out.cx.doc.notes.is_empty() {
        return;
    }
    out.cx.reset_paragraph();
    let [normal, continued] = [false, true].map(|continued| {
        let format = out.cx.doc.settings.default_format;
        out.story().add(Inline { format, kind: InlineKind::NoteSeparator { continued } });
        let blocks = vec![Block::Paragraph(out.story().take_paragraph())];
        out.cx.doc.stories.push(Story { blocks })
    });
    let settings = &mut out.cx.doc.settings;
    for separators in [&mut settings.footnote_separators, &mut settings.endnote_separators] {
        separators.normal.get_or_insert(normal);
        separators.continued.get_or_insert(continued);
    }
}
