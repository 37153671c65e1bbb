//! Checks that each control word of the specification is read, or is listed with the reason why not.

use std::collections::BTreeSet;

use crate::structure::numbering;

const SPECIFICATION: &str = include_str!("../../words/specification.txt");
const WITHOUT_EFFECT: &str = include_str!("../../words/without-effect.txt");

/// An equation is read as a tree, and this file picks its elements by name.
const EQUATIONS: &str = include_str!("../math/office.rs");

fn words(list: &str) -> impl Iterator<Item = &str> {
    list.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace)
}

fn is_read(word: &str) -> bool {
    let is_element =
        |name: &str| name.ends_with("Pr") || EQUATIONS.contains(&format!("\"{name}\""));
    super::find(word.as_bytes()).is_some()
        || numbering::find_word(word.as_bytes()).is_some()
        || word.strip_prefix('m').is_some_and(is_element)
        // The lexer and the reading of equations take these before any table is asked.
        || matches!(word, "bin" | "mmathPict")
}

fn assert_none<'a>(words: impl Iterator<Item = &'a str>, fault: &str) {
    let found: Vec<_> = words.collect();
    assert!(found.is_empty(), "{fault}: {}", found.join(" "));
}

#[test]
fn every_word_of_the_specification_is_read_or_listed() {
    let listed: BTreeSet<_> = words(WITHOUT_EFFECT).collect();
    let open = words(SPECIFICATION).filter(|word| !is_read(word) && !listed.contains(word));
    assert_none(open, "in no table and on no list");
}

#[test]
fn no_word_without_effect_is_read() {
    assert_none(words(WITHOUT_EFFECT).filter(|word| is_read(word)), "read, yet said to do nothing");
}

#[test]
fn the_lists_hold_words_of_the_specification_once() {
    let mut left: BTreeSet<_> = words(SPECIFICATION).collect();
    let listed = words(WITHOUT_EFFECT);
    assert_none(listed.filter(|word| !left.remove(word)), "unknown, or listed twice");
}
