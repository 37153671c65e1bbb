//! Binary data, and what the first bytes of a picture tell.

use const_hex::decode_to_slice;

use crate::lexer::HEX;

#[derive(Default)]
pub struct Data {
    bytes: Vec<u8>,
    half: Option<u8>,
    broken: bool,
}

impl Data {
    pub fn in_buffer(mut bytes: Vec<u8>) -> Self {
        bytes.clear();
        Self { bytes, ..Self::default() }
    }

    pub fn is_broken(&self) -> bool {
        self.broken || self.half.is_some()
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    pub fn push_bytes(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    pub fn push_hex(&mut self, text: &[u8]) {
        self.bytes.reserve(text.len() / 2);
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', text).chain([text.len()]) {
            self.push_line(&text[start..end]);
            start = end + 1;
        }
    }

    /// A line is mostly nothing but digits, which are decoded with vector instructions.
    fn push_line(&mut self, line: &[u8]) {
        let (first, line) = line.split_at(line.len().min(self.half.is_some().into()));
        self.push_digits(first);
        let (pairs, last) = line.split_at(line.len() & !1);
        let start = self.bytes.len();
        self.bytes.resize(start + pairs.len() / 2, 0);
        if self.half.is_some() || decode_to_slice(pairs, &mut self.bytes[start..]).is_err() {
            self.bytes.truncate(start);
            self.push_digits(pairs);
        }
        self.push_digits(last);
    }

    fn push_digits(&mut self, text: &[u8]) {
        for &byte in text {
            match (HEX[usize::from(byte)], self.half) {
                (16.., _) => self.broken |= byte > b' ',
                (digit, None) => self.half = Some(digit),
                (digit, Some(high)) => {
                    self.bytes.push(high << 4 | digit);
                    self.half = None;
                }
            }
        }
    }
}

fn big_endian(bytes: &[u8], at: usize, length: usize) -> Option<u32> {
    Some(bytes.get(at..at + length)?.iter().fold(0, |value, &byte| value << 8 | u32::from(byte)))
}

/// The width and height of a PNG, JPEG, GIF or BMP file, unless its data cannot hold so much.
pub fn pixel_size(bytes: &[u8]) -> Option<(u32, u32)> {
    // Deflate packs no more one-bit pixels than this into a byte, and the others do worse.
    const MOST_PIXELS_PER_BYTE: u64 = 8 * 1032;
    let capacity = bytes.len() as u64 * MOST_PIXELS_PER_BYTE;
    claimed_size(bytes).filter(|&(width, height)| u64::from(width) * u64::from(height) <= capacity)
}

fn claimed_size(bytes: &[u8]) -> Option<(u32, u32)> {
    let little = |at| big_endian(bytes, at, 2).map(|value| u32::from((value as u16).swap_bytes()));
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => big_endian(bytes, 16, 4).zip(big_endian(bytes, 20, 4)),
        [b'G', b'I', b'F', ..] => little(6).zip(little(8)),
        [b'B', b'M', ..] => little(18).zip(little(22)),
        [0xff, 0xd8, ..] => {
            let mut at = 2;
            loop {
                match *bytes.get(at + 1)? {
                    0xff => at += 1,
                    0xc0..=0xc3 => {
                        return big_endian(bytes, at + 7, 2).zip(big_endian(bytes, at + 5, 2));
                    }
                    _ => at += 2 + big_endian(bytes, at + 2, 2)? as usize,
                }
            }
        }
        _ => None,
    }
}

/// Whether a picture is whole, as far as can be told without decoding it.
pub fn looks_sound(bytes: &[u8]) -> bool {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => png_is_whole(bytes).unwrap_or(false),
        [0xff, 0xd8, ..] => {
            pixel_size(bytes).is_some() && memchr::memmem::rfind(bytes, &[0xff, 0xd9]).is_some()
        }
        _ => false,
    }
}

fn png_is_whole(bytes: &[u8]) -> Option<bool> {
    let mut at = 8;
    loop {
        let end = at + 8 + big_endian(bytes, at, 4)? as usize;
        let chunk = bytes.get(at + 4..end)?;
        if crc32fast::hash(chunk) != big_endian(bytes, end, 4)? {
            return Some(false);
        }
        if chunk.starts_with(b"IEND") {
            return Some(true);
        }
        at = end + 4;
    }
}
