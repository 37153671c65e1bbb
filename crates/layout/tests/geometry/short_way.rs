//! A cell of one plain line is flowed and painted in a short way, which must change nothing.

use page::Item;

use crate::harness::*;

const TEXTS: [&str; 11] = [
    "   ",
    "ill fits, till it is filled in",
    "12.5",
    "AV To",
    "  indented",
    "two  spaces",
    "trailing  ",
    r"caf\'e9",
    r"back\\slash",
    "far too long for one line of its cell",
    "sixteen-letters-x",
];

/// What a table of [`TEXTS`] draws. A bookmark makes a cell take the long way.
fn drawn(settings: &str, row: &str, formats: &str, bookmark: &str) -> Vec<String> {
    let row = |text| {
        format!(r"\trowd{row}\cellx2040\pard\plain\intbl\fs20{formats} {bookmark}{text}\cell\row")
    };
    let laid = lay_warned(&format!(r"{settings}{}{P}\par", TEXTS.map(row).concat().repeat(2)));
    let of_page = |(index, page): (usize, &page::Page)| {
        let items = page.items.iter().flat_map(ungrouped);
        items.map(|item| format!("{index} {item:?}")).collect::<Vec<_>>()
    };
    let warnings = laid.warnings.iter().map(|warning| warning.message.to_string());
    laid.pages.iter().enumerate().flat_map(of_page).chain(warnings).collect()
}

fn ungrouped(item: &Item) -> Vec<&Item> {
    match item {
        Item::Group(group) => group.items.iter().flat_map(ungrouped).collect(),
        Item::Anchor(..) => Vec::new(),
        _ => vec![item],
    }
}

#[track_caller]
fn both_ways_agree(settings: &str, row: &str, formats: &str) {
    let long = drawn(settings, row, formats, r"{\*\bkmkstart b}");
    let short = drawn(settings, row, formats, "");
    assert!(long.len() > TEXTS.len() && long.len() == short.len(), "{settings}{row}{formats}");
    for (short, long) in short.iter().zip(&long) {
        assert_eq!(short, long, "{settings}{row}{formats}");
    }
}

#[test]
fn in_any_format_of_paragraph_or_text() {
    let formats = r"\ql \qc \qr \qj \qd \li130\ri270\fi-70 \qr\ri310 \sb70\sa110 \sa-60 \sl-250 \sl330
        \sl350\slmult1 \sbauto1\saauto1 \tqdec\tx900 \rtlpar \box\brdrs \cbpat1 \f1 \f1\kerning2
        \f2\b\i\cf1 \f3 \ul \caps \super \up6 \expndtw30 \charscalex80";
    formats.split_whitespace().for_each(|formats| both_ways_agree("", "", formats));
}

#[test]
fn in_any_kind_of_cell() {
    let rows = r"\trgaph70 \trrh-150 \trrh700\clvertalc \clFitText \cltxlrtbv \clcbpat1 \rtlrow
        \clpadt90\clpadft3\clpadl50\clpadfl3";
    rows.split_whitespace().for_each(|row| both_ways_agree("", row, ""));
}

#[test]
fn under_any_setting() {
    let settings =
        r"\sectlinegrid400\sectspecifyl \stextflow1 \wpsp \noextrasprl \jcompress \cols2";
    for settings in settings.split_whitespace() {
        both_ways_agree(settings, "", r"\f1\sb50");
    }
    both_ways_agree("", "", r"\lang1041");
}
