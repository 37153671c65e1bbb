//! What flows through each section's columns: its blocks, then the endnotes that it prints.

use model::{Block, Document, NoteKind, NotePlace, Section};

use crate::flow::Part;
use crate::values::visit_notes;

pub fn of_sections(document: &Document) -> Vec<Vec<Part<'_>>> {
    let story = |id| &document.stories[id].blocks[..];
    let mut waiting = Vec::new();
    let last = document.sections.len().saturating_sub(1);
    let parts_of = |(index, section): (usize, &'_ Section)| {
        let mut parts =
            vec![Part { blocks: visible_blocks(&document.sections[index]), note: None }];
        visit_notes(document, &section.blocks, &mut |id| {
            let note = &document.notes[id];
            if note.kind == NoteKind::Endnote {
                waiting.push(Part { blocks: story(note.story), note: Some(id) });
            }
        });
        let prints_endnotes = section.format.endnotes.place != NotePlace::DocumentEnd
            && !section.format.defer_endnotes;
        if (prints_endnotes || index == last) && !waiting.is_empty() {
            parts.extend(
                document
                    .settings
                    .endnote_separators
                    .normal
                    .map(|id| Part { blocks: story(id), note: None }),
            );
            parts.append(&mut waiting);
        }
        parts
    };
    document.sections.iter().enumerate().map(parts_of).collect()
}

/// An empty paragraph that only holds the section break takes no room, unless it stands alone.
fn visible_blocks(section: &Section) -> &[Block] {
    match &section.blocks[..] {
        [before @ .., Block::Paragraph(last)]
            if section.ends_with_break
                && last.inlines.is_empty()
                && matches!(before, [.., Block::Paragraph(_)]) =>
        {
            before
        }
        all => all,
    }
}
