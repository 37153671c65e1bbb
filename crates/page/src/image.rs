//! Raster images, in the forms that PDF stores without loss.

use std::sync::Arc;

use crate::Color;

/// Clones share their pixels, and the writer stores them once.
pub type Image = Arc<Raster>;

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Raster {
    pub width: u32,
    pub height: u32,
    pub colors: ColorModel,
    /// Per sample: 1, 2, 4, 8 or 16.
    pub bits: u8,
    pub samples: Samples,
    /// One byte per pixel, 255 being opaque.
    pub alpha: Option<Vec<u8>>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum ColorModel {
    Gray,
    Rgb,
    /// Adobe's JPEG files store their inks inverted.
    Cmyk {
        inverted: bool,
    },
    Palette(Vec<Color>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Samples {
    /// Rows from the top, each padded to a whole byte.
    Raw(Vec<u8>),
    /// A whole JPEG file.
    Jpeg(Arc<[u8]>),
    /// The joined IDAT chunks of a PNG that is not interlaced.
    PngStream(Vec<u8>),
}

impl Raster {
    /// What it holds that is yet to be compressed.
    pub fn decoded_bytes(&self) -> usize {
        let samples = if let Samples::Raw(bytes) = &self.samples { bytes.len() } else { 0 };
        samples + self.alpha.as_ref().map_or(0, Vec::len)
    }
}
