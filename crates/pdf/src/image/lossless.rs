//! Compresses raw pixels in the way that suits them.

use crate::deflate::{Method, PART, Part, deflate, joined};

/// Trying is not worth its time on less.
const SMALLEST_TRIED: usize = 16 << 10;
/// Bands of rows are tried at so many heights.
const SAMPLES: usize = 3;
const ROWS_PER_SAMPLE: usize = 4;

#[derive(Clone, Copy)]
pub struct Grid {
    pub width: usize,
    pub channels: usize,
    pub bits: u8,
    pub is_gray: bool,
}

pub struct Packed {
    pub stream: Vec<u8>,
    pub bits: u8,
    /// Each row starts with the number of its predictor, as in PNG.
    pub is_predicted: bool,
}

/// PNG's numbers.
#[derive(Clone, Copy, PartialEq)]
enum Predictor {
    None = 0,
    Above = 2,
    Paeth = 4,
}

/// For text and screens, for drawings with gradients, and for photographs.
const WAYS: [(Predictor, Method); 3] = [
    (Predictor::None, Method::Matching),
    (Predictor::Above, Method::Matching),
    (Predictor::Paeth, Method::Counting),
];

pub fn is_black_and_white(levels: &[u8]) -> bool {
    levels.chunks(256).all(|block| block.iter().fold(true, |all, &l| all & matches!(l, 0 | 255)))
}

pub fn pack(samples: &[u8], grid: Grid) -> Packed {
    let plain =
        |samples: &[u8], bits| Packed { stream: deflate(samples), bits, is_predicted: false };
    if grid.bits != 8 || grid.width == 0 || samples.len() < SMALLEST_TRIED {
        return plain(samples, grid.bits);
    }
    if grid.is_gray && is_black_and_white(samples) {
        let byte =
            |eight: &[u8]| (0..).zip(eight).fold(0, |all, (n, level)| all | level & 128 >> n);
        let rows = samples.chunks(grid.width).flat_map(|row| row.chunks(8).map(byte));
        return plain(&rows.collect::<Vec<u8>>(), 1);
    }
    let rows = Rows { samples, length: grid.width * grid.channels, step: grid.channels };
    let (predictor, method) = rows.best_way();
    if predictor == Predictor::None {
        return plain(samples, 8);
    }
    let (count, band) = (rows.count(), PART.div_ceil(rows.length));
    let parts = (0..count).step_by(band).map(|first| {
        let end = count.min(first + band);
        Part::new(&rows.predicted(first..end, predictor), method, end == count)
    });
    Packed { stream: joined(parts.collect()), bits: 8, is_predicted: true }
}

struct Rows<'s> {
    samples: &'s [u8],
    /// The bytes of a row, and of a pixel.
    length: usize,
    step: usize,
}

impl Rows<'_> {
    fn count(&self) -> usize {
        self.samples.len() / self.length
    }

    fn best_way(&self) -> (Predictor, Method) {
        let size = |&(predictor, method): &(Predictor, Method)| {
            let firsts = (1..=SAMPLES).map(|sample| self.count() * sample / (SAMPLES + 1));
            let bands = firsts.map(|first| first..self.count().min(first + ROWS_PER_SAMPLE));
            let sample: Vec<_> = bands.map(|band| self.predicted(band, predictor)).collect();
            let size = Part::new(&sample.concat(), method, true).bytes.len();
            // The slower method must gain a tenth.
            if method == Method::Counting { size * 9 } else { size * 10 }
        };
        WAYS.into_iter().min_by_key(size).unwrap_or(WAYS[0])
    }

    fn predicted(&self, band: std::ops::Range<usize>, predictor: Predictor) -> Vec<u8> {
        let (mut out, zeros) = (vec![0; band.len() * (1 + self.length)], vec![0; self.length]);
        let row = |index: usize| &self.samples[index * self.length..][..self.length];
        for (index, out) in band.zip(out.chunks_exact_mut(1 + self.length)) {
            let (row, above) = (row(index), index.checked_sub(1).map_or(&zeros[..], row));
            out[0] = predictor as u8;
            let out = &mut out[1..];
            match predictor {
                Predictor::None => out.copy_from_slice(row),
                Predictor::Above => subtract(out, row, above),
                Predictor::Paeth => {
                    let (first, later) = out.split_at_mut(self.step);
                    subtract(first, row, above);
                    let known = row.iter().zip(&above[self.step..]).zip(above);
                    let own = later.iter_mut().zip(&row[self.step..]);
                    for ((out, level), ((&left, &above), &corner)) in own.zip(known) {
                        *out = level.wrapping_sub(paeth(left, above, corner));
                    }
                }
            }
        }
        out
    }
}

fn subtract(out: &mut [u8], row: &[u8], above: &[u8]) {
    for (out, (level, above)) in out.iter_mut().zip(row.iter().zip(above)) {
        *out = level.wrapping_sub(*above);
    }
}

/// The neighbour that is nearest to `left + above - corner`.
#[inline]
fn paeth(left: u8, above: u8, corner: u8) -> u8 {
    let (across, down) =
        (i16::from(above) - i16::from(corner), i16::from(left) - i16::from(corner));
    let (from_left, from_above, from_corner) = (across.abs(), down.abs(), (across + down).abs());
    let other = if from_above <= from_corner { above } else { corner };
    if from_left <= from_above.min(from_corner) { left } else { other }
}
