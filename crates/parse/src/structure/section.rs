//! Sections, with their headers and footers.

use model::{
    Id, Restart, Section, SectionFormat, SectionStart, Sides, Story, TextFlow, Twips, Variants,
    VerticalAlign,
};

use super::flow::FlowKind;
use super::section_format::{SectionDraft, Shared, make_room};
use crate::parser::Parser;
use crate::state::Dest;
use crate::words::Words;

/// Word allows no more.
const MOST_COLUMNS: u16 = 45;

#[derive(Default)]
pub struct Sections {
    pub document: Shared,
    pub draft: SectionDraft,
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

pub const WORDS: Words = &[
    ("sect", |p, _| p.section_mark()),
    ("sectd", |p, _| {
        if p.flow.kind == FlowKind::Body && p.state.dest == Dest::Text {
            p.sections.draft = SectionDraft::default();
            p.sections.apply_defaults();
        }
    }),
    ("paperw", |p, a| p.sections.document.width = Some(p.paper_side(a))),
    ("paperh", |p, a| p.sections.document.height = Some(p.paper_side(a))),
    ("margl", |p, a| p.sections.document.margins.left = p.page_length(a)),
    ("margr", |p, a| p.sections.document.margins.right = p.page_length(a)),
    ("margt", |p, a| p.sections.document.margins.top = p.page_length(a)),
    ("margb", |p, a| p.sections.document.margins.bottom = p.page_length(a)),
    ("gutter", |p, a| p.sections.document.gutter = Some(a.size())),
    ("landscape", |p, a| p.sections.document.landscape = a.on()),
    ("margmirror", |p, a| p.sections.document.mirror = a.on()),
    ("pgwsxn", |p, a| p.sections.draft.shared.width = Some(p.paper_side(a))),
    ("pghsxn", |p, a| p.sections.draft.shared.height = Some(p.paper_side(a))),
    ("marglsxn", |p, a| p.sections.draft.shared.margins.left = p.page_length(a)),
    ("margrsxn", |p, a| p.sections.draft.shared.margins.right = p.page_length(a)),
    ("margtsxn", |p, a| p.sections.draft.shared.margins.top = p.page_length(a)),
    ("margbsxn", |p, a| p.sections.draft.shared.margins.bottom = p.page_length(a)),
    ("guttersxn", |p, a| p.sections.draft.shared.gutter = Some(a.size())),
    ("lndscpsxn", |p, a| p.sections.draft.shared.landscape = a.on()),
    ("margmirsxn", |p, a| p.sections.draft.shared.mirror = a.on()),
    ("sbknone", |p, _| p.section().start = SectionStart::Continuous),
    ("sbkcol", |p, _| p.section().start = SectionStart::Column),
    ("sbkpage", |p, _| p.section().start = SectionStart::Page),
    ("sbkeven", |p, _| p.section().start = SectionStart::EvenPage),
    ("sbkodd", |p, _| p.section().start = SectionStart::OddPage),
    ("vertalt", |p, _| p.section().vertical_align = VerticalAlign::Top),
    ("vertalc", |p, _| p.section().vertical_align = VerticalAlign::Center),
    ("vertalb", |p, _| p.section().vertical_align = VerticalAlign::Bottom),
    ("vertal", |p, _| p.section().vertical_align = VerticalAlign::Bottom),
    ("vertalj", |p, _| p.section().vertical_align = VerticalAlign::Justify),
    ("pgnhnsh", |p, _| p.sections.draft.chapter_separator = '-'),
    ("pgnhnsp", |p, _| p.sections.draft.chapter_separator = '.'),
    ("pgnhnsc", |p, _| p.sections.draft.chapter_separator = ':'),
    ("pgnhnsm", |p, _| p.sections.draft.chapter_separator = '—'),
    ("pgnhnsn", |p, _| p.sections.draft.chapter_separator = '–'),
    ("header", |p, _| p.read_furniture(|s| &mut s.headers.default)),
    ("headerr", |p, _| p.read_furniture(|s| &mut s.headers.default)),
    ("headerl", |p, _| p.read_furniture(|s| &mut s.headers.even)),
    ("headerf", |p, _| p.read_furniture(|s| &mut s.headers.first)),
    ("footer", |p, _| p.read_furniture(|s| &mut s.footers.default)),
    ("footerr", |p, _| p.read_furniture(|s| &mut s.footers.default)),
    ("footerl", |p, _| p.read_furniture(|s| &mut s.footers.even)),
    ("footerf", |p, _| p.read_furniture(|s| &mut s.footers.first)),
    ("rtlgutter", |p, a| p.sections.document.gutter_on_right = a.on()),
    ("headery", |p, a| p.section().header_distance = a.size()),
    ("footery", |p, a| p.section().footer_distance = a.size()),
    ("titlepg", |p, a| p.section().title_page = a.on()),
    ("cols", |p, a| p.section().columns.count = a.u16().clamp(1, MOST_COLUMNS)),
    ("colsx", |p, a| p.section().columns.gap = a.size()),
    ("linebetcol", |p, a| p.section().columns.line_between = a.on()),
    ("colno", |p, a| p.sections.draft.column = usize::from(a.u16().clamp(1, MOST_COLUMNS) - 1)),
    ("colw", |p, a| p.column().0 = a.size()),
    ("colsr", |p, a| p.column().1 = a.size()),
    ("rtlsect", |p, _| p.section().rtl = true),
    ("ltrsect", |p, _| p.section().rtl = false),
    ("vertsect", |p, _| p.section().flow = TextFlow::Vertical),
    ("horzsect", |p, _| p.section().flow = TextFlow::Horizontal),
    ("stextflow", |p, a| {
        p.section().flow = match a.int() {
            1 | 5 => TextFlow::Vertical,
            2 => TextFlow::Up,
            3 => TextFlow::Down,
            4 => TextFlow::Lying,
            _ => TextFlow::Horizontal,
        }
    }),
    ("pgnrestart", |p, a| p.sections.draft.restart_pages = a.on()),
    ("pgncont", |p, _| p.sections.draft.restart_pages = false),
    ("pgnstarts", |p, a| p.sections.draft.first_page = a.u32().min(32_767)),
    ("pgnx", |p, a| p.page_number_place().0 = a.size()),
    ("pgny", |p, a| p.page_number_place().1 = a.size()),
    ("pgnstart", |p, a| p.sections.first_page = Some(a.u32().min(32_767))),
    ("pgnhn", |p, a| p.sections.draft.chapter_level = a.u8()),
    ("linemod", |p, a| p.sections.draft.line_numbers.every = a.or(1).max(0) as u32),
    ("linestarts", |p, a| p.sections.draft.line_numbers.start = a.u32().min(32_767)),
    ("linestart", |p, a| {
        p.sections.first_line = Some(a.u32().clamp(1, 32_767));
        p.sections.apply_defaults();
    }),
    ("vertdoc", |p, _| {
        // Word states the flow of each section, and leaves out a horizontal one.
        p.sections.vertical = !p.doc.settings.laid_out_by_word;
        p.sections.apply_defaults();
    }),
    ("linex", |p, a| {
        p.sections.draft.line_numbers.distance = if a.int() > 0 { a.twips() } else { Twips(360) };
    }),
    ("linerestart", |p, _| p.sections.draft.line_numbers.restart = Restart::EachSection),
    ("lineppage", |p, _| p.sections.draft.line_numbers.restart = Restart::EachPage),
    ("linecont", |p, _| p.sections.draft.line_numbers.restart = Restart::Never),
    ("sectlinegrid", |p, a| p.sections.draft.line_pitch = a.size()),
    ("lnongrid", |p, a| {
        p.sections.on_line_grid = a.on();
        p.sections.apply_defaults();
    }),
    ("sectexpand", |p, a| p.sections.draft.character_pitch = a.twips().0),
    ("sectdefaultcl", |p, _| p.set_grid(false, false)),
    ("sectspecifyl", |p, _| p.set_grid(true, false)),
    ("sectspecifycl", |p, _| p.set_grid(true, true)),
    ("sectspecifygenN", |p, _| p.set_grid(true, true)),
    ("pgbrdrhead", |p, a| p.sections.borders_around.0 = a.on()),
    ("pgbrdrfoot", |p, a| p.sections.borders_around.1 = a.on()),
    ("pgbrdropt", |p, a| {
        let borders = &mut p.section().page_borders;
        (borders.only_first_page, borders.skip_first_page) = (a.int() & 7 == 1, a.int() & 7 == 2);
        (borders.behind_text, borders.from_edge) = (a.int() & 8 != 0, a.int() & 32 != 0);
    }),
];

impl Sections {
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

impl Parser<'_> {
    pub fn section(&mut self) -> &mut SectionFormat {
        &mut self.sections.draft.format
    }

    pub fn resolved_section(&self) -> SectionFormat {
        self.sections.draft.resolve(&self.sections.document, self.options.paper)
    }

    /// The width of one column of text.
    pub fn text_width(&self) -> Twips {
        let SectionFormat { width, margins, gutter, columns, .. } = self.resolved_section();
        let count = i32::from(columns.count);
        let room = width.0 - margins.left.0 - margins.right.0 - gutter.0;
        Twips(((room - columns.gap.0 * (count - 1)) / count).max(144))
    }

    fn paper_side(&mut self, arg: crate::lexer::Arg) -> Twips {
        if arg.on_page().is_none() {
            self.damaged(format_args!("a page cannot measure {} twips", arg.int()));
        }
        arg.twips()
    }

    fn page_length(&mut self, arg: crate::lexer::Arg) -> Option<Twips> {
        if arg.on_page().is_none() {
            self.damaged(format_args!(
                "a length of {} twips fits no paper, and is ignored",
                arg.int()
            ));
        }
        arg.on_page()
    }

    fn page_number_place(&mut self) -> &mut (Twips, Twips) {
        self.section().page_numbers.printed_at.get_or_insert((Twips(720), Twips(720)))
    }

    fn column(&mut self) -> &mut (Twips, Twips) {
        let index = self.sections.draft.column;
        let columns = &mut self.section().columns.explicit;
        columns.resize(columns.len().max(index + 1), Default::default());
        &mut columns[index]
    }

    fn set_grid(&mut self, lines: bool, characters: bool) {
        let draft = &mut self.sections.draft;
        (draft.has_line_grid, draft.has_character_grid) = (lines, characters);
    }

    fn read_furniture(&mut self, slot: fn(&mut Sections) -> &mut Option<Id<Story>>) {
        if self.is_in_pasted_document() {
            return self.leave_out_pasted_furniture();
        }
        self.read_story(move |p, story| *slot(&mut p.sections) = Some(story));
        if self.flow.kind != FlowKind::Body {
            self.flow.kind = FlowKind::HeaderOrFooter;
        }
    }

    fn section_mark(&mut self) {
        if self.state.dest == Dest::Text && self.flow.paste.is_pasted() {
            return self.pasted_section_mark();
        }
        if self.state.dest != Dest::Text || self.flow.kind != FlowKind::Body {
            return;
        }
        self.end_paragraph(0);
        let blocks = self.take_blocks();
        self.push_section(blocks, true);
        self.lists.end_section();
    }

    pub fn end_body(&mut self) {
        (self.state.dest, self.state.divert) = (Dest::Text, false);
        let mut blocks = self.take_blocks();
        blocks.append(&mut self.comment_list());
        self.push_section(blocks, false);
    }

    fn push_section(&mut self, blocks: Vec<model::Block>, ends_with_break: bool) {
        let mut format = self.resolved_section();
        if make_room(&mut format, self.doc.settings.gutter_on_top) {
            self.damaged("the margins are wider than the paper, and were narrowed");
        }
        let restart = &mut format.page_numbers.restart_at;
        *restart = restart.or(self
            .sections
            .first_page
            .filter(|&first| first > 0 && self.doc.sections.is_empty()));
        let Sections { headers, footers, borders_around, .. } = self.sections;
        (format.page_borders.around_header, format.page_borders.around_footer) = borders_around;
        self.doc.sections.push(Section { format, headers, footers, blocks, ends_with_break });
    }
}
