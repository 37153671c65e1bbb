//! Plays a Windows metafile.

#![no_main]

use rtf2pdf_fuzz::{SIZE, limits, shaper};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let _ = picture::play_wmf(data, SIZE, &mut shaper(), &limits());
});
