use crate::harness::*;

const BOX: &str =
    r"\clbrdrt\brdrs\brdrw20\clbrdrl\brdrs\brdrw20\clbrdrb\brdrs\brdrw20\clbrdrr\brdrs\brdrw20";

/// A row of two cells, 100 pt each, with `first` in the first's definition.
fn row(format: &str, first: &str, a: &str, b: &str) -> String {
    format!(r"\trowd{format}{first}\cellx2000\cellx4000{CELL}{a}\cell{CELL}{b}\cell\row ")
}

fn lines(count: usize) -> String {
    (1..=count).map(|n| format!("l{n}")).collect::<Vec<_>>().join(r"\line ")
}

#[test]
fn the_gap_is_padding_and_the_left_edge_moves_the_row() {
    lay(&format!(r"{}{P}c\par", row(r"\trgaph100\trleft200", "", "a", "b")))
        .at("a", 1, 35.0, line(0))
        .at("b", 1, 125.0, line(0))
        .at("c", 1, 20.0, line(1));
}

#[test]
fn rows_are_centred_or_right_aligned() {
    lay(&row(r"\trqc", "", "a", "b")).at("a", 1, 40.0, line(0));
    lay(&row(r"\trqr", "", "a", "b")).at("a", 1, 60.0, line(0));
}

#[test]
fn a_shared_border_takes_its_height_once() {
    let laid = lay(&format!(
        r"{}{}{P}e\par",
        row(r"\trgaph100", BOX, "a", "b"),
        row(r"\trgaph100", BOX, "c", "d")
    ));
    laid.at("b", 1, 125.0, line(0) + 1.0).at("c", 1, 25.0, line(1) + 2.0).at(
        "e",
        1,
        20.0,
        line(2) + 3.0,
    );
    laid.has_rect(1, [19.5, 33.0, 120.5, 34.0]).has_rect(1, [19.5, 20.0, 20.5, 47.0]);
}

#[test]
fn the_thicker_of_two_borders_wins() {
    let laid = lay(&format!(
        "{}{}",
        row("", r"\clbrdrb\brdrs\brdrw60", "a", "b"),
        row("", r"\clbrdrt\brdrs\brdrw20", "c", "d")
    ));
    laid.has_rect(1, [20.0, 32.0, 120.0, 35.0]).at("d", 1, 120.0, line(1) + 3.0);
    assert_eq!(laid.rects(1).len(), 1);
}

#[test]
fn minimum_and_exact_heights() {
    lay(&format!(r"{}{P}z\par", row(r"\trrh600", r"\clvertalb", "a", "b")))
        .at("a", 1, 20.0, line(0) + 18.0)
        .at("z", 1, 20.0, line(0) + 30.0);
    let exact = lay_warned(&format!(r"{}{P}z\par", row(r"\trrh-240", "", &lines(3), "b")));
    exact.warns(&[(model::WarningKind::Approximated, 1, "l2 l3")]).at("z", 1, 20.0, line(1));
}

#[test]
fn the_word_for_left_padding_sets_the_top_of_every_cell() {
    lay(&row("", r"\clpadl100\clpadfl3\clpadt200\clpadft3", "a", "b"))
        .at("a", 1, 30.0, line(0) + 5.0)
        .at("b", 1, 120.0, line(0) + 5.0);
}

#[test]
fn a_row_splits_between_lines_unless_it_is_kept() {
    let with = |format| lay(&format!("{}{}", filler(8), row(format, "", &lines(4), "b")));
    with("").at("l2", 1, 20.0, line(9)).at("l3", 2, 20.0, line(0)).at("b", 1, 120.0, line(8));
    with(r"\trkeep").at("l1", 2, 20.0, line(0));
}

#[test]
fn a_kept_row_taller_than_the_page_loses_nothing() {
    lay(&row(r"\trkeep", "", &lines(25), "b")).at("l25", 3, 20.0, line(4));
}

#[test]
fn header_rows_repeat() {
    let laid = lay(&format!(
        "{}{}{}",
        row(r"\trhdr", "", "h", "i"),
        row("", "", "a", "b").repeat(9),
        row("", "", "y", "z")
    ));
    assert_eq!(laid.text(2), "h i y z");
}

#[test]
fn keep_with_next_ties_a_row_to_the_following() {
    lay(&format!("{}{}{}", filler(9), row("", "", r"\keepn a", "b"), row("", "", "c", "d"))).at(
        "a",
        2,
        20.0,
        line(0),
    );
}

#[test]
fn a_merged_cell_centres_over_its_rows_and_stretches_the_last() {
    let centred = format!(
        "{}{}{}",
        row("", r"\clvmgf\clvertalc", "a", "b"),
        row("", r"\clvmrg", "", "c"),
        row("", r"\clvmrg", "", "d")
    );
    lay(&centred).at("a", 1, 20.0, line(1));
    let tall =
        format!(r"{}{}{P}z\par", row("", r"\clvmgf", &lines(4), "b"), row("", r"\clvmrg", "", "c"));
    lay(&tall).at("c", 1, 120.0, line(1)).at("z", 1, 20.0, line(4));
}

#[test]
fn a_merged_cell_goes_on_after_a_page_break() {
    let laid = lay(&format!(
        "{}{}{}",
        filler(8),
        row("", r"\clvmgf", &lines(3), "b"),
        row(r"\trkeep", r"\clvmrg", "", r"c\line d")
    ));
    laid.at("l1", 1, 20.0, line(8)).at("l2", 2, 20.0, line(0)).at("c", 2, 120.0, line(0));
    assert_eq!(laid.text(2), "l2 c l3 d");
}

#[test]
fn cells_merged_across_are_one() {
    lay(&format!(r"\trowd\clmgf\cellx2000\clmrg\cellx4000{CELL}\qr a\cell\cell\row")).at(
        "a",
        1,
        214.0,
        line(0),
    );
}

#[test]
fn a_nested_table_needs_no_paragraph_after_it() {
    let inner = r"\pard\intbl\itap2\sl-240 a\nestcell b\nestcell{\*\nesttableprops\trowd\cellx600\cellx1200\nestrow}";
    lay(&format!(r"\trowd\trleft400\cellx4000{inner}{CELL}\cell\row{P}z\par"))
        .at("b", 1, 70.0, line(0))
        .at("z", 1, 20.0, line(1));
}

#[test]
fn autofit_follows_the_content() {
    let cells = r"\clftsWidth1\cellx2000\clftsWidth1\cellx4000";
    lay(&format!(r"\trowd\trautofit1\trgaph100{cells}{CELL}abc\cell d\cell\row")).at(
        "d",
        1,
        53.05,
        line(0),
    );
}

#[test]
fn preferred_widths_win_over_cell_edges() {
    let cells = r"\clftsWidth2\clwWidth1250\cellx10\clftsWidth2\clwWidth3750\cellx20";
    lay(&format!(r"\trowd\trftsWidth2\trwWidth5000{cells}{CELL}a\cell b\cell\row")).at(
        "b",
        1,
        80.0,
        line(0),
    );
}

#[test]
fn a_lone_decimal_stop_needs_no_tab() {
    lay(&row("", "", r"\tqdec\tx1000 12.5", "b")).at("12.5", 1, 58.0, line(0));
}

#[test]
fn turned_text_starts_at_the_cells_corner() {
    lay(&row(r"\trrh1000", r"\cltxbtlr", "a", "b")).at("a", 1, 29.6, 70.0);
    lay(&row(r"\trrh1000", r"\cltxtbrl", "a", "b")).at("a", 1, 110.4, 20.0);
}

#[test]
fn spaced_cells_stand_twice_the_spacing_apart() {
    let spaced = row(
        r"\trspdl40\trspdfl3\trspdr40\trspdfr3\trspdt40\trspdft3\trspdb40\trspdfb3",
        "",
        "a",
        "b",
    );
    lay(&spaced).at("a", 1, 24.0, line(0) + 4.0).at("b", 1, 122.0, line(0) + 4.0);
}

#[test]
fn cells_without_any_width_share_the_tables() {
    lay(&format!(r"\trowd\trftsWidth3\trwWidth4000\cellx0\cellx0{CELL}a\cell b\cell\row")).at(
        "b",
        1,
        120.0,
        line(0),
    );
}

#[test]
fn only_the_first_of_the_cells_merged_across_is_printed() {
    let cells = format!(r"{CELL}a\cell b\chftn{{\footnote note}}\cell c\cell d\cell\row");
    let laid = lay(&format!(
        r"\trowd\clmgf\cellx500\clmrg\cellx1000\clmrg\cellx1500\cellx2000{cells}{P}\par"
    ));
    assert_eq!(laid.at("d", 1, 95.0, line(0)).text(1), "a d");
}

#[test]
fn autofit_goes_by_the_content_when_the_edges_say_nothing() {
    for edges in [r"\cellx0\cellx0", r"\cellx1\cellx2", r"\cellx\cellx", r"\vern1\cellx0\cellx0"] {
        let row = |a, b| format!(r"\trowd\trautofit1{edges}{CELL}{a}\cell {b}\cell\row ");
        lay(&format!(r"\margl400\margr400{}{}{P}\par", row("a", "b"), row("one two", "c d")))
            .at("b", 1, 62.05, line(0))
            .at("d", 1, 74.05, line(1));
    }
}

#[test]
fn a_picture_is_cut_to_its_cell_its_box_and_an_exact_line() {
    let cut = [(model::WarningKind::Approximated, 1, "a picture is cut off")];
    let wide = picture(3000, 400);
    lay_warned(&format!(r"\trowd\cellx1000\cellx4000\pard\intbl{wide}\cell\cell\row{P}\par"))
        .warns(&cut)
        .has_graphic(1, [20.0, 20.0, 70.0, 40.0]);
    let boxed = text_box([0, 0, 1000, 500], "", &[], &format!(r"\pard{wide}"));
    lay_warned(&format!(r"{P}{boxed}\par")).warns(&cut).has_graphic(1, [20.0, 20.0, 70.0, 40.0]);
    lay_warned(&format!(r"{P}a\par{wide}\par"))
        .warns(&cut)
        .has_graphic(1, [20.0, 32.0, 170.0, 41.6]);
    lay(&format!(r"\trowd\trautofit1\cellx1000\pard\intbl{wide}\cell\row{P}\par"))
        .has_graphic(1, [20.0, 20.0, 170.0, 40.0]);
}

#[test]
fn an_indent_counts_only_with_its_type() {
    let x = |words| {
        lay(&format!(r"\trowd\trgaph100\trleft400{words}\cellx2000{CELL}a\cell\row{P}\par"))
            .word("a")
            .x
    };
    assert_eq!([x(r"\tblind400"), x(r"\tblind400\tblindtype3")], [45.0, 40.0]);
}

#[test]
fn the_outline_closes_a_table_at_a_page_break_and_takes_room() {
    let row = |sides: &str, text: &str| {
        let outline = r"\trbrdrt\brdrs\brdrw40\trbrdrb\brdrs\brdrw40";
        format!(r"\trowd{outline}{sides}\cellx2000{CELL}{text}\cell\row ")
    };
    let (first, last) = (row(r"\clbrdrt\brdrs\brdrw40", "a"), row(r"\clbrdrb\brdrs\brdrw40", "z"));
    // Ten rows and the top border would just fit.
    lay(&format!(r"\paperh3240{first}{}{}{last}{P}\par", row("", "x").repeat(8), row("", "tenth")))
        .at("tenth", 2, 20.0, line(0) + 2.0)
        .has_rect(1, [20.0, 130.0, 120.0, 132.0])
        .has_rect(2, [20.0, 20.0, 120.0, 22.0]);
}

#[test]
fn the_last_line_of_a_cell_needs_room_for_its_space_after() {
    lay(&format!(r"{}\trowd\cellx2000{CELL}\sa100 a\line b\cell\row{P}\par", filler(8)))
        .at("a", 1, 20.0, line(8))
        .at("b", 2, 20.0, line(0));
}

#[test]
fn a_cell_of_lying_text_takes_the_forms_of_vertical_lines() {
    fn first_glyph(items: &[page::Item]) -> Option<page::Glyph> {
        items.iter().find_map(|item| match item {
            page::Item::Text(run) => run.glyphs.first().copied(),
            page::Item::Group(group) => first_glyph(&group.items),
            _ => None,
        })
    }
    let comma = |before: &str, after: &str| {
        first_glyph(&lay(&format!(r"{before}\f3\u12289?{after}\par")).pages[0].items).unwrap()
    };
    let in_cell = |words| comma(&format!(r"\trowd{words}\cellx2000{CELL}"), r"\cell\row\pard");
    let (level, vertical) = (comma("", ""), comma(r"\stextflow1", ""));
    assert_ne!(level, vertical);
    assert_eq!([in_cell(""), in_cell(r"\cltxlrtbv")], [level, vertical]);
}
