//! Makes a section's columns about equally long, by searching for the least height that holds it.

use std::ops::Range;

use model::SectionStart;

use super::{Band, Column, FilledBand, Filler, Progress, Slot};
use crate::EPSILON;
use crate::flow::Snapshot;
use crate::fragment::{Fragment, are_lines};
use crate::rules::Unmeasured;

/// Balanced columns are this close to the shortest that would do.
const BALANCE_PRECISION: f32 = 0.25;
/// Tries around the likely height, before the range of all heights is halved.
const GUESSES: usize = 3;
/// A step just past the height at which a line begins to fit.
const HAIR: f32 = 8.0 * EPSILON;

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

struct Search<'s, 'a> {
    from: &'s Progress<'a>,
    slot: Slot,
    before: Snapshot,
    /// Any bottom above these is too short, and any below them enough.
    doubt: Range<f32>,
    /// The shortest try that held the section, if it serves for any room that holds it.
    holding: Option<FilledBand<'a>>,
}

impl<'a> Filler<'_, 'a> {
    /// Fills a band, balancing its columns if the section ends here and the next goes straight on.
    pub(super) fn band_of_section(&mut self, from: &Progress<'a>, slot: Slot) -> FilledBand<'a> {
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
    fn balanced_band(&mut self, from: &Progress<'a>, slot: Slot) -> (FilledBand<'a>, Option<f32>) {
        let before = self.around.snapshot();
        let filled = self.band(from, slot);
        if filled.ended.is_none() {
            return (filled, None);
        }
        let doubt = slot.top..self.needed_by(&filled.band).unwrap_or(f32::INFINITY);
        let mut search = Search { from, slot, before, doubt, holding: None };
        if search.doubt.end.is_finite() {
            self.guess(&mut search, &filled.band);
        }
        let bottom = self.halve(&mut search);
        self.around.restore(before);
        let balanced = search
            .holding
            .filter(|_| bottom.is_some())
            .unwrap_or_else(|| self.band(from, bottom.map_or(slot, |bottom| slot.cut_at(bottom))));
        if balanced.band.splits_uneven_paragraph() {
            self.engine.approximate(Unmeasured::UnevenLinesInColumns);
        }
        (balanced, bottom)
    }

    /// An even share of the lines is mostly right, or one line off.
    fn guess(&mut self, search: &mut Search<'_, 'a>, band: &Band) {
        let count = self.engine.document.sections[band.section].format.columns.count;
        let length: f32 = band.columns.iter().map(|column| column.bottom - band.top).sum();
        let mut trial = band.top + length / f32::from(count);
        for _ in 0..GUESSES {
            if trial >= search.slot.bottom || search.doubt.end - search.doubt.start < HAIR {
                return;
            }
            trial = match self.holds(search, trial) {
                true => search.doubt.end - HAIR / 2.0,
                false => search.doubt.start + HAIR / 2.0,
            };
        }
    }

    fn halve(&mut self, search: &mut Search<'_, 'a>) -> Option<f32> {
        let (mut too_short, mut enough, floor) = (search.slot.top, None, search.slot.bottom);
        while enough.unwrap_or(floor) - too_short > BALANCE_PRECISION {
            let trial = too_short.midpoint(enough.unwrap_or(floor));
            match self.holds(search, trial) {
                true => enough = Some(trial),
                false => too_short = trial,
            }
        }
        enough
    }

    /// Whether the section ends above `bottom`. It is laid out only if no earlier try tells.
    fn holds(&mut self, search: &mut Search<'_, 'a>, bottom: f32) -> bool {
        if !search.doubt.contains(&bottom) {
            return bottom >= search.doubt.end;
        }
        self.around.restore(search.before);
        let tried = self.band(search.from, search.slot.cut_at(bottom));
        if tried.ended.is_none() {
            let has_notes = !self.engine.document.notes.is_empty();
            search.doubt.start = if has_notes { bottom } else { tried.same_until.max(bottom) };
            return false;
        }
        let needed = self.needed_by(&tried.band);
        search.doubt.end = needed.map_or(bottom, |needed| needed.min(bottom));
        search.holding = needed.map(|_| tried);
        true
    }

    /// A band of nothing but lines comes out the same in any room that holds it. Of others that is
    /// not known, and each height is tried.
    fn needed_by(&self, band: &Band) -> Option<f32> {
        let has_only_lines = |column: &Column| are_lines(&column.fragments);
        let is_plain =
            self.engine.document.notes.is_empty() && band.columns.iter().all(has_only_lines);
        is_plain.then(|| band.bottom())
    }
}

impl Slot {
    fn cut_at(self, bottom: f32) -> Self {
        Self { bottom, must_progress: false, ..self }
    }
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
}
