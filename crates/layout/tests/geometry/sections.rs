use crate::harness::*;

const PAGE: &str = r"{\field{\*\fldinst PAGE}{\fldrslt 0}}";

#[test]
fn text_runs_from_column_to_column() {
    let laid = lay(&format!(r"\sectd\cols2\colsx400\linebetcol {}{P}a\par", filler(10)));
    laid.at("a", 1, 150.0, line(0)).has_rect(1, [139.625, 20.0, 140.375, 140.0]);
}

#[test]
fn unequal_columns_and_a_column_break() {
    lay(&format!(r"\sectd\cols2\colno1\colw1000\colsr200\colno2\colw3600 {P}a\column b\par")).at(
        "b",
        1,
        80.0,
        line(0),
    );
}

#[test]
fn columns_are_balanced_before_a_continuous_break() {
    let laid = lay(&format!(
        r"\sectd\cols2\colsx400 {P}a\par b\par c\par d\par e\sect\sectd\sbknone {P}f\par"
    ));
    laid.at("c", 1, 20.0, line(2)).at("d", 1, 150.0, line(0)).at("f", 1, 20.0, line(3));
}

#[test]
fn balancing_skips_only_heights_whose_result_it_knows() {
    let formats = [r"\sl-130\keepn", r"\sl-170\sa30\widctlpar", r"\sl300\slmult1\brdrb\brdrs", ""];
    let paragraph =
        |n: usize| format!(r"\pard{} {}a\par", formats[n % 4], r"a\line ".repeat(n % 3));
    for (columns, count) in [2, 3].into_iter().flat_map(|n| (2..9).map(move |count| (n, count))) {
        let text: String = (count..2 * count).map(paragraph).collect();
        // In a document that has a note, every height is tried.
        let [skipping, trying] = ["", r"{\footnote n}"].map(|note| {
            let after = format!(r"\sect\sectd\sbknone{P}z\page {note}\par");
            let laid = lay(&format!(r"\sectd\cols{columns} {text}{after}"));
            let words = laid.words.iter().filter(|word| word.text != "n");
            words.map(|word| (word.page, word.x, word.y)).collect::<Vec<_>>()
        });
        assert_eq!(skipping, trying, "{count} paragraphs in {columns} columns");
    }
}

#[test]
fn an_odd_page_section_adds_a_blank_page_without_furniture() {
    let laid = lay(&format!(r"\sectd{{\footer{P}{PAGE}\par}}{P}a\sect\sectd\sbkodd {P}b\par"));
    assert_eq!([laid.text(1), laid.text(2), laid.text(3)], ["a 1", "", "b 3"]);
}

#[test]
fn each_section_has_its_own_paper() {
    let laid = lay(&format!(r"{P}a\sect\sectd\pgwsxn3000\pghsxn6000\marglsxn1000 {P}b\par"));
    assert_eq!((laid.pages[1].width, laid.pages[1].height), (150.0, 300.0));
    laid.at("b", 2, 50.0, line(0));
}

#[test]
fn mirrored_margins_and_the_gutter_swap_on_even_pages() {
    lay(&format!(r"\margmirror\margl800\gutter200 {P}a\par\pagebb b\par"))
        .at("a", 1, 50.0, line(0))
        .at("b", 2, 20.0, line(0));
}

#[test]
fn vertical_alignment() {
    lay(&format!(r"\sectd\vertalc {P}a\par")).at("a", 1, 20.0, line(0) + 54.0);
    lay(&format!(r"\sectd\vertalj {P}a\par b\par c\par")).at("b", 1, 20.0, line(0) + 54.0).at(
        "c",
        1,
        20.0,
        line(9),
    );
}

#[test]
fn header_variants_are_inherited_one_by_one() {
    let laid = lay(&format!(
        r"\facingp\sectd\titlepg{{\headerf{P}first\par}}{{\headerl{P}even\par}}{{\headerr{P}odd\par}}{P}a\par\pagebb b\sect\sectd{{\headerr{P}new\par}}{P}c\par\pagebb d\par"
    ));
    assert_eq!([1, 2, 3, 4].map(|page| laid.text(page)), ["first a", "even b", "new c", "even d"]);
}

#[test]
fn a_tall_header_pushes_the_body_unless_the_margin_is_negative() {
    let text = format!(r"\sectd{{\header{P}h\par i\par j\par}}{{\footer{P}f\par}}{P}a\par");
    lay(&text).at("h", 1, 20.0, 14.6).at("a", 1, 20.0, 50.6).at("f", 1, 20.0, 152.6);
    lay(&format!(r"\margt-400{text}")).at("a", 1, 20.0, line(0));
}

#[test]
fn page_numbers_restart_in_their_sections_format() {
    let laid = lay(&format!(
        r"\sectd\pgnlcrm{{\footer{P}{PAGE}\par}}{P}a\par\pagebb b\sect\sectd\pgnrestart\pgnstarts7 {P}c\par"
    ));
    assert_eq!([laid.text(2), laid.text(3)], ["b ii", "c 7"]);
    assert_eq!(laid.pages[2].label.number, 7);
}

#[test]
fn a_chapter_number_goes_before_the_page_number() {
    let list = r"{\*\listtable{\list{\listlevel\levelnfc0\levelstartat4{\leveltext\'02\'00.;}{\levelnumbers\'01;}}\listid1}}{\*\listoverridetable{\listoverride\listid1\ls1}}";
    let laid = lay(&format!(
        r"{list}\sectd\pgnhn1\pgnhnsh{{\footer{P}{PAGE}\par}}{P}\s1\outlinelevel0\ls1 a\par"
    ));
    assert_eq!(laid.text(1), "4. a 4-1");
}

#[test]
fn line_numbers_skip_suppressed_lines() {
    lay(&format!(r"\sectd\linemod2\linex200 {P}a\par\noline b\par{P}c\par")).at(
        "2",
        1,
        10.0 - 7.2,
        line(2),
    );
}

#[test]
fn page_borders_count_from_the_text_or_the_edge() {
    lay(&format!(r"\sectd\pgbrdrl\brdrs\brdrw20\brsp80 {P}a\par"))
        .has_rect(1, [15.0, 20.0, 16.0, 140.0]);
    lay(&format!(r"\sectd\pgbrdropt32\pgbrdrl\brdrs\brdrw20\brsp80 {P}a\par"))
        .has_rect(1, [4.0, 0.0, 5.0, 160.0]);
}

#[test]
fn a_page_border_takes_in_a_header_or_footer_only_if_asked_and_there_is_one() {
    let borders = r"\pgbrdrt\brdrs\brdrw20\brsp40\pgbrdrb\brdrs\brdrw20\brsp40";
    let (both, stories) = (r"\pgbrdrhead\pgbrdrfoot", format!(r"{{\header{P}h}}{{\footer{P}f}}"));
    for (words, stories, top, bottom) in [
        (both, &*stories, 2.0, 157.0),
        (r"\pgbrdrhead", &stories, 2.0, 142.0),
        (r"\pgbrdrfoot", &stories, 17.0, 157.0),
        (both, "", 17.0, 142.0),
    ] {
        lay(&format!(r"\sectd{words}{borders}{stories}{P}a\par"))
            .has_rect(1, [20.0, top, 260.0, top + 1.0])
            .has_rect(1, [20.0, bottom, 260.0, bottom + 1.0]);
    }
}

#[test]
fn two_on_one_joins_pages_on_a_sheet() {
    let laid = lay(&format!(r"\twoonone {P}a\par\pagebb b\par c\par"));
    assert_eq!((laid.summary.page_count, laid.pages[0].height), (2, 320.0));
    laid.at("b", 1, 20.0, 160.0 + line(0)).at("c", 2, 20.0, line(0));
}

#[test]
fn a_table_that_ends_a_footer_has_no_line_under_it() {
    lay(&format!(r"\sectd{{\footer\trowd\cellx2000{CELL}f\cell\row\pard}}{P}a\par"))
        .at("f", 1, 20.0, 152.6);
}

#[test]
fn all_columns_start_below_the_previous_sections_space_after() {
    let laid = lay(&format!(r"{P}\sa100 a\sect\sectd\sbknone\cols2\colsx400{P}b\column c\par"));
    laid.at("b", 1, 20.0, line(1) + 5.0).at("c", 1, 150.0, line(1) + 5.0);
}

#[test]
fn a_section_may_place_the_page_number_itself() {
    let laid = lay(&format!(r"\pgnstart7\sectd\pgnx200\pgny100{P}a\par"));
    laid.at("7", 1, 270.0 - 7.2, 5.0 + 9.99);
}

#[test]
fn space_before_is_kept_at_the_top_of_a_later_column_but_not_of_a_page() {
    let full = filler(9);
    lay(&format!(r"\sectd\cols2\colsx0{full}{P}\sb240 b\par{}{P}\sb240 c\par", filler(8)))
        .at("b", 1, 140.0, line(1))
        .at("c", 2, 20.0, line(0));
}
