//! Device-independent bitmaps.
//!
//! Their headers have many forms, and only that of a BMP file says where the pixels start. So each
//! is taken apart here, and handed to the decoder as a file in one form.

use model::{Color, Limits};
use page::{ColorModel, Raster, Samples};

use crate::bytes::Reader;
use crate::pixels::{check_size, check_unpacked};
use crate::{Error, Partial, Pixels};

const UNREADABLE: Error = Error::Unreadable("DIB");
/// The data does not even start like a bitmap. Windows passes over a record that holds such.
pub const NO_BITMAP: Error = Error::Unreadable("unknown");

const CORE_HEADER: usize = 12;
const INFO_HEADER: usize = 40;
const V4_HEADER: usize = 108;
const BIT_FIELDS: u32 = 3;
const JPEG: u32 = 4;
const PNG: u32 = 5;
const ALPHA_BIT_FIELDS: u32 = 6;

pub struct Dib<'a> {
    width: i32,
    /// Negative if the rows run from the top.
    pub height: i32,
    pub depth: u16,
    compression: u32,
    masks: [u32; 4],
    colors: Vec<Color>,
    pub bits: &'a [u8],
}

/// Decodes a device-independent bitmap, with or without the header of a BMP file.
pub fn decode_dib(data: &[u8], limits: &Limits) -> Result<Pixels, Error> {
    Dib::of_file(data)?.decode_whole(limits)
}

/// The same as an image. The rows of the kinds that scanners write need only be turned over.
pub fn read(data: &[u8], limits: &Limits) -> Result<Raster, Error> {
    let dib = Dib::of_file(data)?;
    let (width, height) = (dib.width.max(0) as u32, dib.height.unsigned_abs());
    let length = (width as usize * usize::from(dib.depth)).div_ceil(8);
    let stride = length.next_multiple_of(4);
    let is_plain =
        dib.compression == 0 && (dib.depth == 24 || dib.depth == 1 && dib.colors.len() == 2);
    let rows = dib.bits.get(..stride.saturating_mul(height as usize));
    let Some(rows) = rows.filter(|rows| is_plain && !rows.is_empty()) else {
        return Ok(dib.decode_whole(limits)?.into_raster());
    };
    check_size((width, height), u64::MAX, "DIB", limits)?;
    let mut rows: Vec<_> = rows.chunks(stride).map(|row| &row[..length]).collect();
    if dib.height > 0 {
        rows.reverse();
    }
    let (colors, bits, samples) = if dib.depth == 1 {
        (ColorModel::Palette(dib.colors), 1, rows.concat())
    } else {
        check_unpacked((width, height), limits)?;
        let (colors, samples) = gray_or_rgb(&rows);
        (colors, 8, samples)
    };
    Ok(Raster { width, height, colors, bits, samples: Samples::Raw(samples), alpha: None })
}

/// From rows of blue, green and red.
fn gray_or_rgb(rows: &[&[u8]]) -> (ColorModel, Vec<u8>) {
    let pixels = || rows.iter().flat_map(|row| row.as_chunks::<3>().0);
    if pixels().all(|[blue, green, red]| blue == green && green == red) {
        return (ColorModel::Gray, pixels().map(|pixel| pixel[0]).collect());
    }
    let mut samples = Vec::with_capacity(rows.iter().map(|row| row.len()).sum());
    for row in rows {
        let start = samples.len();
        samples.extend_from_slice(row);
        samples[start..].as_chunks_mut::<3>().0.iter_mut().for_each(|pixel| pixel.swap(0, 2));
    }
    (ColorModel::Rgb, samples)
}

impl<'a> Dib<'a> {
    fn of_file(data: &'a [u8]) -> Result<Self, Error> {
        let Some(file) = data.strip_prefix(b"BM") else { return Self::read(data, None, None) };
        let start = Reader(file).at(8).u32() as usize;
        Self::read(Reader(file).at(12).0, data.get(start..).filter(|_| start > 14), None)
    }

    fn decode_whole(&self, limits: &Limits) -> Result<Pixels, Error> {
        match self.decode(limits)? {
            (pixels, None) => Ok(pixels),
            (_, Some(_)) => Err(UNREADABLE),
        }
    }

    /// The pixels follow the colour table, unless they are given as `bits`. With a `palette`, the
    /// table holds indices into it.
    pub fn read(
        data: &'a [u8],
        bits: Option<&'a [u8]>,
        palette: Option<&[Color]>,
    ) -> Result<Self, Error> {
        let length = Reader(data).u32() as usize;
        if !(CORE_HEADER..=124).contains(&length) {
            return Err(NO_BITMAP);
        }
        let mut rest = Reader(data);
        let mut header = Reader(rest.take(length)).at(4);
        let (width, height) = match length {
            CORE_HEADER => (header.u16().into(), header.u16().into()),
            _ => (header.i32(), header.i32()),
        };
        let (depth, compression, stated) =
            (header.skip(2).u16(), header.u32(), header.skip(12).u32());
        let mut masks = header.skip(4).0;
        match (compression, length) {
            (BIT_FIELDS, INFO_HEADER) => masks = rest.take(12),
            (ALPHA_BIT_FIELDS, INFO_HEADER) => masks = rest.take(16),
            _ => {}
        }
        let size = (width.unsigned_abs() as u64 * u64::from(depth)).div_ceil(32) * 4;
        let size = size.saturating_mul(height.unsigned_abs().into());
        let holds = |rest: Reader<'_>, skipped: usize| rest.at(skipped).0.len() as u64 >= size;
        // The clipboard repeats the masks of a long header behind it.
        if compression == BIT_FIELDS && length > INFO_HEADER && holds(rest, 12) {
            rest.skip(if masks.get(..12) == rest.0.get(..12) { 12 } else { 0 });
        }
        let entry = match (palette, length) {
            (Some(_), _) => 2,
            (None, CORE_HEADER) => 3,
            (None, _) => 4,
        };
        let count = match (depth, stated as usize) {
            (1..=8, 0) => 1 << depth,
            (1..=8, stated) => stated.min(1 << depth),
            // Deeper pixels need no table, but may bring one to help a screen of 256 colours.
            (_, stated) if depth > 0 && holds(rest, stated.saturating_mul(entry)) => stated,
            _ => 0,
        };
        let color = |entry: &[u8]| match palette {
            Some(colors) => {
                colors.get(usize::from(Reader(entry).u16())).copied().unwrap_or(Color::BLACK)
            }
            None => Color::rgb(entry[2], entry[1], entry[0]),
        };
        let table = rest.take(count.saturating_mul(entry)).chunks_exact(entry);
        let mut colors: Vec<Color> =
            table.take(if depth > 8 { 0 } else { count }).map(color).collect();
        // A monochrome brush comes without its two colours.
        if depth == 1 && colors.len() < count {
            colors = vec![Color::BLACK, Color::WHITE];
        }
        let mut masks = Reader(masks);
        let masks = [(); 4].map(|()| masks.u32());
        Ok(Self { width, height, depth, compression, masks, colors, bits: bits.unwrap_or(rest.0) })
    }

    pub fn decode(&self, limits: &Limits) -> Result<Partial<Pixels>, Error> {
        if matches!(self.compression, JPEG | PNG) {
            return Pixels::salvage(self.bits, "DIB", limits);
        }
        let mut pixels = Pixels::decode(&self.file(), "DIB", limits)?;
        // Many writers name an alpha mask and leave its bits at zero.
        if self.masks[3] != 0 && pixels.rgba.iter().all(|pixel| pixel[3] == 0) {
            pixels.rgba.iter_mut().for_each(|pixel| pixel[3] = 255);
        }
        Ok((pixels, None))
    }

    fn file(&self) -> Vec<u8> {
        let (length, compression) = match self.compression {
            BIT_FIELDS | ALPHA_BIT_FIELDS => (V4_HEADER, BIT_FIELDS),
            other => (INFO_HEADER, other),
        };
        let start = 14 + length + 4 * self.colors.len();
        let (width, height, depth) = (self.width as u32, self.height as u32, u32::from(self.depth));
        let words =
            [0, 0, start as u32, length as u32, width, height, depth << 16 | 1, compression];
        let words =
            words.into_iter().chain([0, 0, 0, self.colors.len() as u32, 0]).chain(self.masks);
        let mut file = b"BM".to_vec();
        file.extend(words.flat_map(u32::to_le_bytes));
        file.resize(14 + length, 0);
        file.extend(self.colors.iter().flat_map(|color| [color.b, color.g, color.r, 0]));
        file.extend_from_slice(self.bits);
        file
    }
}

/// The most pixels that a bitmap, from its info header on, can hold.
pub fn capacity(data: &[u8]) -> u64 {
    // Runs hold 128 pixels a byte, but a blank area can be stepped over at no cost.
    const MOST_CODED_PIXELS_PER_BYTE: u64 = 8 * 1024;
    let (header, length) = (Reader(data), data.len() as u64);
    let (bits, compression) = match { header }.u32() {
        12 => (header.at(10).u16(), 0),
        _ => (header.at(14).u16(), header.at(16).u32()),
    };
    match compression {
        1 | 2 => length * MOST_CODED_PIXELS_PER_BYTE,
        _ => length * 8 / u64::from(bits.max(1)),
    }
}
