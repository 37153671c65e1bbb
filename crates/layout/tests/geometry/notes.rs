use crate::harness::*;

fn note(text: &str) -> String {
    format!(r"\chftn{{\footnote{P}\chftn  {text}}}")
}

/// Footnotes at the page's foot, under a separator of one standard line.
fn with_notes(settings: &str, body: &str) -> Laid {
    lay(&format!(
        r"\fet2\ftnbj{settings}{{\*\ftnsep{P}\chftnsep\par}}{{\*\ftnsepc{P}\chftnsepc\par}}{{\*\aftnsep{P}\chftnsep\par}}{body}"
    ))
}

#[test]
fn a_footnote_stands_at_the_foot_and_takes_room_from_the_body() {
    let laid = with_notes("", &format!(r"{P}a{}\par{}{P}z\par", note("note"), filler(7)));
    laid.at("note", 1, 32.0, line(9)).at("z", 2, 20.0, line(0));
    close(laid.rects(1)[0].width, 144.0);
}

#[test]
fn a_footnote_may_follow_the_text() {
    with_notes(r"\ftntj", &format!(r"{P}a{}\par", note("note"))).at("note", 1, 32.0, line(2));
}

#[test]
fn a_line_moves_with_a_note_that_cannot_begin() {
    with_notes("", &format!(r"{}{P}a{}\par", filler(8), note("note")))
        .at("a", 2, 20.0, line(0))
        .at("note", 2, 32.0, line(9));
}

#[test]
fn a_long_note_goes_on_overleaf_under_a_full_rule() {
    let laid = with_notes(
        "",
        &format!(r"{}{P}a{}\par z\par", filler(6), note(r"n1\line n2\line n3\line n4")),
    );
    laid.at("n2", 1, 20.0, line(9)).at("z", 2, 20.0, line(0)).at("n3", 2, 20.0, line(8));
    close(laid.rects(2)[0].width, 240.0);
}

#[test]
fn notes_stand_under_their_own_column() {
    with_notes("", &format!(r"\sectd\cols2\colsx400{P}a\column b{}\par", note("note"))).at(
        "note",
        1,
        162.0,
        line(9),
    );
}

#[test]
fn a_note_takes_no_room_from_a_column_that_touches_its_own() {
    for (direction, second) in [(r"\ltrsect", 140.0), (r"\rtlsect", 20.0)] {
        let first = format!(r"\sectd{direction}\cols2\colsx0{P}a{}\column", note("note"));
        with_notes("", &format!(r"{first}{}z\par", r"\line ".repeat(9))).at(
            "z",
            1,
            second,
            line(9),
        );
    }
}

#[test]
fn a_note_in_a_table_goes_to_the_foot() {
    with_notes("", &format!(r"\trowd\cellx2000{CELL}a{}\cell\row", note("note"))).at(
        "note",
        1,
        32.0,
        line(9),
    );
}

#[test]
fn numbers_restart_on_each_page() {
    let laid = with_notes(
        "",
        &format!(
            r"\sectd\sftnrstpg{P}a {} {}\par\pagebb b {}\par",
            note("x"),
            note("y"),
            note("z")
        ),
    );
    assert_eq!([laid.text(1), laid.text(2)], ["a 1 2 1 x 2 y", "b 1 1 z"]);
}

#[test]
fn endnotes_follow_their_section_or_the_document() {
    let body = format!(
        r"\sectd\endnhere{P}a\chftn{{\footnote\ftnalt{P}note}}\sect\sectd\endnhere{P}b\par"
    );
    with_notes(r"\aendnotes", &body).at("note", 1, 20.0, line(2));
    with_notes(r"\aenddoc", &body).at("note", 2, 20.0, line(2));
}

#[test]
fn a_paragraph_mark_at_a_notes_end_leaves_an_empty_line() {
    with_notes("", &format!(r"{P}a{}\par", note(r"note\par"))).at("note", 1, 32.0, line(8));
}
