use crate::harness::*;

const PNG: &str = "89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b550000000a49444154789c636000000002000148afa4710000000049454e44ae426082";

/// A rectangle anchored to the column and paragraph, with no wrap distance.
fn shape(edges: [i32; 4], wrap: &str) -> String {
    let [left, top, right, bottom] = edges;
    let distances: String = ["dxWrapDistLeft", "dxWrapDistRight"]
        .map(|name| format!(r"{{\sp{{\sn {name}}}{{\sv 0}}}}"))
        .concat();
    format!(
        r"{{\shp{{\*\shpinst\shpleft{left}\shptop{top}\shpright{right}\shpbottom{bottom}\shpbxcolumn\shpbypara{wrap}{{\sp{{\sn shapeType}}{{\sv 1}}}}{distances}}}}}"
    )
}

#[test]
fn text_runs_on_both_sides_of_a_shape() {
    let laid = lay(&format!(
        r"{P}{}one two three four\par five\par",
        shape([1000, 0, 4000, 240], r"\shpwr2\shpwrk0")
    ));
    laid.at("two", 1, 44.0, line(0)).at("three", 1, 220.0, line(0)).at("four", 1, 20.0, line(1));
}

#[test]
fn text_keeps_to_the_chosen_side() {
    lay(&format!(r"{P}{}one\par", shape([1000, 0, 2000, 240], r"\shpwr2\shpwrk2"))).at(
        "one",
        1,
        120.0,
        line(0),
    );
}

#[test]
fn top_and_bottom_wrapping_pushes_the_line_down() {
    lay(&format!(r"{P}{}one\par", shape([1000, 0, 2000, 500], r"\shpwr1"))).at(
        "one",
        1,
        20.0,
        line(0) + 25.0,
    );
}

#[test]
fn text_ignores_a_shape_without_wrapping() {
    lay(&format!(r"{P}{}one\par", shape([0, 0, 2000, 500], r"\shpwr3"))).at(
        "one",
        1,
        20.0,
        line(0),
    );
}

#[test]
fn a_clearing_break_goes_on_below_the_shape() {
    let laid = lay(&format!(r"{P}{}one\lbr3\line two\par", shape([0, 0, 1000, 1000], r"\shpwr2")));
    laid.at("one", 1, 70.0, line(0)).at("two", 1, 20.0, line(0) + 50.0);
}

#[test]
fn a_frame_takes_room_from_text_before_its_anchor() {
    let laid = lay(&format!(
        r"{P}one\par two\par{P}\phmrg\pvmrg\posx0\posy1\absw1000\dxfrtext100 frame\par{P}three\par"
    ));
    laid.at("frame", 1, 20.0, line(0)).at("one", 1, 75.0, line(0));
}

#[test]
fn frames_align_to_the_page_and_take_the_width_of_their_text() {
    lay(&format!(r"{P}\phpg\posxc\pvpg\posyb frame\par{P}a\par")).at("frame", 1, 125.0, 157.6).at(
        "a",
        1,
        20.0,
        line(0),
    );
}

#[test]
fn a_floating_table_runs_over_pages() {
    let row = |text: &str| {
        format!(r"\trowd\tphcol\tpvpara\tposx1000\tposy1\cellx1000{CELL}{text}\cell\row ")
    };
    lay(&format!(r"{}{}{P}z\par", row("a").repeat(10), row("b"))).at("a", 1, 70.0, line(0)).at(
        "b",
        2,
        70.0,
        line(1),
    );
}

#[test]
fn an_inline_picture_stands_on_the_baseline() {
    lay(&format!(r"\pard{{\pict\pngblip\picwgoal1000\pichgoal800 {PNG}}}a\par"))
        .at("a", 1, 70.0, 60.0);
}

#[test]
fn a_picture_wraps_with_the_word_that_it_touches() {
    let picture = format!(r"{{\pict\pngblip\picwgoal4000\pichgoal100 {PNG}}}");
    lay(&format!(r"{P}first word{picture}\par")).at("word", 1, 20.0, line(1));
}

#[test]
fn a_text_box_in_a_frame_still_counts_from_the_page() {
    let text_box = r"{\shp{\*\shpinst\shpleft0\shptop0\shpright2000\shpbottom600\shpbxpage\shpbypage\shpwr3{\sp{\sn shapeType}{\sv 202}}{\sp{\sn fLine}{\sv 0}}{\shptxt\pard\sl-240 boxed\par}}}";
    lay(&format!(r"{P}\phpg\pvpg\posx2000\posy2000 {text_box}a\par{P}b\par"))
        .at("boxed", 1, 7.2, 13.2);
}

#[test]
fn a_frame_that_may_not_overlap_moves_below_the_other() {
    let frame = |text: &str, x| format!(r"{P}\pvmrg\posx{x}\posy1\absw1000\absnoovrlp1 {text}\par");
    lay(&format!(r"{}{}{P}z\par", frame("a", 0), frame("b", 100))).at("b", 1, 25.0, line(1) + 0.05);
}

#[test]
fn side_by_side_paragraphs_start_level() {
    let laid = lay(&format!(r"{P}\sbys\ri2600 a\line b\par{P}\sbys\li2400 c\par{P}d\par"));
    laid.at("c", 1, 140.0, line(0)).at("d", 1, 20.0, line(2));
}
