//! Pictures and charts take little room, and threads change no byte.

use std::{fmt::Write, io};

use rtf2pdf::{Error, Options, Pdf};

use crate::{CONVERTER, Picture, convert, count, inspect, options};

const SIDE: usize = 288;

/// A bitmap of 24 bits, drawn with so many pixels to the point at the page's corner.
fn bitmap(per_point: usize, pixel: impl Fn(usize, usize) -> [u8; 3]) -> String {
    let header = [40, SIDE as u32, SIDE as u32, 24 << 16 | 1, 0, 0, 0, 0, 0, 0];
    let rows = (0..SIDE).rev().flat_map(|y| (0..SIDE).map(move |x| (x, y)));
    let pixels = rows.flat_map(|(x, y)| pixel(x, y).into_iter().rev());
    let mut hex = String::new();
    for byte in header.into_iter().flat_map(u32::to_le_bytes).chain(pixels) {
        write!(hex, "{byte:02x}").unwrap();
    }
    let twips = SIDE * 20 / per_point;
    format!(r"{{\pict\dibitmap0\picwgoal{twips}\pichgoal{twips} {hex}}}")
}

fn page(picture: &str, set: impl FnOnce(&mut Options)) -> Pdf {
    convert(
        &format!(
            r"{{\rtf1\paperw6000\paperh6200\margl0\margt0\margr0\margb0\headery0 {picture}\par}}"
        ),
        set,
    )
}

/// Smooth, with a little grain.
fn photograph(x: usize, y: usize) -> [u8; 3] {
    let grain = ((x * 7919 + y * 104_729) * (x + 3 * y) / 64 % 3) as f32;
    let wave = |a: f32, b: f32| 120.0 + 110.0 * (x as f32 / a).sin() * (y as f32 / b).cos() + grain;
    [wave(31.0, 17.0), wave(23.0, 41.0), wave(13.0, 29.0)].map(|level| level as u8)
}

fn gradient(x: usize, y: usize) -> [u8; 3] {
    [(x * x / 7 + y) as u8, (x * 37 + y) as u8, (x * x * x / 5 + y) as u8]
}

fn scan(x: usize, y: usize) -> [u8; 3] {
    [if (x / 3 + y * y / 7).is_multiple_of(3) { 0 } else { 255 }; 3]
}

/// How far the drawn picture is from `pixel`, at most.
fn error(pdf: &Pdf, per_point: usize, pixel: impl Fn(usize, usize) -> [u8; 3]) -> u8 {
    let (shown, side) = (&Picture::of_pages(pdf)[0], SIDE / per_point);
    let places = (0..side).flat_map(|y| (0..side).map(move |x| (x, y)));
    let pairs = places.map(|(x, y)| (shown.at(x, y), pixel(x * per_point, y * per_point)));
    pairs.flat_map(|(a, b)| [0, 1, 2].map(|at| a[at].abs_diff(b[at]))).max().unwrap()
}

#[test]
fn bitmaps_are_small_and_lose_nothing() {
    for (pixel, share, entry) in [
        (photograph as fn(_, _) -> _, 2, "/Predictor 15"),
        (gradient, 20, "/Predictor 15"),
        (scan, 50, "/BitsPerComponent 1"),
    ] {
        let pdf = page(&bitmap(1, pixel), |_| {});
        assert!(pdf.bytes.len() < SIDE * SIDE * 3 / share, "{entry}: {}", pdf.bytes.len());
        assert_eq!((count(&pdf, entry), error(&pdf, 1, pixel)), (1, 0));
    }
}

#[test]
fn a_picture_is_scaled_down_to_the_resolution_asked_for() {
    let sharp = bitmap(4, photograph);
    let at = |dpi| page(&sharp, |options| options.max_picture_dpi = Some(dpi));
    assert_eq!(count(&at(144), "/Width 144/Height 144"), 1);
    assert!(error(&at(144), 4, photograph) < 30 && count(&at(144), "DCTDecode") == 0);
    assert!(at(300).bytes == page(&sharp, |_| {}).bytes);
    // A larger copy cannot use the smaller one, but the third can use either.
    let thrice = [4, 2, 3].map(|per_point| bitmap(per_point, photograph)).concat();
    let pdf = page(&thrice, |options| options.max_picture_dpi = Some(72));
    assert_eq!(["/Width 72", "/Width 144", "/Width"].map(|key| count(&pdf, key)), [1, 1, 2]);
}

#[test]
fn only_pictures_of_many_colours_become_jpeg() {
    let at = |quality, pixel: fn(_, _) -> _| {
        page(&bitmap(1, pixel), |options| options.jpeg_quality = Some(quality))
    };
    let (good, poor) = (at(90, photograph), at(20, photograph));
    assert!(count(&good, "DCTDecode") == 1 && error(&good, 1, photograph) < 12);
    assert!(poor.bytes.len() < good.bytes.len() / 2);
    let chart = |x, y| [(x / 72 * 60) as u8, (y / 72 * 60) as u8, 0];
    assert_eq!([at(20, chart), at(20, scan)].map(|pdf| count(&pdf, "DCTDecode")), [0, 0]);
    let wrong = options(|options| options.jpeg_quality = Some(101));
    assert!(matches!(wrong.check(), Err(Error::Conflict { .. })));
}

/// The picture of a PDF, as RTF.
fn jpeg_of(pdf: &Pdf) -> String {
    let place = |marker: [u8; 2]| pdf.bytes.windows(2).position(|pair| pair == marker).unwrap();
    let file = &pdf.bytes[place([0xff, 0xd8])..place([0xff, 0xd9]) + 2];
    let hex: String = file.iter().map(|byte| format!("{byte:02x}")).collect();
    format!(r"{{\pict\jpegblip\picwgoal1440\pichgoal1440 {hex}}}")
}

#[test]
fn a_jpeg_or_png_is_reduced_too_unless_it_would_grow() {
    let jpeg = jpeg_of(&page(&bitmap(1, photograph), |options| options.jpeg_quality = Some(60)));
    let small = page(&jpeg, |options| options.max_picture_dpi = Some(144));
    assert_eq!(["/Width 144", "DCTDecode"].map(|key| count(&small, key)), [1, 1]);
    assert!(jpeg_of(&page(&jpeg, |options| options.jpeg_quality = Some(100))) == jpeg);

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, SIDE as u32, SIDE as u32);
    encoder.set_color(png::ColorType::Rgb);
    let pixels: Vec<u8> =
        (0..SIDE * SIDE).flat_map(|at| photograph(at % SIDE, at / SIDE)).collect();
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
    let hex: String = file.iter().map(|byte| format!("{byte:02x}")).collect();
    let png = format!(r"{{\pict\pngblip\picwgoal1440\pichgoal1440 {hex}}}");
    let small = page(&png, |options| options.max_picture_dpi = Some(144));
    assert!(count(&small, "/Width 144") == 1 && error(&small, 4, photograph) < 30);
}

/// Enough pages, pictures and ideographs for each use of threads.
pub fn long_document() -> String {
    let ideographs: String = (0..900).map(|n| format!(r"\u{}?", 0x4e00 + 3 * n)).collect();
    let prose = r"\pard\qj Some words that fill a line, and go on to the next. ".repeat(2500);
    let picture = bitmap(2, photograph);
    format!(r"{{\rtf1{{\footer\chpgn\par}}{prose}\par{picture}\par\qj {ideographs}\par}}")
}

#[test]
fn the_bytes_are_the_same_on_one_thread_and_from_a_stream() {
    let rtf = long_document();
    let usual = convert(&rtf, |_| {});
    assert!(usual.bytes == convert(&rtf, |options| options.single_threaded = true).bytes);
    assert!(usual.bytes == CONVERTER.convert_from(rtf.as_bytes(), &options(|_| {})).unwrap().bytes);
}

#[test]
fn a_stream_that_fails_gives_no_pdf() {
    struct Broken;
    impl io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::ConnectionReset.into())
        }
    }
    let rtf = long_document();
    for length in [20, rtf.len() - 20] {
        let stream = io::Read::chain(&rtf.as_bytes()[..length], Broken);
        let error = CONVERTER.convert_from(stream, &Options::default()).unwrap_err();
        assert!(matches!(error, Error::Read { kind: io::ErrorKind::ConnectionReset, .. }));
    }
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn other_readers_unpack_every_stream_and_copy_spaced_text() {
    let pdf = convert(&long_document(), |_| {});
    inspect(&pdf.bytes, "qpdf", &["--check", "FILE"]);
    let ideographs: String = (0..900).filter_map(|n| char::from_u32(0x4e00 + 3 * n)).collect();
    let text = inspect(&pdf.bytes, "pdftotext", &["-raw", "FILE", "-"]);
    let copied: String = text.chars().filter(|&c| !c.is_ascii()).collect();
    assert!(copied == ideographs && !text.contains(" \u{4e03}"));
}

/// A page of justified prose with every printable character, `pages` times.
pub fn prose(font: &str, pages: usize) -> String {
    let signs: String = (b'!'..=b'~').map(|byte| format!(r"\'{byte:02x} ")).collect();
    let text = "Some words (in brackets) that fill a line, and go on to the next. ".repeat(50);
    let page = format!(r"\pard\pagebb\qj\fs20 {signs}{text}{{\expndtw10 spaced out}} caf\'e9\par");
    format!(r"{{\rtf1{{\fonttbl{{\f0 {font};}}}}\f0 {}}}", page.repeat(pages))
}

#[test]
fn a_much_used_font_takes_one_byte_for_a_letter_and_looks_the_same() {
    // One is copied from its file, and the other is drawn anew to fit.
    for font in ["Arial", "Verdana"] {
        let (short, long) = (convert(&prose(font, 1), |_| {}), convert(&prose(font, 8), |_| {}));
        assert_eq!([&short, &long].map(|pdf| count(pdf, "/Subtype/TrueType")), [0, 1]);
        let [first, last] = [1, 8].map(|page| Picture::of(long.page_image(page, 72.0).unwrap()));
        let pairs = first.pixels.iter().zip(&last.pixels);
        let most = pairs.map(|(first, last)| first[0].abs_diff(last[0])).max();
        // A glyph may be drawn a quarter of a pixel further on.
        assert!(most < Some(80), "{font}: {most:?}");
    }
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn text_of_single_bytes_copies_and_prints_as_the_other_does() {
    for font in ["Arial", "Verdana"] {
        let pdf = convert(&prose(font, 8), |_| {});
        let pages = crate::texts(&pdf);
        assert!(pages[0] == pages[7] && pages[7].contains("[ \\ ] ^"));
        inspect(&pdf.bytes, "qpdf", &["--check", "FILE"]);
        inspect(&pdf.bytes, "pdftoppm", &["-f", "8", "-r", "30", "FILE", "page"]);
    }
}
