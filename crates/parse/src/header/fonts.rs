//! The font table.

use std::{collections::HashSet, rc::Rc, sync::Arc};

use model::{FontEntry, FontFamily, Id};
use rustc_hash::FxHashMap;

use super::own;
use crate::parser::{Context, Dest, Words};
use crate::text::codepage;

/// The classification that Apple's classic fonts all have.
const APPLE_PANOSE: &str = "02000500000000000000";
const LONGEST_NAME: usize = 200;

/// Fonts that are symbol fonts whatever the table says.
const SYMBOL_FONTS: [&str; 9] = [
    "symbol",
    "wingdings",
    "wingdings 2",
    "wingdings 3",
    "webdings",
    "zapfdingbats",
    "zapf dingbats",
    "itc zapf dingbats",
    "monotype sorts",
];

/// Windows reads these endings of a name as a character set.
const SUFFIXES: [(&str, u8); 8] = [
    (" CE", 238),
    (" Cyr", 204),
    (" Greek", 161),
    (" Tur", 162),
    (" Baltic", 186),
    (" (Hebrew)", 177),
    (" (Arabic)", 178),
    (" (Vietnamese)", 163),
];

#[derive(Default)]
pub struct Fonts {
    numbers: Numbers,
    /// Those that fields and shapes ask for.
    by_name: FxHashMap<String, Id<FontEntry>>,
    /// By id; `None` is the document's page.
    pages: Vec<Option<u16>>,
    /// Stands in when the table lacks the default font.
    undefined: Option<Id<FontEntry>>,
}

/// The entry being read.
#[derive(Default)]
pub struct FontTable {
    /// Word repeats a font for each theme entry that names it. Shared, it is unpacked once.
    embedded: HashSet<Arc<[u8]>>,
    draft: Draft,
}

/// What the numbers of one font table mean.
#[derive(Clone, Default)]
pub struct Numbers {
    fonts: Rc<FxHashMap<i32, Id<FontEntry>>>,
    default_number: i32,
    default: Option<Id<FontEntry>>,
}

#[derive(Default)]
struct Draft {
    is_apples: bool,
    number: Option<i32>,
    entry: FontEntry,
    charset: Option<u8>,
    page: Option<u16>,
}

pub const WORDS: Words<FontTable> = &[
    ("fonttbl", |_, cx, _| {
        cx.state.dest = Dest::FontTable;
        cx.on_close(FontTable::end_font);
    }),
    ("deff", |_, cx, a| {
        let fonts = &mut cx.header.fonts;
        fonts.numbers.default_number = a.int();
        fonts.numbers.default = fonts.find(a.int());
    }),
    ("froman", |table, _, _| table.draft.entry.family = FontFamily::Roman),
    ("fswiss", |table, _, _| table.draft.entry.family = FontFamily::Swiss),
    ("fmodern", |table, _, _| table.draft.entry.family = FontFamily::Modern),
    ("fscript", |table, _, _| table.draft.entry.family = FontFamily::Script),
    ("fdecor", |table, _, _| table.draft.entry.family = FontFamily::Decorative),
    ("ftech", |table, _, _| table.draft.entry.family = FontFamily::Technical),
    ("fbidi", |table, _, _| table.draft.entry.family = FontFamily::Bidi),
    ("fprq", |table, _, a| table.draft.entry.fixed_pitch = a.int() == 1),
    ("fcharset", |table, _, a| table.draft.charset = Some(a.u8())),
    // Word heeds only the pages that a Windows character set stands for.
    ("cpg", |table, _, a| {
        let known = codepage::charset_of(a.u16()).is_some() || a.u16() == codepage::WESTERN;
        table.draft.page = known.then_some(a.u16());
    }),
    ("falt", |_, cx, _| {
        cx.capture(|table: &mut FontTable, _, name| {
            let name = clean_name(&name.text);
            table.draft.entry.alternate = (!name.is_empty()).then_some(name);
        })
    }),
    ("panose", |_, cx, _| {
        cx.capture(|table: &mut FontTable, _, digits| {
            table.draft.is_apples = digits.text.trim() == APPLE_PANOSE
        })
    }),
    ("fontemb", |_, cx, _| {
        cx.read_data(|table: &mut FontTable, _, data| table.embed(data));
    }),
    ("fontfile", |_, cx, _| cx.skip_group()),
];

fn clean_name(name: &str) -> String {
    let name = name.trim().trim_end_matches(';').trim();
    name.chars().filter(|c| !c.is_control()).take(LONGEST_NAME).collect()
}

impl Fonts {
    pub fn begin_pasted(&mut self) -> Numbers {
        let host = self.numbers.clone();
        self.numbers.default_number = 0;
        host
    }

    pub fn end_pasted(&mut self, host: Numbers) {
        self.numbers = host;
    }

    pub fn find(&self, number: i32) -> Option<Id<FontEntry>> {
        self.numbers.fonts.get(&number).copied()
    }

    pub fn page(&self, font: Option<Id<FontEntry>>) -> Option<u16> {
        *self.pages.get(font.or(self.numbers.default)?.index())?
    }
}

impl Draft {
    fn page(&self) -> Option<u16> {
        match self.charset {
            None | Some(0 | 1) if self.page.is_some() => self.page,
            charset => codepage::of_charset(charset?),
        }
    }
}

impl FontTable {
    fn embed(&mut self, data: &[u8]) {
        if !data.is_empty() {
            let shared = self.embedded.get(data).cloned().unwrap_or_else(|| data.into());
            self.embedded.insert(shared.clone());
            self.draft.entry.embedded = Some(shared);
        }
    }

    /// The page in which the entry being read spells its name.
    pub fn name_page(&self) -> Option<u16> {
        self.draft.page().filter(|&page| !matches!(page, codepage::SYMBOL | codepage::WESTERN))
    }

    pub fn begin_font(&mut self, cx: &mut Context, number: i32) {
        self.end_font(cx);
        self.draft.number = Some(number);
    }

    pub fn text(&mut self, cx: &mut Context, text: &str) {
        let (name, ended) = text.split_once(';').map_or((text, false), |(name, _)| (name, true));
        self.draft.entry.name.push_str(name);
        if ended {
            self.end_font(cx);
        }
    }

    fn end_font(&mut self, cx: &mut Context) {
        let draft = std::mem::take(&mut self.draft);
        let Some(number) = draft.number else { return };
        let id = cx.add_font(draft);
        let fonts = &mut cx.header.fonts;
        own(&mut fonts.numbers.fonts).insert(number, id);
        fonts.numbers.default = fonts.find(fonts.numbers.default_number);
    }
}

impl Context<'_> {
    fn add_font(&mut self, mut draft: Draft) -> Id<FontEntry> {
        let mut name = clean_name(&draft.entry.name);
        // On Windows this name means Courier New, whose lines are taller.
        if draft.is_apples && name == "Courier" {
            name.insert_str(0, "Apple ");
        }
        if SYMBOL_FONTS.iter().any(|symbol| name.eq_ignore_ascii_case(symbol)) {
            // Apple's text system writes these fonts' characters as Unicode.
            draft.charset = if self.header.cocoa { draft.charset } else { Some(2) };
        } else if draft.charset.is_none() {
            draft.charset = SUFFIXES.iter().find(|(end, _)| name.ends_with(end)).map(|s| s.1);
        }
        let page = draft.page();
        let of_page = codepage::charset_of(page.unwrap_or(self.header.code_page()));
        let charset = draft.charset.filter(|&charset| charset > 1).or(of_page).unwrap_or(0);
        self.header.fonts.pages.push(page);
        self.doc.fonts.push(FontEntry { name, charset, ..draft.entry })
    }

    pub fn font_named(&mut self, name: &str) -> Id<FontEntry> {
        self.header.fonts.by_name.get(name).copied().unwrap_or_else(|| {
            let entry = FontEntry { name: name.to_owned(), ..FontEntry::default() };
            let id = self.add_font(Draft { entry, ..Draft::default() });
            self.header.fonts.by_name.insert(name.to_owned(), id);
            id
        })
    }

    pub fn font(&mut self, number: i32) -> Id<FontEntry> {
        self.header.fonts.find(number).unwrap_or_else(|| {
            if number != 0 && self.state.dest == Dest::Text {
                self.damaged(format_args!("font {number} is not in the font table"));
            }
            self.default_font()
        })
    }

    pub fn default_font(&mut self) -> Id<FontEntry> {
        let fonts = &self.header.fonts;
        fonts.numbers.default.or(fonts.undefined).unwrap_or_else(|| {
            let id = self.font_named("Times New Roman");
            *self.header.fonts.undefined.insert(id)
        })
    }
}
