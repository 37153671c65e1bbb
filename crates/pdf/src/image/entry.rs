//! The objects of one image.

use std::{borrow::Cow, io::Read};

use page::{ColorModel, Image, Samples};
use pdf_writer::{Chunk, Dict, Filter, Name, Ref, Str};

use super::lossless::{self, Grid};
use crate::{deflate::deflate, file::deflated};

/// One image's objects.
pub struct Entry {
    pub image: Image,
    pub id: Ref,
    pub mask: Option<Ref>,
    /// The colour space that stands for CMYK, which PDF/A forbids beside an RGB output intent.
    pub inks: Option<Ref>,
    pub pdf_a1: bool,
}

impl Entry {
    pub fn write(&self, chunk: &mut Chunk) {
        let narrow = self.pdf_a1 && self.image.bits == 16;
        let bits = if narrow { 8 } else { self.image.bits };
        let (data, filter, bits, is_predicted) = match &self.image.samples {
            Samples::Jpeg(data) => (Cow::from(&**data), Filter::DctDecode, bits, false),
            Samples::PngStream(data) if narrow => {
                (deflate(&self.narrowed_png(data)).into(), Filter::FlateDecode, bits, true)
            }
            Samples::PngStream(data) => (data.into(), Filter::FlateDecode, bits, true),
            Samples::Raw(data) => {
                let data = if narrow {
                    data.iter().copied().step_by(2).collect()
                } else {
                    Cow::from(data)
                };
                let (width, channels) = (self.image.width as usize, self.channels());
                let is_gray = self.image.colors == ColorModel::Gray;
                let grid = Grid { width, channels, bits, is_gray };
                let packed = lossless::pack(&self.flattened(data), grid);
                (packed.stream.into(), Filter::FlateDecode, packed.bits, packed.is_predicted)
            }
        };
        self.describe(chunk.stream(self.id, &data).filter(filter), bits, is_predicted);
        if let (Some(id), Some(alpha)) = (self.mask, &self.image.alpha) {
            self.write_mask(chunk, id, alpha);
        }
    }

    fn channels(&self) -> usize {
        match self.image.colors {
            ColorModel::Gray | ColorModel::Palette(_) => 1,
            ColorModel::Rgb => 3,
            ColorModel::Cmyk { .. } => 4,
        }
    }

    /// PNG's filters work byte by byte, so the high bytes alone are a valid 8-bit image.
    fn narrowed_png(&self, data: &[u8]) -> Vec<u8> {
        let row = 1 + self.image.width as usize * self.channels() * 2;
        let mut rows = Vec::new();
        let size = (row as u64).saturating_mul(self.image.height.into());
        // What a damaged stream gave before its fault is still worth showing.
        let _ = flate2::read::ZlibDecoder::new(data).take(size).read_to_end(&mut rows);
        rows.chunks(row)
            .flat_map(|row| row[..1].iter().chain(row[1..].iter().step_by(2)))
            .copied()
            .collect()
    }

    /// PDF/A-1 has no partial transparency, so such pixels are mixed with the paper.
    fn flattened<'a>(&self, mut data: Cow<'a, [u8]>) -> Cow<'a, [u8]> {
        if let Some(alpha) = self.image.alpha.as_ref().filter(|_| self.is_flattened()) {
            for (pixel, &alpha) in data.to_mut().chunks_mut(self.channels()).zip(alpha) {
                for level in pixel {
                    *level = 255 - (u16::from(255 - *level) * u16::from(alpha) / 255) as u8;
                }
            }
        }
        data
    }

    fn is_flattened(&self) -> bool {
        self.pdf_a1
            && self.image.bits >= 8
            && matches!(self.image.samples, Samples::Raw(_))
            && matches!(self.image.colors, ColorModel::Gray | ColorModel::Rgb)
    }

    fn write_mask(&self, chunk: &mut Chunk, id: Ref, alpha: &[u8]) {
        if !self.pdf_a1 {
            return deflated(chunk, id, alpha, |stream| {
                self.describe_grid(stream, 8).pair(Name(b"ColorSpace"), Name(b"DeviceGray"));
            });
        }
        let faintest = if self.is_flattened() { 1 } else { 128 };
        let pack = |eight: &[u8]| {
            eight
                .iter()
                .enumerate()
                .fold(0, |bits, (n, &alpha)| bits | u8::from(alpha < faintest) << (7 - n))
        };
        let rows = alpha.chunks(self.image.width.max(1) as usize);
        let bits: Vec<u8> = rows.flat_map(|row| row.chunks(8).map(pack)).collect();
        deflated(chunk, id, &bits, |stream| {
            self.describe_grid(stream, 1).pair(Name(b"ImageMask"), true);
        });
    }

    fn describe_grid<'a, 'b>(&self, dict: &'a mut Dict<'b>, bits: u8) -> &'a mut Dict<'b> {
        dict.pair(Name(b"Type"), Name(b"XObject"))
            .pair(Name(b"Subtype"), Name(b"Image"))
            .pair(Name(b"Width"), self.image.width as i32)
            .pair(Name(b"Height"), self.image.height as i32)
            .pair(Name(b"BitsPerComponent"), i32::from(bits))
    }

    fn describe(&self, dict: &mut Dict, bits: u8, is_predicted: bool) {
        let space = self.describe_grid(dict, bits).insert(Name(b"ColorSpace"));
        match (&self.image.colors, self.inks) {
            (ColorModel::Gray, _) => space.primitive(Name(b"DeviceGray")),
            (ColorModel::Rgb, _) => space.primitive(Name(b"DeviceRGB")),
            (ColorModel::Cmyk { .. }, Some(inks)) => space.primitive(inks),
            (ColorModel::Cmyk { .. }, None) => space.primitive(Name(b"DeviceCMYK")),
            (ColorModel::Palette(colors), _) => {
                let mut table: Vec<u8> =
                    colors.iter().take(256).flat_map(|c| [c.r, c.g, c.b]).collect();
                table.resize(table.len().max(3), 0);
                let mut array = space.array();
                array.items([Name(b"Indexed"), Name(b"DeviceRGB")]);
                array.item(table.len() as i32 / 3 - 1).item(Str(&table));
            }
        }
        if self.image.colors == (ColorModel::Cmyk { inverted: true }) {
            dict.insert(Name(b"Decode")).array().items([1, 0].repeat(4));
        }
        if let Some(mask) = self.mask {
            dict.pair(Name(if self.pdf_a1 { b"Mask" } else { b"SMask" }), mask);
        }
        if is_predicted {
            dict.insert(Name(b"DecodeParms"))
                .dict()
                .pair(Name(b"Predictor"), 15)
                .pair(Name(b"Colors"), self.channels() as i32)
                .pair(Name(b"BitsPerComponent"), i32::from(bits))
                .pair(Name(b"Columns"), self.image.width as i32);
        }
    }
}
