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

/// A stream in the making.
struct Joining {
    bytes: Vec<u8>,
    checksum: u32,
}

impl Joining {
    fn new(room: usize) -> Self {
        let mut bytes = Vec::with_capacity(HEADER.len() + room + size_of::<u32>());
        bytes.extend(HEADER);
        Self { bytes, checksum: 1 }
    }

    fn add(&mut self, part: Part) {
        self.bytes.extend_from_slice(&part.bytes);
        self.checksum = adler32_combine(self.checksum, part.checksum, part.length as u64);
    }

    fn finish(mut self) -> Vec<u8> {
        self.bytes.extend(self.checksum.to_be_bytes());
        self.bytes
    }
}

pub fn joined(parts: Vec<Part>) -> Vec<u8> {
    let mut stream = Joining::new(parts.iter().map(|part| part.bytes.len()).sum());
    parts.into_iter().for_each(|part| stream.add(part));
    stream.finish()
}

fn count_parts(data: &[u8]) -> usize {
    data.len().div_ceil(PART).max(1)
}

fn part_of(data: &[u8], index: usize) -> Part {
    let part = &data[index * PART..data.len().min((index + 1) * PART)];
    Part::new(part, Method::Matching, index + 1 == count_parts(data))
}

pub fn deflate(data: &[u8]) -> Vec<u8> {
    deflate_on(1, data)
}

pub fn deflate_on(threads: usize, data: &[u8]) -> Vec<u8> {
    joined(map_on_threads(count_parts(data), threads, |index| part_of(data, index)))
}

/// The same bytes, in the place of what has been read. That is a little slower, and for data which
/// stays nearly as large, as a font does.
pub fn deflate_in_place(threads: usize, mut data: Vec<u8>) -> Vec<u8> {
    let (count, mut stream, mut written) = (count_parts(&data), Joining::new(0), 0);
    for first in (0..count).step_by(threads) {
        let round = threads.min(count - first);
        for part in map_on_threads(round, threads, |index| part_of(&data, first + index)) {
            stream.add(part);
        }
        // Noise grows, and what has no room yet waits.
        let read = data.len().min((first + round) * PART);
        let fitting = stream.bytes.len().min(read - written);
        data[written..][..fitting].copy_from_slice(stream.bytes.drain(..fitting).as_slice());
        written += fitting;
    }
    data.truncate(written);
    data.extend(stream.finish());
    data.shrink_to_fit();
    data
}

#[test]
fn a_stream_of_any_number_of_parts_reads_back_and_is_the_same_on_threads() {
    use std::io::Read;
    let pattern = |n: u64| ((n * n) >> 7) as u8;
    let noise = |n: u64| xxhash_rust::xxh3::xxh3_64(&n.to_le_bytes()) as u8;
    for (length, byte) in [0, 1, PART, PART + 1, 3 * PART]
        .into_iter()
        .flat_map(|length| [pattern, noise].map(|byte| (length, byte)))
    {
        let data: Vec<u8> = (0..length as u64).map(byte).collect();
        let (packed, mut unpacked) = (deflate(&data), Vec::new());
        flate2::read::ZlibDecoder::new(&packed[..]).read_to_end(&mut unpacked).unwrap();
        assert!(unpacked == data && deflate_on(3, &data) == packed, "{length}");
        assert!(deflate_in_place(2, data) == packed, "{length}");
    }
}
