//! Page geometry, from the document's values and a section's own.

use model::{
    Columns, LineNumbers, NoteFormat, NotePlace, NumberFormat, Restart, SectionFormat, Sides, Twips,
};

/// Word's smallest and largest sides of paper.
const PAPER: std::ops::RangeInclusive<i32> = 144..=31680;
/// Word takes an inch all round from its template, not the specification's wider sides.
const DEFAULT_MARGIN: Twips = Twips(1440);
/// The least room that margins must leave.
const LEAST_ROOM: i32 = 144;

/// The values that both the document and a section can state.
#[derive(Clone, Copy, Default)]
pub struct Shared {
    pub width: Option<Twips>,
    pub height: Option<Twips>,
    pub margins: Sides<Option<Twips>>,
    pub gutter: Option<Twips>,
    pub landscape: bool,
    pub mirror: bool,
    pub gutter_on_right: bool,
    /// Footnotes, then endnotes.
    pub notes: [NoteChoices; 2],
}

#[derive(Clone, Copy, Default)]
pub struct NoteChoices {
    pub number_format: Option<NumberFormat>,
    pub start: Option<u32>,
    pub restart: Option<Restart>,
    pub place: Option<NotePlace>,
}

pub struct SectionDraft {
    pub format: SectionFormat,
    pub shared: Shared,
    pub restart_pages: bool,
    pub first_page: u32,
    pub chapter_level: u8,
    pub chapter_separator: char,
    /// Off while `every` is zero.
    pub line_numbers: LineNumbers,
    pub column: usize,
    pub line_pitch: Twips,
    pub has_line_grid: bool,
    pub character_pitch: i32,
    pub has_character_grid: bool,
}

fn plain_format() -> SectionFormat {
    let notes = |number_format, place| NoteFormat {
        number_format,
        start: 1,
        restart: Restart::Never,
        place,
    };
    SectionFormat {
        start: Default::default(),
        width: Twips::ZERO,
        height: Twips::ZERO,
        margins: Sides::default(),
        gutter: Twips::ZERO,
        gutter_on_right: false,
        mirror_margins: false,
        header_distance: Twips(720),
        footer_distance: Twips(720),
        title_page: false,
        columns: Columns { count: 1, gap: Twips(720), explicit: vec![], line_between: false },
        rtl: false,
        flow: Default::default(),
        vertical_align: Default::default(),
        page_numbers: Default::default(),
        line_numbers: None,
        page_borders: Default::default(),
        line_grid: None,
        character_grid: None,
        footnotes: notes(NumberFormat::Decimal, NotePlace::PageBottom),
        endnotes: notes(NumberFormat::LowerRoman, NotePlace::SectionEnd),
        defer_endnotes: false,
    }
}

impl Default for SectionDraft {
    fn default() -> Self {
        Self {
            format: plain_format(),
            shared: Shared::default(),
            restart_pages: false,
            first_page: 1,
            chapter_level: 0,
            chapter_separator: '-',
            line_numbers: LineNumbers {
                every: 0,
                start: 1,
                distance: Twips(360),
                restart: Restart::EachPage,
            },
            column: 0,
            line_pitch: Twips::ZERO,
            has_line_grid: false,
            character_pitch: 0,
            has_character_grid: false,
        }
    }
}

impl NoteChoices {
    fn apply(self, format: &mut NoteFormat) {
        format.number_format = self.number_format.unwrap_or(format.number_format);
        format.start = self.start.unwrap_or(format.start);
        format.restart = self.restart.unwrap_or(format.restart);
        format.place = self.place.unwrap_or(format.place);
    }
}

impl SectionDraft {
    pub fn resolve(&self, document: &Shared, paper: (Twips, Twips)) -> SectionFormat {
        let mut format = self.format.clone();
        self.set_paper(&mut format, document, paper);
        for choices in [document.notes, self.shared.notes] {
            choices[0].apply(&mut format.footnotes);
            choices[1].apply(&mut format.endnotes);
        }
        format.page_numbers.restart_at = self.restart_pages.then_some(self.first_page);
        format.page_numbers.chapter =
            self.chapter_level.checked_sub(1).map(|level| (level.min(8), self.chapter_separator));
        format.line_numbers = Some(self.line_numbers).filter(|numbers| numbers.every > 0);
        format.line_grid = Some(self.line_pitch).filter(|pitch| pitch.0 > 0 && self.has_line_grid);
        format.character_grid =
            self.has_character_grid.then_some(self.character_pitch as f32 / 4096.0);
        let columns = &mut format.columns;
        columns.explicit.truncate(usize::from(columns.count));
        let complete = columns.explicit.len() == usize::from(columns.count)
            && columns.explicit.iter().all(|(width, _)| width.0 > 0);
        if !complete || columns.count == 1 {
            columns.explicit.clear();
        }
        format
    }

    fn set_paper(&self, format: &mut SectionFormat, document: &Shared, paper: (Twips, Twips)) {
        let own = &self.shared;
        let turned = own.landscape || document.landscape;
        let paper = if turned { (paper.0.max(paper.1), paper.0.min(paper.1)) } else { paper };
        let side = |own: Option<Twips>, document: Option<Twips>, default: Twips| {
            let stated = [own, document].into_iter().flatten().find(|side| side.0 > 0);
            Twips(stated.unwrap_or(default).0.clamp(*PAPER.start(), *PAPER.end()))
        };
        format.width = side(own.width, document.width, paper.0);
        format.height = side(own.height, document.height, paper.1);
        let margin = |own: Option<Twips>, document| own.or(document).unwrap_or(DEFAULT_MARGIN);
        format.margins = Sides {
            top: margin(own.margins.top, document.margins.top),
            left: margin(own.margins.left, document.margins.left).max(Twips::ZERO),
            bottom: margin(own.margins.bottom, document.margins.bottom),
            right: margin(own.margins.right, document.margins.right).max(Twips::ZERO),
        };
        format.gutter = own.gutter.or(document.gutter).unwrap_or_default();
        format.mirror_margins = own.mirror || document.mirror;
        format.gutter_on_right = own.gutter_on_right || document.gutter_on_right;
    }
}

/// Narrows margins that leave no room for text, and tells whether it had to.
pub fn make_room(format: &mut SectionFormat, gutter_on_top: bool) -> bool {
    let Sides { top, left, bottom, right } = &mut format.margins;
    let axes =
        [(format.width, left, right, !gutter_on_top), (format.height, top, bottom, gutter_on_top)];
    let mut narrowed = false;
    for (side, near, far, has_gutter) in axes {
        let gutter = if has_gutter { format.gutter.0 } else { 0 };
        if side.0 - near.0.abs() - far.0.abs() - gutter < LEAST_ROOM.min(side.0 / 2) {
            let margin = DEFAULT_MARGIN.min(Twips(side.0 / 4));
            (*near, *far, narrowed) = (margin, margin, true);
            format.gutter.0 -= gutter;
        }
    }
    narrowed
}
