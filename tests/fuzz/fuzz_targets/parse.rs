//! Reads RTF. The bits of the last byte switch options.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let bit = |index: u8| data.last().is_some_and(|byte| byte >> index & 1 == 1);
    let options = parse::Options {
        limits: rtf2pdf_fuzz::limits(),
        update_fields: bit(0),
        show_revisions: bit(1),
        list_comments: bit(2),
        ..Default::default()
    };
    let _ = parse::parse(data, &options, &mut Default::default());
});
