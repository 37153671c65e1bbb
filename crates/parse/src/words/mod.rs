//! Finds a control word's handler, in a hash table built at compile time from each subject's list.

#[cfg(test)]
mod coverage;

use crate::lexer::Arg;
use crate::parser::Parser;
use crate::{field, graphics, header, mail, math, structure, text};

pub type Handler = fn(&mut Parser<'_>, Arg);
pub type Words = &'static [(&'static str, Handler)];

const SUBJECTS: &[Words] = &[
    // These two first, so that `Entry` tells them by their places.
    text::character::WORDS,
    text::paragraph::WORDS,
    text::associated::WORDS,
    text::special::WORDS,
    text::border::WORDS,
    text::shading::WORDS,
    text::revision::WORDS,
    header::colors::WORDS,
    header::fonts::WORDS,
    header::info::WORDS,
    header::settings::WORDS,
    header::styles::WORDS,
    structure::frame::WORDS,
    structure::legacy_list::WORDS,
    structure::linked::WORDS,
    structure::list_table::WORDS,
    structure::note::WORDS,
    structure::pasted::WORDS,
    structure::row::WORDS,
    structure::section::WORDS,
    structure::table::WORDS,
    field::WORDS,
    field::bookmarks::WORDS,
    field::form::WORDS,
    field::entries::WORDS,
    graphics::picture::WORDS,
    graphics::object::WORDS,
    graphics::shape::WORDS,
    graphics::legacy::WORDS,
    math::WORDS,
    mail::WORDS,
];

const SLOTS: usize = 4096;
const EMPTY: Entry = Entry { subject: u8::MAX, index: 0 };

#[derive(Clone, Copy)]
pub struct Entry {
    subject: u8,
    index: u8,
}

impl Entry {
    pub fn handler(self) -> Handler {
        self.word().1
    }

    pub fn is_character_format(self) -> bool {
        self.subject == 0
    }

    pub fn is_paragraph_format(self) -> bool {
        self.subject == 1
    }

    fn word(self) -> (&'static str, Handler) {
        SUBJECTS[self.subject as usize][self.index as usize]
    }
}

static TABLE: [Entry; SLOTS] = {
    let mut table = [EMPTY; SLOTS];
    let mut subject = 0;
    while subject < SUBJECTS.len() {
        assert!(SUBJECTS[subject].len() <= 256, "split this subject");
        let mut index = 0;
        while index < SUBJECTS[subject].len() {
            let mut slot = hash(SUBJECTS[subject][index].0.as_bytes());
            while table[slot].subject != EMPTY.subject {
                slot = (slot + 1) % SLOTS;
            }
            table[slot] = Entry { subject: subject as u8, index: index as u8 };
            index += 1;
        }
        subject += 1;
    }
    table
};

#[inline]
const fn hash(name: &[u8]) -> usize {
    let (mut hash, mut at) = (0u32, 0);
    while at < name.len() {
        hash = hash.rotate_left(5) ^ name[at] as u32;
        at += 1;
    }
    (hash.wrapping_mul(0x9e37_79b1) >> 20) as usize % SLOTS
}

#[inline]
pub fn find(name: &[u8]) -> Option<Entry> {
    let mut slot = hash(name);
    loop {
        let entry = TABLE[slot];
        if entry.subject == EMPTY.subject {
            return None;
        }
        let known = entry.word().0.as_bytes();
        // Words are too short for a call to `memcmp` to pay.
        if known.len() == name.len() && known.iter().zip(name).all(|(a, b)| a == b) {
            return Some(entry);
        }
        slot = (slot + 1) % SLOTS;
    }
}

/// Whether a word does nothing, unless it is marked as ignorable or stands in an equation.
pub fn is_idle(name: &[u8]) -> bool {
    find(name).is_none() && structure::numbering::find_word(name).is_none()
}

#[cfg(test)]
fn names() -> impl Iterator<Item = &'static str> {
    SUBJECTS.iter().copied().flatten().map(|word| word.0)
}

#[test]
fn no_word_is_listed_twice() {
    let mut seen = std::collections::HashSet::new();
    for (name, _) in SUBJECTS.iter().copied().flatten() {
        assert!(seen.insert(name), "{name}");
        assert_eq!(find(name.as_bytes()).map(|entry| entry.word().0), Some(*name));
    }
}
