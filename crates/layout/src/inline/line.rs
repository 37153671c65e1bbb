//! One line of a paragraph, and how it is aligned.

use std::ops::Range;

use model::{Align, Break, Filling, Leader};

use super::{Class, Prepared, Snippet, kashida};
use crate::rules::Rules;

/// Positions count from the column's starting edge: the right one in a right-to-left paragraph.
#[derive(Clone)]
pub struct Line {
    pub units: Range<usize>,
    /// From here on only trailing spaces and the break follow.
    pub visible_end: usize,
    pub start: f32,
    /// Where the visible text ends, before alignment.
    pub end: f32,
    /// The end of the room, which a tab stop may have moved.
    pub limit: f32,
    pub tabs: Vec<TabWidth>,
    pub hyphen: Option<Box<Snippet>>,
    pub ending: Ending,
    /// The line's only word was too long for it.
    pub cut_word: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct TabWidth {
    pub unit: usize,
    pub width: f32,
    pub leader: Option<Leader>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Wrapped,
    Break(Break),
    /// The prepared text has ended.
    Text,
}

/// How alignment moves and widens a line.
#[derive(Debug, Clone, Default)]
pub struct Stretch {
    pub offset: f32,
    /// The units that may take `extra`.
    units: Range<usize>,
    spreading: Spreading,
    extra: f32,
}

#[derive(Debug, Clone, Copy, Default)]
enum Spreading {
    #[default]
    Spaces,
    EastAsian,
    Clusters,
    /// Spaces, and the gaps between Thai letters.
    Thai,
    Kashidas,
    Shrinking,
}

impl Line {
    pub fn tab_at(&self, unit: usize) -> Option<&TabWidth> {
        self.tabs.binary_search_by_key(&unit, |tab| tab.unit).ok().map(|index| &self.tabs[index])
    }

    pub fn stretch(&self, prepared: &Prepared, rules: &Rules) -> Stretch {
        let slack = self.limit - self.end;
        if slack < 0.0 {
            let overfilled = prepared.format.align == Align::Justify && rules.overfill() > 0.0;
            return self.spread(
                prepared,
                slack,
                &[if overfilled { Spreading::Spaces } else { Spreading::Shrinking }],
            );
        }
        let justified = match self.ending {
            Ending::Wrapped => true,
            Ending::Break(Break::Line | Break::Clear { .. }) => rules.stretches_broken_lines(),
            _ => false,
        };
        match prepared.format.align {
            Align::Center => Stretch { offset: slack / 2.0, ..Stretch::default() },
            Align::End => Stretch { offset: slack, ..Stretch::default() },
            Align::Justify if justified => {
                let first = match prepared.format.filling {
                    Filling::Spaces => Spreading::Spaces,
                    Filling::Kashida(_) => Spreading::Kashidas,
                    Filling::Thai => Spreading::Thai,
                };
                self.spread(prepared, slack, &[first, Spreading::Spaces, Spreading::EastAsian])
            }
            Align::Distribute => self.spread(prepared, slack, &[Spreading::Clusters]),
            Align::Start | Align::Justify => Stretch::default(),
        }
    }

    /// Shares `slack` among the first kind of gap that the text after the last tab has.
    fn spread(&self, prepared: &Prepared, slack: f32, kinds: &[Spreading]) -> Stretch {
        let after_tabs = self
            .tabs
            .last()
            .map_or(self.units.start, |tab| tab.unit + 1)
            .max(prepared.label_length());
        let first =
            (after_tabs..self.visible_end).find(|&unit| prepared.units[unit].class != Class::Space);
        let stretch = |&spreading: &Spreading| {
            // A kashida widens the letter after it, and any other gap the one before it.
            let after = usize::from(matches!(spreading, Spreading::Kashidas));
            let units = first.unwrap_or(self.visible_end) + after
                ..(self.visible_end + after).saturating_sub(1);
            let count = match spreading {
                Spreading::Spaces => spaces(prepared, &units).filter(|&is_space| is_space).count(),
                _ => units.clone().filter(|&unit| spreading.follows(prepared, unit)).count(),
            };
            (count > 0).then(|| Stretch {
                offset: 0.0,
                units: units.clone(),
                spreading,
                extra: slack / count as f32,
            })
        };
        kinds.iter().find_map(stretch).unwrap_or_default()
    }
}

/// For ordinary justified text, where a branch for each unit would mostly be guessed wrong.
fn spaces<'p>(
    prepared: &'p Prepared,
    units: &Range<usize>,
) -> impl Iterator<Item = bool> + use<'p> {
    let units = prepared.units.get(units.clone()).unwrap_or_default();
    units.iter().map(|unit| unit.class == Class::Space)
}

impl Spreading {
    fn follows(self, prepared: &Prepared, unit: usize) -> bool {
        let this = prepared.units[unit].class;
        let next = prepared.units.get(unit + 1).map_or(Class::Break, |next| next.class);
        match self {
            Self::Spaces => this == Class::Space,
            Self::Kashidas => kashida::goes_before(prepared, unit),
            Self::Thai => {
                let is_thai =
                    prepared.char_at(unit).is_some_and(|c| ('\u{e01}'..='\u{e5b}').contains(&c));
                this == Class::Space || (is_thai && Self::Clusters.follows(prepared, unit))
            }
            Self::Shrinking => prepared.units[unit].give > 0,
            Self::EastAsian => this == Class::EastAsian || next == Class::EastAsian,
            Self::Clusters => {
                !matches!(next, Class::Attached | Class::Invisible | Class::SoftHyphen)
            }
        }
    }
}

impl Stretch {
    /// The length of the kashida that lies between `unit` and the letter before it.
    pub fn kashida_before(&self, prepared: &Prepared, unit: usize) -> Option<f32> {
        let has_one = matches!(self.spreading, Spreading::Kashidas)
            && self.units.contains(&unit)
            && self.spreading.follows(prepared, unit);
        has_one.then_some(self.extra)
    }

    /// `None` if it changes any width.
    pub fn mere_offset(&self) -> Option<f32> {
        self.units.is_empty().then_some(self.offset)
    }

    pub fn has_kashidas(&self) -> bool {
        matches!(self.spreading, Spreading::Kashidas)
    }

    /// Fills `widths` with that of each unit in the aligned line.
    pub fn widths(&self, prepared: &Prepared, line: &Line, widths: &mut Vec<f32>) {
        let first = line.units.start;
        widths.clear();
        widths.extend(prepared.units[line.units.clone()].iter().map(|unit| unit.width));
        for tab in &line.tabs {
            widths[tab.unit - first] = tab.width;
        }
        if let (Spreading::Spaces, Some(start)) =
            (self.spreading, self.units.start.checked_sub(first))
        {
            let spaces = widths.iter_mut().skip(start).zip(spaces(prepared, &self.units));
            return spaces.for_each(|(width, is_space)| *width += self.extra * f32::from(is_space));
        }
        for unit in self.units.clone().filter(|&unit| self.spreading.follows(prepared, unit)) {
            widths[unit - first] += self.extra;
        }
    }
}
