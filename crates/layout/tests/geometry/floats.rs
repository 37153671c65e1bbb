use crate::harness::*;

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
    lay(&format!(r"\nobrkwrptbl{}{}{P}z\par", row("a").repeat(10), row("b")))
        .at("a", 1, 70.0, line(0))
        .at("b", 2, 70.0, line(1));
}

#[test]
fn an_inline_picture_stands_on_the_baseline() {
    lay(&format!(r"\pard{}a\par", picture(1000, 800))).at("a", 1, 70.0, 60.0);
}

#[test]
fn a_picture_wraps_with_the_word_that_it_touches() {
    let picture = picture(4000, 100);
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

/// A text box 10 pt from the paper's corner.
fn on_page(properties: &[(&str, i32)]) -> String {
    text_box([200, 200, 2000, 600], r"\shpbxpage\shpbypage\shpwr3", properties, "boxed")
}

#[test]
fn what_is_placed_against_the_page_stays_when_the_page_is_aligned() {
    for (align, first, second) in
        [("vertalc", 48.0, 48.0), ("vertalb", 96.0, 96.0), ("vertalj", 0.0, 96.0)]
    {
        let follows = text_box([3000, 0, 4000, 240], r"\shpwr3", &[], "follows");
        let frame = format!(r"{P}\pvmrg\phpg\posx0\posy20\absw380 f\par");
        lay(&format!(r"\sectd\{align}{P}a\par{frame}{P}{}{follows}b\par", on_page(&[])))
            .at("boxed", 1, 10.0, 19.6)
            .at("f", 1, 0.0, line(0) + 1.0)
            .at("a", 1, 20.0, line(0) + first)
            .at("b", 1, 20.0, line(1) + second)
            .at("follows", 1, 170.0, line(1) + second);
    }
}

#[test]
fn a_frame_below_the_text_counts_when_the_page_is_aligned() {
    lay(&format!(r"\sectd\vertalb{P}\pvpara\posx3000\absw900\absh1200 f\par{P}a\par")).at(
        "f",
        1,
        170.0,
        line(5),
    );
}

#[test]
fn a_shape_in_an_aligned_cell_stays_with_what_it_is_placed_against() {
    let row =
        |shape: &str| format!(r"\trowd\trrh1200\clvertalb\cellx3000{CELL}{shape}a\cell\row{P}\par");
    lay(&row(&on_page(&[("fLayoutInCell", 0)]))).at("boxed", 1, 10.0, 19.6).at(
        "a",
        1,
        20.0,
        line(4),
    );
    let in_cell = row(&on_page(&[("fLayoutInCell", 1)]));
    lay(&in_cell).at("boxed", 1, 30.0, line(0) + 10.0);
    lay(&format!(r"\sectd\vertalb{in_cell}")).at("boxed", 1, 30.0, line(4) + 10.0);
}

#[test]
fn a_shape_in_a_note_or_footer_counts_from_the_page() {
    let shape = on_page(&[]);
    lay(&format!(r"{P}a{{\footnote{P}{shape}note}}\par")).at("boxed", 1, 10.0, 19.6);
    lay(&format!(r"{{\footer{P}{shape}foot\par}}{P}a\par")).at("boxed", 1, 10.0, 19.6);
}

#[test]
fn a_shape_in_a_footer_does_not_make_it_taller() {
    for wrap in [r"\shpwr1", r"\shpwr2"] {
        let footer = format!(r"{{\footer{P}{}foot\par}}", shape([0, 0, 4800, 300], wrap));
        let laid = lay(&format!("{footer}{}", filler(10)));
        laid.at("foot", 1, 20.0, 152.6);
        assert_eq!(laid.pages.len(), 1);
    }
}

#[test]
fn the_body_goes_around_a_shape_in_the_header() {
    let header = format!(r"{{\header{P}{}head\par}}", shape([0, 0, 1000, 700], r"\shpwr2"));
    lay(&format!(r"{header}{P}a\par")).at("head", 1, 20.0, 14.6).at("a", 1, 70.0, line(0));
}

#[test]
fn a_shape_that_text_goes_around_is_pushed_onto_the_paper() {
    lay(&format!(r"{P}{}a\par", text_box([5000, 4000, 6000, 4240], r"\shpwr2", &[], "boxed")))
        .at("boxed", 1, 230.0, 157.6);
}

fn table(words: &str, edge: i32, texts: &[&str]) -> String {
    let row = |text| format!(r"\trowd{words}\cellx{edge}{CELL}{text}\cell\row ");
    texts.iter().map(row).collect::<String>() + &format!(r"{P}z\par")
}

#[test]
fn a_table_that_fits_beside_a_float_stays_beside_it() {
    let left = format!(r"{P}{}a\par", shape([0, 0, 1000, 600], r"\shpwr2"));
    lay(&format!("{left}{}", table("", 2000, &["one", "two", "three"])))
        .at("one", 1, 70.0, line(1))
        .at("three", 1, 70.0, line(3));
    let right = format!(r"{P}{}a\par", shape([3800, 0, 4800, 600], r"\shpwr2"));
    lay(&format!("{right}{}", table(r"\trqr", 2000, &["one"]))).at("one", 1, 110.0, line(1));
}

#[test]
fn a_table_moves_aside_as_a_whole() {
    let lower = format!(r"{P}{}a\par", shape([0, 480, 1000, 900], r"\shpwr2"));
    lay(&format!("{lower}{}", table("", 2000, &["one", "two"]))).at("one", 1, 70.0, line(1)).at(
        "two",
        1,
        70.0,
        line(2),
    );
}

#[test]
fn a_table_that_does_not_fit_beside_a_float_goes_below_it() {
    for (wrap, edge) in [(r"\shpwr2", 4000), (r"\shpwr1", 2000), (r"\shpwr2\shpwrk1", 2000)] {
        let float = format!(r"{P}{}\par", shape([0, 240, 1000, 720], wrap));
        lay(&format!("{float}{}", table("", edge, &["one"]))).at("one", 1, 20.0, line(3));
    }
}

#[test]
fn a_floating_table_at_the_foot_of_a_page_goes_on_with_its_anchor() {
    let rows = format!(r"\trowd\tphcol\tpvpara\tposy240\cellx1000{CELL}cell\cell\row ").repeat(3);
    lay(&format!(r"{}{rows}{P}anchor\par", filler(7))).at("anchor", 2, 20.0, line(0)).at(
        "cell",
        2,
        20.0,
        line(1),
    );
}

#[test]
fn the_space_after_a_paragraph_must_clear_a_float_too() {
    let float = shape([0, 300, 4800, 720], r"\shpwr2");
    lay(&format!(r"{P}\sa60 {float}a\par")).at("a", 1, 20.0, line(0));
    lay(&format!(r"{P}\sa100 {float}a\par")).at("a", 1, 20.0, line(3));
}

#[test]
fn the_anchor_of_a_float_that_fills_the_page_is_not_printed_under_it() {
    let float = shape([0, 0, 4800, 2400], r"\shpbymargin\shpwr1");
    lay(&format!(r"{P}\sb100 {float}caption\par")).at("caption", 1, 20.0, line(10));
}

#[test]
fn tight_wrapping_keeps_each_distance_from_the_outline() {
    // A triangle 120 points wide and 60 high, which widens by 24 points with each line.
    let beside = |corners: &str, left: i32, distance: &str, alignment: &str| {
        let right = left + 2400;
        let outline = format!(r"{{\sp{{\sn pWrapPolygonVertices}}{{\sv 8;3;{corners}}}}}");
        let distance = format!(r"{{\sp{{\sn {distance}}}{{\sv 76200}}}}");
        let shape = shape([left, 0, right, 1200], r"\shpwr4\shpwrk0");
        let shape = format!("{}{outline}{distance}}}}}", shape.strip_suffix("}}").unwrap());
        lay(&format!(r"{P}{alignment}{shape}a\line b\par"))
    };
    let on_left = "(0,0);(21600,21600);(0,21600)";
    beside(on_left, 0, "dxWrapDistRight", "").at("a", 1, 50.0, line(0)).at("b", 1, 74.0, line(1));
    beside(on_left, 0, "dyWrapDistTop", "").at("a", 1, 56.0, line(0));
    let on_right = "(21600,0);(21600,21600);(0,21600)";
    beside(on_right, 2400, "dxWrapDistLeft", r"\qr").at("b", 1, 200.0, line(1));
}
