//! Checks that each control word of the specification is read, or is listed with the reason why not.

use std::collections::BTreeSet;

use crate::list::numbering;

const SPECIFICATION: &str = include_str!("../../../words/specification.txt");
const WITHOUT_EFFECT: &str = include_str!("../../../words/without-effect.txt");

/// An equation is read as a tree, and this file picks its elements by name.
const EQUATIONS: &str = include_str!("../../math/office.rs");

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

/// The words that the rows of the tables of control words are checked to fail without.
fn tested_words() -> BTreeSet<String> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../layout/tests/geometry/words");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let tables = paths.filter(|path| path.extension().is_some_and(|ending| ending == "txt"));
    let text: String = tables.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let rows: String =
        text.lines().filter(|line| !line.starts_with('#')).collect::<Vec<_>>().join(" ");
    let word = |rest: &str| rest.chars().take_while(char::is_ascii_alphabetic).collect();
    rows.split('^').skip(1).map(word).collect()
}

#[test]
fn every_word_that_is_read_has_a_row() {
    let tested = tested_words();
    // All of an element's lists of properties are read alike, by the ending of their names.
    let is_own = |word: &&str| {
        is_read(word) && !word.ends_with("Pr") && numbering::find_word(word.as_bytes()).is_none()
    };
    let read = super::names().chain(words(SPECIFICATION).filter(is_own));
    assert_none(read.filter(|word| !tested.contains(*word)), "in no row");
}

#[test]
fn every_part_of_a_number_formats_word_has_a_row() {
    let tested = tested_words();
    let (starts, endings) = numbering::parts();
    let has_row = |start: &str, ending: &str| tested.contains(&format!("{start}{ending}"));
    let (all_starts, all_endings) = (starts.iter().copied(), endings.iter().copied());
    assert_none(
        all_starts.filter(|start| !endings.iter().any(|end| has_row(start, end))),
        "in no row",
    );
    assert_none(
        all_endings.filter(|end| !starts.iter().any(|start| has_row(start, end))),
        "in no row",
    );
}
