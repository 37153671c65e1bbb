//! Which words went, and which came.

use std::collections::BTreeSet;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::{
    WordChange,
    words::{Word, Wording},
};

const CONTEXT_WORDS: usize = 8;
/// In points. Well under the distance between two lines.
const SAME_PLACE: i64 = 4;

/// One passage. The old side is first, and words are given by their index.
pub struct Edit {
    pub words: [Vec<usize>; 2],
    /// How many unchanged words lead up to it.
    after: usize,
}

pub fn between(sides: &[Wording; 2]) -> Vec<Edit> {
    let (mut edits, mut unchanged) = (Vec::new(), 0);
    for step in capture_diff_slices(Algorithm::Myers, &sides[0].texts(), &sides[1].texts()) {
        match step.as_tag_tuple() {
            (DiffTag::Equal, old, _) => unchanged = old.len(),
            (_, old, new) => {
                let after = std::mem::take(&mut unchanged);
                edits.push(Edit { words: [old.collect(), new.collect()], after });
            }
        }
    }
    drop_unmoved(&mut edits, sides);
    edits
}

/// Programs draw a page in different orders, one with the footer first and one with it last. A word
/// that went and came at the same place has not changed.
fn drop_unmoved(edits: &mut Vec<Edit>, [old, new]: &[Wording; 2]) {
    fn key(word: &Word) -> (&str, i64, i64) {
        (&word.text, i64::from(word.bounds.y0 as i32), i64::from(word.bounds.x0 as i32))
    }
    let came = edits.iter().flat_map(|edit| &edit.words[1]);
    let mut came: BTreeSet<_> = came.map(|&at| (key(&new.words[at]), at)).collect();
    let mut came_again = |at: &usize| {
        let (text, y, x) = key(&old.words[*at]);
        let row = |y| ((text, y, x - SAME_PLACE), 0)..=((text, y, x + SAME_PLACE), usize::MAX);
        let near =
            (y - SAME_PLACE..=y + SAME_PLACE).find_map(|y| came.range(row(y)).next().copied());
        near.is_some_and(|word| came.remove(&word))
    };
    edits.iter_mut().for_each(|edit| edit.words[0].retain(|at| !came_again(at)));
    edits
        .iter_mut()
        .for_each(|edit| edit.words[1].retain(|&at| came.contains(&(key(&new.words[at]), at))));
    edits.retain(|edit| edit.words.iter().any(|words| !words.is_empty()));
}

impl Edit {
    pub fn described(&self, sides: &[Wording; 2]) -> WordChange {
        let text = |side: usize, words: &[usize]| {
            words
                .iter()
                .map(|&at| sides[side].words[at].text.as_str())
                .collect::<Vec<_>>()
                .join(" ")
        };
        let side = usize::from(!self.words[1].is_empty());
        let first = self.words[side].first().copied().unwrap_or(0);
        let start =
            sides[side].line_start(first).max(first.saturating_sub(self.after.min(CONTEXT_WORDS)));
        WordChange {
            context: text(side, &Vec::from_iter(start..first)),
            old: text(0, &self.words[0]),
            new: text(1, &self.words[1]),
        }
    }
}
