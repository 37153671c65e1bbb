//! Merges a PDF, and puts it behind itself as a letterhead. The input is its objects, each ended by
//! a zero byte: a change to a whole file would only break its table of offsets.

#![no_main]

use std::io::Write;
use std::sync::LazyLock;

use rtf2pdf::{Converter, Error, FontOptions, Options, PdfFile};

static CONVERTER: LazyLock<Converter> =
    LazyLock::new(|| Converter::with_fonts(FontOptions::bundled()));

fn assemble(objects: &[u8]) -> std::io::Result<Vec<u8>> {
    let (mut file, mut table, mut size) = (b"%PDF-1.7\n".to_vec(), String::new(), 1);
    for object in objects.split(|&byte| byte == 0) {
        table += &format!("{:010} 00000 n \n", file.len());
        writeln!(file, "{size} 0 obj")?;
        file.extend([object, b"\nendobj\n"].concat());
        size += 1;
    }
    let start = file.len();
    writeln!(file, "xref\n0 {size}\n0000000000 65535 f \n{table}trailer")?;
    writeln!(file, "<</Size {size}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF")?;
    Ok(file)
}

fn merge(bytes: &[u8]) -> Result<(), Error> {
    let mut options = Options::default();
    options.single_threaded = true;
    options.fast_web_view = true;
    options.limits.pages = 200;
    options.limits.decompressed_bytes = rtf2pdf_fuzz::limits().decompressed_bytes;
    let file = PdfFile::read(bytes, &options.limits)?;
    options.letterhead = Some(file.clone());
    let mut merger = CONVERTER.merger(&options, Default::default());
    merger.add_pdf(&file, &options, None)?;
    merger.finish().map(drop)
}

libfuzzer_sys::fuzz_target!(|objects: &[u8]| {
    let result = merge(&assemble(objects).unwrap());
    assert!(!matches!(result, Err(Error::Internal | Error::Fault { .. })), "{result:?}");
});
