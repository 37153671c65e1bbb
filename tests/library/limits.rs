//! Extreme documents convert, and those past a limit are refused by its name. Nothing here is
//! timed: the limit on work refuses whatever would grow faster than its input.

use std::time::Duration;

use rtf2pdf::{Converter, Error, FontOptions, Limit, Limits, Options};

const WORDS: &str = "lorem ipsum dolor sit amet ";
const NOTE: &str = r"x\chftn{\footnote\chftn  note}";
/// A WMF of one line.
const METAFILE: &str = "{\\pict\\wmetafile8 010009000003000000000000000000000000\
    05000000130210001000030000000000}";

fn page_count(body: &str, change: impl FnOnce(&mut Limits)) -> Result<usize, Error> {
    let mut options = Options::default();
    (options.update_fields, options.pdfua) = (true, true);
    change(&mut options.limits);
    let converter = Converter::with_fonts(FontOptions::bundled());
    let rtf = format!(r"{{\rtf1 {body}\par}}");
    converter.convert_with(rtf.as_bytes(), &options).map(|pdf| pdf.page_count)
}

/// Lowered, so that documents of a size that suits a test show their growth.
fn little_work(limits: &mut Limits) {
    limits.work_per_byte = 4;
}

fn cell(text: &str, format: &str) -> String {
    format!(r"\trowd{format}\cellx9000\intbl {text}\cell\row\pard ")
}

/// Run-length coded, so that a few bytes stand for many pixels.
fn blank_bitmap(side: u32) -> String {
    let header = [40, side, side, 8 << 16 | 1, 1, 0, 0, 0, 1, 0, 0xff_ffff, 0x100];
    let digits: String = header.iter().map(|word| format!("{:08x}", word.swap_bytes())).collect();
    format!(r"{{\pict\dibitmap0 {digits}{}}}", "00".repeat((side * side / 8000) as usize))
}

#[test]
fn extreme_documents_take_little_work() {
    let edges: String = (1..=5000).map(|n| format!(r"\cellx{}", n * 200)).collect();
    let frame = |n| format!(r"\pard\pvpg\phpg\posx{}\posy{}\absw300 x\par", n % 70 * 99, n * 3 + 1);
    // Letter paper holds 46 lines of 12 pt, each of 54 w's or 13 tabs.
    let cases = [
        ("word", "w".repeat(54 * 46 * 100), 100),
        ("line breaks", r"\line".repeat(46 * 1000 - 1), 1000),
        ("page breaks", r"x\page ".repeat(5000) + "x", 5001),
        ("tabs", r"\tab".repeat(13 * 46 * 100), 100),
        ("zero width", r"\u8203?".repeat(20_000), 1),
        ("cells", format!(r"\trowd{edges}\intbl {}\row\pard", r"x\cell ".repeat(5000)), 1),
        ("frames", (0..3000).map(frame).collect::<String>() + r"\pard", 1),
        ("keep with next", r"\keepn".to_owned() + &r"x\par ".repeat(46 * 500 - 1), 500),
        ("sections", r"x\sect ".repeat(2999), 3000),
        ("columns", r"\sbknone\cols45\colsx10 ".to_owned() + &r"x\sect ".repeat(919), 20),
        ("same picture", (METAFILE.to_owned() + r"\page ").repeat(1000) + "x", 1001),
    ];
    for (name, body, pages) in cases {
        assert_eq!(page_count(&body, little_work), Ok(pages), "{name}");
    }
}

#[test]
fn waiting_footnotes_are_not_gone_through_on_every_page() {
    let notes = 10_000;
    for body in [NOTE.repeat(notes), format!("x{}", r"{\footnote note}".repeat(notes))] {
        let pages = page_count(&body, little_work).unwrap();
        assert!((notes / 46..notes / 30).contains(&pages), "{pages}");
    }
}

#[test]
fn repetition_cannot_buy_huge_work() {
    let (text, pages) = (WORDS.repeat(500), r"x\page ".repeat(2000));
    let address = format!("http://a/{}", "w".repeat(7000));
    let cases = [
        ("header", format!(r"{{\header {text}}}{pages}")),
        ("text box", format!(r"{{\header{{\shp{{\*\shpinst\shpwr3{{\shptxt {text}}}}}}}}}{pages}")),
        ("pictures", format!(r"{{\header {}}}{pages}", METAFILE.repeat(500))),
        (
            "header row",
            cell(&format!(r"\fs2 {text}"), r"\trhdr") + &cell("x", r"\trrh9000").repeat(2000),
        ),
        (
            "separator",
            format!(r"{{\*\ftnsep\fs2 {text}}}{}", format!(r"{NOTE}\page ").repeat(2000)),
        ),
        ("leaders", r"\fs1\tldot\tx31000 ".to_owned() + &r"\tab\line".repeat(5000)),
        (
            "link",
            format!(
                r"\sl-1{{\field{{\*\fldinst HYPERLINK {address}}}{{\fldrslt {}}}}}",
                r"x\line ".repeat(5000)
            ),
        ),
        ("blank bitmap", blank_bitmap(3000)),
    ];
    for (name, body) in cases {
        assert_eq!(page_count(&body, little_work), Err(Error::Limit(Limit::WorkPerByte)), "{name}");
    }
}

#[test]
fn each_limit_refuses_by_its_name() {
    type Case = (Limit, String, fn(&mut Limits));
    let cases: [Case; 7] = [
        (Limit::InputBytes, WORDS.into(), |limits| limits.input_bytes = 20),
        (Limit::DecompressedBytes, blank_bitmap(100), |limits| limits.decompressed_bytes = 39_999),
        (Limit::GroupDepth, "{{{x}}}".into(), |limits| limits.group_depth = 2),
        (Limit::Pages, r"a\page b".into(), |limits| limits.pages = 1),
        (Limit::PicturePixels, blank_bitmap(100), |limits| limits.picture_pixels = 9999),
        (Limit::MetafileRecords, METAFILE.into(), |limits| limits.metafile_records = 1),
        (Limit::Time, WORDS.into(), |limits| limits.time = Some(Duration::ZERO)),
    ];
    for (limit, body, lower) in cases {
        assert!(page_count(&body, |_| {}).is_ok(), "{limit}");
        assert_eq!(page_count(&body, lower), Err(Error::Limit(limit)));
    }
}

/// Each kind of nesting, `depth` levels deep.
fn nested(depth: usize) -> [String; 6] {
    let around = |open: &str, core: &str, close: &str, depth| {
        [open.repeat(depth), core.to_owned(), close.repeat(depth)].concat()
    };
    let end = r"\nestcell{\*\nesttableprops\trowd\trautofit1\cellx8000\nestrow}";
    let levels: String = (2..=depth).rev().map(|level| format!(r"\itap{level} x{end}")).collect();
    let shape = r"{\shp{\*\shpinst\shpright5000\shpbottom5000{\shptxt x";
    let equation = around(r"{\mrad{\me", " x", "}}", 2 * depth - 2);
    [
        format!(r"\trowd\trautofit1\cellx9000\intbl{levels}\itap1\cell\row\pard"),
        around(r"{\field{\*\fldinst IF}{\fldrslt x", "", "}}", depth),
        around(shape, "", "}}}", depth / 2),
        around(r"{\shpgrp{\*\shpinst\shpright900\shpbottom900", "", "}}", depth),
        format!(r"{{\mmath{equation}}}"),
        format!(r"{{\field{{\*\fldinst EQ {}}}}}", around(r"\\r(", "x", ")", depth - 1)),
    ]
}

#[test]
fn the_deepest_nesting_fits_a_thread_stack_and_more_is_refused() {
    let deepest = |limits: &mut Limits| limits.nesting = usize::MAX;
    let check = move || {
        for (kind, body) in nested(Limits::DEEPEST_NESTING).iter().enumerate() {
            assert_eq!(page_count(body, deepest).err(), None, "{kind}");
        }
        for (kind, body) in nested(Limits::DEEPEST_NESTING + 4).iter().enumerate() {
            assert_eq!(page_count(body, deepest), Err(Error::Limit(Limit::Nesting)), "{kind}");
        }
        let braces = Limits::default().group_depth;
        assert_eq!(page_count(&["{".repeat(braces), "}".repeat(braces)].concat(), |_| {}), Ok(1));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}
