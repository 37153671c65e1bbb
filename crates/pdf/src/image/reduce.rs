//! Trades an image's detail for size, when that is asked for.

use image::{
    DynamicImage, ExtendedColorType, GrayImage, codecs::jpeg::JpegEncoder, imageops::thumbnail,
};
use page::{ColorModel, Raster, Samples};
use rustc_hash::FxHashSet;

use super::{decode::decode, lossless::is_black_and_white};

/// For a JPEG that is made smaller when no quality is given.
const USUAL_QUALITY: u8 = 90;

/// Width and height.
pub type Pixels = [u32; 2];

/// The default keeps all of it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Detail {
    pub max_dpi: Option<u32>,
    /// From 1 to 100.
    pub jpeg_quality: Option<u8>,
}

impl Detail {
    /// The size to store an image in that is drawn over so many `points`.
    pub(super) fn pixels(self, image: &Raster, points: Option<[f32; 2]>) -> Pixels {
        let own = [image.width, image.height];
        let Some((dpi, points)) = self.max_dpi.zip(points) else { return own };
        [0, 1].map(|axis| ((points[axis] / 72.0 * dpi as f32).round() as u32).clamp(1, own[axis]))
    }

    /// One bit for each pixel takes less room than any smaller grey copy.
    pub(super) fn may_change(self, image: &Raster, size: Pixels) -> bool {
        image.bits > 1 && (self.jpeg_quality.is_some() || size != [image.width, image.height])
    }

    /// `None` if the image is best left as it is.
    pub(super) fn apply(self, raster: &Raster, size: Pixels) -> Option<Raster> {
        let image = decode(raster)?;
        let (is_gray, [width, height]) = (!image.color().has_color(), size);
        if is_gray && is_black_and_white(image.as_bytes()) {
            return None;
        }
        let was_jpeg = matches!(raster.samples, Samples::Jpeg(_));
        let quality = match self.jpeg_quality {
            _ if was_jpeg => Some(self.jpeg_quality.unwrap_or(USUAL_QUALITY)),
            quality => quality.filter(|_| has_many_colors(&image)),
        };
        let shrinks = size != [raster.width, raster.height];
        let levels = match image {
            DynamicImage::ImageRgb8(rgb) if shrinks => thumbnail(&rgb, width, height).into_raw(),
            DynamicImage::ImageLuma8(gray) if shrinks => thumbnail(&gray, width, height).into_raw(),
            image => image.into_bytes(),
        };
        let samples = match quality.and_then(|quality| jpeg(&levels, size, is_gray, quality)) {
            Some(file) if shrinks || file.len() < stored_bytes(raster) => {
                Samples::Jpeg(file.into())
            }
            None if shrinks => Samples::Raw(levels),
            _ => return None,
        };
        let alpha = match raster.alpha.clone() {
            Some(alpha) if shrinks => {
                let alpha = GrayImage::from_raw(raster.width, raster.height, alpha)?;
                Some(thumbnail(&alpha, width, height).into_raw())
            }
            alpha => alpha,
        };
        let colors = if is_gray { ColorModel::Gray } else { ColorModel::Rgb };
        Some(Raster { width, height, colors, bits: 8, samples, alpha })
    }
}

pub fn stored_bytes(raster: &Raster) -> usize {
    match &raster.samples {
        Samples::Jpeg(file) => file.len(),
        Samples::PngStream(bytes) | Samples::Raw(bytes) => bytes.len(),
    }
}

/// JPEG would blur a chart or a logo, and make it no smaller.
fn has_many_colors(image: &DynamicImage) -> bool {
    let channels = usize::from(image.color().channel_count());
    let (mut seen, few) = (FxHashSet::default(), if channels == 1 { 32 } else { 256 });
    image.as_bytes().chunks(channels).any(|pixel| seen.insert(pixel) && seen.len() > few)
}

fn jpeg(levels: &[u8], [width, height]: Pixels, is_gray: bool, quality: u8) -> Option<Vec<u8>> {
    let colors = if is_gray { ExtendedColorType::L8 } else { ExtendedColorType::Rgb8 };
    let mut file = Vec::new();
    JpegEncoder::new_with_quality(&mut file, quality).encode(levels, width, height, colors).ok()?;
    Some(file)
}
