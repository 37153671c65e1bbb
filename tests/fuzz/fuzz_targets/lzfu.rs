//! Unpacks and reads compressed RTF. The input is what follows the header.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let file = [b"\0\0\0\0\0\0\0\0LZFu\0\0\0\0", data].concat();
    let options = parse::Options { limits: rtf2pdf_fuzz::limits(), ..Default::default() };
    let _ = parse::parse(&file, &options, &mut Default::default());
});
