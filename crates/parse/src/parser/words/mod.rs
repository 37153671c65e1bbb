//! Finds a control word's handler, in a hash table built at compile time from each subject's list.

#[cfg(test)]
mod coverage;

use super::{Context, Output, Parser, joint, linked};
use crate::lexer::Arg;
use crate::{
    field, format, graphics, header, list, mail, math, note, revision, section, story, text,
};

pub type FormatHandler = fn(&mut Context<'_>, Arg);
type Table<H> = &'static [(&'static str, H)];

/// Words that change the formats in force, or the settings.
pub type FormatWords = Table<FormatHandler>;
/// The words of a subject that prints nothing. They may give the parser something to pass on.
pub type Words<S, R = ()> = Table<fn(&mut S, &mut Context<'_>, Arg) -> R>;
/// Words that print, and keep no state.
pub type OutputWords = Table<fn(&mut Output<'_>, Arg)>;
/// The words of a subject that prints.
pub type PrintingWords<S> = Table<fn(&mut S, &mut Output<'_>, Arg)>;
pub(super) type ParserWords = Table<fn(&mut Parser<'_>, Arg)>;

/// State that is lent to its words together with the context.
pub trait Subject: 'static {
    fn of<'p, 'a>(parser: &'p mut Parser<'a>) -> (&'p mut Self, &'p mut Context<'a>);
}

/// State that is lent to its words together with the output.
pub trait Printer: 'static {
    fn of<'p, 'a>(parser: &'p mut Parser<'a>) -> (&'p mut Self, &'p mut Output<'a>);
}

macro_rules! lend {
    ($kind:ident with $view:ident: $($subject:ty = |$p:ident| $parts:expr;)*) => {$(
        impl $kind for $subject {
            #[inline]
            fn of<'p, 'a>($p: &'p mut Parser<'a>) -> (&'p mut Self, &'p mut $view<'a>) {
                $parts
            }
        }
    )*};
}

lend! { Subject with Context:
    header::fonts::FontTable = |p| (&mut p.out.font_table, &mut p.out.cx);
    header::colors::ColorTable = |p| (&mut p.out.color_table, &mut p.out.cx);
    header::info::InfoGroup = |p| (&mut p.info, &mut p.out.cx);
    linked::FileTable = |p| (&mut p.file_table, &mut p.out.cx);
    list::table::ListTables = |p| (&mut p.out.lists.tables, &mut p.out.cx);
    list::legacy::LegacyLists = |p| (&mut p.out.lists.legacy, &mut p.out.cx);
    section::Sections = |p| (&mut p.out.sections, &mut p.out.cx);
    story::row::RowDraft = |p| (p.out.story.row(), &mut p.out.cx);
    math::Tree = |p| (&mut p.out.equation, &mut p.out.cx);
}

lend! { Printer with Output:
    note::Notes = |p| (&mut p.notes, &mut p.out);
    revision::Comments = |p| (&mut p.comments, &mut p.out);
    field::Fields = |p| (&mut p.fields, &mut p.out);
    graphics::Graphics = |p| (&mut p.graphics, &mut p.out);
    mail::Mail = |p| (&mut p.mail, &mut p.out);
}

#[derive(Clone, Copy)]
pub(super) enum Handler {
    /// A list level records these for its labels.
    Character(FormatHandler),
    /// These change nothing but the paragraph's state, and that by their number alone.
    Paragraph(FormatHandler),
    Format(FormatHandler),
    Output(fn(&mut Output<'_>, Arg)),
    Parser(fn(&mut Parser<'_>, Arg)),
    /// Lends a subject to the word at this place of its table.
    Lent(fn(&mut Parser<'_>, usize, Arg), u16),
}

impl Handler {
    #[inline(always)]
    pub fn run(self, parser: &mut Parser<'_>, arg: Arg) {
        match self {
            Self::Character(word) | Self::Paragraph(word) | Self::Format(word) => {
                word(&mut parser.out.cx, arg)
            }
            Self::Output(word) => word(&mut parser.out, arg),
            Self::Parser(word) => word(parser, arg),
            Self::Lent(lend, index) => lend(parser, index.into(), arg),
        }
    }
}

/// Adds a table to `$all`: as handlers of one kind, or lent their subject as by the named trait.
macro_rules! add {
    ($all:ident, each of $words:path, |$index:ident| $handler:expr) => {
        let mut $index = 0;
        while $index < $words.len() {
            $all.0[$all.1] = ($words[$index].0, $handler);
            ($all.1, $index) = ($all.1 + 1, $index + 1);
        }
    };
    ($all:ident, as $kind:ident: $($words:path),*) => {
        $(add!($all, each of $words, |index| Handler::$kind($words[index].1));)*
    };
    ($all:ident, lent as $kind:ident: $($words:path),*) => {$(
        add!($all, each of $words, |index| Handler::Lent(
            |parser, index, arg| {
                let (subject, view) = $kind::of(parser);
                $words[index].1(subject, view, arg)
            },
            index as u16,
        ));
    )*};
}

const MOST_WORDS: usize = 1024;

/// All words, and how many they are.
const ALL: ([(&str, Handler); MOST_WORDS], usize) = {
    let mut all = ([("", Handler::Format(|_, _| {})); MOST_WORDS], 0);
    add!(all, as Character: format::character::WORDS);
    add!(all, as Paragraph: format::paragraph::WORDS);
    add!(all, as Format: format::associated::WORDS, format::shading::WORDS, format::frame::WORDS,
        header::settings::WORDS, header::styles::WORDS, math::DEFAULTS, revision::FORMATS,
        text::special::UNPRINTED);
    add!(all, as Output: text::special::WORDS, math::WORDS);
    add!(all, as Parser: joint::WORDS);
    add!(all, lent as Subject: header::fonts::WORDS, header::colors::WORDS, header::info::WORDS,
        linked::WORDS, list::table::WORDS, list::legacy::WORDS, section::WORDS,
        section::notes::WORDS, story::row::WORDS, story::row::SHADING, story::row::FLOATING);
    add!(all, lent as Printer: note::WORDS, revision::WORDS, field::WORDS, field::bookmarks::WORDS,
        field::form::WORDS, field::marks::WORDS, graphics::picture::WORDS, graphics::object::WORDS,
        graphics::shape::WORDS, graphics::legacy::WORDS, mail::WORDS);
    add!(all, each of format::border::WORDS, |index| Handler::Lent(joint::border_word, index as u16));
    all
};

static ENTRIES: [(&str, Handler); MOST_WORDS] = ALL.0;

const SLOTS: usize = 4096;
const EMPTY: u16 = u16::MAX;

/// Places in [`ENTRIES`].
static TABLE: [u16; SLOTS] = {
    let (mut table, mut index) = ([EMPTY; SLOTS], 0);
    while index < ALL.1 {
        let mut slot = hash(ENTRIES[index].0.as_bytes());
        while table[slot] != EMPTY {
            slot = (slot + 1) % SLOTS;
        }
        table[slot] = index as u16;
        index += 1;
    }
    table
};

#[inline]
const fn hash(name: &[u8]) -> usize {
    let (mut hash, mut at) = (0u32, 0);
    while at < name.len() {
        hash = hash.rotate_left(5) ^ name[at] as u32;
        at += 1;
    }
    (hash.wrapping_mul(0x9e37_79b1) >> 20) as usize % SLOTS
}

#[inline]
pub(super) fn find(name: &[u8]) -> Option<&'static Handler> {
    let mut slot = hash(name);
    loop {
        let (known, handler) = ENTRIES.get(usize::from(TABLE[slot]))?;
        // Words are too short for a call to `memcmp` to pay.
        if known.len() == name.len() && known.bytes().zip(name).all(|(a, &b)| a == b) {
            return Some(handler);
        }
        slot = (slot + 1) % SLOTS;
    }
}

/// Whether a word does nothing, unless it is marked as ignorable or stands in an equation.
pub fn is_idle(name: &[u8]) -> bool {
    find(name).is_none() && list::numbering::find_word(name).is_none()
}

#[cfg(test)]
fn names() -> impl Iterator<Item = &'static str> {
    ENTRIES[..ALL.1].iter().map(|word| word.0)
}

#[test]
fn no_word_is_listed_twice() {
    let mut seen = std::collections::HashSet::new();
    for name in names() {
        assert!(seen.insert(name) && find(name.as_bytes()).is_some(), "{name}");
    }
}
