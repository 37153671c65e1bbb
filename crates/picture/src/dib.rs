//! Windows bitmaps.

use std::io::Cursor;

use image::codecs::bmp::BmpDecoder;
use model::Limits;

use crate::bytes::Reader;
use crate::pixels::check_size;
use crate::{Error, Pixels};

const UNREADABLE: Error = Error::Unreadable("DIB");

/// Decodes a device-independent bitmap, with or without the header of a BMP file.
pub fn decode_dib(data: &[u8], limits: &Limits) -> Result<Pixels, Error> {
    if data.starts_with(b"BM") {
        return Pixels::decode(data, "BMP", limits);
    }
    let mut header = Reader(data);
    let header_length = header.u32() as usize;
    let (width, height, bits, compression) =
        (header.i32(), header.i32(), header.skip(2).u16(), header.u32());
    if header_length >= 40 {
        let stored_bits = u64::from(width.unsigned_abs()) * u64::from(height.unsigned_abs());
        match compression {
            4 | 5 => return Pixels::decode(Reader(data).at(header_length).0, "DIB", limits),
            0 | 3 if stored_bits.saturating_mul(bits.into()) / 8 > data.len() as u64 => {
                return Err(UNREADABLE);
            }
            0..=3 => check_size((width.unsigned_abs(), height.unsigned_abs()), "DIB", limits)?,
            _ => return Err(UNREADABLE),
        }
    }
    let decoder = BmpDecoder::new_without_file_header(Cursor::new(data)).map_err(|_| UNREADABLE)?;
    Pixels::from_decoder(decoder, data.len(), "DIB", limits)
}

/// A device-dependent bitmap has no palette, so its indices are taken as greys.
pub fn decode_ddb(
    data: &[u8],
    (width, height): (u32, u32),
    bits: u16,
    stride: u32,
    limits: &Limits,
) -> Result<Pixels, Error> {
    check_size((width, height), "bitmap", limits)?;
    let bits = usize::from(bits);
    let least = (width as usize * bits).div_ceil(8);
    let stride = if stride as usize >= least { stride as usize } else { least.next_multiple_of(2) };
    if !matches!(bits, 1 | 4 | 8 | 16 | 24 | 32) || data.len() / stride < height as usize {
        return Err(Error::Unreadable("bitmap"));
    }
    let pixel = |row: &[u8], x: usize| {
        let at = x * bits / 8;
        match bits {
            24.. => [row[at + 2], row[at + 1], row[at], 255],
            16 => from_555(u16::from_le_bytes([row[at], row[at + 1]])),
            _ => {
                let gray = (packed(row, x, bits) * 255 / ((1 << bits) - 1)) as u8;
                [gray, gray, gray, 255]
            }
        }
    };
    let rows = data.chunks_exact(stride).take(height as usize);
    Ok(Pixels {
        width,
        height,
        rgba: rows.flat_map(|row| (0..width as usize).map(move |x| pixel(row, x))).collect(),
    })
}

/// The `x`th value of a row of values that are at most 8 bits wide.
pub fn packed(row: &[u8], x: usize, bits: usize) -> usize {
    usize::from(row.get(x * bits / 8).copied().unwrap_or(0)) >> (8 - bits - x * bits % 8)
        & ((1 << bits) - 1)
}

pub fn from_555(value: u16) -> [u8; 4] {
    let [r, g, b] = [10, 5, 0].map(|shift| ((value >> shift & 31) * 255 / 31) as u8);
    [r, g, b, 255]
}
