//! Converts RTF to PDF. The bits of the last byte switch options.

#![no_main]

use std::sync::LazyLock;

use rtf2pdf::{Converter, Error, FontOptions, Options, PdfA};

static CONVERTER: LazyLock<Converter> =
    LazyLock::new(|| Converter::with_fonts(FontOptions::bundled()));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let bit = |index: u8| data.last().is_some_and(|byte| byte >> index & 1 == 1);
    let mut options = Options::default();
    options.update_fields = bit(0);
    options.show_revisions = bit(1);
    options.list_comments = bit(2);
    options.pdfua = bit(4);
    options.pdfa = bit(5).then_some(PdfA::A1b);
    options.single_threaded = true;
    options.limits.pages = 200;
    options.limits.picture_pixels = rtf2pdf_fuzz::limits().picture_pixels;
    assert_ne!(CONVERTER.convert_with(data, &options).err(), Some(Error::Internal));
});
