//! A whole document inside another, as programs make when they join stored fragments.
//!
//! It is read with its own tables and formats into a story of its own, whose blocks then take the
//! place where it stands. Its page setup is read and forgotten: the pages are the host's.

use std::mem::replace;

use model::Settings;

use super::{Dest, Parser, State};
use crate::format::character::CharState;
use crate::header::HostHeader;
use crate::lexer::{Lexer, Token};
use crate::list::HostLists;
use crate::section::Sections;
use crate::story::OpenStory;

/// What a pasted document has put aside.
pub struct Host {
    depth: usize,
    state: State,
    header: HostHeader,
    settings: Settings,
    sections: Sections,
    lists: HostLists,
    /// Unless the text goes elsewhere than into paragraphs.
    story: Option<OpenStory>,
}

/// The tokens that are neither blank nor closing braces.
fn substance<'a>(mut lexer: Lexer<'a>) -> impl Iterator<Item = Token<'a>> {
    const LOOKAHEAD: usize = 16;
    std::iter::from_fn(move || lexer.token()).take(LOOKAHEAD).filter(|token| match token {
        Token::Text(text) => !text.trim_ascii().is_empty(),
        token => *token != Token::Close,
    })
}

impl Parser<'_> {
    pub(super) fn begin_pasted(&mut self) {
        let depth = self.out.cx.depth();
        if depth == 0 || self.hosts.last().is_some_and(|host| host.depth == depth) {
            return;
        }
        if self.is_only_wrapped() {
            return;
        }
        let tables = self.out.story.paragraph_depth(&self.out.cx);
        self.out.cx.nest(1 + tables);
        let story = (self.out.cx.state.dest == Dest::Text).then(|| {
            let own = self.out.story.for_pasted(tables);
            replace(&mut self.out.story, own)
        });
        let sections = self.out.sections.for_pasted();
        self.hosts.push(Host {
            depth,
            state: self.out.cx.state.clone(),
            header: self.out.cx.header.begin_pasted(),
            settings: self.out.cx.doc.settings.clone(),
            sections: replace(&mut self.out.sections, sections),
            lists: self.out.lists.begin_pasted(),
            story,
        });
        // What hides or links the place does so to all that is pasted there.
        let CharState { hidden, inserted, deleted, reviser, .. } = self.out.cx.state.chars;
        self.out.cx.plain();
        self.out.cx.state.chars =
            CharState { hidden, inserted, deleted, reviser, ..self.out.cx.state.chars };
        self.out.cx.state.fallback_length = 1;
        self.out.cx.reset_paragraph();
        self.out.cx.defer(move |p| {
            if p.hosts.last().is_some_and(|host| host.depth == depth) {
                p.end_pasted();
            }
        });
    }

    /// Whether the host has nothing else, not even a page setup, so that this is the document.
    fn is_only_wrapped(&mut self) -> bool {
        let is_empty = self.out.cx.depth() == 1
            && self.out.cx.paragraph_count() == 0
            && self.out.story.is_untouched()
            && !self.out.sections.is_set_up();
        is_empty && {
            self.out.cx.reader.read_to_end();
            let mut lexer = self.out.cx.reader.ahead();
            lexer.skip_group();
            substance(lexer).next().is_none()
        }
    }

    pub(super) fn end_pasted(&mut self) {
        let Some(host) = self.hosts.pop() else { return };
        let out = &mut self.out;
        let pasted = host.story.map(|story| {
            out.story().end_pasted();
            replace(&mut out.story, story)
        });
        out.cx.state = host.state;
        out.cx.header.end_pasted(host.header);
        (out.cx.doc.settings, out.sections) = (host.settings, host.sections);
        out.lists.end_pasted(host.lists);
        if let Some(pasted) = pasted {
            let ends_cell =
                matches!(substance(out.cx.ahead()).next(), Some(Token::Word(b"cell", _)));
            out.story().place_pasted(pasted, ends_cell);
        }
    }
}
