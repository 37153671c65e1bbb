//! The style sheet. Naming a style applies nothing: the text repeats its formats. What a style
//! defines counts where text changes style (`story/restyle.rs`).

use std::mem::take;
use std::rc::Rc;

use model::{CharFormat, Id};
use rustc_hash::FxHashMap;

use super::own;
use crate::format::Class;
use crate::lexer::{Arg, Lexer, Token};
use crate::parser::{Context, Dest, FormatWords};

#[derive(Default)]
pub struct Styles {
    names: Rc<FxHashMap<i32, Id<String>>>,
    levels: Rc<FxHashMap<Id<String>, u8>>,
    /// By name; style 0 has none.
    formats: Rc<FxHashMap<Option<Id<String>>, CharFormat>>,
    /// By table style: the sizes that it gives to all of a table or to parts of it.
    table_sizes: Rc<FxHashMap<i32, Vec<u16>>>,
    /// The file is laid out as by Word 2010 or later.
    is_recent: bool,
}

/// The entry being read.
#[derive(Default)]
pub struct StyleSheet {
    number: i32,
    name: String,
}

pub const WORDS: FormatWords = &[
    ("stylesheet", |cx, _| cx.state.dest = Dest::StyleSheet),
    // Plain paragraphs never name style 0, and must compare equal to those that do.
    ("s", |cx, a| {
        let style = cx.style(a.int()).filter(|_| a.int() != 0);
        // A repeated opening has it already, and its state stays shared.
        if cx.state.para.format.style != style {
            cx.para_format().style = style;
        }
    }),
    ("cs", |cx, a| cx.look().style = cx.style(a.int())),
    // These mean something only in the style sheet, but must not be taken for unknown destinations.
    ("ds", |_, _| {}),
    ("ts", |_, _| {}),
    ("nouicompat", |cx, _| cx.header.styles.is_recent = true),
];

impl Styles {
    /// What a pasted document has of its host's styles.
    pub fn shared(&self) -> Self {
        let (names, levels, formats) =
            (self.names.clone(), self.levels.clone(), self.formats.clone());
        Self { names, levels, formats, ..Self::default() }
    }

    pub fn level(&self, style: Id<String>) -> Option<u8> {
        self.levels.get(&style).copied()
    }

    pub fn format(&self, style: Option<Id<String>>) -> Option<&CharFormat> {
        self.formats.get(&style)
    }

    /// The sizes that plain text only has from its table's style, and the size that it gets instead.
    /// Word reads such a size as no format of the text's own, and from 2010 on lets Normal win.
    pub fn sizes_overruled(&self, table_style: i32) -> Option<(&[u16], u16)> {
        const YIELDED_IN_OLDER_WORD: [u16; 2] = [22, 24];
        let normal = self.format(None).filter(|_| self.is_recent)?.size;
        let sizes = self.table_sizes.get(&table_style)?;
        (YIELDED_IN_OLDER_WORD.contains(&normal) && sizes.first() != Some(&normal))
            .then_some((sizes, normal))
    }
}

impl StyleSheet {
    /// Notes which style an entry defines. Tells whether the word has no other effect.
    pub fn word(&mut self, cx: &mut Context, name: &[u8], arg: Arg) -> bool {
        match name {
            b"s" | b"cs" => self.number = arg.int(),
            b"ds" => cx.skip_group(),
            b"ts" => self.table_style(cx, arg.int()),
            _ => {}
        }
        matches!(name, b"ds" | b"ts")
    }

    fn table_style(&mut self, cx: &mut Context, number: i32) {
        /// A table style has 13 parts.
        const MOST_SIZES: usize = 13;
        let mut entry = Lexer::new(cx.take_group(), 0);
        let size = std::iter::from_fn(|| entry.token()).find_map(|token| match token {
            Token::Word(b"fs", size) => Some(size.u16()),
            _ => None,
        });
        let sizes = own(&mut cx.header.styles.table_sizes).entry(number).or_default();
        sizes.extend(size.filter(|_| sizes.len() < MOST_SIZES));
    }

    pub fn text(&mut self, cx: &mut Context, text: &str) {
        let Some((end, _)) = text.split_once(';') else { return self.name.push_str(text) };
        let (number, full) = (take(&mut self.number), take(&mut self.name) + end);
        // Aliases follow the name, after commas.
        let name = cx.name(full.split(',').next().unwrap_or_default());
        let heading = cx.doc.names[name].strip_prefix("heading ").and_then(|n| n.parse().ok());
        let level = heading.filter(|n| (1..=9).contains(n)).map(|n: u8| n - 1);
        let format = cx.resolved_format(Class::Latin);
        let styles = &mut cx.header.styles;
        own(&mut styles.names).insert(number, name);
        own(&mut styles.formats).insert((number != 0).then_some(name), format);
        own(&mut styles.levels)
            .extend(level.or(cx.state.para.format.outline_level).map(|n| (name, n)));
    }
}

impl Context<'_> {
    fn style(&mut self, number: i32) -> Option<Id<String>> {
        let name = self.header.styles.names.get(&number).copied();
        if name.is_none() && number != 0 && self.state.dest == Dest::Text {
            self.damaged(format_args!("style {number} is not in the style sheet"));
        }
        name
    }
}
