use model::{Exceeded, Location, WarningKind};

use super::*;

fn recover(bytes: &[u8]) -> (String, Vec<WarningKind>) {
    let (document, warnings) = try_read(bytes, &Options::default()).unwrap();
    assert!(warnings.iter().all(|warning| matches!(warning.location, Location::Byte(_))));
    (lines(&document).join("|"), warnings.iter().map(|warning| warning.kind).collect())
}

#[test]
fn ordinary_variations_read_alike() {
    let utf16: Vec<u8> = "\u{feff}{\\rtf1 é}".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let stored = [&[0; 8][..], b"MELA\0\0\0\0{\\rtf1 \\'e9}"].concat();
    // A reference to "{\rtf1" in the preset window, three literals, and the end marker.
    let packed = [&[0; 8][..], b"LZFu\0\0\0\0\x11\x00\x04 \xe9}\x0d\x80"].concat();
    for bytes in
        ["\u{feff}\r\n{\\rtf é}\0\0junk".as_bytes(), b"{\\rtf1 \xe9}", &utf16, &stored, &packed]
    {
        assert_eq!(recover(bytes), ("é".to_owned(), vec![]));
    }
}

#[test]
fn damage_is_repaired_and_reported() {
    use WarningKind::{Damaged, Truncated};
    let cases = [
        (r"{\rtf1 a{\b b", "ab", Truncated),
        (r"{\rtf1 a}\par b}", "a|b", Damaged),
        (r"{\rtf1 a\'zz}", "azz", Damaged),
        (r"{\rtf1 a\f9 b}", "ab", Damaged),
        (r"{\rtf1\margl99999 a}", "a", Damaged),
        (r"{\rtf1\trowd\cellx99\intbl a\cell}", "a|", Damaged),
    ];
    for (source, text, kind) in cases {
        assert_eq!(recover(source.as_bytes()), (text.to_owned(), vec![kind]), "{source}");
    }
}

#[test]
fn other_files_are_named() {
    for (bytes, name) in [
        ("", "an empty file"),
        ("%PDF-1.7", "a PDF file"),
        ("<html>", "an HTML page"),
        ("Dear", "plain text"),
    ] {
        assert_eq!(
            try_read(bytes.as_bytes(), &Options::default()).unwrap_err(),
            Error::NotRtf(name)
        );
    }
}

#[test]
fn depth_is_limited() {
    for (piece, limit) in [
        ("{", Exceeded::GroupDepth),
        (r"{\field", Exceeded::Nesting),
        (r"{\shpgrp", Exceeded::Nesting),
        (r"{\mmath{\mf", Exceeded::Nesting),
        (r"\itap99\par", Exceeded::Nesting),
    ] {
        let source = format!("{{\\rtf1{}", piece.repeat(20_000));
        assert_eq!(
            try_read(source.as_bytes(), &Options::default()).unwrap_err(),
            Error::Exceeded(limit),
            "{piece}"
        );
    }
}

#[test]
fn absurd_values_become_what_word_uses() {
    let source = br"{\rtf1\margt720720\chbrdr\brdrs\brdrw9999{\pntext 1.}{\*\pn\pnlvlbody}\pard a}";
    let (document, _) = try_read(source, &Options::default()).unwrap();
    assert_eq!(document.sections[0].format.margins.top.0, 1440);
    assert_eq!(runs(&document)[0].1.border.unwrap().width.0, 240);
    assert!(body(&document)[0].label.is_none());
}

#[test]
fn a_stray_byte_does_not_spoil_raw_utf8() {
    let file = ["{\\rtf1 é\\par àèìòù ".as_bytes(), b"\x92}"].concat();
    assert_eq!(recover(&file), ("é|àèìòù ’".to_owned(), vec![]));
}

#[test]
fn names_and_addresses_that_many_places_copy_are_bounded() {
    let long = "w".repeat(9000);
    let link = format!(r"{{\field{{\*\fldinst HYPERLINK http://a/{long}}}{{\fldrslt x}}}}");
    let document = read(&format!(r"{{\stylesheet{{\s1 {long};}}}}\s1{link}"));
    assert_eq!(document.names.iter().map(|(_, name)| name.len()).max(), Some(255));
    assert!(document.links.is_empty());
}
