//! Lists, from the list table or in the way of Word 6, and the labels of their items.

pub mod legacy;
pub mod numbering;
pub mod table;

use std::mem::take;
use std::rc::Rc;

use model::{Align, CharFormat, Id, LabelFollow, ListLabel, Span};

use crate::format::character::{Bytes, Recording};
use crate::format::paragraph::ParaState;
use crate::parser::{Capture, Context};
use crate::text::codepage;
use legacy::{InColumn, LegacyLists};
use table::{HostTables, ListTables};

/// Word's own bound on a label.
const LONGEST_LABEL: usize = 255;
/// The `\ls` of a paragraph that is numbered the Word 6 way.
const LEGACY_LIST: i32 = 2047;

#[derive(Default)]
pub struct Lists {
    pub tables: ListTables,
    pub legacy: LegacyLists,
}

/// What a host gets back when a pasted document ends.
pub struct HostLists(HostTables, LegacyLists);

/// What its story knows of a paragraph that may be a list item.
pub struct Item {
    /// The label that the writer worked out.
    pub stored: Option<Capture>,
    /// The same, if a description of the numbering came after it.
    pub dropped: Option<String>,
    /// Its row, cell and block in a table.
    pub place: Option<[usize; 3]>,
    pub in_body: bool,
}

impl Lists {
    pub fn end_section(&mut self) {
        self.legacy.end_section();
        self.tables.end_section();
    }

    pub fn begin_pasted(&mut self) -> HostLists {
        HostLists(self.tables.begin_pasted(), take(&mut self.legacy))
    }

    pub fn end_pasted(&mut self, host: HostLists) {
        self.tables.end_pasted(host.0);
        self.legacy = host.1;
    }

    /// Also gives the item, if its table must number it again down the columns. Word takes the
    /// indents from the paragraph alone, never from its list level.
    pub fn label(
        &mut self,
        cx: &mut Context,
        para: &mut Rc<ParaState>,
        item: Item,
    ) -> (Option<Box<ListLabel>>, Option<InColumn>) {
        let listed = match para.list {
            1..LEGACY_LIST if self.tables.is_empty() && item.stored.is_none() => {
                Some(default_bullet(cx, para))
            }
            1.. => self.tables.label(cx, para),
            _ => None,
        };
        let (legacy, in_column) = self.legacy.label(cx, para, listed.is_some(), &item).unzip();
        if listed.is_none() && legacy.is_none() && (1..LEGACY_LIST).contains(&para.list) {
            cx.damaged(format_args!("list {} is not in the list table", para.list));
        }
        let label = listed.or(legacy).or_else(|| stored_label(cx, item.stored?, para));
        (label.map(Box::new), in_column.flatten())
    }

    /// Whether [`Self::label`] would do nothing for a paragraph with no stored label.
    #[inline]
    pub fn passes_over(&self, para: &ParaState) -> bool {
        para.list <= 0 && para.legacy_list.is_none() && !self.legacy.is_counting()
    }
}

/// What Word gives a list that the file nowhere defines.
fn default_bullet(cx: &mut Context, para: &ParaState) -> ListLabel {
    let mark = cx.state.chars;
    cx.state.chars.latin = Some(cx.font_named("Symbol"));
    (cx.state.chars.high, cx.state.chars.bytes) = (None, Bytes::Any);
    let (text, format) = dress_label(cx, "\u{f0b7}", &Recording::default());
    cx.state.chars = mark;
    let (list, level) = (para.list as u32, para.list_level.min(8));
    ListLabel {
        text,
        format,
        picture: None,
        align: Align::Start,
        follow: LabelFollow::Tab,
        list,
        level,
    }
}

fn stored_label(cx: &mut Context, stored: Capture, para: &ParaState) -> Option<ListLabel> {
    let mark = std::mem::replace(&mut cx.state.chars, stored.chars?);
    let (text, format) = dress_label(cx, stored.text.trim(), &Recording::default());
    cx.state.chars = mark;
    let follow = if stored.text.contains('\t') { LabelFollow::Tab } else { LabelFollow::Space };
    let (list, level) = (para.list as u32, para.list_level.min(8));
    Some(ListLabel { text, format, picture: None, align: Align::Start, follow, list, level })
}

/// A label looks like the paragraph mark, without its underline, and with the level's changes.
fn dress_label(cx: &mut Context, text: &str, changes: &Recording) -> (Span, Id<CharFormat>) {
    let mark = cx.state.chars;
    cx.state.chars.bytes = Bytes::Any;
    (cx.look().underline, cx.look().link) = (None, None);
    changes.replay(cx);
    cx.state.chars.bytes = Bytes::Any;
    let symbols = cx.header.fonts.page(cx.state.chars.latin) == Some(codepage::SYMBOL);
    let shown = |c: char| if symbols { as_symbol(c) } else { c };
    let visible = if cx.state.chars.hidden { 0 } else { LONGEST_LABEL };
    let text: String = text.chars().take(visible).map(shown).collect();
    let class = text.chars().map(|c| cx.state.chars.class_of(c)).max();
    let format = cx.format_id(class.unwrap_or(cx.state.chars.class_of(' ')));
    cx.state.chars = mark;
    (cx.store_printable(&text), format)
}

/// A label's text is read before its font is known, and so as Western.
fn as_symbol(character: char) -> char {
    match character {
        '•' => codepage::symbol(0xb7),
        _ => {
            match encoding_rs::WINDOWS_1252.encode(character.encode_utf8(&mut [0; 4])).0.as_ref() {
                [byte] => codepage::symbol(*byte),
                _ => character,
            }
        }
    }
}
