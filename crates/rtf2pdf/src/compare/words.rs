//! The words of a page, less those that are ignored.

use std::collections::BTreeSet;

use hayro::kurbo::Rect;

use super::{
    CompareOptions, Region,
    letters::{Letter, Letters},
};

#[derive(Default)]
pub struct Wording {
    pub words: Vec<Word>,
    /// For each line, how many words come before it.
    line_starts: Vec<usize>,
    /// The stretches of text in which a pattern matches.
    pub volatile: Vec<Word>,
}

pub struct Word {
    pub text: String,
    pub bounds: Rect,
}

impl Word {
    pub fn of(letters: &[Letter]) -> Option<Self> {
        let inked = letters.iter().filter(|letter| letter.character != ' ');
        let bounds = inked.map(|letter| letter.bounds).reduce(|a, b| a.union(b))?;
        Some(Self { text: letters.iter().map(|letter| letter.character).collect(), bounds })
    }
}

impl Wording {
    pub fn new(letters: &Letters, regions: &[&Region], options: &CompareOptions) -> Self {
        let regions: Vec<Rect> = regions.iter().map(|region| region.on(letters.page)).collect();
        let mut wording = Self::default();
        for line in &letters.lines {
            let mut kept = line.clone();
            let mut stretches = BTreeSet::new();
            for at in matches(line, options) {
                stretches.insert(line[at].stretch);
                kept[at].character = ' ';
            }
            let is_covered = |letter: &&mut Letter| {
                regions.iter().any(|region| region.contains(letter.bounds.center()))
            };
            kept.iter_mut().filter(is_covered).for_each(|letter| letter.character = ' ');
            wording.line_starts.push(wording.words.len());
            wording.words.extend(kept.split(|letter| letter.character == ' ').filter_map(Word::of));
            let all = line.chunk_by(|a, b| a.stretch == b.stretch);
            wording.volatile.extend(
                all.filter(|some| stretches.contains(&some[0].stretch)).filter_map(Word::of),
            );
        }
        wording
    }

    /// The first word of the line that has the word at `index`.
    pub fn line_start(&self, index: usize) -> usize {
        let lines = self.line_starts.partition_point(|&start| start <= index);
        self.line_starts[..lines].last().copied().unwrap_or(0)
    }

    pub fn texts(&self) -> Vec<&str> {
        self.words.iter().map(|word| word.text.as_str()).collect()
    }
}

/// The places of the letters that any pattern matches.
fn matches(line: &[Letter], options: &CompareOptions) -> Vec<usize> {
    if options.ignore.is_empty() {
        return Vec::new();
    }
    let text: String = line.iter().map(|letter| letter.character).collect();
    let offsets: Vec<usize> = text.char_indices().map(|(offset, _)| offset).collect();
    let place = |offset| offsets.partition_point(|&known| known < offset);
    let found = options.ignore.iter().flat_map(|pattern| pattern.0.find_iter(text.trim_end()));
    found.flat_map(|found| place(found.start())..place(found.end())).collect()
}
