use crate::harness::*;

#[test]
fn a_word_that_exactly_fits_stays_and_trailing_spaces_hang() {
    let laid = lay(&format!(r"{P}{} last      next\par", "x".repeat(34)));
    laid.at("last", 1, 230.0, line(0)).at("next", 1, 20.0, line(1));
}

#[test]
fn lines_break_after_a_hyphen_but_not_at_a_change_of_format() {
    lay(&format!(r"{P}{} well-known\par", "x".repeat(32))).at("known", 1, 20.0, line(1));
    lay(&format!(r"{P}{} well{{\b known}}\par", "x".repeat(32))).at("well", 1, 20.0, line(1));
}

#[test]
fn a_word_longer_than_the_line_moves_down_and_is_cut() {
    lay(&format!(r"{P}a {}tail\par", "x".repeat(39))).at(&"x".repeat(39), 1, 20.0, line(1)).at(
        "tail",
        1,
        20.0,
        line(2),
    );
}

#[test]
fn an_optional_hyphen_shows_only_at_a_break() {
    let laid = lay(&format!(r"{P}a\-b {} hy\-phen\par", "x".repeat(32)));
    laid.at("b", 1, 26.0, line(0)).at("-", 1, 248.0, line(0)).at("phen", 1, 20.0, line(1));
}

#[test]
fn automatic_hyphenation_respects_its_zone() {
    let text = format!(r"{P}\hyphpar {} hyphenation\par", "x".repeat(31));
    lay(&format!(r"\hyphauto1\hyphhotz360 {text}")).at("ation", 1, 20.0, line(1));
    lay(&format!(r"\hyphauto1\hyphhotz1100 {text}")).at("hyphenation", 1, 20.0, line(1));
}

#[test]
fn alignments() {
    lay(&format!(r"{P}\qc mid\par{P}\qr end  \par{P}\qd a b\par"))
        .at("mid", 1, 131.0, line(0))
        .at("end", 1, 242.0, line(1))
        .at("b", 1, 254.0, line(2));
}

#[test]
fn justification_shares_the_slack_among_spaces_but_not_on_the_last_line() {
    let laid = lay(&format!(r"{P}\qj a b c {} d\par", "x".repeat(36)));
    laid.at("b", 1, 137.0, line(0)).at("c", 1, 254.0, line(0)).at("d", 1, 242.0, line(1));
}

#[test]
fn tab_stops_of_each_kind() {
    lay(&format!(
        r"{P}\tx600\tqc\tx1800\tqdec\tx3000\tqr\tx4800\tab l\tab cc\tab 12.5\tab rrr\par"
    ))
    .at("l", 1, 50.0, line(0))
    .at("cc", 1, 104.0, line(0))
    .at("12.5", 1, 158.0, line(0))
    .at("rrr", 1, 242.0, line(0));
}

#[test]
fn default_stops_begin_after_the_last_stated_one() {
    lay(&format!(r"{P}\tx1600\tab a\tab b\par")).at("a", 1, 100.0, line(0)).at(
        "b",
        1,
        128.0,
        line(0),
    );
}

#[test]
fn a_hanging_indent_is_a_stop() {
    lay(&format!(r"{P}\li500\fi-500 1.\tab text\par")).at("text", 1, 45.0, line(0));
}

#[test]
fn a_stop_beyond_the_margin_keeps_the_rest_on_the_line() {
    lay(&format!(r"{P}\tx4900 a\tab b\par")).at("b", 1, 265.0, line(0));
}

#[test]
fn alignment_tabs_go_to_the_margins() {
    lay(&format!(r"{P}\ri1000 a\pmartabqc bb\pmartabqr cc\par")).at("bb", 1, 134.0, line(0)).at(
        "cc",
        1,
        248.0,
        line(0),
    );
}

#[test]
fn spacing_and_scaling_change_the_advance() {
    lay(&format!(r"{P}{{\expndtw40 aa}}b{{\charscalex50 cc}}d{{\fittext1000 ee}}f\par"))
        .at("b", 1, 36.0, line(0))
        .at("d", 1, 48.0, line(0))
        .at("f", 1, 104.0, line(0));
}

#[test]
fn kerning_is_off_unless_asked_for() {
    let after = |format: &str| lay(&format!(r"{P}{{\f1{format} AV }}z\par")).word("z").x;
    close(after(""), 20.0 + 7.222 * 2.0 + 2.5);
    assert!(after(r"\kerning2") < after("") - 1.0);
}

#[test]
fn scripts_and_small_capitals_take_words_sizes() {
    let laid = lay(&format!(r"{P}\f1\fs24 a{{\super b}}{{\scaps c}}{{\up6 d}}\par"));
    assert_eq!((laid.word("b").size, laid.word("C").size), (8.0, 9.5));
    close(laid.word("d").y, line(0) - 3.0);
}

#[test]
fn a_paragraph_longer_than_one_prepared_stretch_breaks_evenly() {
    let laid = lay(&format!(r"{P}{}\par", "abcdefg ".repeat(10_000)));
    assert_eq!((laid.words.len(), laid.pages.len()), (10_000, 200));
    assert!(laid.words.iter().all(|word| word.text == "abcdefg"));
}
