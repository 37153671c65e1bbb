//! Decodes a device-independent bitmap.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(pixels) = picture::decode_dib(data, &rtf2pdf_fuzz::limits()) {
        assert_eq!(pixels.rgba.len(), pixels.width as usize * pixels.height as usize);
    }
});
