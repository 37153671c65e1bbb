//! Pages that are laid out again, or not at all.

use model::WarningKind;
use rtf2pdf_layout::Options;

use crate::harness::{Laid, P, file_of, filler, lay, lay_file_with, line};

const COUNT: &str = r"{\field{\*\fldinst NUMPAGES}{\fldrslt 1}}";

fn up_to(last_page: usize, body: &str) -> Laid {
    let options = Options { last_page: Some(last_page), ..Options::default() };
    lay_file_with(&file_of(body), &parse::Options::default(), options)
}

fn pages(count: usize) -> String {
    format!(r"{P}\pagebb more\par ").repeat(count)
}

#[test]
fn the_layout_stops_after_the_last_page_that_is_wanted() {
    // The last page would be over the limit, and only it asks about the others.
    let body = format!(r"{{\footer{P}\chpgn\par}}{P}a\par{}{P}{COUNT}\par", pages(5));
    let limits = model::Limits { pages: 2, ..Default::default() };
    let options = Options { last_page: Some(2), limits, ..Options::default() };
    let laid = lay_file_with(&file_of(&body), &parse::Options::default(), options);
    assert_eq!((laid.pages.len(), &*laid.text(2)), (2, "more 2"));
    laid.warns(&[]);
}

#[test]
fn later_pages_are_counted_for_a_field_that_asks_but_not_printed() {
    let reference = r"{\field{\*\fldinst PAGEREF end}{\fldrslt 1}}";
    for (start, shown) in [
        (format!(r"{P}{COUNT}\par"), "6"),
        (format!(r"{{\footer{P}{COUNT}\par}}{P}a\par"), "a 6"),
        (format!(r"{{\header{P}{reference}\par}}{P}a\par"), "6 a"),
    ] {
        let end = r"{\*\bkmkstart end}{\*\bkmkend end}z\par";
        let laid = up_to(1, &format!("{start}{}{P}{end}", pages(5)));
        assert_eq!((laid.pages.len(), &*laid.warns(&[]).text(1)), (1, shown));
    }
}

#[test]
fn only_wanted_pages_are_warned_of() {
    let body = format!(r"{P}a\par{P}\pagebb\li9000\ri-9000 lost\par");
    up_to(1, &body).warns(&[]);
    up_to(2, &body).warns(&[(WarningKind::ContentLost, 2, "lost")]);
}

#[test]
fn a_count_that_moves_the_text_is_that_of_the_moved_text() {
    // Ten pages are full. With a second digit the first line wraps, and there is an eleventh.
    let first = format!(r"{P}{} {COUNT}\par", "x".repeat(38));
    let laid = lay(&format!("{first}{}", filler(99)));
    assert_eq!(laid.pages.len(), 11);
    laid.at("11", 1, 20.0, line(1));
}

#[test]
fn columns_are_balanced_alike_with_and_without_a_rehearsal() {
    let band = format!(r"\sect\sectd\sbknone\cols2 {}", filler(5));
    let places = |first: &str| {
        let laid = lay(&format!(r"{P}{first}\par{}", band.repeat(9)));
        let words = laid.words.into_iter().filter(|word| word.text == "fill");
        words.map(|word| (word.page, word.x, word.y)).collect::<Vec<_>>()
    };
    assert_eq!(places(COUNT), places("3"));
    assert_eq!(places(COUNT)[3].2, places(COUNT)[0].2);
}

#[test]
fn a_plain_cell_is_painted_alike_the_short_way_and_the_long() {
    // Leaving a paragraph out of line numbering changes nothing here, but rules out the short way.
    let items = |extra: &str| {
        let cells = [r"\ql a b", r"\qc\b c", r"\qr\li99\cf1 d", r"\qj e f"];
        let cells = cells.map(|cell| format!(r"\pard\intbl{extra}{cell}\cell")).concat();
        let edges = r"\cellx900\clshdng10000\cellx1800\cellx2700\cellx3600";
        format!("{:?}", lay(&format!(r"\trowd{edges}{cells}\row{P}\par")).pages)
    };
    assert_eq!(items(""), items(r"\noline"));
}
