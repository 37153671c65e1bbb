//! The colour table.

use std::rc::Rc;

use model::Color;

use super::own;
use crate::lexer::Arg;
use crate::parser::{Context, Dest, Words};

#[derive(Clone, Default)]
pub struct Colors(Rc<Vec<Option<Color>>>);

/// The entry being read.
#[derive(Default)]
pub struct ColorTable(Option<Color>);

pub const WORDS: Words<ColorTable> = &[
    ("colortbl", |table, cx, _| {
        (table.0, cx.header.colors) = (None, Colors::default());
        cx.state.dest = Dest::ColorTable;
        cx.on_close(|table: &mut ColorTable, cx| {
            own(&mut cx.header.colors.0).extend(table.0.take().map(Some))
        });
    }),
    ("red", |table, _, a| table.0.get_or_insert_default().r = a.u8()),
    ("green", |table, _, a| table.0.get_or_insert_default().g = a.u8()),
    ("blue", |table, _, a| table.0.get_or_insert_default().b = a.u8()),
];

impl ColorTable {
    pub fn text(&mut self, cx: &mut Context, text: &str) {
        for _ in text.matches(';') {
            own(&mut cx.header.colors.0).push(self.0.take());
        }
    }
}

impl Context<'_> {
    pub fn color(&mut self, index: Arg) -> Option<Color> {
        let index = index.u32() as usize;
        let entry = self.header.colors.0.get(index).copied();
        if entry.is_none() && index > 0 && self.state.dest == Dest::Text {
            self.damaged(format_args!("colour {index} is not in the colour table"));
        }
        entry.flatten()
    }
}
