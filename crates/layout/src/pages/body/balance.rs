//! Makes a section's columns about equally long, by searching for the least height that holds it.

use model::SectionStart;

use super::{Band, Column, FilledBand, Filler, Progress, Slot};
use crate::fragment::Fragment;
use crate::rules::Unmeasured;

/// Balanced columns are this close to the shortest that would do.
const BALANCE_PRECISION: f32 = 0.25;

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
        let (mut too_short, mut enough) = (slot.top, None);
        let mut surely_enough = self.needed_by(&filled.band);
        while enough.unwrap_or(slot.bottom) - too_short > BALANCE_PRECISION {
            let trial = (too_short + enough.unwrap_or(slot.bottom)) / 2.0;
            if trial < surely_enough {
                self.around.restore(before);
                let tried = self.band(from, slot.cut_at(trial));
                if tried.ended.is_none() {
                    too_short = trial;
                    continue;
                }
                surely_enough = self.needed_by(&tried.band);
            }
            enough = Some(trial);
        }
        self.around.restore(before);
        let balanced = self.band(from, enough.map_or(slot, |bottom| slot.cut_at(bottom)));
        if balanced.band.splits_uneven_paragraph() {
            self.engine.approximate(Unmeasured::UnevenLinesInColumns);
        }
        (balanced, enough)
    }

    /// A band of nothing but lines comes out the same in any room that holds it. Of others that is
    /// not known, and each height is tried.
    fn needed_by(&self, band: &Band) -> f32 {
        let is_line = |fragment: &Fragment| matches!(fragment, Fragment::Line(_));
        let has_only_lines = |column: &Column| column.fragments.iter().all(is_line);
        let is_plain =
            self.engine.document.notes.is_empty() && band.columns.iter().all(has_only_lines);
        if is_plain { band.bottom() } else { f32::INFINITY }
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
