//! Compression. The result never depends on the number of threads.

use std::cell::RefCell;

use zlib_rs::adler32::{adler32, adler32_combine};
use zlib_rs::{Deflate, DeflateConfig, DeflateFlush, Strategy, compress_bound};

use crate::threads::map_on_threads;

/// Higher levels take much longer for a few percent.
const LEVEL: i32 = 2;
/// A long stream is compressed in parts of this size, each by itself.
pub const PART: usize = 1 << 18;
const HEADER: [u8; 2] = [0x78, 0x5e];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// Looks for repeats.
    Matching,
    /// Only gives frequent bytes short codes: several times as fast, and as good on photographs.
    Counting,
}

/// A stretch of a stream, compressed.
pub struct Part {
    pub bytes: Vec<u8>,
    length: usize,
    checksum: u32,
}

impl Part {
    pub fn new(data: &[u8], method: Method, is_last: bool) -> Self {
        thread_local! {
            /// A new encoder allocates and clears tables larger than most pages.
            static ENCODERS: RefCell<[Option<Deflate>; 2]> = const { RefCell::new([None, None]) };
        }
        let strategy = match method {
            Method::Matching => Strategy::Default,
            Method::Counting => Strategy::HuffmanOnly,
        };
        // A negative size of the window leaves out the header and the checksum.
        let config =
            DeflateConfig { level: LEVEL, strategy, window_bits: -15, ..Default::default() };
        let flush = if is_last { DeflateFlush::Finish } else { DeflateFlush::SyncFlush };
        let mut bytes = vec![0; compress_bound(data.len()) + 16];
        ENCODERS.with_borrow_mut(|encoders| {
            let slot = &mut encoders[method as usize];
            let encoder = slot.take().map_or_else(|| Deflate::new_with_config(config), reset);
            let encoder = slot.insert(encoder);
            encoder.compress(data, &mut bytes, flush).expect("the bound holds all bytes");
            bytes.truncate(encoder.total_out() as usize);
        });
        bytes.shrink_to_fit();
        Self { bytes, length: data.len(), checksum: adler32(1, data) }
    }
}

fn reset(mut encoder: Deflate) -> Deflate {
    encoder.reset();
    encoder
}

pub fn joined(parts: impl IntoIterator<Item = Part>) -> Vec<u8> {
    let (parts, mut checksum) = (Vec::from_iter(parts), 1);
    let length: usize = parts.iter().map(|part| part.bytes.len()).sum();
    let mut stream = Vec::with_capacity(HEADER.len() + length + size_of_val(&checksum));
    stream.extend(HEADER);
    for part in parts {
        stream.extend_from_slice(&part.bytes);
        checksum = adler32_combine(checksum, part.checksum, part.length as u64);
    }
    stream.extend(checksum.to_be_bytes());
    stream
}

pub fn deflate(data: &[u8]) -> Vec<u8> {
    joined(parts_on(1, data))
}

pub fn parts_on(threads: usize, data: &[u8]) -> Vec<Part> {
    let count = data.len().div_ceil(PART).max(1);
    map_on_threads(count, threads, |index| {
        let part = &data[index * PART..data.len().min((index + 1) * PART)];
        Part::new(part, Method::Matching, index + 1 == count)
    })
}

#[test]
fn a_stream_of_any_number_of_parts_reads_back_and_is_the_same_on_threads() {
    use std::io::Read;
    for length in [0, 1, PART, PART + 1, 3 * PART] {
        let data: Vec<u8> = (0..length as u64).map(|n| ((n * n) >> 7) as u8).collect();
        let (packed, mut unpacked) = (deflate(&data), Vec::new());
        flate2::read::ZlibDecoder::new(&packed[..]).read_to_end(&mut unpacked).unwrap();
        assert!(unpacked == data && joined(parts_on(3, &data)) == packed, "{length}");
    }
}
