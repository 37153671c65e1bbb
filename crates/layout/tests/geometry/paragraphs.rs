use crate::harness::*;

fn pitch(format: &str) -> f32 {
    let laid = lay(&format!(r"\pard{format} a\line b\par"));
    laid.word("b").y - laid.word("a").y
}

#[test]
fn a_single_line_is_as_tall_as_the_fonts_metrics() {
    close(pitch(r"\f1\fs24"), 13.8);
    close(pitch(r"\f0\fs20"), 11.33);
    lay(r"\pard\f2\fs24 a\par").at("a", 1, 20.0, 31.25);
}

#[test]
fn line_spacing_rules() {
    close(pitch(r"\f1\fs24\sl360\slmult1"), 20.7);
    close(pitch(r"\f1\fs24\sl400"), 20.0);
    close(pitch(r"\f1\fs24\sl200"), 13.8);
    close(pitch(r"\f1\fs24\sl-200"), 10.0);
}

#[test]
fn a_multiple_adds_below_and_a_minimum_above() {
    lay(r"\pard\f2\fs24\sl480\slmult1 a\par").at("a", 1, 20.0, 31.25);
    lay(r"\pard\f2\fs24\sl476 a\par").at("a", 1, 20.0, 41.25);
}

#[test]
fn an_empty_paragraph_is_as_tall_as_its_mark() {
    lay(&format!(r"\pard{{\f1\fs48\par}}{P}a\par")).at("a", 1, 20.0, line(0) + 27.6);
}

#[test]
fn indents() {
    lay(&format!(r"{P}\li400\fi200\ri3000 one two three\par")).at("one", 1, 50.0, line(0)).at(
        "three",
        1,
        40.0,
        line(1),
    );
}

#[test]
fn space_after_and_before_add_up() {
    lay(&format!(r"{P}\sa100 a\par{P}\sb60 b\par")).at("b", 1, 20.0, line(1) + 8.0);
}

#[test]
fn contextual_spacing_acts_within_a_style() {
    let item = format!(r"{P}\sa100\contextualspace ");
    lay(&format!(r"{item}a\par{item}b\par{P}\s1 c\par")).at("b", 1, 20.0, line(1)).at(
        "c",
        1,
        20.0,
        line(2) + 5.0,
    );
}

#[test]
fn paragraphs_with_equal_borders_share_one_box() {
    let laid = lay(&format!(r"{P}\box\brdrs\brdrw20\brsp40 a\par b\par{P}c\par"));
    laid.at("a", 1, 20.0, line(0) + 3.0).at("b", 1, 20.0, line(1) + 3.0).at(
        "c",
        1,
        20.0,
        line(2) + 6.0,
    );
    laid.has_rect(1, [15.56, 20.0, 264.44, 21.0]).has_rect(1, [15.56, 20.0, 16.56, 50.0]);
    assert_eq!(laid.rects(1).len(), 4);
}

#[test]
fn shading_covers_the_space_between_shaded_paragraphs() {
    lay(&format!(r"{P}\cbpat1\sa100 a\par b\par")).has_rect(1, [18.56, 20.0, 261.44, 49.0]);
}

const LIST: &str = r"{\*\listtable{\list{\listlevel\levelnfc0\leveljc0\levelfollow0\levelstartat9{\leveltext\'02\'00.;}{\levelnumbers\'01;}}\listid1}}{\*\listoverridetable{\listoverride\listid1\ls1}}";

#[test]
fn a_label_wider_than_its_indent_sends_the_text_to_the_next_stop() {
    let laid = lay(&format!(r"{LIST}{P}\ls1\li300\fi-300 nine\par ten\par"));
    laid.at("9.", 1, 20.0, line(0)).at("nine", 1, 35.0, line(0)).at("ten", 1, 56.0, line(1));
}

#[test]
fn a_right_aligned_label_ends_at_the_first_line_indent() {
    let list = LIST.replace("leveljc0", "leveljc2");
    lay(&format!(r"{list}{P}\ls1\li800\fi-200 nine\par ten\par")).at("9.", 1, 38.0, line(0)).at(
        "10.",
        1,
        32.0,
        line(1),
    );
}

#[test]
fn an_italic_may_have_lines_of_its_own_height() {
    let laid =
        lay_file(r"{\rtf1{\fonttbl{\f0 Book Antiqua;}}\f0\fs22 a\line b\par\i c\line d\par}");
    close(laid.word("b").y - laid.word("a").y, 13.67);
    close(laid.word("d").y - laid.word("c").y, 13.26);
}

#[test]
fn a_border_takes_the_room_of_all_its_strands() {
    for (style, room) in [
        ("s", 2.0),
        ("db", 6.0),
        ("triple", 10.0),
        ("tnthsg", 3.5),
        ("thtnmg", 4.0),
        ("tnthlg", 4.25),
        ("tnthtnsg", 5.0),
        ("wavy", 6.0),
        ("wavydb", 5.25),
        ("emboss", 3.5),
    ] {
        let laid = lay(&format!(r"{}{P}\brdrt\brdr{style}\brdrw40 {style}\par", filler(1)));
        laid.at(style, 1, 20.0, line(1) + room);
    }
}
