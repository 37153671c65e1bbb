//! EMF's text records.

use crate::bytes::Reader;
use crate::gdi::{Device, Writing};

const TEXT_OUT_BYTES: u32 = 83;
const TEXT_OUT_WIDE: u32 = 84;
const SMALL_TEXT_OUT: u32 = 108;

const GLYPH_INDICES: u32 = 0x10;
const NO_RECTANGLE: u32 = 0x100;
const SMALL_CHARACTERS: u32 = 0x200;
const ADVANCES_IN_PAIRS: u32 = 0x2000;

pub fn record(kind: u32, record: Reader<'_>, device: &mut Device<'_, '_>) {
    match kind {
        TEXT_OUT_BYTES | TEXT_OUT_WIDE => text_out(record, kind == TEXT_OUT_WIDE, device),
        SMALL_TEXT_OUT => {
            let mut r = record.at(8);
            let (at, count, options) = (r.point32(), r.u32() as usize, r.u32());
            r.skip(12);
            let area = (options & NO_RECTANGLE == 0).then(|| r.rect32());
            let text = if options & SMALL_CHARACTERS == 0 {
                String::from_utf16_lossy(&units(r, count))
            } else {
                r.take(count).iter().map(|&byte| char::from(byte)).collect()
            };
            device.write(Writing { at, text, advances: Vec::new(), options, area });
        }
        _ => {}
    }
}

fn units(r: Reader<'_>, count: usize) -> Vec<u16> {
    r.0.as_chunks().0.iter().take(count).map(|&unit| u16::from_le_bytes(unit)).collect()
}

fn text_out(record: Reader<'_>, wide: bool, device: &mut Device<'_, '_>) {
    let mut r = record.at(36);
    let (at, count, mut string, options) =
        (r.point32(), r.u32() as usize, record.at(r.u32() as usize), r.u32());
    let area = (options & NO_RECTANGLE == 0).then(|| r.rect32());
    let stated = match r.u32() {
        0 => &[][..],
        offset => record.at(offset as usize).0,
    };
    let step = if options & ADVANCES_IN_PAIRS == 0 { 1 } else { 2 };
    let advances: Vec<f32> = stated
        .as_chunks()
        .0
        .iter()
        .step_by(step)
        .take(count)
        .map(|&advance| i32::from_le_bytes(advance) as f32)
        .collect();
    let (text, advances) = if options & GLYPH_INDICES != 0 {
        // Most Latin fonts start with the printable ASCII characters, from glyph 3.
        let character = |glyph: u16| {
            u8::try_from(glyph)
                .ok()
                .filter(|glyph| (3..98).contains(glyph))
                .map(|glyph| char::from(glyph + 29))
        };
        let glyphs = units(string, count);
        if glyphs.iter().any(|&glyph| character(glyph).is_none()) {
            device.shortfall = Some("letters that it gives only as glyph numbers");
        }
        (glyphs.into_iter().map(|glyph| character(glyph).unwrap_or(' ')).collect(), advances)
    } else if wide {
        let text = String::from_utf16_lossy(&units(string, count));
        let mut rest = advances.iter();
        let joined = text
            .chars()
            .take(advances.len())
            .map(|c| rest.by_ref().take(c.len_utf16()).sum())
            .collect();
        (text, joined)
    } else {
        device.state.font.decode(string.take(count), &advances)
    };
    device.write(Writing { at, text, advances, options, area });
}
