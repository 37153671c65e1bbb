//! Installed fonts that are variable, or that forbid embedding.

use rtf2pdf::{Converter, Error, FontFile, FontOptions, FontReason, Pdf, WarningKind};

use crate::{Picture, count};

const STEM: &[u8] = include_bytes!("variable.ttf");

/// At 100 points, followed by a red mark, with the font's `fsType` set to `permission`.
fn draw(text: &str, permission: u16) -> Pdf {
    let mut font = STEM.to_vec();
    let entry = font.windows(4).position(|tag| tag == b"OS/2").unwrap();
    let table = u32::from_be_bytes(font[entry + 8..entry + 12].try_into().unwrap()) as usize;
    font[table + 8..table + 10].copy_from_slice(&permission.to_be_bytes());
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("stem.ttf"), font).unwrap();
    let mut fonts = FontOptions::bundled();
    fonts.folders.push(folder.path().into());
    let rtf = format!(
        r"{{\rtf1{{\fonttbl{{\f0 Stem;}}{{\f1 Arial;}}}}{{\colortbl;\red255\green0\blue0;}}\f0\fs200 {{{text}}}\f1\fs80\cf1 H\par}}"
    );
    Converter::with_fonts(fonts).convert(rtf.as_bytes()).unwrap()
}

/// The width of the black ink, and where the mark starts.
fn measure(pdf: &Pdf) -> (usize, (usize, usize)) {
    let page = Picture::of_pages(pdf).remove(0);
    let ink = page.places(|pixel| pixel[0] < 128);
    let columns = || ink.iter().map(|place| place.0);
    let mark = page.places(|pixel| pixel[0] > 200 && pixel[1] < 128)[0];
    (columns().max().unwrap() + 1 - columns().min().unwrap(), mark)
}

#[test]
fn a_variable_font_is_drawn_and_measured_at_the_weight_asked_for() {
    let ((regular, after_regular), (bold, after_bold)) =
        (measure(&draw("l", 0)), measure(&draw(r"\b l", 0)));
    assert_eq!((regular, bold, after_bold.0 - after_regular.0), (40, 70, 30));
}

#[test]
fn a_font_that_forbids_embedding_stays_out_and_moves_nothing() {
    let allowed = draw("ll l", 0x0004);
    assert!(allowed.warnings.is_empty() && count(&allowed, "+Stem") > 0);
    for permission in [0x0002, 0x0100, 0x0200] {
        let pdf = draw("ll l", permission);
        assert_eq!((count(&pdf, "+Stem"), pdf.warnings[0].kind), (0, WarningKind::Approximated));
        assert_eq!(measure(&pdf).1, measure(&allowed).1);
    }
}

#[test]
fn a_font_in_memory_is_used_like_one_in_a_folder() {
    let mut fonts = FontOptions::bundled();
    fonts.files.push(FontFile::read(STEM).unwrap());
    let rtf = br"{\rtf1{\fonttbl{\f0 Stem;}}\f0 l}";
    let pdf = Converter::with_fonts(fonts).convert(rtf).unwrap();
    assert_eq!((pdf.fonts[0].reason, count(&pdf, "+Stem") > 0), (FontReason::Installed, true));
    for wrong in [&STEM[..100], b"", b"wOFF"] {
        assert!(matches!(FontFile::read(wrong), Err(Error::Unusable { .. })));
    }
}
