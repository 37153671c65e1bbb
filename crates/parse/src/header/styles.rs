//! The style sheet. Naming a style applies nothing: the text repeats its formats. What a style
//! defines counts where text changes style ([`restyle`](crate::text::restyle)).

use std::mem::take;
use std::rc::Rc;

use model::{CharFormat, Id};
use rustc_hash::FxHashMap;

use super::own;
use crate::lexer::{Lexer, Token};
use crate::parser::Parser;
use crate::state::Dest;
use crate::text::run::Class;
use crate::words::Words;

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
    /// The entry being read.
    number: i32,
    name: String,
}

pub const WORDS: Words = &[
    ("stylesheet", |p, _| p.state.dest = Dest::StyleSheet),
    // Plain paragraphs never name style 0, and must compare equal to those that do.
    ("s", |p, a| {
        let style = p.style(a.int()).filter(|_| a.int() != 0);
        // A repeated opening has it already, and its state stays shared.
        if p.state.para.format.style != style {
            p.para_format().style = style;
        }
    }),
    ("cs", |p, a| p.look().style = p.style(a.int())),
    ("ds", |p, _| p.skip_style()),
    ("ts", |p, a| p.table_style(a.int())),
    ("yts", |p, a| p.para().table_style = a.0),
    ("nouicompat", |p, _| p.header.styles.is_recent = true),
];

impl Styles {
    /// The same styles, without the entry being read.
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

impl Parser<'_> {
    fn style(&mut self, number: i32) -> Option<Id<String>> {
        let name = self.header.styles.names.get(&number).copied();
        match self.state.dest {
            Dest::StyleSheet => self.header.styles.number = number,
            Dest::Text if name.is_none() && number != 0 => {
                self.damaged(format_args!("style {number} is not in the style sheet"));
            }
            _ => {}
        }
        name
    }

    fn skip_style(&mut self) {
        if self.state.dest == Dest::StyleSheet {
            self.skip_group();
        }
    }

    fn table_style(&mut self, number: i32) {
        /// A table style has 13 parts.
        const MOST_SIZES: usize = 13;
        if self.state.dest != Dest::StyleSheet {
            return;
        }
        let source = if self.depth() > 0 { self.reader.take_group() } else { &[] };
        let mut entry = Lexer::new(source, 0);
        let size = std::iter::from_fn(|| entry.token()).find_map(|token| match token {
            Token::Word(b"fs", size) => Some(size.u16()),
            _ => None,
        });
        let sizes = own(&mut self.header.styles.table_sizes).entry(number).or_default();
        sizes.extend(size.filter(|_| sizes.len() < MOST_SIZES));
    }

    pub fn style_sheet_text(&mut self, text: &str) {
        let styles = &mut self.header.styles;
        let Some((end, _)) = text.split_once(';') else { return styles.name.push_str(text) };
        let (number, full) = (take(&mut styles.number), take(&mut styles.name) + end);
        // Aliases follow the name, after commas.
        let name = self.name(full.split(',').next().unwrap_or_default());
        let heading = self.doc.names[name].strip_prefix("heading ").and_then(|n| n.parse().ok());
        let level = heading.filter(|n| (1..=9).contains(n)).map(|n: u8| n - 1);
        let format = self.resolved_format(Class::Latin);
        let styles = &mut self.header.styles;
        own(&mut styles.names).insert(number, name);
        own(&mut styles.formats).insert((number != 0).then_some(name), format);
        own(&mut styles.levels)
            .extend(level.or(self.state.para.format.outline_level).map(|n| (name, n)));
    }
}
