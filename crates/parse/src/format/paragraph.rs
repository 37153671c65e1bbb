//! Paragraph formats as the file states them, and their resolution.

use std::cell::Cell;
use std::rc::Rc;

use model::{
    Align, Filling, FontAlignment, Id, Leader, LineSpacing, ParaFormat, TabKind, TabStop,
    TightLines, Twips,
};

use crate::format::frame::FrameState;
use crate::lexer::Arg;
use crate::list::legacy::LegacyList;
use crate::parser::{Context, FormatWords};

/// Word keeps no more.
const MOST_TABS: usize = 64;

#[derive(Clone, Default)]
pub struct ParaState {
    /// Holds the values that need no resolving.
    pub format: ParaFormat,
    /// `Start` and `End` mean left and right here.
    align: Option<Align>,
    pub left: Option<Twips>,
    right: Option<Twips>,
    pub start: Option<Twips>,
    pub end: Option<Twips>,
    pub first: Option<Twips>,
    /// First, start and end indents in hundredths of a character.
    character_indents: [i32; 3],
    /// Space before and after in hundredths of a line.
    line_spaces: [i32; 2],
    line: i32,
    line_multiple: bool,
    widow_control: Option<bool>,
    no_hyphenation: bool,
    no_overflow: bool,
    /// The indents are inside and outside ones.
    mirrored: bool,
    next_tab: TabStop,
    pub table_style: Option<i32>,
    pub in_table: bool,
    pub table_depth: usize,
    pub list: i32,
    pub list_level: u8,
    pub legacy_list: Option<Rc<LegacyList>>,
    pub frame: FrameState,
    resolved: Resolved,
}

/// The format that a state last came to. A copy is made to be changed, and so starts without.
#[derive(Default)]
struct Resolved(Cell<Option<(Defaults, Id<ParaFormat>)>>);

impl Clone for Resolved {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// All that a paragraph's format takes from outside its state.
#[derive(Clone, Copy, PartialEq)]
struct Defaults {
    /// In twips, for indents in characters and spaces in lines.
    character: i32,
    line: i32,
    widow_control: bool,
    hyphenate: bool,
    outline_level: Option<u8>,
}

/// These must change nothing but the paragraph state, since repeated openings skip them.
pub const WORDS: FormatWords = &[
    ("ql", |cx, _| cx.para().align = Some(Align::Start)),
    ("qc", |cx, _| cx.para().align = Some(Align::Center)),
    ("qr", |cx, _| cx.para().align = Some(Align::End)),
    ("qj", |cx, _| cx.justify(Filling::Spaces)),
    ("qk", |cx, a| cx.justify(Filling::Kashida(a.u8().min(20)))),
    ("qt", |cx, _| cx.justify(Filling::Thai)),
    ("faauto", |cx, _| cx.align_fonts(FontAlignment::Baseline)),
    ("faroman", |cx, _| cx.align_fonts(FontAlignment::Baseline)),
    ("fahang", |cx, _| cx.align_fonts(FontAlignment::Top)),
    ("facenter", |cx, _| cx.align_fonts(FontAlignment::Center)),
    ("favar", |cx, _| cx.align_fonts(FontAlignment::Bottom)),
    ("fafixed", |cx, _| cx.align_fonts(FontAlignment::Bottom)),
    ("qd", |cx, _| cx.para().align = Some(Align::Distribute)),
    ("qnatural", |cx, _| cx.para().align = None),
    ("rtlpar", |cx, _| cx.para_format().rtl = true),
    ("ltrpar", |cx, _| cx.para_format().rtl = false),
    ("li", |cx, a| (cx.para().left, cx.para().start) = (Some(a.twips()), None)),
    ("ri", |cx, a| (cx.para().right, cx.para().end) = (Some(a.twips()), None)),
    ("lin", |cx, a| cx.para().start = Some(a.twips())),
    ("rin", |cx, a| cx.para().end = Some(a.twips())),
    ("fi", |cx, a| cx.para().first = Some(a.twips())),
    ("indmirror", |cx, a| cx.para().mirrored = a.on()),
    ("cufi", |cx, a| cx.para().character_indents[0] = a.twips().0),
    ("culi", |cx, a| cx.para().character_indents[1] = a.twips().0),
    ("curi", |cx, a| cx.para().character_indents[2] = a.twips().0),
    ("sb", |cx, a| cx.para_format().space_before = a.size()),
    ("sa", |cx, a| cx.para_format().space_after = a.size()),
    ("lisb", |cx, a| cx.para().line_spaces[0] = a.size().0),
    ("lisa", |cx, a| cx.para().line_spaces[1] = a.size().0),
    ("sbauto", |cx, a| cx.para_format().auto_before = a.on()),
    ("saauto", |cx, a| cx.para_format().auto_after = a.on()),
    ("contextualspace", |cx, a| cx.para_format().contextual_spacing = a.on()),
    ("sl", |cx, a| cx.para().line = a.on_page().unwrap_or_default().0),
    ("slmult", |cx, a| cx.para().line_multiple = a.on()),
    ("keep", |cx, a| cx.para_format().keep_together = a.on()),
    ("keepn", |cx, a| cx.para_format().keep_with_next = a.on()),
    ("pagebb", |cx, a| cx.para_format().page_break_before = a.on()),
    ("widctlpar", |cx, a| cx.para().widow_control = Some(a.on())),
    ("nowidctlpar", |cx, _| cx.para().widow_control = Some(false)),
    ("hyphpar", |cx, a| cx.para().no_hyphenation = !a.on()),
    ("noline", |cx, a| cx.para_format().no_line_numbers = a.on()),
    ("nosnaplinegrid", |cx, a| cx.para_format().off_grid = a.on()),
    ("aspalpha", |cx, a| cx.para_format().space_around_latin = a.on()),
    ("aspnum", |cx, a| cx.para_format().space_around_digits = a.on()),
    ("nowwrap", |cx, _| cx.para_format().break_inside_words = true),
    ("nocwrap", |cx, a| cx.para_format().no_kinsoku = a.on()),
    ("adjustright", |cx, a| cx.para_format().whole_grid_cells = a.on()),
    ("txbxtwalways", |cx, _| cx.para_format().tight_lines = Some(TightLines::All)),
    ("txbxtwfirst", |cx, _| cx.para_format().tight_lines = Some(TightLines::First)),
    ("txbxtwlast", |cx, _| cx.para_format().tight_lines = Some(TightLines::Last)),
    ("txbxtwfirstlast", |cx, _| cx.para_format().tight_lines = Some(TightLines::FirstAndLast)),
    ("sbys", |cx, a| cx.para_format().side_by_side = a.on()),
    ("nooverflow", |cx, a| cx.para().no_overflow = a.on()),
    ("outlinelevel", |cx, a| cx.para_format().outline_level = Some(a.u8()).filter(|&n| n < 9)),
    ("intbl", |cx, a| cx.para().in_table = a.on()),
    ("itap", |cx, a| cx.para().table_depth = a.or(1).max(0) as usize),
    ("yts", |cx, a| cx.para().table_style = a.0),
    ("ilvl", |cx, a| cx.para().list_level = a.u8()),
    ("tqc", |cx, _| cx.para().next_tab.kind = TabKind::Center),
    ("tqr", |cx, _| cx.para().next_tab.kind = TabKind::End),
    ("tqdec", |cx, _| cx.para().next_tab.kind = TabKind::Decimal),
    ("tldot", |cx, _| cx.para().next_tab.leader = Some(Leader::Dot)),
    ("tlmdot", |cx, _| cx.para().next_tab.leader = Some(Leader::MiddleDot)),
    ("tlhyph", |cx, _| cx.para().next_tab.leader = Some(Leader::Hyphen)),
    ("tlul", |cx, _| cx.para().next_tab.leader = Some(Leader::Underline)),
    ("tlth", |cx, _| cx.para().next_tab.leader = Some(Leader::Thick)),
    ("tleq", |cx, _| cx.para().next_tab.leader = Some(Leader::Equals)),
    ("tx", |cx, a| cx.add_tab(a)),
    ("tb", |cx, a| {
        cx.para().next_tab.kind = TabKind::Bar;
        cx.add_tab(a);
    }),
];

impl ParaState {
    /// How many tables the paragraph is in.
    pub fn depth(&self) -> usize {
        self.table_depth.max(usize::from(self.in_table))
    }

    fn line_spacing(&self) -> LineSpacing {
        match self.line {
            0 => LineSpacing::Single,
            ..0 => LineSpacing::Exact(Twips(-self.line)),
            240 if self.line_multiple => LineSpacing::Single,
            line if self.line_multiple => LineSpacing::Multiple(line.min(31680) as u16),
            line => LineSpacing::AtLeast(Twips(line)),
        }
    }

    /// Word states the twips beside character units, and those are what it last laid out with.
    fn set_indents(&self, format: &mut ParaFormat, character: i32) {
        let (near, far) =
            if format.rtl { (self.right, self.left) } else { (self.left, self.right) };
        let stated = [self.first, self.start.or(near), self.end.or(far)];
        let slots = [&mut format.indent_first, &mut format.indent_start, &mut format.indent_end];
        for ((slot, twips), units) in slots.into_iter().zip(stated).zip(self.character_indents) {
            *slot = twips.unwrap_or_default();
            if slot.0 == 0 {
                *slot = Twips::clamped(units.saturating_mul(character) / 100);
            }
        }
    }
}

impl Context<'_> {
    pub fn para(&mut self) -> &mut ParaState {
        let para = Rc::make_mut(&mut self.state.para);
        para.resolved = Resolved::default();
        para
    }

    pub fn para_format(&mut self) -> &mut ParaFormat {
        &mut self.para().format
    }

    fn justify(&mut self, filling: Filling) {
        let para = self.para();
        (para.align, para.format.filling) = (Some(Align::Justify), filling);
    }

    fn align_fonts(&mut self, alignment: FontAlignment) {
        // Word writes the default into every paragraph, which need not get a state of its own for it.
        if self.state.para.format.font_alignment != alignment {
            self.para_format().font_alignment = alignment;
        }
    }

    /// A later stop replaces one at the same position.
    fn add_tab(&mut self, position: Arg) {
        let para = self.para();
        let tab = TabStop { position: position.twips(), ..std::mem::take(&mut para.next_tab) };
        let tabs = &mut para.format.tabs;
        match tabs.binary_search_by_key(&tab.position, |known| known.position) {
            Ok(at) => tabs[at] = tab,
            Err(at) if tabs.len() < MOST_TABS => tabs.insert(at, tab),
            Err(_) => {}
        }
    }

    /// `line` is the height of a line in twips, for spacing that is stated in lines.
    pub fn resolve_paragraph(&mut self, para: &ParaState, line: i32) -> Id<ParaFormat> {
        let defaults = Defaults {
            character: i32::from(self.state.chars.format.size) * 10,
            line,
            widow_control: self.header.widow_control,
            hyphenate: self.header.hyphenate,
            outline_level: para.format.style.and_then(|style| self.header.styles.level(style)),
        };
        if let Some((_, id)) = para.resolved.0.get().filter(|known| known.0 == defaults) {
            return id;
        }
        let id = self.resolve_with(para, defaults);
        para.resolved.0.set(Some((defaults, id)));
        id
    }

    fn resolve_with(&mut self, para: &ParaState, defaults: Defaults) -> Id<ParaFormat> {
        let mut format = para.format.clone();
        format.align = match (para.align, format.rtl) {
            (Some(Align::Start), true) => Align::End,
            (Some(Align::End), true) | (None, _) => Align::Start,
            (Some(align), _) => align,
        };
        para.set_indents(&mut format, defaults.character);
        let spaces = [&mut format.space_before, &mut format.space_after];
        for (space, lines) in spaces.into_iter().zip(para.line_spaces) {
            if lines > 0 {
                *space = Twips::clamped(lines.saturating_mul(defaults.line) / 100);
            }
        }
        format.line_spacing = para.line_spacing();
        format.widow_control = para.widow_control.unwrap_or(defaults.widow_control);
        format.hyphenate = defaults.hyphenate && !para.no_hyphenation;
        format.hanging_punctuation = !para.no_overflow;
        format.outline_level = format.outline_level.or(defaults.outline_level);
        if para.mirrored {
            let (indent_start, indent_end) = (format.indent_end, format.indent_start);
            let twin = ParaFormat { indent_start, indent_end, ..format.clone() };
            format.on_even_pages = Some(self.intern_paragraph(&twin));
        }
        self.intern_paragraph(&format)
    }
}
