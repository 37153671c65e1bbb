//! Widths, metrics and fallback with the bundled fonts.

use model::{FontEntry, FontFamily, Warnings};
use rtf2pdf_text::*;

fn entry(name: &str) -> FontEntry {
    FontEntry { name: name.into(), ..FontEntry::default() }
}

fn shape_with(name: &str, text: &str, options: ShapeOptions) -> Shaped {
    let fonts = FontLibrary::bundled();
    let face = fonts.resolve(&entry(name), false, false);
    let text: String = text.chars().map(|c| face.to_unicode(c)).collect();
    let mut shaped = Shaped::default();
    let mut shaper = Shaper::new(&fonts);
    shaper.shape(&face, &text, 0..text.len(), options, &mut shaped);
    let mut warnings = Warnings::default();
    shaper.report_missing(&mut warnings);
    assert_eq!(warnings.into_vec(), []);
    assert!(shaped.glyphs.iter().all(|glyph| glyph.id != 0));
    assert!(shaped.glyphs.is_sorted_by_key(|glyph| glyph.cluster));
    shaped
}

fn thousandths(shaped: &Shaped) -> i32 {
    (shaped.glyphs.iter().map(|glyph| glyph.advance).sum::<f32>() * 1000.0).round() as i32
}

fn width(name: &str, text: &str) -> i32 {
    thousandths(&shape_with(name, text, ShapeOptions::default()))
}

#[test]
fn missing_fonts_keep_their_widths() {
    assert_eq!(width("Verdana", "% &"), 1076 + 352 + 727);
    assert_eq!(width("Tahoma", "% &"), 977 + 313 + 674);
    assert_eq!(width("Cambria", "% &"), 890 + 220 + 688);
    assert_eq!(width("Verdana", "Ā"), width("Verdana", "A"));
    assert_eq!(width("SimSun", "ab中“"), 3000);
    assert_eq!(width("Symbol", "\u{f0b7}"), 460);
    assert_eq!(width("Wingdings", "\u{f0a7}"), 458);
}

#[test]
fn missing_fonts_keep_their_line_height() {
    let fonts = FontLibrary::bundled();
    for (name, units) in [("Arial CE", 2355.0), ("Cambria", 2401.0), ("Verdana", 2489.0)] {
        let metrics = fonts.resolve(&entry(name), false, false).metrics();
        assert_eq!((metrics.ascent + metrics.descent + metrics.leading) * 2048.0, units);
    }
}

#[test]
fn kerning_is_only_on_request_and_ligatures_are_off() {
    let kerning = ShapeOptions { kerning: true, ..ShapeOptions::default() };
    assert_eq!(width("Arial", "AV"), 1334);
    assert_eq!(thousandths(&shape_with("Arial", "AV", kerning)), 1260);
    assert_eq!(shape_with("Calibri", "office ti", kerning).glyphs.len(), 9);
}

#[test]
fn special_characters_have_their_widths_on_both_paths() {
    for kerning in [false, true] {
        let options = ShapeOptions { kerning, ..ShapeOptions::default() };
        let width = |text| thousandths(&shape_with("Verdana", text, options));
        assert_eq!(width("\u{ad}\u{200b}\u{200e}\u{feff}\t"), 0);
        assert_eq!(width("\u{2003}\u{a0}\u{2011}"), 1000 + 352 + 454);
    }
}

#[test]
fn every_script_has_a_face() {
    let shaped = shape_with(
        "Arial",
        "שלום سلام हिन्दी ไทย 中文 かな 한글 தமிழ் ☎ 😀 𝑥 ệ",
        ShapeOptions::default(),
    );
    assert_eq!(shaped.segments.iter().filter(|segment| segment.metrics.east_asian).count(), 3);
    let all: String = ('\u{f020}'..='\u{f0ff}').collect();
    for name in ["Symbol", "Wingdings", "Wingdings 2", "Wingdings 3", "Webdings"] {
        assert_eq!(shape_with(name, &all, ShapeOptions::default()).glyphs.len(), 224);
    }
}

#[test]
fn arabic_joins_across_a_change_of_format() {
    let fonts = FontLibrary::bundled();
    let face = fonts.resolve(&entry("Arial"), false, false);
    let options = ShapeOptions { rtl: true, ..ShapeOptions::default() };
    let ids = |ranges: &[(usize, usize)]| {
        let mut shaped = Shaped::default();
        for &(from, to) in ranges {
            Shaper::new(&fonts).shape(&face, "محمد", from..to, options, &mut shaped);
        }
        shaped.glyphs.iter().map(|glyph| glyph.id).collect::<Vec<_>>()
    };
    assert_eq!(ids(&[(0, 4), (4, 8)]), ids(&[(0, 8)]));
}

#[test]
fn a_character_without_a_font_is_named() {
    let fonts = FontLibrary::bundled();
    let (mut shaper, mut shaped, mut warnings) =
        (Shaper::new(&fonts), Shaped::default(), Warnings::default());
    shaper.shape(
        &fonts.resolve(&entry("Arial"), false, false),
        "ꦄ",
        0..3,
        ShapeOptions::default(),
        &mut shaped,
    );
    shaper.report_missing(&mut warnings);
    assert_ne!(shaped.glyphs[0].id, 0);
    assert_eq!(
        warnings.into_vec()[0].message,
        "no font has U+A984 (ꦄ); install Noto Sans Javanese"
    );
}

#[test]
fn names_resolve_in_order() {
    let substitutions = vec![("Corporate".to_owned(), "Georgia".to_owned())];
    let fonts = FontLibrary::new(FontOptions { substitutions, ..FontOptions::default() });
    let outcome = |entry: FontEntry| {
        let explanation = fonts.explain(&entry);
        (explanation.metrics_of.unwrap_or(""), explanation.reason)
    };
    assert_eq!(outcome(entry("corporate")), ("Georgia", Reason::Substitution));
    assert_eq!(outcome(entry("Helv")), ("Arial", Reason::Alias));
    let alternate = Some("Tahoma".to_owned());
    assert_eq!(
        outcome(FontEntry { alternate: alternate.clone(), ..entry("Verdana") }),
        ("Verdana", Reason::StandIn)
    );
    assert_eq!(outcome(FontEntry { alternate, ..entry("Odd") }), ("Tahoma", Reason::Alternate));
    assert_eq!(
        outcome(FontEntry { family: FontFamily::Swiss, ..entry("Odd") }),
        ("Arial", Reason::Generic)
    );
    let embedded = fonts_core::FILES.find("Caladea", "Bold").map(Into::into);
    assert_eq!(outcome(FontEntry { embedded, ..entry("Verdana") }), ("", Reason::Embedded));
}

#[test]
fn a_font_in_a_folder_comes_first_and_in_its_own_style() {
    let folders = vec![concat!(env!("CARGO_MANIFEST_DIR"), "/../../fonts/core/files").into()];
    let fonts = FontLibrary::new(FontOptions { folders, ..FontOptions::default() });
    let found = fonts.explain(&entry("caladea"));
    assert_eq!((found.face.as_str(), found.reason), ("Caladea-Regular", Reason::Installed));
    let emboldened = |name| {
        let mut shaped = Shaped::default();
        let face = fonts.resolve(&entry(name), true, false);
        Shaper::new(&fonts).shape(&face, "a", 0..1, ShapeOptions::default(), &mut shaped);
        shaped.segments[0].font.embolden
    };
    assert_eq!([emboldened("Caladea"), emboldened("Symbola")], [false, true]);
}

#[test]
fn names_are_read_as_other_programs_write_them() {
    let fonts = FontLibrary::bundled();
    for (name, family) in [
        ("\"Calibri\"", "Calibri"),
        ("'MS Mincho'", "MS Mincho"),
        ("Verdana, Arial, sans-serif", "Verdana"),
        ("Odd, \"Segoe UI\", serif", "Segoe UI"),
        ("Odd,monospace", "Courier New"),
        ("LucidaGrande", "Lucida Sans"),
        ("Helvetica-BoldOblique", "Arial"),
        ("HelveticaNeue", "Arial"),
        ("Arial-Black", "Arial Black"),
        ("Calibri-Light", "Calibri Light"),
        ("TimesNewRomanPS-BoldItalicMT", "Times New Roman"),
        ("CourierNewPSMT", "Courier New"),
        ("SymbolMT", "Symbol"),
        ("HiraKakuPro-W3", "Hiragino Kaku Gothic ProN"),
        ("Menlo-Regular", "DejaVu Sans Mono"),
        ("Latha", "Segoe UI"),
    ] {
        let found = fonts.explain(&entry(name));
        assert_eq!(found.metrics_of, Some(family), "{name}");
        assert_ne!(found.reason, Reason::Generic, "{name}");
    }
    for name in ["", "Bold", "Verdana Odd"] {
        assert_eq!(fonts.explain(&entry(name)).reason, Reason::Generic, "{name}");
    }
}

#[test]
fn a_letter_with_accents_is_drawn_as_its_composed_form() {
    for name in ["Calibri", "Cambria", "Georgia", "Comic Sans MS"] {
        let drawn = |text| {
            let shaped = shape_with(name, text, ShapeOptions::default());
            (shaped.glyphs.iter().map(|glyph| glyph.id).collect::<Vec<_>>(), thousandths(&shaped))
        };
        assert_eq!(drawn("o\u{31b}\u{300}iê\u{323}a\u{300}"), drawn("ờiệà"), "{name}");
    }
}

#[test]
fn accents_without_a_composed_form_stay_in_their_letters_face() {
    let shaped = shape_with("Calibri", "q\u{31b}\u{300}", ShapeOptions::default());
    assert_eq!(shaped.segments.len(), 1);
}

#[test]
fn stops_and_small_kana_move_up_and_right_in_vertical_lines() {
    let shifts = |vertical| {
        let options = ShapeOptions { vertical, ..ShapeOptions::default() };
        let shaped = shape_with("SimHei", "つっ。「", options);
        shaped.glyphs.iter().map(|glyph| (glyph.dx, glyph.dy)).collect::<Vec<_>>()
    };
    assert_eq!(shifts(true), [(0.0, 0.0), (0.12, 0.12), (0.6, 0.6), (0.0, 0.0)]);
    assert_eq!(shifts(false), [(0.0, 0.0); 4]);
}
