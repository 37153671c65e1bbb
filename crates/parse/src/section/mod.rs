//! Sections, with their headers and footers.

mod format;
pub mod notes;

use model::{
    Block, Border, Id, NumberFormat, Restart, Section, SectionFormat, SectionStart, Sides, Story,
    TextFlow, Twips, Variants, VerticalAlign,
};

use crate::Options;
use crate::format::border::Side;
use crate::lexer::Arg;
use crate::parser::{Context, Words};
use format::{SectionDraft, Shared, make_room};

/// Word allows no more.
const MOST_COLUMNS: u16 = 45;

#[derive(Default)]
pub struct Sections {
    document: Shared,
    draft: SectionDraft,
    /// The document's own first page number.
    first_page: Option<u32>,
    /// What the document states for all its sections.
    first_line: Option<u32>,
    vertical: bool,
    on_line_grid: bool,
    headers: Variants,
    footers: Variants,
    /// Whether page borders go around the header, and around the footer.
    borders_around: (bool, bool),
}

#[derive(Clone, Copy)]
pub enum Furniture {
    Header,
    Footer,
}

/// The pages that a header or footer is for.
#[derive(Clone, Copy)]
pub enum Variant {
    Usual,
    Even,
    First,
}

pub const WORDS: Words<Sections> = &[
    ("vern", |sections, cx, _| {
        cx.doc.settings.laid_out_by_word = true;
        // Word 2003 and earlier leave out side margins of an inch and a quarter.
        sections.document.margins.left.get_or_insert(Twips(1800));
        sections.document.margins.right.get_or_insert(Twips(1800));
    }),
    ("bookfold", |sections, cx, _| sections.fold_book(cx, false)),
    ("bookfoldrev", |sections, cx, _| sections.fold_book(cx, true)),
    ("paperw", |sections, cx, a| sections.document.width = Some(paper_side(cx, a))),
    ("paperh", |sections, cx, a| sections.document.height = Some(paper_side(cx, a))),
    ("margl", |sections, cx, a| sections.document.margins.left = page_length(cx, a)),
    ("margr", |sections, cx, a| sections.document.margins.right = page_length(cx, a)),
    ("margt", |sections, cx, a| sections.document.margins.top = page_length(cx, a)),
    ("margb", |sections, cx, a| sections.document.margins.bottom = page_length(cx, a)),
    ("gutter", |sections, _, a| sections.document.gutter = Some(a.size())),
    ("landscape", |sections, _, a| sections.document.landscape = a.on()),
    ("margmirror", |sections, _, a| sections.document.mirror = a.on()),
    ("pgwsxn", |sections, cx, a| sections.draft.shared.width = Some(paper_side(cx, a))),
    ("pghsxn", |sections, cx, a| sections.draft.shared.height = Some(paper_side(cx, a))),
    ("marglsxn", |sections, cx, a| sections.draft.shared.margins.left = page_length(cx, a)),
    ("margrsxn", |sections, cx, a| sections.draft.shared.margins.right = page_length(cx, a)),
    ("margtsxn", |sections, cx, a| sections.draft.shared.margins.top = page_length(cx, a)),
    ("margbsxn", |sections, cx, a| sections.draft.shared.margins.bottom = page_length(cx, a)),
    ("guttersxn", |sections, _, a| sections.draft.shared.gutter = Some(a.size())),
    ("lndscpsxn", |sections, _, a| sections.draft.shared.landscape = a.on()),
    ("margmirsxn", |sections, _, a| sections.draft.shared.mirror = a.on()),
    ("sbknone", |sections, _, _| sections.draft.format.start = SectionStart::Continuous),
    ("sbkcol", |sections, _, _| sections.draft.format.start = SectionStart::Column),
    ("sbkpage", |sections, _, _| sections.draft.format.start = SectionStart::Page),
    ("sbkeven", |sections, _, _| sections.draft.format.start = SectionStart::EvenPage),
    ("sbkodd", |sections, _, _| sections.draft.format.start = SectionStart::OddPage),
    ("vertalt", |sections, _, _| sections.draft.format.vertical_align = VerticalAlign::Top),
    ("vertalc", |sections, _, _| sections.draft.format.vertical_align = VerticalAlign::Center),
    ("vertalb", |sections, _, _| sections.draft.format.vertical_align = VerticalAlign::Bottom),
    ("vertal", |sections, _, _| sections.draft.format.vertical_align = VerticalAlign::Bottom),
    ("vertalj", |sections, _, _| sections.draft.format.vertical_align = VerticalAlign::Justify),
    ("pgnhnsh", |sections, _, _| sections.draft.chapter_separator = '-'),
    ("pgnhnsp", |sections, _, _| sections.draft.chapter_separator = '.'),
    ("pgnhnsc", |sections, _, _| sections.draft.chapter_separator = ':'),
    ("pgnhnsm", |sections, _, _| sections.draft.chapter_separator = '—'),
    ("pgnhnsn", |sections, _, _| sections.draft.chapter_separator = '–'),
    ("rtlgutter", |sections, _, a| sections.document.gutter_on_right = a.on()),
    ("headery", |sections, _, a| sections.draft.format.header_distance = a.size()),
    ("footery", |sections, _, a| sections.draft.format.footer_distance = a.size()),
    ("titlepg", |sections, _, a| sections.draft.format.title_page = a.on()),
    ("cols", |sections, _, a| sections.draft.format.columns.count = a.u16().clamp(1, MOST_COLUMNS)),
    ("colsx", |sections, _, a| sections.draft.format.columns.gap = a.size()),
    ("linebetcol", |sections, _, a| sections.draft.format.columns.line_between = a.on()),
    ("colno", |sections, _, a| {
        sections.draft.column = usize::from(a.u16().clamp(1, MOST_COLUMNS) - 1)
    }),
    ("colw", |sections, _, a| sections.column().0 = a.size()),
    ("colsr", |sections, _, a| sections.column().1 = a.size()),
    ("rtlsect", |sections, _, _| sections.draft.format.rtl = true),
    ("ltrsect", |sections, _, _| sections.draft.format.rtl = false),
    ("vertsect", |sections, _, _| sections.draft.format.flow = TextFlow::Vertical),
    ("horzsect", |sections, _, _| sections.draft.format.flow = TextFlow::Horizontal),
    ("stextflow", |sections, _, a| {
        sections.draft.format.flow = match a.int() {
            1 | 5 => TextFlow::Vertical,
            2 => TextFlow::Up,
            3 => TextFlow::Down,
            4 => TextFlow::Lying,
            _ => TextFlow::Horizontal,
        }
    }),
    ("pgnrestart", |sections, _, a| sections.draft.restart_pages = a.on()),
    ("pgncont", |sections, _, _| sections.draft.restart_pages = false),
    ("pgnstarts", |sections, _, a| sections.draft.first_page = a.u32().min(32_767)),
    ("pgnx", |sections, _, a| sections.page_number_place().0 = a.size()),
    ("pgny", |sections, _, a| sections.page_number_place().1 = a.size()),
    ("pgnstart", |sections, _, a| sections.first_page = Some(a.u32().min(32_767))),
    ("pgnhn", |sections, _, a| sections.draft.chapter_level = a.u8()),
    ("linemod", |sections, _, a| sections.draft.line_numbers.every = a.or(1).max(0) as u32),
    ("linestarts", |sections, _, a| sections.draft.line_numbers.start = a.u32().min(32_767)),
    ("linestart", |sections, _, a| {
        sections.first_line = Some(a.u32().clamp(1, 32_767));
        sections.apply_defaults();
    }),
    ("vertdoc", |sections, cx, _| {
        // Word states the flow of each section, and leaves out a horizontal one.
        sections.vertical = !cx.doc.settings.laid_out_by_word;
        sections.apply_defaults();
    }),
    ("linex", |sections, _, a| sections.draft.line_numbers.distance = a.size()),
    ("linerestart", |sections, _, _| sections.draft.line_numbers.restart = Restart::EachSection),
    ("lineppage", |sections, _, _| sections.draft.line_numbers.restart = Restart::EachPage),
    ("linecont", |sections, _, _| sections.draft.line_numbers.restart = Restart::Never),
    ("sectlinegrid", |sections, _, a| sections.draft.line_pitch = a.size()),
    ("lnongrid", |sections, _, a| {
        sections.on_line_grid = a.on();
        sections.apply_defaults();
    }),
    ("sectexpand", |sections, _, a| sections.draft.character_pitch = a.twips().0),
    ("sectdefaultcl", |sections, _, _| sections.set_grid(false, false)),
    ("sectspecifyl", |sections, _, _| sections.set_grid(true, false)),
    ("sectspecifycl", |sections, _, _| sections.set_grid(true, true)),
    ("sectspecifygenN", |sections, _, _| sections.set_grid(true, true)),
    ("pgbrdrhead", |sections, _, a| sections.borders_around.0 = a.on()),
    ("pgbrdrfoot", |sections, _, a| sections.borders_around.1 = a.on()),
    ("pgbrdropt", |sections, _, a| {
        let borders = &mut sections.draft.format.page_borders;
        (borders.only_first_page, borders.skip_first_page) = (a.int() & 7 == 1, a.int() & 7 == 2);
        (borders.behind_text, borders.from_edge) = (a.int() & 8 != 0, a.int() & 32 != 0);
    }),
];

impl Sections {
    /// Starts the format of a section anew.
    pub fn reset(&mut self) {
        self.draft = SectionDraft::default();
        self.apply_defaults();
    }

    pub fn resolve(&self, options: &Options) -> SectionFormat {
        self.draft.resolve(&self.document, options.paper)
    }

    /// The section that holds `blocks`. The next one starts out with its format.
    pub fn finish(&self, cx: &mut Context, blocks: Vec<Block>, ends_with_break: bool) -> Section {
        let mut format = self.resolve(cx.options);
        if make_room(&mut format, cx.doc.settings.gutter_on_top) {
            cx.damaged("the margins are wider than the paper, and were narrowed");
        }
        let first_page = self.first_page.filter(|&first| first > 0 && cx.doc.sections.is_empty());
        format.page_numbers.restart_at = format.page_numbers.restart_at.or(first_page);
        (format.page_borders.around_header, format.page_borders.around_footer) =
            self.borders_around;
        Section { format, headers: self.headers, footers: self.footers, blocks, ends_with_break }
    }

    pub fn starts_page(&self) -> bool {
        !matches!(self.draft.format.start, SectionStart::Continuous | SectionStart::Column)
    }

    pub fn set_furniture(&mut self, furniture: Furniture, variant: Variant, story: Id<Story>) {
        let variants = match furniture {
            Furniture::Header => &mut self.headers,
            Furniture::Footer => &mut self.footers,
        };
        *match variant {
            Variant::Usual => &mut variants.default,
            Variant::Even => &mut variants.even,
            Variant::First => &mut variants.first,
        } = Some(story);
    }

    pub fn set_border(&mut self, side: Side, border: Option<Border>) {
        *side.of(&mut self.draft.format.page_borders.sides) = border;
    }

    pub fn set_page_format(&mut self, format: NumberFormat) {
        self.draft.format.page_numbers.format = format;
    }

    fn fold_book(&mut self, cx: &mut Context, reversed: bool) {
        cx.doc.settings.booklet.get_or_insert_default().reversed |= reversed;
        self.document.mirror = true;
    }

    fn page_number_place(&mut self) -> &mut (Twips, Twips) {
        self.draft.format.page_numbers.printed_at.get_or_insert((Twips(720), Twips(720)))
    }

    fn column(&mut self) -> &mut (Twips, Twips) {
        let index = self.draft.column;
        let columns = &mut self.draft.format.columns.explicit;
        columns.resize(columns.len().max(index + 1), Default::default());
        &mut columns[index]
    }

    fn set_grid(&mut self, lines: bool, characters: bool) {
        let draft = &mut self.draft;
        (draft.has_line_grid, draft.has_character_grid) = (lines, characters);
    }

    fn apply_defaults(&mut self) {
        if let Some(first) = self.first_line {
            self.draft.line_numbers.start = first;
        }
        self.draft.has_line_grid |= self.on_line_grid;
        if self.vertical {
            self.draft.format.flow = TextFlow::Vertical;
        }
    }

    /// For a pasted document: the paper to fit its pictures to, and nothing else.
    pub fn for_pasted(&self) -> Self {
        Self { document: self.document, ..Self::default() }
    }

    /// Whether anything has been said of the page, its header or its footer.
    pub fn is_set_up(&self) -> bool {
        let is_stated = |shared: &Shared| {
            let Sides { top, left, bottom, right } = shared.margins;
            shared.landscape
                || [shared.width, shared.height, top, left, bottom, right]
                    .iter()
                    .any(Option::is_some)
        };
        let has_story = |v: &Variants| v.default.or(v.even).or(v.first).is_some();
        [&self.document, &self.draft.shared].into_iter().any(is_stated)
            || [&self.headers, &self.footers].into_iter().any(has_story)
    }

    /// The height of a line, for spacing that is stated in lines.
    pub fn line_pitch(&self) -> i32 {
        let draft = &self.draft;
        if draft.has_line_grid && draft.line_pitch.0 > 0 { draft.line_pitch.0 } else { 240 }
    }
}

fn paper_side(cx: &mut Context, arg: Arg) -> Twips {
    if arg.on_page().is_none() {
        cx.damaged(format_args!("a page cannot measure {} twips", arg.int()));
    }
    arg.twips()
}

fn page_length(cx: &mut Context, arg: Arg) -> Option<Twips> {
    if arg.on_page().is_none() {
        cx.damaged(format_args!("a length of {} twips fits no paper, and is ignored", arg.int()));
    }
    arg.on_page()
}
