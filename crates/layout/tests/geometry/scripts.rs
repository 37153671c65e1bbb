use crate::harness::*;

const ALEF_BET: &str = r"\u1488?\u1489?";
const GIMEL: &str = r"\u1490?";
const KANJI: &str = r"\u26085?";

#[test]
fn a_right_to_left_paragraph_starts_at_the_right_and_keeps_latin_in_order() {
    let laid = lay(&format!(
        r"{P}\rtlpar\lin200{{\rtlch\af0\afs20 {ALEF_BET} }}{{\ltrch one two}}{{\rtlch\af0\afs20  {GIMEL}}}\par"
    ));
    laid.at("אב", 1, 238.0, line(0)).at("one", 1, 190.0, line(0)).at("two", 1, 214.0, line(0)).at(
        "ג",
        1,
        178.0,
        line(0),
    );
}

#[test]
fn tabs_count_from_the_right_in_a_right_to_left_paragraph() {
    lay(&format!(r"{P}\rtlpar\tx1000\rtlch\af0\afs20\tab {GIMEL}\par")).at("ג", 1, 204.0, line(0));
}

#[test]
fn right_to_left_rows_and_columns_start_at_the_right() {
    lay(&format!(r"\trowd\rtlrow\cellx1000\cellx2000{CELL}a\cell b\cell\row"))
        .at("a", 1, 210.0, line(0))
        .at("b", 1, 160.0, line(0));
    lay(&format!(r"\sectd\rtlsect\cols2\colsx400{P}a\column b\par")).at("a", 1, 150.0, line(0)).at(
        "b",
        1,
        20.0,
        line(0),
    );
}

#[test]
fn an_east_asian_face_takes_a_taller_line() {
    let laid = lay(&format!(r"\pard\f3 {KANJI}\par{P}\f0 a\par"));
    laid.at("a", 1, 20.0, line(0) + 13.0);
}

#[test]
fn a_full_stop_may_not_start_a_line() {
    let laid = lay(&format!(r"{P}\nooverflow\f3 {}\u26412?\u12290?\par", KANJI.repeat(23)));
    laid.at("本。", 1, 20.0, line(1));
}

#[test]
fn latin_beside_east_asian_gets_a_quarter_em() {
    lay(&format!(r"{P}\aspalpha{{\f3 {KANJI}}}a\par")).at("a", 1, 32.5, line(0));
}

#[test]
fn lines_take_whole_pitches_of_the_grid() {
    let laid = lay(r"\sectd\sectspecifyl\sectlinegrid360\pard a\par b\par\fs40 c\par\fs20 d\par");
    close(laid.word("b").y - laid.word("a").y, 18.0);
    close(laid.word("d").y - laid.word("b").y, 54.0);
}

#[test]
fn vertical_lines_run_down_from_the_right() {
    lay(&format!(r"\sectd\stextflow1{P}a\par b\par"))
        .at("a", 1, 250.4, 20.0)
        .at("b", 1, 238.4, 20.0);
}

#[test]
fn a_thai_fonts_stand_in_is_as_small_as_its_letters() {
    let laid = lay_file(r"{\rtf1{\fonttbl{\f0 Angsana New;}}\f0\fs32 a\line \u3585?\par}");
    close(laid.word("a").size, 10.56);
    close(laid.word("ก").size, 10.56);
    close(laid.word("ก").y - laid.word("a").y, 21.6);
}
