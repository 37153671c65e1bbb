//! Special characters and breaks, and destinations that hold nothing to print.

use model::{Align, Break, InlineKind, Leader};

use crate::lexer::Token;
use crate::parser::Parser;
use crate::state::Dest;
use crate::words::{Handler, Words};

const SKIP: Handler = |p, _| p.skip_group();

pub const WORDS: Words = &[
    ("u", |p, a| p.unicode(a)),
    ("uc", |p, a| p.state.fallback_length = a.u8()),
    ("upr", |p, _| p.skip_ansi_twin()),
    ("ud", |_, _| {}),
    ("par", |p, _| p.paragraph_mark()),
    ("tab", |p, _| p.inline(InlineKind::Tab)),
    ("line", |p, _| {
        let kind = p.flow.next_break.take().unwrap_or(Break::Line);
        p.inline(InlineKind::Break(kind));
    }),
    ("lbr", |p, a| {
        let (left, right) = (a.int() & 1 != 0, a.int() & 2 != 0);
        p.flow.next_break = (left || right).then_some(Break::Clear { left, right });
    }),
    ("page", |p, _| p.inline(InlineKind::Break(Break::Page))),
    ("column", |p, _| p.inline(InlineKind::Break(Break::Column))),
    ("emdash", |p, _| p.character('—')),
    ("endash", |p, _| p.character('–')),
    ("emspace", |p, _| p.character('\u{2003}')),
    ("enspace", |p, _| p.character('\u{2002}')),
    ("qmspace", |p, _| p.character('\u{2005}')),
    ("bullet", |p, _| p.character('•')),
    ("lquote", |p, _| p.character('‘')),
    ("rquote", |p, _| p.character('’')),
    ("ldblquote", |p, _| p.character('“')),
    ("rdblquote", |p, _| p.character('”')),
    ("zwbo", |p, _| p.character('\u{200b}')),
    ("zwnbo", |p, _| p.character('\u{2060}')),
    ("zwnj", |p, _| p.character('\u{200c}')),
    ("zwj", |p, _| p.character('\u{200d}')),
    ("ltrmark", |p, _| p.character('\u{200e}')),
    ("rtlmark", |p, _| p.character('\u{200f}')),
    ("pmartabql", |p, _| p.alignment_tab(Align::Start, false)),
    ("pmartabqc", |p, _| p.alignment_tab(Align::Center, false)),
    ("pmartabqr", |p, _| p.alignment_tab(Align::End, false)),
    ("pindtabql", |p, _| p.alignment_tab(Align::Start, true)),
    ("pindtabqc", |p, _| p.alignment_tab(Align::Center, true)),
    ("pindtabqr", |p, _| p.alignment_tab(Align::End, true)),
    ("ptabldot", |p, _| p.flow.next_leader = Some(Leader::Dot)),
    ("ptablmdot", |p, _| p.flow.next_leader = Some(Leader::MiddleDot)),
    ("ptablminus", |p, _| p.flow.next_leader = Some(Leader::Hyphen)),
    ("ptabluscore", |p, _| p.flow.next_leader = Some(Leader::Underline)),
    ("ptablnone", |p, _| p.flow.next_leader = None),
    // These come without `\*` often enough.
    ("nonesttables", SKIP),
    ("generator", SKIP),
    ("revtbl", SKIP),
    ("rsidtbl", SKIP),
    ("template", SKIP),
    ("nextfile", SKIP),
    ("private", SKIP),
    ("datafield", SKIP),
    ("datastore", SKIP),
    ("themedata", SKIP),
    ("colorschememapping", SKIP),
    ("latentstyles", SKIP),
    ("docvar", SKIP),
    ("keycode", SKIP),
    ("fname", SKIP),
    ("pgdsctbl", SKIP),
    ("xmlnstbl", SKIP),
    ("xmlopen", SKIP),
    ("xmlattrname", SKIP),
    ("xmlattrvalue", SKIP),
    ("factoidname", SKIP),
    ("password", SKIP),
    ("passwordhash", SKIP),
    ("protusertbl", SKIP),
    ("oldcprops", SKIP),
    ("oldpprops", SKIP),
    ("oldsprops", SKIP),
    ("oldtprops", SKIP),
    ("defchp", SKIP),
    ("defpap", SKIP),
    ("fldtype", SKIP),
];

impl Parser<'_> {
    pub fn symbol(&mut self, symbol: u8) {
        self.flush_bytes();
        if self.skips_fallback() && !matches!(symbol, b'\r' | b'\n') {
            return;
        }
        match symbol {
            b'\r' | b'\n' => self.paragraph_mark(),
            b'\t' => self.inline(InlineKind::Tab),
            b'~' => self.character('\u{a0}'),
            b'-' => self.character('\u{ad}'),
            b'_' => self.character('\u{2011}'),
            b':' if self.state.dest == Dest::Capture => self.character(':'),
            // A field's switch, from a writer that did not double the backslash.
            b'#' if self.state.dest == Dest::Capture => self.text("\\#"),
            b'@' if self.state.dest == Dest::Capture => self.text("\\@"),
            _ => {}
        }
    }

    fn alignment_tab(&mut self, align: Align, to_indent: bool) {
        let leader = self.flow.next_leader.take();
        self.inline(InlineKind::AlignmentTab { align, to_indent, leader });
    }

    /// `\upr` holds its content twice: in a code page, then in Unicode.
    fn skip_ansi_twin(&mut self) {
        if self.reader.rest().trim_ascii_start().starts_with(b"{") {
            self.reader.skip_through(|token| token == Token::Open);
            self.reader.skip_group();
            self.reader.skip_through(|_| true);
        }
    }
}
