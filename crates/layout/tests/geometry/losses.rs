//! The check over each page, and shrinking to fit.

use model::WarningKind::{Approximated, ContentLost};
use rtf2pdf_layout::Options;

use crate::harness::*;

fn wide_row(words: &str, last: &str) -> String {
    format!(r"\trowd{words}\cellx6000\cellx10080{CELL}near\cell{CELL}{last}\cell\row ")
}

fn shrunk(body: &str) -> Laid {
    let options = Options { shrink_to_fit: true, ..Options::default() };
    lay_file_with(&file_of(body), &Default::default(), options)
}

/// Ways for the word `gone` to leave the paper.
fn off_paper() -> Vec<String> {
    let boxed = |edges| format!(r"{P}{}a\par", text_box(edges, r"\shpwr3", &[], "gone"));
    vec![
        format!(r"{}{P}\par", wide_row("", "gone")),
        format!(r"{}{P}\par", wide_row(r"\rtlrow", "gone").replace("near", "")),
        format!(r"{P}\li-1000 gone\par"),
        format!(r"{P}\ri-2000\qr gone\par"),
        format!(r"{P}\rtlpar\ri-1000\qr gone\par"),
        format!(r"{P}\tx6000 a\tab gone\par"),
        format!(r"{P}a{{\footnote{P}\li-1000 gone}}\par"),
        format!(r"{{\header{}}}{P}a\par", wide_row("", "gone")),
        format!(r"{{\header{P}{}gone\par}}\margt-400{P}a\par", r"\line ".repeat(14)),
        format!(r"{P}\pvpg\phpg\posy1\absw9000\qr gone\par{P}a\par"),
        boxed([0, 4000, 1000, 4240]),
        boxed([0, -1000, 1000, -760]),
        boxed([6000, 0, 7000, 240]),
    ]
}

#[test]
fn text_off_the_paper_is_lost() {
    for body in off_paper() {
        lay_warned(&body).warns(&[(
            ContentLost,
            1,
            "\"gone\" runs off the paper; --shrink-to-fit",
        )]);
    }
}

#[test]
fn shrinking_brings_it_back() {
    for body in off_paper() {
        let laid = shrunk(&body);
        let word = laid.warns(&[]).word("gone");
        assert!((0.0..270.0).contains(&word.x) && (3.0..160.0).contains(&word.y), "{word:?}");
    }
}

#[test]
fn an_empty_row_shrinks_the_page_at_its_side_but_not_below_it() {
    // The row ends at 524 pt, and gets the margin of 20 pt beyond it.
    close(shrunk(&format!(r"{}{P}a\par", wide_row("", ""))).word("a").x, 20.0 * 280.0 / 544.0);
    let below = format!(r"{P}{}\par\trowd\cellx2000{CELL}\cell\row", r"\line ".repeat(14));
    shrunk(&format!(r"{{\header{below}}}\margt-400{P}a\par")).at("a", 1, 20.0, line(0));
    let tall = format!(r"\trowd\trrh4000\cellx2000{CELL}\cell\row");
    shrunk(&format!(r"{{\header{tall}}}\margt-400{P}a\par")).at("a", 1, 20.0, line(0));
}

#[test]
fn each_page_names_its_own_first_words_and_a_header_speaks_once() {
    let rows =
        [wide_row(r"\trhdr", "head"), wide_row("", "first").repeat(9), wide_row("", "second")];
    lay_warned(&format!(r"{}{P}\par", rows.concat()))
        .warns(&[(ContentLost, 1, "\"head\""), (ContentLost, 2, "\"second\"")]);
    lay_warned(&format!(r"{{\footer{P}\li-1000 gone\par}}{}", filler(25))).warns(&[(
        ContentLost,
        1,
        "\"gone\"",
    )]);
}

#[test]
fn what_is_blank_or_only_in_the_margin_is_no_loss() {
    lay(&format!(r"{}{P}\par", wide_row("", r" \~ \tab ")));
    lay(&format!(r"{P}\li-400\ri-400\qj {} \par", long_words(3)));
    lay(&format!(r"{P}\tx9000 a\tab\par{P}a{}\par", " ".repeat(200)));
    lay(&format!(r"{P}{}a\par", text_box([4000, 0, 9000, 240], r"\shpwr3", &[], "in")));
    lay(&format!(r"{{\headerf{P}never due\par}}{P}a\par"));
}

#[test]
fn a_picture_off_the_paper_is_lost() {
    let body = format!(r"\pard{}\par", picture(10_080, 400));
    lay_warned(&body).warns(&[(ContentLost, 1, "a picture runs off")]);
    let scale = 280.0 / 544.0;
    shrunk(&body).warns(&[]).has_graphic(1, [20.0, 20.0, 524.0, 40.0].map(|edge| edge * scale));
}

#[test]
fn a_page_is_shrunk_with_its_header_and_other_pages_are_not() {
    let scale = 280.0 / 544.0;
    shrunk(&format!(r"{{\header{P}head\par}}{}{P}\pagebb z\par", wide_row("", "far")))
        .at("far", 1, 320.0 * scale, line(0) * scale)
        .at("head", 1, 20.0 * scale, 14.6 * scale)
        .at("z", 2, 20.0, line(0));
}

#[test]
fn a_note_called_from_a_header_is_lost() {
    for kind in ["", r"\ftnalt"] {
        let note = format!(r"\chftn{{\footnote{kind}{P}unheard of}}");
        for header in [note.clone(), text_box([0, 0, 1000, 240], "", &[], &note)] {
            lay_warned(&format!(r"\fet2{{\header{P}{header}\par}}{P}a\par")).warns(&[(
                ContentLost,
                1,
                "\"unheard of\" of a note",
            )]);
        }
    }
}

#[test]
fn what_word_too_cuts_away_is_approximated() {
    for body in [
        format!(r"\trowd\trrh-240\cellx2000{CELL}a\par cut\cell\row{P}\par"),
        format!(r"\trowd\trrh-500\cltxtbrl\cellx240{CELL}a\par cut\cell\row{P}\par"),
        format!(r"{P}\pvpara\absw1000\absh-240 a\par cut\par{P}z\par"),
    ] {
        lay_warned(&body).warns(&[(Approximated, 1, "\"cut\" is cut off")]);
    }
    lay(&format!(r"\trowd\trrh-240\cellx2000{CELL}a\par\par\cell\row{P}\par"));
}
