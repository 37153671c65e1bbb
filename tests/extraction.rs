//! What other programs make of our PDFs: poppler's text, and qpdf's check of the syntax.

use std::{fs, process::Command};

use rtf2pdf::{Converter, FontOptions, Options, PdfA};

/// Runs a program with `FILE` standing for the PDF, and gives its standard output.
fn inspect(pdf: &[u8], program: &str, arguments: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("FILE"), pdf).unwrap();
    let output = Command::new(program).args(arguments).current_dir(&folder).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    assert!(output.status.success() && output.stderr.is_empty(), "{program}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs pdftotext"]
fn text_copies_as_it_was_written() {
    const RIGHT_TO_LEFT: &str = r"\rtlpar\rtlch";
    let converter = Converter::with_fonts(FontOptions::bundled());
    for (format, text) in [
        (RIGHT_TO_LEFT, "הספינה יוצאת מהנמל בבוקר"),
        (RIGHT_TO_LEFT, "تغادر السفينة الميناء في الصباح"),
        (RIGHT_TO_LEFT, "السلام لا"),
        ("", "किताब हिन्दी में लिखी है और धर्म क्षेत्र"),
        ("", "เรือออกจากท่าน้ำตอนเช้า"),
        ("", "渡轮早上七点离开港口。"),
        ("", "Chuyến phà rời bến, το πλοίο, паром"),
    ] {
        let escaped: String = text.encode_utf16().map(|c| format!(r"\u{}?", c as i16)).collect();
        let pdf = converter.convert(format!(r"{{\rtf1\pard{format} {escaped}\par}}").as_bytes());
        let copied = inspect(&pdf.unwrap().bytes, "pdftotext", &["FILE", "-"]);
        // poppler brackets right-to-left lines with embedding marks.
        assert_eq!(copied.replace(['\u{202a}', '\u{202b}', '\u{202c}'], "").trim(), text);
    }
}

#[test]
#[ignore = "needs qpdf"]
fn every_golden_file_is_well_formed_under_every_standard() {
    let converter = Converter::with_fonts(FontOptions::bundled());
    let golden = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../golden")).unwrap();
    let paths = golden.map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|found| found == "rtf")) {
        for (pdfa, pdfua) in [(None, false), (Some(PdfA::A1b), false), (Some(PdfA::A2b), true)] {
            let mut options = Options::default();
            (options.pdfa, options.pdfua) = (pdfa, pdfua);
            println!("{} {pdfa:?}", path.display());
            let pdf = converter.convert_with(&fs::read(&path).unwrap(), &options).unwrap();
            inspect(&pdf.bytes, "qpdf", &["--check", "FILE"]);
        }
    }
}
