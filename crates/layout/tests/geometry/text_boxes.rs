use model::{Color, WarningKind::Approximated};

use crate::harness::*;

const FITS: (&str, i32) = ("fFitShapeToText", 1);
const THREE_LINES: &str = r"one\par two\par three";

#[test]
fn a_box_that_fits_its_text_grows_and_text_goes_around_it() {
    let grown = text_box([0, 0, 1000, 240], r"\shpwr2", &[FITS], THREE_LINES);
    lay(&format!(r"{P}{grown}a\par b\par c\par d\par"))
        .has_graphic(1, [20.0, 20.0, 70.0, 56.0])
        .at("three", 1, 20.0, line(2))
        .at("c", 1, 70.0, line(2))
        .at("d", 1, 20.0, line(3));
}

#[test]
fn a_box_that_fits_its_text_also_shrinks() {
    lay(&format!(r"{P}{}a\par", text_box([0, 0, 1000, 2000], r"\shpwr1", &[FITS], "one"))).at(
        "a",
        1,
        20.0,
        line(1),
    );
}

#[test]
fn a_box_without_wrapping_fits_its_width_too() {
    let fitted = text_box([0, 0, 200, 240], r"\shpwr2", &[FITS, ("WrapText", 2)], "one two");
    lay(&format!(r"{P}{fitted}a\par")).at("two", 1, 44.0, line(0)).at("a", 1, 62.06, line(0));
}

#[test]
fn a_box_of_turned_text_grows_sideways() {
    let turned = text_box([0, 0, 240, 1000], r"\shpwr2", &[FITS, ("txflTextFlow", 2)], THREE_LINES);
    lay(&format!(r"{P}{turned}a\par")).at("a", 1, 56.0, line(0));
}

#[test]
fn a_box_in_a_line_or_cell_takes_its_grown_height() {
    let inline = text_box([0, 0, 1000, 240], "", &[FITS, ("fPseudoInline", 1)], THREE_LINES);
    lay(&format!(r"\pard {inline}a\par")).at("one", 1, 20.0, line(0)).at("a", 1, 70.0, 56.0);
    let floating = text_box([0, 0, 1000, 240], r"\shpwr2", &[FITS], THREE_LINES);
    lay(&format!(r"\trowd\cellx4000{CELL}{floating}a\cell\row{P}z\par")).at("z", 1, 20.0, line(3));
}

#[test]
fn a_box_in_a_group_grows() {
    let member = text_box([0, 0, 1000, 240], "", &[FITS], THREE_LINES);
    let group = r"\shpleft0\shptop0\shpright1000\shpbottom240\shpbxcolumn\shpbypara\shpwr3";
    lay(&format!(r"{P}{{\shpgrp{{\*\shpinst{group}{member}}}}}\par"))
        .has_graphic(1, [20.0, 20.0, 70.0, 56.0])
        .at("three", 1, 20.0, line(2));
}

#[test]
fn a_fixed_box_cuts_off_its_text_and_its_tables() {
    let fixed = |text| format!(r"{P}{}\par", text_box([0, 0, 1000, 480], r"\shpwr3", &[], text));
    let laid = lay_warned(&fixed(THREE_LINES));
    assert_eq!(laid.warns(&[(Approximated, 1, "\"three\"")]).text(1), "one two");
    let table = format!(r"\trowd\cellx900{CELL}{THREE_LINES}\cell\row{P}");
    lay_warned(&fixed(&table)).warns(&[(Approximated, 1, "\"three\"")]);
}

/// Text in each kind of box: floating, in a line, and a turned cell.
fn in_each_box(text: &str) -> [String; 3] {
    let boxed =
        |inline| text_box([0, 0, 3000, 240], r"\shpwr3", &[("fPseudoInline", inline)], text);
    [
        format!(r"{P}{}\par", boxed(0)),
        format!(r"\pard {}\par", boxed(1)),
        format!(r"\trowd\trrh-480\cltxbtlr\cellx1000{CELL}{text}\cell\row{P}\par"),
    ]
}

#[test]
fn a_bookmark_in_a_box_has_a_page() {
    let reading = parse::Options { update_fields: true, ..Default::default() };
    for boxed in in_each_box(r"{\*\bkmkstart here}x{\*\bkmkend here}") {
        let reference = r"{\field{\*\fldinst PAGEREF here}{\fldrslt 9}}";
        let rtf = file_of(&format!(r"{P}{reference}\page\par {boxed}"));
        assert_eq!(lay_file_with(&rtf, &reading, Default::default()).text(1), "2");
    }
}

#[test]
fn fields_in_a_box_are_those_of_its_page() {
    for boxed in in_each_box(r"\chpgn/{\field{\*\fldinst NUMPAGES}{\fldrslt 9}}") {
        let laid = lay(&format!(r"{}{boxed}{P}\pagebb z\par", filler(10)));
        assert_eq!(laid.text(2).replace(' ', "").len(), 3);
        assert_eq!((laid.word("2").page, laid.word("3").page), (2, 2));
    }
}

#[test]
fn a_box_in_a_line_that_goes_overleaf_shows_that_page() {
    let page = r"p{\field{\*\fldinst PAGE}{\fldrslt }}";
    let inline = text_box([0, 0, 1000, 240], "", &[("fPseudoInline", 1)], page);
    let laid = lay(&format!(r"{}\pard a\line {inline}\par", filler(9)));
    assert_eq!(laid.text(2), "p 2");
}

#[test]
fn notes_in_a_box_are_numbered_and_printed_in_order() {
    let note = |kind, text| format!(r"\chftn{{\footnote{kind}{P}\chftn  {text}}}");
    for boxed in in_each_box(&note("", "second")) {
        lay(&format!(r"{P}{}\par{boxed}{P}{}\par", note("", "first"), note("", "third")))
            .at("first", 1, 32.0, line(7))
            .at("second", 1, 32.0, line(8))
            .at("third", 1, 32.0, line(9));
    }
    for boxed in in_each_box(&note(r"\ftnalt", "ending")) {
        assert!(lay(&format!(r"\fet2{boxed}")).text(1).ends_with("i ending"));
    }
}

#[test]
fn automatic_text_is_white_on_a_dark_fill() {
    let color = |properties: &[(&str, i32)], text| {
        lay(&format!(r"{P}{}\par", text_box([0, 0, 1000, 240], "", properties, text)))
            .word("a")
            .color
    };
    let navy = ("fillColor", 0x80_00_00);
    assert_eq!(color(&[navy], "a"), Color::WHITE);
    assert_eq!(color(&[navy, ("fillType", 4), ("fillBackColor", 0)], "a"), Color::WHITE);
    assert_eq!(color(&[navy], r"\cf1 a"), Color::rgb(255, 0, 0));
    assert_eq!(color(&[navy, ("fFilled", 0)], "a"), Color::BLACK);
    assert_eq!(color(&[navy, ("fillOpacity", 16_384)], "a"), Color::BLACK);
    assert_eq!(color(&[("fillColor", 0xff_ff)], "a"), Color::BLACK);
}

#[test]
fn automatic_text_is_white_on_a_dark_page() {
    let background = r"\viewbksp1{\*\background{\shp{\*\shpinst{\sp{\sn fillColor}{\sv 0}}{\sp{\sn fFilled}{\sv 1}}}}}";
    assert_eq!(lay(&format!(r"{background}{P}a\par")).word("a").color, Color::WHITE);
}
