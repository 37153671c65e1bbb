//! Fills one page: a band of columns for each section on it, and the footnotes below.

use model::{Break, Document, SectionFormat, SectionStart};

use super::{Geometry, endnotes, settle};
use crate::engine::Engine;
use crate::float::Exclusions;
use crate::flow::{Area, Backlog, Cursor, Entry, Footnotes, NotePiece, Part, Surroundings};
use crate::fragment::Fragment;
use crate::inline::Setting;
use crate::rules::Unmeasured;
use crate::values::{Context, PageIdentity, Survey};

/// Balanced columns are this close to the shortest that would do.
const BALANCE_PRECISION: f32 = 0.25;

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

/// The bottoms at which a page's bands were balanced, in the order in which they were filled. A pass
/// that repeats another need not search for them again.
#[derive(Default)]
pub struct Balances {
    bottoms: Vec<Option<f32>>,
    used: usize,
}

impl Balances {
    pub fn rewound(self) -> Self {
        Self { used: 0, ..self }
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
    /// Whether a paragraph whose lines differ in height goes on from one column to the next.
    fn splits_uneven_paragraph(&self) -> bool {
        self.columns.windows(2).any(|pair| {
            let Some(Fragment::Line(first)) = pair[1].fragments.first() else { return false };
            let heights = |column: &Column| -> Vec<f32> {
                let own = column.fragments.iter().filter_map(|fragment| match fragment {
                    Fragment::Line(line)
                        if line.prepared.paragraph.serial == first.prepared.paragraph.serial =>
                    {
                        Some(line.bottom - line.top)
                    }
                    _ => None,
                });
                own.collect()
            };
            let (before, after) = (heights(&pair[0]), heights(&pair[1]));
            !before.is_empty()
                && before
                    .iter()
                    .chain(&after)
                    .any(|height| (height - before[0]).abs() > BALANCE_PRECISION)
        })
    }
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

impl Slot {
    fn cut_at(self, bottom: f32) -> Self {
        Self { bottom, must_progress: false, ..self }
    }
}

struct Filled<'a> {
    band: Band<'a>,
    progress: Progress<'a>,
    /// The section has ended, with this much space after it.
    ended: Option<f32>,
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
            let (bottom, used) =
                (filled.band.bottom(), slot.first_column + filled.band.columns.len());
            let shown = slot.starts_page
                || filled.band.columns.iter().any(|column| !column.fragments.is_empty());
            bands.extend(shown.then_some(filled.band));
            progress =
                Progress { section_is_new: progress.section_is_new && !shown, ..filled.progress };
            let Some(space_after) = filled.ended.filter(|_| self.engine.may_go_on()) else {
                break Some(progress);
            };
            let sections = &self.engine.document.sections;
            let Some(following) = sections.get(progress.section + 1).map(|section| &section.format)
            else {
                break (!progress.notes.is_empty())
                    .then(|| Progress { cursor: Cursor::end(), ..progress });
            };
            let current = &sections[progress.section].format;
            progress = Progress {
                section: progress.section + 1,
                notes: progress.notes,
                entry: Entry::HardBreak { space_after },
                ..Progress::default()
            };
            slot = Slot { starts_page: false, must_progress: false, ..slot };
            match following.start {
                _ if !same_paper(current, following) || !progress.notes.is_empty() => {
                    break Some(progress);
                }
                SectionStart::Continuous
                    if following.columns.count != current.columns.count
                        && self.has_footnotes()
                        && self.engine.rules.footnotes_end_page() =>
                {
                    break Some(progress);
                }
                SectionStart::Continuous => {
                    let top = bands.iter().map(Band::bottom).fold(bottom, f32::max);
                    (slot.top, slot.first_column, progress.entry) =
                        (top + space_after, 0, Entry::Continuous { space_after });
                }
                SectionStart::Column
                    if following.columns == current.columns
                        && used < usize::from(current.columns.count) =>
                {
                    slot.first_column = used
                }
                _ => break Some(progress),
            }
        };
        let format = self.page.format(self.engine.document);
        let notes = settle::settle(&mut bands, self.around.footnotes, format, body);
        (Body { bands, notes, next }, self.around.exclusions)
    }

    fn has_footnotes(&self) -> bool {
        self.around.footnotes.as_ref().is_some_and(|notes| notes.len() > 0)
    }
    /// Fills a band, balancing its columns if the section ends here and the next goes straight on.
    fn band_of_section(&mut self, from: &Progress<'a>, slot: Slot) -> Filled<'a> {
        let sections = &self.engine.document.sections;
        let goes_on = sections
            .get(from.section + 1)
            .is_some_and(|next| next.format.start == SectionStart::Continuous);
        if !goes_on
            || sections[from.section].format.columns.count < 2
            || !self.engine.rules.balances_columns()
        {
            return self.band(from, slot);
        }
        let known = self.balances.bottoms.get(self.balances.used).copied();
        self.balances.used += 1;
        if let Some(bottom) = known {
            return self.band(from, bottom.map_or(slot, |bottom| slot.cut_at(bottom)));
        }
        self.engine.stock.keep(true);
        let (filled, bottom) = self.balanced_band(from, slot);
        self.engine.stock.keep(false);
        self.balances.bottoms.push(bottom);
        filled
    }

    /// Also gives the bottom that it found, unless the band needs the whole slot.
    fn balanced_band(&mut self, from: &Progress<'a>, slot: Slot) -> (Filled<'a>, Option<f32>) {
        let before = self.around.snapshot();
        let filled = self.band(from, slot);
        if filled.ended.is_none() {
            return (filled, None);
        }
        let (mut too_short, mut enough) = (slot.top, None);
        while enough.unwrap_or(slot.bottom) - too_short > BALANCE_PRECISION {
            let trial = (too_short + enough.unwrap_or(slot.bottom)) / 2.0;
            self.around.restore(before);
            match self.band(from, slot.cut_at(trial)).ended {
                Some(_) => enough = Some(trial),
                None => too_short = trial,
            }
        }
        self.around.restore(before);
        let balanced = self.band(from, enough.map_or(slot, |bottom| slot.cut_at(bottom)));
        if balanced.band.splits_uneven_paragraph() {
            self.engine.approximate(Unmeasured::UnevenLinesInColumns);
        }
        (balanced, enough)
    }

    fn band(&mut self, from: &Progress<'a>, slot: Slot) -> Filled<'a> {
        let (document, section) = (self.engine.document, from.section);
        let format = &document.sections[section].format;
        let page = PageIdentity { section, ..self.page };
        let (own, context) = (Geometry::new(document, &page).upright(), Context::body(page));
        let mut filled = Filled {
            band: Band { section, top: slot.top, columns: Vec::new() },
            progress: from.clone(),
            ended: None,
        };
        for (index, (x, width)) in
            own.columns(format).into_iter().enumerate().skip(slot.first_column)
        {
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
                ..Area::endless(x, width, slot.top, own.anchors(), context)
            };
            if !self.column(&mut filled, area) {
                break;
            }
        }
        filled
    }

    /// Adds a column to the band; false if no further one follows on this page.
    fn column(&mut self, filled: &mut Filled<'a>, area: Area) -> bool {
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
