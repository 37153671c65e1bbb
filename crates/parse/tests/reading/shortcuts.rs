//! What makes reading fast changes nothing that is read.

use model::{Align, Document, Limits, Twips, Warnings};
use rtf2pdf_parse::{Error, Options, parse_stream};

use crate::{body, lines, read, runs, try_read};

/// More than is read from a stream at once.
const LONG: usize = 600_000;

fn streamed(rtf: &[u8], options: &Options) -> Result<String, Error> {
    let mut warnings = Warnings::default();
    let document = parse_stream(&mut { rtf }, options, &mut warnings)?;
    Ok(format!("{:?}", (document, warnings.into_vec())))
}

#[track_caller]
fn streams_as_a_whole(rtf: &[u8]) {
    let whole = format!("{:?}", try_read(rtf, &Options::default()).unwrap());
    assert!(streamed(rtf, &Options::default()).unwrap() == whole);
}

#[test]
fn a_stream_reads_as_the_whole_file_wherever_its_window_ends() {
    let all = concat!(
        r"\pard\plain\qc\fs18.5 a\'e9\u1575?\u1576\'3f {\*\unknown {x}\bin2 }{}b{\upr{c}{\*\ud{d}}}",
        r"{\field{\*\fldinst = 1 + 2}{\fldrslt 3}}{\pict\dibitmap0 0a0b0c}\f9 \par",
        r"\trowd\irow1\cellx900\intbl e\cell\row\trowd\irow22\cellx900 f\cell\row\pard",
    );
    // The first window is left 64 KiB before its end.
    let edge = (1 << 19) - (1 << 16);
    for shift in (0..all.len()).step_by(5) {
        let (before, after) = ("\n".repeat(edge - 6 - shift), "\n".repeat(70_000));
        streams_as_a_whole(format!(r"{{\rtf1{before}{all}{after}}}").as_bytes());
    }
}

#[test]
fn a_token_or_a_group_may_be_longer_than_the_window() {
    let (text, digits) = ("word ".repeat(LONG / 5), "a1b2c3d\n".repeat(LONG / 8));
    for long in [
        text.clone(),
        format!(r"{{\*\unknown {text}}}after"),
        format!(r"{{\pict\dibitmap0 {digits}}}after"),
        format!(r"{{\pict\dibitmap0\bin{LONG} {text}}}after"),
        format!(r"{{\*\htmltag <p>{text}}}"),
        format!(r#"{{\field{{\*\fldinst IF 1 = 1 "{{\*\x\shpinst {text}}}a"}}{{\fldrslt b}}}}"#),
        format!(r"{{\rtf1\paperw5000 {text}}}"),
    ] {
        streams_as_a_whole(format!(r"{{\rtf1 {long}}}").as_bytes());
        streams_as_a_whole(format!(r"{{\rtf1 {long}").as_bytes());
    }
    let wrapped = format!(r"{{\rtf1 {text}}}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    streams_as_a_whole(&Vec::into_boxed_slice(wrapped));
}

#[test]
fn the_limit_on_input_counts_what_follows_the_document() {
    let rtf = format!(r"{{\rtf1 a}}{}", "\0".repeat(2 * LONG));
    let with = |input_bytes| {
        let limits = Limits { input_bytes, ..Limits::default() };
        streamed(rtf.as_bytes(), &Options { limits, ..Options::default() }).err()
    };
    assert_eq!(with(rtf.len() as u64), None);
    assert_eq!(with(rtf.len() as u64 - 1), Some(model::Exceeded::InputBytes.into()));
}

#[test]
fn more_openings_than_are_kept_each_give_their_own_format() {
    let indents = || (1..=40).cycle().take(120);
    let source: String = indents().map(|indent| format!(r"\pard\li{indent} a\par")).collect();
    let document = read(&source);
    let mut found = Vec::new();
    model::visit_paragraphs(&document.sections[0].blocks, &mut |paragraph| {
        found.push(document.para_formats[paragraph.format].indent_start.0)
    });
    assert_eq!(found, Vec::from_iter(indents()));
}

#[test]
fn a_repeated_opening_gives_way_to_what_differs() {
    let document = read(concat!(
        r"\pard\plain\qc\li10\b a\par\pard\plain\qc\li10\b b\par\pard\plain\qc\li10\b0 c\par",
        r"\pard\qr\li10{d}\par\pard\qr\li100{e}\par\pard\qr\li10\ql{f}\par\pard\qr\li10{g}\li5\par",
        r"\pard\qr\li10{h}\par\pard\culi100{i}\par\fs40\pard\culi100{j}\par",
    ));
    let formats = body(&document).into_iter().map(|it| &document.para_formats[it.format]);
    let (start, center, end) = (Align::Start, Align::Center, Align::End);
    assert_eq!(
        formats.map(|format| (format.align, format.indent_start.0)).collect::<Vec<_>>(),
        [(center, 10), (center, 10), (center, 10), (end, 10), (end, 100)]
            .into_iter()
            .chain([(start, 10), (end, 5), (end, 10), (start, 240), (start, 400)])
            .collect::<Vec<_>>()
    );
    let bold: Vec<_> = runs(&document).into_iter().map(|run| run.1.bold).take(3).collect();
    assert_eq!(bold, [true, true, false]);
}

#[test]
fn a_repeated_opening_of_a_run_adds_to_the_formats_in_force() {
    let run = |more: &str, text: &str| format!(r"{{\rtlch\fcs1\ltrch\fcs0\fs18{more} {text}}}");
    let all = [run("", "a"), r"\i".into(), run("", "b"), run("0", "c"), run(r"\qc\b", "d")];
    let document = read(&all.concat());
    let looks = runs(&document).into_iter().map(|(_, look)| (look.size, look.italic, look.bold));
    assert_eq!(
        looks.collect::<Vec<_>>(),
        [(18, false, false), (18, true, false), (180, true, false), (18, true, true)]
    );
}

#[test]
fn a_repeated_opening_takes_the_fonts_of_its_own_document() {
    let of = |font| format!(r"{{\fonttbl{{\f0 {font};}}}}\pard\plain\f0 a\par");
    let document = read(&format!(r"{}{{\rtf1{}}}", of("Arial"), of("Verdana")));
    let names: Vec<_> =
        runs(&document).iter().map(|run| &document.fonts[run.1.font].name).collect();
    assert_eq!(names, ["Arial", "Verdana"]);
}

fn row_edges(document: &Document) -> Vec<(Twips, Twips)> {
    let model::Block::Table(table) = &document.sections[0].blocks[0] else { panic!() };
    let formats = table.rows.iter().map(|row| &document.row_formats[row.format]);
    formats.map(|format| (format.left, format.cells[0].right)).collect()
}

#[test]
fn a_row_repeats_but_for_its_idle_numbers() {
    let rows = [
        r"\irow9\trleft5\cellx90",
        "\\irow10\r\n\\trleft5\\cellx90",
        r"\irow11\trleft6\cellx90",
        r"\irow11\trleft6\cellx900",
        r"\irow11\trleft6\cellx90",
    ];
    let document = read(&rows.map(|row| format!(r"\trowd{row}\intbl a\cell\row")).concat());
    let edges = [(5, 90), (5, 90), (6, 90), (6, 900), (6, 90)];
    assert_eq!(row_edges(&document), edges.map(|(left, right)| (Twips(left), Twips(right))));
}

#[test]
fn a_row_of_escapes_skips_each_stand_in_once() {
    let document = read(r"\u945?\u946\'3f\u947 x\u948?y\uc0\u949\u950 z\uc2\u951??\u952???\par");
    assert_eq!(lines(&document), ["αβγδyεζzηθ?"]);
}
