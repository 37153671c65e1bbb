//! Special characters and breaks, and destinations that hold nothing to print.

use model::{Align, Break, InlineKind, Leader};

use crate::parser::{FormatHandler, FormatWords, Output, OutputWords};

pub const WORDS: OutputWords = &[
    ("par", |out, _| out.paragraph_mark()),
    ("tab", |out, _| out.inline(InlineKind::Tab)),
    ("line", |out, _| {
        let kind = out.open_story().waiting().line_break.take().unwrap_or(Break::Line);
        out.inline(InlineKind::Break(kind));
    }),
    ("lbr", |out, a| {
        let (left, right) = (a.int() & 1 != 0, a.int() & 2 != 0);
        out.open_story().waiting().line_break =
            (left || right).then_some(Break::Clear { left, right });
    }),
    ("page", |out, _| out.inline(InlineKind::Break(Break::Page))),
    ("column", |out, _| out.inline(InlineKind::Break(Break::Column))),
    ("emdash", |out, _| out.character('—')),
    ("endash", |out, _| out.character('–')),
    ("emspace", |out, _| out.character('\u{2003}')),
    ("enspace", |out, _| out.character('\u{2002}')),
    ("qmspace", |out, _| out.character('\u{2005}')),
    ("bullet", |out, _| out.character('•')),
    ("lquote", |out, _| out.character('‘')),
    ("rquote", |out, _| out.character('’')),
    ("ldblquote", |out, _| out.character('“')),
    ("rdblquote", |out, _| out.character('”')),
    ("zwbo", |out, _| out.character('\u{200b}')),
    ("zwnbo", |out, _| out.character('\u{2060}')),
    ("zwnj", |out, _| out.character('\u{200c}')),
    ("zwj", |out, _| out.character('\u{200d}')),
    ("ltrmark", |out, _| out.character('\u{200e}')),
    ("rtlmark", |out, _| out.character('\u{200f}')),
    ("pmartabql", |out, _| alignment_tab(out, Align::Start, false)),
    ("pmartabqc", |out, _| alignment_tab(out, Align::Center, false)),
    ("pmartabqr", |out, _| alignment_tab(out, Align::End, false)),
    ("pindtabql", |out, _| alignment_tab(out, Align::Start, true)),
    ("pindtabqc", |out, _| alignment_tab(out, Align::Center, true)),
    ("pindtabqr", |out, _| alignment_tab(out, Align::End, true)),
    ("ptabldot", |out, _| out.open_story().waiting().leader = Some(Leader::Dot)),
    ("ptablmdot", |out, _| out.open_story().waiting().leader = Some(Leader::MiddleDot)),
    ("ptablminus", |out, _| out.open_story().waiting().leader = Some(Leader::Hyphen)),
    ("ptabluscore", |out, _| out.open_story().waiting().leader = Some(Leader::Underline)),
    ("ptablnone", |out, _| out.open_story().waiting().leader = None),
];

fn alignment_tab(out: &mut Output, align: Align, to_indent: bool) {
    let leader = out.open_story().waiting().leader.take();
    out.inline(InlineKind::AlignmentTab { align, to_indent, leader });
}

const SKIP: FormatHandler = |cx, _| cx.skip_group();

/// These come without `\*` often enough.
pub const UNPRINTED: FormatWords = &[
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
