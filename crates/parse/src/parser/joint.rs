//! The words that concern the reading itself, or more than one subject.

use model::{InlineKind, Story, WarningKind, visit_paragraphs};

use super::words::ParserWords;
use super::{Capture, Dest, Parser};
use crate::format::border::{self, Place};
use crate::lexer::Arg;
use crate::section::Furniture::{self, Footer, Header};
use crate::section::Variant::{self, Even, First, Usual};
use crate::story::StoryKind;

pub const WORDS: ParserWords = &[
    ("u", |p, a| p.unicode(a)),
    ("uc", |p, a| p.out.cx.state.fallback_length = a.u8()),
    ("upr", |p, _| p.skip_ansi_twin()),
    ("ud", |_, _| {}),
    ("rtf", |p, _| p.begin_pasted()),
    ("subdocument", |p, a| p.subdocument(a.int())),
    ("pard", |p, _| p.open_paragraph()),
    ("pn", |p, _| {
        if p.out.cx.depth() > 0 {
            p.out.story.drop_stored_label();
            p.out.lists.legacy.begin(&mut p.out.cx);
        }
    }),
    ("listtext", |p, _| p.read_stored_label()),
    ("pntext", |p, _| p.read_stored_label()),
    ("trowd", |p, _| {
        p.borders.end();
        p.out.story.begin_row_definition(&mut p.out.cx);
    }),
    ("cellx", |p, a| {
        p.borders.end();
        p.out.story.row().end_cell(a.twips(), p.out.cx.offset());
    }),
    ("cell", |p, _| p.cell_mark(1)),
    ("nestcell", |p, _| p.cell_mark(p.out.cx.state.para.depth().max(2))),
    ("row", |p, _| p.row_mark(1)),
    ("nestrow", |p, _| p.row_mark(p.out.story.table_depth().max(2))),
    ("nesttableprops", |p, _| {
        p.out.story.define_nested_row(true);
        p.out.cx.defer(|p| p.out.story.define_nested_row(false));
    }),
    ("sect", |p, _| p.section_mark()),
    ("sectd", |p, _| {
        if p.out.story.kind() == StoryKind::Body && p.out.cx.state.dest == Dest::Text {
            p.out.sections.reset();
        }
    }),
    ("header", |p, _| p.read_furniture(Header, Usual)),
    ("headerr", |p, _| p.read_furniture(Header, Usual)),
    ("headerl", |p, _| p.read_furniture(Header, Even)),
    ("headerf", |p, _| p.read_furniture(Header, First)),
    ("footer", |p, _| p.read_furniture(Footer, Usual)),
    ("footerr", |p, _| p.read_furniture(Footer, Usual)),
    ("footerl", |p, _| p.read_furniture(Footer, Even)),
    ("footerf", |p, _| p.read_furniture(Footer, First)),
];

/// Runs a word that describes a border, and gives the result to the border's owner.
pub fn border_word(p: &mut Parser<'_>, index: usize, arg: Arg) {
    let out = &mut p.out;
    let Some((place, border)) = border::WORDS[index].1(&mut p.borders, &mut out.cx, arg) else {
        return;
    };
    match place {
        Place::Text(place) => place.set(&mut out.cx, border),
        Place::Table(place) => out.story.row().set_border(place, border),
        Place::Page(side) => out.sections.set_border(side, border),
        Place::Picture(side) => p.graphics.set_picture_border(side, border),
    }
}

impl Parser<'_> {
    fn read_stored_label(&mut self) {
        self.out
            .cx
            .collect_text(Capture::printable(), |p, label| p.out.story.set_stored_label(label));
    }

    fn cell_mark(&mut self, depth: usize) {
        if self.out.cx.state.dest != Dest::Text {
            return;
        }
        if self.out.story.lies_in_cell_that_ends(depth) {
            // The mark is the host's: a fragment that was cut short must not swallow the table.
            self.out.cx.damaged("a document that is pasted into a cell does not end there");
            self.end_pasted();
        }
        self.out.story().cell_mark(depth);
    }

    fn row_mark(&mut self, depth: usize) {
        if self.out.cx.state.dest != Dest::Text {
            return;
        }
        if !self.out.story.drop_blank_paragraph(&self.out.cx.doc) {
            self.cell_mark(depth);
        }
        self.out.story().row_mark(depth);
    }

    fn section_mark(&mut self) {
        let out = &mut self.out;
        if out.cx.state.dest != Dest::Text {
            return;
        }
        if out.story.is_pasted() {
            out.story().pasted_section_mark();
        } else if out.story.kind() == StoryKind::Body {
            out.story().end_paragraph(0);
            let blocks = out.story().take_blocks();
            out.end_section(blocks, true);
        }
    }

    fn read_furniture(&mut self, furniture: Furniture, variant: Variant) {
        if self.out.cx.header.is_pasted {
            return self.leave_out_furniture();
        }
        self.out.collect_blocks(Some(StoryKind::HeaderOrFooter), move |p, blocks| {
            let story = p.out.cx.doc.stories.push(Story { blocks });
            p.out.sections.set_furniture(furniture, variant, story);
        });
    }

    fn leave_out_furniture(&mut self) {
        self.out.collect_blocks(None, |p, blocks| {
            let (cx, mut shows) = (&mut p.out.cx, false);
            visit_paragraphs(&blocks, &mut |paragraph| {
                shows |= paragraph.inlines.iter().any(|inline| match inline.kind {
                    InlineKind::Text(span) => !cx.doc.str(span).trim().is_empty(),
                    kind => !matches!(kind, InlineKind::Bookmark(_) | InlineKind::Tab),
                });
            });
            if shows {
                let message = "the header or footer of a document inside the document is left out";
                cx.warn(WarningKind::ContentLost, message);
            }
        });
    }
}

#[test]
fn a_repeated_row_definition_is_stepped_over() {
    let (first, options) = (br"\irow1\trleft9\cellx900", crate::Options::default());
    for (second, is_repeat) in
        [(r"\irow2\trleft9\cellx900", true), (r"\irow2\trleft8\cellx900", false)]
    {
        let source = [first, second.as_bytes()].concat();
        let mut warnings = model::Warnings::default();
        let mut cx =
            super::Context::new(crate::reader::Reader::whole(&source, 0), &options, &mut warnings);
        let mut story = crate::story::OpenStory::default();
        story.begin_row_definition(&mut cx);
        cx.advance(first.len());
        story.row().end_cell(model::Twips(900), cx.offset());
        story.begin_row_definition(&mut cx);
        assert_eq!(cx.rest().is_empty(), is_repeat);
    }
}
