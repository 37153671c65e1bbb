//! How the document and its sections number and place their notes.

use model::NoteKind::{self, Endnote, Footnote};
use model::{NotePlace, NumberFormat, Restart};

use super::Sections;
use super::format::NoteChoices;
use crate::parser::Words;

pub const WORDS: Words<Sections> = &[
    ("endnhere", |sections, _, a| sections.draft.format.defer_endnotes = !a.on()),
    ("endnotes", |sections, _, _| sections.notes(Endnote).place = Some(NotePlace::SectionEnd)),
    ("enddoc", |sections, _, _| sections.notes(Endnote).place = Some(NotePlace::DocumentEnd)),
    ("aendnotes", |sections, _, _| sections.notes(Endnote).place = Some(NotePlace::SectionEnd)),
    ("aenddoc", |sections, _, _| sections.notes(Endnote).place = Some(NotePlace::DocumentEnd)),
    ("ftnbj", |sections, _, _| sections.notes(Footnote).place = Some(NotePlace::PageBottom)),
    ("ftntj", |sections, _, _| sections.notes(Footnote).place = Some(NotePlace::BelowText)),
    ("ftnstart", |sections, _, a| sections.notes(Footnote).start = Some(u32::from(a.u16()))),
    ("ftnrstcont", |sections, _, _| sections.notes(Footnote).restart = Some(Restart::Never)),
    ("ftnrestart", |sections, _, _| sections.notes(Footnote).restart = Some(Restart::EachSection)),
    ("ftnrstpg", |sections, _, _| sections.notes(Footnote).restart = Some(Restart::EachPage)),
    ("aftnstart", |sections, _, a| sections.notes(Endnote).start = Some(u32::from(a.u16()))),
    ("aftnrstcont", |sections, _, _| sections.notes(Endnote).restart = Some(Restart::Never)),
    ("aftnrestart", |sections, _, _| sections.notes(Endnote).restart = Some(Restart::EachSection)),
    ("sftnbj", |sections, _, _| {
        sections.section_notes(Footnote).place = Some(NotePlace::PageBottom)
    }),
    ("sftntj", |sections, _, _| {
        sections.section_notes(Footnote).place = Some(NotePlace::BelowText)
    }),
    ("sftnstart", |sections, _, a| {
        sections.section_notes(Footnote).start = Some(u32::from(a.u16()))
    }),
    ("sftnrstcont", |sections, _, _| {
        sections.section_notes(Footnote).restart = Some(Restart::Never)
    }),
    ("sftnrestart", |sections, _, _| {
        sections.section_notes(Footnote).restart = Some(Restart::EachSection)
    }),
    ("sftnrstpg", |sections, _, _| {
        sections.section_notes(Footnote).restart = Some(Restart::EachPage)
    }),
    ("saftnstart", |sections, _, a| {
        sections.section_notes(Endnote).start = Some(u32::from(a.u16()))
    }),
    ("saftnrstcont", |sections, _, _| {
        sections.section_notes(Endnote).restart = Some(Restart::Never)
    }),
    ("saftnrestart", |sections, _, _| {
        sections.section_notes(Endnote).restart = Some(Restart::EachSection)
    }),
];

impl Sections {
    pub fn set_note_format(&mut self, kind: NoteKind, in_section: bool, format: NumberFormat) {
        let choices = if in_section { self.section_notes(kind) } else { self.notes(kind) };
        choices.number_format = Some(format);
    }

    fn notes(&mut self, kind: NoteKind) -> &mut NoteChoices {
        &mut self.document.notes[usize::from(kind == Endnote)]
    }

    fn section_notes(&mut self, kind: NoteKind) -> &mut NoteChoices {
        &mut self.draft.shared.notes[usize::from(kind == Endnote)]
    }
}
