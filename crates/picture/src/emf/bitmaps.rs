//! The EMF records that carry bitmaps.

use model::Limits;
use page::{Point, Rect};

use super::records::create;
use crate::bytes::Reader;
use crate::gdi::{Blit, COPY, Device};
use crate::{Error, Pixels, decode_dib};

const BIT_BLT: u32 = 76;
const STRETCH_BLT: u32 = 77;
const MASK_BLT: u32 = 78;
const PARALLELOGRAM_BLT: u32 = 79;
const DIB_TO_DEVICE: u32 = 80;
const STRETCH_DIB: u32 = 81;
const MONO_BRUSH: u32 = 93;
const PATTERN_BRUSH: u32 = 94;
const ALPHA_BLEND: u32 = 114;
const TRANSPARENT_BLT: u32 = 116;

/// The header and the bits, whose offsets and lengths stand at `at`.
fn parts(record: Reader<'_>, at: usize) -> [&[u8]; 2] {
    let mut r = record.at(at);
    [(); 2].map(|()| record.at(r.u32() as usize).take(r.u32() as usize))
}

fn bitmap(record: Reader<'_>, at: usize, limits: &Limits) -> Result<Pixels, Error> {
    let [header, bits] = parts(record, at);
    let mut header = header.to_vec();
    // A monochrome brush comes without its two colours.
    if Reader(&header).at(14).u16() == 1 && header.len() < 48 {
        header.truncate(40);
        header.extend([0, 0, 0, 0, 255, 255, 255, 0]);
    }
    decode_dib(&[&header, bits].concat(), limits)
}

fn area(corner: Point, size: Point) -> Rect {
    Rect::new(corner.x, corner.y, size.x, size.y)
}

pub fn record(kind: u32, record: Reader<'_>, device: &mut Device<'_, '_>) -> Result<(), Error> {
    let point = |at| record.at(at).point32();
    match kind {
        BIT_BLT | STRETCH_BLT | MASK_BLT | ALPHA_BLEND | TRANSPARENT_BLT => {
            transfer(kind, record, device)?
        }
        DIB_TO_DEVICE | STRETCH_DIB => {
            let (size, operation) = if kind == STRETCH_DIB {
                (point(72), record.at(68).u32())
            } else {
                (point(40), COPY)
            };
            let from_bottom = Reader(parts(record, 48)[0]).at(8).i32() > 0;
            let blit = Blit {
                target: area(point(24), size),
                source: Some(area(point(32), point(40))),
                from_bottom,
                operation,
            };
            device.blit(bitmap(record, 48, device.limits), blit)?;
        }
        MONO_BRUSH | PATTERN_BRUSH => {
            let brush = device.pattern_brush(bitmap(record, 16, device.limits), kind == MONO_BRUSH);
            create(device, record.at(8).u32(), brush);
        }
        PARALLELOGRAM_BLT => device.shortfall = Some("a slanted bitmap"),
        _ => {}
    }
    Ok(())
}

fn transfer(kind: u32, record: Reader<'_>, device: &mut Device<'_, '_>) -> Result<(), Error> {
    let point = |at| record.at(at).point32();
    let (target, mut operation, [header, bits]) =
        (area(point(24), point(32)), record.at(40).u32(), parts(record, 84));
    if header.is_empty() {
        device.pattern_blit(target, operation);
        return Ok(());
    }
    let mut pixels = bitmap(record, 84, device.limits);
    if let (Ok(pixels), MASK_BLT | ALPHA_BLEND | TRANSPARENT_BLT) = (&mut pixels, kind) {
        let setting = std::mem::replace(&mut operation, COPY).to_le_bytes();
        match kind {
            ALPHA_BLEND => blend(pixels, setting, bits, Reader(header).at(8).i32() > 0),
            TRANSPARENT_BLT => pixels
                .rgba
                .iter_mut()
                .filter(|pixel| pixel[..3] == setting[..3])
                .for_each(|pixel| pixel[3] = 0),
            _ => {
                let mask = bitmap(record, 112, device.limits)
                    .ok()
                    .filter(|mask| mask.width == pixels.width);
                // The mask chooses between two operations, one of which leaves the page alone.
                let keeps = |set: bool| setting[if set { 2 } else { 3 }] == 0xaa;
                for (pixel, chosen) in
                    pixels.rgba.iter_mut().zip(mask.iter().flat_map(|mask| &mask.rgba))
                {
                    pixel[3] = if keeps(chosen[0] > 127) { 0 } else { 255 };
                }
            }
        }
    }
    let size = point(if matches!(kind, BIT_BLT | MASK_BLT) { 32 } else { 100 });
    device.blit(
        pixels,
        Blit { target, source: Some(area(point(44), size)), from_bottom: false, operation },
    )
}

/// The fourth byte of each pixel is its alpha, by which the colours are already multiplied.
fn blend(pixels: &mut Pixels, [_, _, opacity, has_alpha]: [u8; 4], bits: &[u8], bottom_up: bool) {
    let (width, height) = (pixels.width as usize, pixels.height as usize);
    for (index, pixel) in pixels.rgba.iter_mut().enumerate() {
        let row = if bottom_up { height - 1 - index / width } else { index / width };
        let stored = bits.get((row * width + index % width) * 4 + 3).filter(|_| has_alpha == 1);
        let alpha = u32::from(stored.copied().unwrap_or(255));
        *pixel = pixel.map(|channel| (u32::from(channel) * 255 / alpha.max(1)).min(255) as u8);
        pixel[3] = (alpha * u32::from(opacity) / 255) as u8;
    }
}
