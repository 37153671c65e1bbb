//! A selection of pages.

use std::{ops::RangeInclusive, str::FromStr};

use crate::InvalidValue;

/// Pages counted from 1, parsed from text such as `1,3,5-7,10-`. They keep the document's order.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PageRanges(pub(crate) Vec<RangeInclusive<usize>>);

impl PageRanges {
    /// Whether the page with this `number` is selected. All are, if there is no selection.
    pub(crate) fn select(selection: Option<&Self>, number: usize) -> bool {
        pdf::is_selected(selection.map(|pages| &pages.0[..]), number)
    }

    pub(crate) fn last(&self) -> Option<usize> {
        self.0.iter().map(|range| *range.end()).max()
    }

    /// The numbers of the selected pages, rising, for a document without end.
    pub fn numbers(&self) -> impl Iterator<Item = usize> {
        let mut ranges = self.0.clone();
        ranges.sort_by_key(|range| *range.start());
        let mut last = 0;
        ranges.into_iter().flatten().filter(move |&number| {
            let fresh = number > last;
            last = last.max(number);
            fresh
        })
    }
}

impl FromStr for PageRanges {
    type Err = InvalidValue;

    fn from_str(text: &str) -> Result<Self, InvalidValue> {
        let number = |text: &str, open: usize| match text.trim() {
            "" => Some(open),
            digits => digits.parse().ok(),
        };
        let range = |text: &str| {
            let (first, last) = match text.split_once('-') {
                Some((first, last)) => (number(first, 1)?, number(last, usize::MAX)?),
                None => (number(text, 0)?, number(text, 0)?),
            };
            (1 <= first && first <= last).then_some(first..=last)
        };
        let ranges: Option<_> = text.split([',', ';']).map(range).collect();
        ranges.map(Self).ok_or(InvalidValue("pages such as 1,3,5-7"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_parse_and_enumerate_in_order() {
        let pages: PageRanges = "7-, 2-3,-2".parse().unwrap();
        assert_eq!(pages.numbers().take(5).collect::<Vec<_>>(), [1, 2, 3, 7, 8]);
        for wrong in ["", "0", "3-1", "1,,2", "a"] {
            assert!(wrong.parse::<PageRanges>().is_err(), "{wrong}");
        }
    }
}
