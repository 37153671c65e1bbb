//! Plays an enhanced metafile, with its EMF+ records.

#![no_main]

use rtf2pdf_fuzz::{SIZE, limits, shaper};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let _ = picture::play_emf(data, SIZE, &mut shaper(), &limits());
});
