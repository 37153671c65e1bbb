//! Fills one page: a band of columns for each section on it, and the footnotes below.

mod balance;

use model::{Break, Document, SectionFormat, SectionStart};

pub use self::balance::Balances;
use super::{Geometry, endnotes, settle};
use crate::engine::Engine;
use crate::float::Exclusions;
use crate::flow::{Area, Backlog, Cursor, Entry, Footnotes, NotePiece, Part, Surroundings};
use crate::fragment::Fragment;
use crate::inline::Setting;
use crate::values::{Context, PageIdentity, Survey};

/// Where the next column starts.
#[derive(Clone)]
pub struct Progress<'a> {
    pub section: usize,
    /// No page shows anything of the section yet.
    pub section_is_new: bool,
    cursor: Cursor<'a>,
    entry: Entry,
    notes: Backlog<'a>,
}

impl Default for Progress<'_> {
    fn default() -> Self {
        Self {
            section: 0,
            section_is_new: true,
            cursor: Cursor::default(),
            entry: Entry::Start,
            notes: Backlog::default(),
        }
    }
}

impl Progress<'_> {
    /// Whether the same pages follow from both. False where that cannot be told.
    pub fn is_at(&self, other: &Self) -> bool {
        (self.section, self.section_is_new, self.entry)
            == (other.section, other.section_is_new, other.entry)
            && self.cursor.is_at(&other.cursor)
            && self.notes.is_empty()
            && other.notes.is_empty()
    }
}

/// A settled page, but for its header and footer.
pub struct Body<'a> {
    pub bands: Vec<Band<'a>>,
    pub notes: Vec<NotePiece<'a>>,
    pub next: Option<Progress<'a>>,
}

/// One section's columns on one page.
pub struct Band<'a> {
    pub section: usize,
    pub top: f32,
    pub columns: Vec<Column<'a>>,
}

pub struct Column<'a> {
    pub x: f32,
    pub width: f32,
    pub bottom: f32,
    pub fragments: Vec<Fragment<'a>>,
    /// What says that endnotes go on from the previous column, or in the next.
    pub signs: Vec<Fragment<'a>>,
}

impl Band<'_> {
    pub fn bottom(&self) -> f32 {
        self.columns.iter().map(|column| column.bottom).fold(self.top, f32::max)
    }
}

impl<'a> Body<'a> {
    pub fn empty(next: Progress<'a>) -> Self {
        Self { bands: Vec::new(), notes: Vec::new(), next: Some(next) }
    }

    pub fn columns(&self) -> impl Iterator<Item = &Column<'a>> {
        self.bands.iter().flat_map(|band| &band.columns)
    }

    /// The fragments of each column, then those of each note.
    pub fn flows(&self) -> impl Iterator<Item = &[Fragment<'a>]> {
        let columns = self.columns().flat_map(|column| [&column.fragments[..], &column.signs]);
        columns.chain(self.notes.iter().map(|note| &note.fragments[..]))
    }

    pub fn record(&self, document: &Document, survey: &mut Survey) {
        self.bands.iter().for_each(|band| survey.record_section(band.section));
        self.flows().for_each(|fragments| survey.record_content(document, fragments));
    }
}

pub fn fill<'a>(
    engine: &mut Engine<'a>,
    parts: &[Vec<Part<'a>>],
    from: Progress<'a>,
    (page, geometry): (PageIdentity, &Geometry),
    furniture: Exclusions,
    balances: &mut Balances,
) -> Body<'a> {
    let geometry = geometry.upright();
    let mut attempt = |exclusions: Exclusions| {
        let around =
            Surroundings { exclusions, footnotes: Some(Footnotes::new(geometry.body.bottom())) };
        Filler { engine, parts, geometry, page, around, balances }.fill(from.clone())
    };
    let (body, exclusions) = attempt(furniture.clone());
    exclusions.for_second_attempt(&furniture).map_or(body, |known| attempt(known).0)
}

struct Filler<'f, 'a> {
    engine: &'f mut Engine<'a>,
    parts: &'f [Vec<Part<'a>>],
    geometry: Geometry,
    page: PageIdentity,
    around: Surroundings<'a>,
    balances: &'f mut Balances,
}

/// The room for a band.
#[derive(Clone, Copy)]
struct Slot {
    top: f32,
    bottom: f32,
    first_column: usize,
    starts_page: bool,
    must_progress: bool,
}

struct FilledBand<'a> {
    band: Band<'a>,
    progress: Progress<'a>,
    /// The section has ended, with this much space after it.
    ended: Option<f32>,
    /// The least of its flows' [`same_until`](crate::flow::Flowed::same_until).
    same_until: f32,
}

impl<'a> Filler<'_, 'a> {
    fn fill(mut self, mut progress: Progress<'a>) -> (Body<'a>, Exclusions) {
        let body = self.geometry.body;
        let mut slot = Slot {
            top: body.y,
            bottom: body.bottom(),
            first_column: 0,
            starts_page: true,
            must_progress: true,
        };
        let mut bands = Vec::new();
        let next = loop {
            let filled = self.band_of_section(&progress, slot);
            let used = slot.first_column + filled.band.columns.len();
            let bottom = bands.iter().map(Band::bottom).fold(filled.band.bottom(), f32::max);
            let shown = slot.starts_page
                || filled.band.columns.iter().any(|column| !column.fragments.is_empty());
            bands.extend(shown.then_some(filled.band));
            progress =
                Progress { section_is_new: progress.section_is_new && !shown, ..filled.progress };
            let Some(space_after) = filled.ended.filter(|_| self.engine.may_go_on()) else {
                break Some(progress);
            };
            if progress.section + 1 == self.engine.document.sections.len() {
                break (!progress.notes.is_empty())
                    .then(|| Progress { cursor: Cursor::end(), ..progress });
            }
            let start = self.start_on_this_page(&progress, used);
            progress = Progress {
                section: progress.section + 1,
                notes: progress.notes,
                entry: Entry::HardBreak { space_after },
                ..Progress::default()
            };
            slot = Slot { starts_page: false, must_progress: false, ..slot };
            match start {
                Some(SectionStart::Continuous) => {
                    (slot.top, slot.first_column) = (bottom + space_after, 0);
                    progress.entry = Entry::Continuous { space_after };
                }
                Some(_) => slot.first_column = used,
                None => break Some(progress),
            }
        };
        let format = self.page.format(self.engine.document);
        let notes = settle::settle(&mut bands, self.around.footnotes, format, body);
        (Body { bands, notes, next }, self.around.exclusions)
    }

    fn has_footnotes(&self) -> bool {
        self.around.footnotes.as_ref().is_some_and(|notes| notes.len() > 0)
    }

    /// How the section after the one that has `ended` starts, unless that takes a new page.
    fn start_on_this_page(&self, ended: &Progress, columns_used: usize) -> Option<SectionStart> {
        let sections = &self.engine.document.sections;
        let [current, following] = [0, 1].map(|step| &sections[ended.section + step].format);
        let may_start = match following.start {
            SectionStart::Continuous => {
                following.columns.count == current.columns.count
                    || !(self.has_footnotes() && self.engine.rules.footnotes_end_page())
            }
            SectionStart::Column => {
                following.columns == current.columns
                    && columns_used < usize::from(current.columns.count)
            }
            _ => false,
        };
        (may_start && same_paper(current, following) && ended.notes.is_empty())
            .then_some(following.start)
    }

    fn band(&mut self, from: &Progress<'a>, slot: Slot) -> FilledBand<'a> {
        let (document, section) = (self.engine.document, from.section);
        let format = &document.sections[section].format;
        let page = PageIdentity { section, ..self.page };
        let (own, context) = (Geometry::new(document, &page).upright(), Context::body(page));
        let mut filled = FilledBand {
            band: Band { section, top: slot.top, columns: Vec::new() },
            progress: from.clone(),
            ended: None,
            same_until: f32::INFINITY,
        };
        for (index, column) in own.columns(format).into_iter().enumerate().skip(slot.first_column) {
            let area = Area {
                bottom: slot.bottom,
                setting: Setting {
                    paged: true,
                    vertical: format.flow.turns_ideographs(),
                    ..Setting::plain(context)
                },
                entry: filled.progress.entry,
                must_progress: slot.must_progress,
                starts_page: slot.starts_page && index == 0,
                line_grid: format.line_grid.map(|pitch| pitch.pt()).filter(|&pitch| pitch > 0.0),
                ..Area::endless(column.start, column.length, slot.top, own.anchors(), context)
            };
            if !self.column(&mut filled, area) {
                break;
            }
        }
        filled
    }

    /// Adds a column to the band; false if no further one follows on this page.
    fn column(&mut self, filled: &mut FilledBand<'a>, area: Area) -> bool {
        let progress = &mut filled.progress;
        let first_note = self.around.footnotes.as_ref().map_or(0, Footnotes::len);
        if let Some(footnotes) = &mut self.around.footnotes {
            footnotes.resume(self.engine, std::mem::take(&mut progress.notes), &area);
        }
        let parts = &self.parts[progress.section];
        let (flowed, signs) =
            endnotes::flow_column(self.engine, parts, &progress.cursor, area, &mut self.around);
        if let Some(footnotes) = &mut self.around.footnotes {
            footnotes.give_notice(self.engine, &area);
            progress.notes = footnotes.leftovers(first_note);
        }
        let space_after = flowed.space_after;
        progress.entry = flowed.next_entry;
        filled.same_until = filled.same_until.min(flowed.same_until);
        filled.band.columns.push(Column {
            x: area.x,
            width: area.width,
            bottom: flowed.bottom,
            fragments: flowed.fragments,
            signs,
        });
        match flowed.rest {
            Some(rest) => progress.cursor = rest,
            None => filled.ended = Some(space_after),
        }
        filled.ended.is_none() && flowed.hard_break != Some(Break::Page)
    }
}

fn same_paper(a: &SectionFormat, b: &SectionFormat) -> bool {
    (a.width, a.height, a.flow) == (b.width, b.height, b.flow)
}
