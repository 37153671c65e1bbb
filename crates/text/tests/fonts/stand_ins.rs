//! What draws a font that is missing, and how wide.

use model::{FontEntry, FontFamily, Language, WarningKind, Warnings};
use page::Font;
use rtf2pdf_text::*;

const KERNED: ShapeOptions =
    ShapeOptions { rtl: false, kerning: true, vertical: false, language: Language(0) };

#[derive(Default)]
struct Request {
    entry: FontEntry,
    bold: bool,
    options: ShapeOptions,
}

struct Drawn {
    shaped: Shaped,
    warnings: Vec<WarningKind>,
}

fn font(name: &str) -> Request {
    Request { entry: FontEntry { name: name.into(), ..FontEntry::default() }, ..Request::default() }
}

impl Request {
    fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    fn draw(&self, text: &str) -> Drawn {
        let fonts = FontLibrary::bundled();
        let face = fonts.resolve(&self.entry, self.bold, false);
        let text: String = text.chars().map(|c| face.to_unicode(c)).collect();
        let (mut shaper, mut shaped, mut warnings) =
            (Shaper::new(&fonts), Shaped::default(), Warnings::default());
        shaper.shape(&face, &text, 0..text.len(), self.options, &mut shaped);
        shaper.report_missing(&mut warnings);
        Drawn { shaped, warnings: warnings.into_vec().iter().map(|warning| warning.kind).collect() }
    }
}

impl Drawn {
    fn width(&self) -> i32 {
        (self.shaped.glyphs.iter().map(|glyph| glyph.advance).sum::<f32>() * 1000.0).round() as i32
    }

    fn font(&self) -> &Font {
        assert_eq!(self.shaped.segments.len(), 1);
        &self.shaped.segments[0].font
    }

    fn face(&self) -> String {
        let face =
            ttf_parser::Face::parse((*self.font().data).as_ref(), self.font().index).unwrap();
        let names = face.names().into_iter();
        let mut names = names.filter(|name| name.name_id == ttf_parser::name_id::POST_SCRIPT_NAME);
        names.find_map(|name| name.to_string()).unwrap()
    }

    fn ids(&self) -> Vec<u16> {
        self.shaped.glyphs.iter().map(|glyph| glyph.id).collect()
    }
}

#[test]
fn aptos_has_its_bold_punctuation_and_kerning() {
    assert_eq!(font("Aptos").draw("“—€;").width(), 452 + 920 + 534 + 286);
    assert_eq!(font("Aptos").bold().draw("Tk.").width(), 505 + 534 + 300);
    assert_eq!(font("Aptos Display").draw("an").width(), 489 + 506);
    let kerning = |text| {
        Request { options: KERNED, ..font("Aptos") }.draw(text).width()
            - font("Aptos").draw(text).width()
    };
    assert_eq!(["Tor.", "Té", "s’", "ss", "AV中"].map(kerning), [-160, -80, -22, 0, -38]);
}

#[test]
fn measured_faces_keep_their_widths() {
    assert_eq!(font("Tw Cen MT").draw("ae").width(), 552 + 500);
    assert_eq!(font("Arial").draw("אב").width(), 563 + 542);
    assert_eq!(font("MS PGothic").draw("aく。中").width(), 477 + 590 + 664 + 1000);
    assert_eq!(font("Batang").draw("한").width(), 1000);
}

#[test]
fn a_face_without_a_bold_is_thickened_at_its_own_widths() {
    for name in ["Calibri Light", "Lucida Console", "Impact", "SimSun"] {
        let (regular, bold) = (font(name).draw("Heading"), font(name).bold().draw("Heading"));
        assert_eq!((bold.width(), bold.face()), (regular.width(), regular.face()), "{name}");
        assert_eq!((regular.font().embolden, bold.font().embolden), (false, true), "{name}");
    }
    let demi = |request: Request| (request.draw("a").face(), request.draw("a").font().embolden);
    assert_eq!(demi(font("Franklin Gothic Demi")), ("LibreFranklin-Bold".into(), false));
    assert_eq!(demi(font("Franklin Gothic Demi").bold()), ("LibreFranklin-Bold".into(), true));
}

#[test]
fn a_character_that_a_font_lacks_keeps_that_fonts_width() {
    assert_eq!(font("Symbol").draw("\u{f095}").width(), 600);
    assert_eq!(font("Wingdings").draw("\u{f07f}").width(), 500);
    assert_eq!(font("MT Extra").draw("1").width(), 500);
    // Caladea has no Cyrillic, and Cambria's was measured.
    let cyrillic = font("Cambria").draw("К");
    assert_eq!((cyrillic.width(), cyrillic.face().as_str()), (650, "LiberationSerif"));
}

#[test]
fn a_known_font_has_its_class_and_width_whatever_the_table_says() {
    let text = "A report of the committee on the state of the harbour";
    let arial = font("Arial").draw(text).width() as f32;
    for (name, face, share) in [
        ("Impact", "Anton", 0.93),
        ("Haettenschweiler", "Anton", 0.69),
        ("Rockwell", "RobotoSlab", 1.04),
        ("Edwardian Script ITC", "GreatVibes", 0.57),
        ("Old English Text MT", "Unifraktur", 0.88),
        ("Rockwell Std", "RobotoSlab", 1.04),
        ("Didot", "BodoniModa", 0.93),
        ("Aptos Narrow", "LiberationSans", 0.88),
        ("Cascadia Code", "DejaVuSansMono", 1.33),
    ] {
        let mut request = font(name);
        request.entry.family = FontFamily::Roman;
        let drawn = request.draw(text);
        assert!(drawn.face().starts_with(face), "{name}: {}", drawn.face());
        let found = drawn.width() as f32 / arial;
        assert!((found - share).abs() < 0.04, "{name}: {found}");
    }
}

#[test]
fn east_asian_fonts_have_their_class_and_forms() {
    for (name, face) in [
        ("SimSun", "NotoSerifCJKsc-Regular"),
        ("新細明體", "NotoSerifCJKtc-Regular"),
        ("MS Mincho", "NotoSerifCJKjp-Regular"),
        ("Batang", "NotoSerifCJKkr-Regular"),
        ("MS Gothic", "NotoSansCJKjp-Regular"),
        ("SimHei", "WenQuanYiMicroHei"),
    ] {
        assert_eq!(font(name).draw("直骨").face(), face);
    }
    assert_ne!(font("SimSun").draw("直").ids(), font("MS Mincho").draw("直").ids());
    let options = ShapeOptions { language: Language(1041), ..ShapeOptions::default() };
    let japanese = Request { options, ..font("Times New Roman") };
    assert_eq!(japanese.draw("直").face(), "NotoSerifCJKjp-Regular");
    // Outside the national set: a rare ideograph, and a rare syllable.
    assert_eq!(font("MS Mincho").draw("们").face(), "NotoSerifCJKjp-Regular");
    assert_eq!(font("Batang").draw("똠").face(), "WenQuanYiMicroHei");
}

#[test]
fn zapf_dingbats_has_its_own_characters() {
    let face = FontLibrary::bundled().resolve(&font("ZapfDingbats").entry, false, false);
    assert_eq!(['\u{f0ca}', '4', 'n'].map(|c| face.to_unicode(c)), ['➊', '✔', '■']);
    assert_eq!(font("Monotype Sorts").draw("4n").width(), 846 + 761);
    let all: String = ('\u{f020}'..='\u{f0ff}').collect();
    assert_eq!(font("ZapfDingbats").draw(&all).warnings, []);
}

#[test]
fn an_emoji_or_a_sequence_of_them_is_one_glyph() {
    for emoji in
        ["🥰", "🫩", "👍🏽", "👩\u{200d}⚕\u{fe0f}", "❤\u{fe0f}\u{200d}🔥", "🇳🇴", "1\u{fe0f}\u{20e3}"]
    {
        let drawn = font("Arial").draw(emoji);
        assert_eq!((drawn.face().as_str(), drawn.width()), ("NotoEmoji-Regular", 1270), "{emoji}");
    }
}

#[test]
fn a_font_for_machines_that_cannot_be_drawn_is_lost_content() {
    for name in
        ["OCR A Extended", "OCR-B", "MICR Encoding", "GnuMICR", "Code EAN13", "UPC-A", "PDF417"]
    {
        assert_eq!(font(name).draw("123").warnings, [WarningKind::ContentLost], "{name}");
        assert_eq!(font(name).draw(" ").warnings, [], "{name}");
    }
    for name in ["Microsoft Odd", "Democratica", "Pupcat", "AngsanaUPC", "Free 3 of 9", "Code 128"]
    {
        assert_eq!(font(name).draw("123").warnings, [], "{name}");
    }
    // A letter that Code 39 lacks, and a wrong check symbol.
    assert_eq!(font("Free 3 of 9").draw("*Ä*").warnings, [WarningKind::ContentLost]);
    assert_eq!(font("Code 128").draw("ÌABAÎ").warnings, [WarningKind::ContentLost]);
}

#[test]
fn code_39_has_bars_for_a_space_only_inside_a_barcode() {
    let drawn = font("3 of 9 Barcode").bold().draw("*A B* *a*");
    assert_eq!(drawn.ids(), [45, 12, 40, 13, 45, 1, 45, 12, 45]);
    assert_eq!((drawn.width(), drawn.font().embolden), (9 * 480, false));
    assert_eq!(font("Free 3 of 9 Extended").draw("*a*").ids(), [45, 43, 12, 45]);
    assert_eq!(font("IDAutomationHC39M").draw("(A=B)").ids(), [45, 12, 40, 13, 45]);
}

#[test]
fn code_128_is_read_in_the_layout_that_its_check_symbol_fits() {
    // Start B, A, B, the check symbol 102, and the stop.
    for text in ["ÌABÊÎ", "ÑABÏÓ", "šAB˜œ", "ùAB÷û", "|AB¬~", "\u{f09a}AB\u{f098}\u{f09c}"]
    {
        let drawn = font("Code 128").draw(text);
        assert_eq!(drawn.ids(), [104, 33, 34, 102, 106].map(|value| value + 2), "{text}");
        assert_eq!((drawn.width(), drawn.warnings), (4 * 330 + 390, vec![]), "{text}");
    }
}

#[test]
fn an_embedded_font_that_cannot_be_read_is_warned_of() {
    let mut request = font("Corporate");
    request.entry.embedded = Some([0; 64].into());
    assert_eq!(request.draw("a").warnings, [WarningKind::Approximated]);
}
