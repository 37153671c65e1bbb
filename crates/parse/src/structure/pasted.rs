//! A whole document inside another, as programs make when they join stored fragments.
//!
//! It is read with its own tables and formats into a flow of its own, whose blocks then take the
//! place where it stands. Its page setup is read and forgotten: the pages are the host's.

use std::mem::{replace, take};

use model::{Block, Break, InlineKind, SectionStart, Settings, WarningKind, visit_paragraphs};

use super::flow::{Flow, FlowKind, append};
use super::legacy_list::LegacyLists;
use super::list_table::Lists;
use super::section::Sections;
use crate::header::HostHeader;
use crate::lexer::{Lexer, Token};
use crate::parser::Parser;
use crate::state::{Dest, State};
use crate::text::character::CharState;
use crate::text::codepage;
use crate::words::Words;

/// What a pasted document has put aside.
pub struct Host {
    depth: usize,
    state: State,
    header: HostHeader,
    settings: Settings,
    sections: Sections,
    legacy_lists: LegacyLists,
    /// Only once the pasted document has list tables of its own.
    lists: Option<Lists>,
    /// Unless the text goes elsewhere than into paragraphs.
    flow: Option<Flow>,
}

/// What a flow knows of pasted documents.
#[derive(Default)]
pub struct FlowPaste {
    /// If the flow is such a document's: how many of the host's tables are around it.
    host_tables: Option<usize>,
    /// The block with which its latest section starts.
    section_start: Option<usize>,
    /// How many paragraphs there were when one last ended in this flow.
    ended_at: Option<u32>,
}

impl FlowPaste {
    pub fn is_pasted(&self) -> bool {
        self.host_tables.is_some()
    }
}

pub const WORDS: Words = &[("rtf", |p, _| p.begin_pasted())];

/// The tokens that are neither blank nor closing braces.
fn substance<'a>(mut lexer: Lexer<'a>) -> impl Iterator<Item = Token<'a>> {
    const LOOKAHEAD: usize = 16;
    std::iter::from_fn(move || lexer.token()).take(LOOKAHEAD).filter(|token| match token {
        Token::Text(text) => !text.trim_ascii().is_empty(),
        token => *token != Token::Close,
    })
}

impl Parser<'_> {
    pub fn is_in_pasted_document(&self) -> bool {
        !self.hosts.is_empty()
    }

    pub fn begin_pasted(&mut self) {
        let depth = self.depth();
        if depth == 0 || self.hosts.last().is_some_and(|host| host.depth == depth) {
            return;
        }
        if self.is_only_wrapped() {
            return;
        }
        let tables = self.paragraph_depth();
        self.nest(1 + tables);
        let flow = (self.state.dest == Dest::Text).then(|| {
            let paste = FlowPaste { host_tables: Some(tables), ..FlowPaste::default() };
            let kind = match self.flow.kind {
                FlowKind::Body if tables > 0 => FlowKind::Other,
                kind => kind,
            };
            let own = Flow { kind, paste, ..Flow::default() };
            replace(&mut self.flow, own)
        });
        let sections = self.sections.for_pasted();
        self.hosts.push(Host {
            depth,
            state: self.state.clone(),
            header: self.header.begin_pasted(),
            settings: self.doc.settings.clone(),
            sections: replace(&mut self.sections, sections),
            legacy_lists: take(&mut self.lists.legacy),
            lists: None,
            flow,
        });
        // What hides or links the place does so to all that is pasted there.
        let CharState { hidden, inserted, deleted, reviser, .. } = self.state.chars;
        self.plain();
        self.state.chars = CharState { hidden, inserted, deleted, reviser, ..self.state.chars };
        self.state.fallback_length = 1;
        self.reset_paragraph();
        self.on_close(move |p| {
            if p.hosts.last().is_some_and(|host| host.depth == depth) {
                p.end_pasted();
            }
        });
    }

    /// Forgets what the pasted document has printed so far, but not its formats.
    pub fn drop_pasted_content(&mut self) {
        if self.flow.paste.is_pasted() {
            let Flow { kind, paste, rows, .. } = take(&mut self.flow);
            let paste = FlowPaste { host_tables: paste.host_tables, ..FlowPaste::default() };
            self.flow = Flow { kind, paste, rows, ..Flow::default() };
        }
    }

    /// Whether the host has nothing else, not even a page setup, so that this is the document.
    fn is_only_wrapped(&mut self) -> bool {
        let is_empty = self.depth() == 1
            && self.paragraph_count == 0
            && self.flow.inlines.is_empty()
            && self.flow.rows[0].cells.is_empty()
            && !self.sections.is_set_up();
        is_empty && {
            self.reader.read_to_end();
            let mut lexer = self.reader.ahead();
            lexer.skip_group();
            substance(lexer).next().is_none()
        }
    }

    fn end_pasted(&mut self) {
        let Some(mut host) = self.hosts.pop() else { return };
        let own_flow = host.flow.take().map(|flow| {
            self.set_table_depth(0);
            self.break_page_before_section();
            replace(&mut self.flow, flow)
        });
        self.state = host.state;
        self.header.end_pasted(host.header);
        (self.doc.settings, self.sections) = (host.settings, host.sections);
        if let Some(lists) = host.lists {
            self.lists = lists;
        }
        self.lists.legacy = host.legacy_lists;
        if let Some(flow) = own_flow {
            self.place_pasted(flow);
        }
    }

    /// As when text is pasted, the first paragraph joins the open one, and the last stays open
    /// unless it has its mark.
    fn place_pasted(&mut self, mut pasted: Flow) {
        if let Some(first) = pasted.blocks.first_mut() {
            let ends_cell =
                matches!(substance(self.reader.ahead()).next(), Some(Token::Word(b"cell", _)));
            let depth = self.paragraph_depth().max(usize::from(ends_cell));
            match first {
                Block::Paragraph(first) => {
                    let before = self.flow.inlines.drain(..);
                    first.inlines = before.chain(take(&mut first.inlines)).collect();
                }
                _ => {
                    // A page break before it counts, as before a table of the host's own.
                    self.lift_breaks(usize::from(depth == 0), None);
                    if self.flow.has_content() {
                        self.end_paragraph(depth);
                    }
                }
            }
            (self.flow.stored_label, self.flow.open_break) = (None, None);
            self.set_table_depth(depth);
            self.add_pasted_blocks(pasted.blocks);
            self.flow.paste.ended_at = Some(self.paragraph_count);
        }
        self.flow.inlines.append(&mut pasted.inlines);
    }

    fn add_pasted_blocks(&mut self, blocks: Vec<Block>) {
        let frame = self.state.para.frame.format();
        if let Some(table) = self.flow.tables.last_mut() {
            if table.cells.is_empty() && table.content.is_empty() {
                table.row_frame = frame;
            }
            return table.content.extend(blocks);
        }
        for block in blocks {
            let frame = frame.filter(|_| !matches!(block, Block::Frame(_) | Block::Break(_)));
            append(&mut self.flow.blocks, block, frame);
        }
    }

    /// Whether a pasted document has just given the cell its last paragraph, so that the cell's
    /// mark must not add an empty one.
    pub(super) fn pasted_document_ends_cell(&mut self, depth: usize) -> bool {
        let in_hosts_cell = self.flow.paste.host_tables.is_some_and(|tables| tables > 0);
        if in_hosts_cell && depth == 1 && self.flow.rows[0].cells.is_empty() {
            // The mark is the host's: a fragment that was cut short must not swallow the table.
            self.damaged("a document that is pasted into a cell does not end there");
            self.end_pasted();
        }
        self.follows_pasted_mark()
            && self.flow.tables.len() == depth
            && matches!(self.flow.container().last(), Some(Block::Paragraph(_)))
    }

    /// Whether nothing has come since the last paragraph mark of a pasted document.
    pub(super) fn follows_pasted_mark(&self) -> bool {
        self.flow.paste.ended_at == Some(self.paragraph_count) && self.flow.inlines.is_empty()
    }

    /// A section of a pasted document starts a page of the host, if it would start one of its own.
    pub(super) fn pasted_section_mark(&mut self) {
        self.end_paragraph(0);
        self.break_page_before_section();
        if self.flow.kind == FlowKind::Body {
            self.flow.paste.section_start = Some(self.flow.blocks.len());
        }
    }

    /// Runs when the section ends, since its kind of break is stated after its mark.
    fn break_page_before_section(&mut self) {
        let Some(start) = self.flow.paste.section_start.take() else { return };
        if matches!(self.section().start, SectionStart::Continuous | SectionStart::Column) {
            return;
        }
        if start < self.flow.blocks.len() || self.flow.has_content() {
            self.flow.blocks.insert(start, Block::Break(Break::Page));
        }
    }

    pub(super) fn leave_out_pasted_furniture(&mut self) {
        self.read_blocks(|p, blocks| {
            let mut shows = false;
            visit_paragraphs(&blocks, &mut |paragraph| {
                shows |= paragraph.inlines.iter().any(|inline| match inline.kind {
                    InlineKind::Text(span) => !p.doc.str(span).trim().is_empty(),
                    kind => !matches!(kind, InlineKind::Bookmark(_) | InlineKind::Tab),
                });
            });
            if shows {
                let message = "the header or footer of a document inside the document is left out";
                p.warn(WarningKind::ContentLost, message);
            }
        });
    }

    pub(super) fn set_host_lists_aside(&mut self) {
        if let Some(host) = self.hosts.last_mut() {
            host.lists.get_or_insert_with(|| take(&mut self.lists));
        }
    }

    /// `\ansi` alone leaves a pasted document in its host's page, unless that is DOS's or the Mac's.
    pub fn reset_pasted_code_page(&mut self) {
        if self.is_in_pasted_document()
            && matches!(self.header.stated_code_page, Some(437 | 850 | 10000))
        {
            self.header.stated_code_page = Some(codepage::WESTERN);
        }
    }
}
