use model::{Align, LineSpacing, Twips};

use super::*;

#[test]
fn bytes_decode_by_their_font() {
    let fonts = r"{\fonttbl{\f0 A;}{\f1\fcharset204 B;}{\f2\fcharset128 C;}{\f3 Symbol;}}";
    let document = read(&format!(r"{fonts}\'e9\f1\'e9\f2\'83\\{{\'82}}{{\b\'a0}}\f3 a"));
    assert_eq!(lines(&document), ["éйソあ\u{f061}"]);
    assert_eq!(lines(&read(r"\pc\'82\mac\'8e")), ["éé"]);
}

#[test]
fn unicode_skips_its_stand_ins() {
    let document =
        read(r"\u8364?{\uc2\u-10179ab\u-8704\'3f\'3f}x{\upr{no}{\*\ud{yes}}}{\*\odd no}");
    assert_eq!(lines(&document), ["€😀xyes"]);
}

#[test]
fn each_class_of_character_has_its_font() {
    let document = read(
        r"{\fonttbl{\f0 Low;}{\f1 High;}{\f2 East;}{\f3 Bidi;}}\rtlch\af3\afs30\ltrch
\hich\af1\dbch\af2\loch\f0 a\u233?\u20013?{\rtlch\u1488?}",
    );
    let found: Vec<_> = runs(&document)
        .iter()
        .map(|(_, f)| (document.fonts[f.font].name.as_str(), f.size))
        .collect();
    assert_eq!(found, [("Low", 24), ("High", 24), ("East", 24), ("Bidi", 30)]);
}

#[test]
fn styles_give_names_but_no_formats() {
    let document = read(r"{\stylesheet{\s1\qc\b heading 2;}}\s1 Title\par");
    let format = &document.para_formats[body(&document)[0].format];
    assert_eq!((format.align, format.outline_level), (Align::Start, Some(1)));
    assert!(!runs(&document)[0].1.bold);
}

#[test]
fn hidden_text_and_marks_are_gone() {
    assert_eq!(lines(&read(r"a{\v b\par}c{\deleted d}\par e\par")), ["ac", "e"]);
}

#[test]
fn right_to_left_paragraphs_count_from_the_right() {
    let document = read(r"\rtlpar\qr\li100\ri300\sl360\slmult1 a\par");
    let format = &document.para_formats[body(&document)[0].format];
    assert_eq!(
        (format.align, format.indent_start, format.indent_end),
        (Align::Start, Twips(300), Twips(100))
    );
    assert_eq!(format.line_spacing, LineSpacing::Multiple(360));
}

#[test]
fn revisions_and_comments_show_on_request() {
    let source = r"a{\deleted b}{\*\atnid XY}{\*\atnauthor X}{\*\annotation Why?}\par";
    assert_eq!(lines(&read(source)), ["a"]);
    let document = read_with(
        source,
        &Options { show_revisions: true, list_comments: true, ..Options::default() },
    );
    assert_eq!(lines(&document), ["ab[XY1]", "Comments", "[XY1] X: Why?"]);
    assert!(runs(&document)[1].1.revised && runs(&document)[1].1.strike.is_some());
}

#[test]
fn a_font_may_come_before_the_direction_it_is_for() {
    let fonts = r"{\fonttbl{\f0\fcharset177 A;}{\f1\fcharset0 A;}}";
    let document = read(&format!(r"{fonts}\f0\rtlch\b\'e0\f1\ltrch\b0 a\f0\rtlch\'e1"));
    assert_eq!(
        runs(&document).iter().map(|run| (run.0, run.1.bold)).collect::<Vec<_>>(),
        [("א", true), ("a", false), ("ב", false)]
    );
}

#[test]
fn text_that_strays_into_an_object_is_kept() {
    assert_eq!(lines(&read(r"{\object{\objdata 00}a{\result b}}")), ["ab"]);
}

#[test]
fn an_ignorable_repeat_of_a_border_leaves_it_alone() {
    let document = read(r"\brdrb\brdrs\brdrw20{\*\brdrb\brdlnout20}\brsp42 a");
    let border = document.para_formats[body(&document)[0].format].borders.bottom;
    assert_eq!(border.map(|border| (border.width, border.space)), Some((Twips(20), Twips(42))));
}
