//! Any image as plain pixels, for reducing it.

use std::{borrow::Cow, io::Cursor};

use image::{DynamicImage, GrayImage, ImageFormat, ImageReader, RgbImage};
use page::{ColorModel, Raster, Samples};

/// Grey or RGB, of 8 bits, without the alpha. `None` if the data is broken or too large.
pub fn decode(raster: &Raster) -> Option<DynamicImage> {
    let image = match &raster.samples {
        Samples::Jpeg(file) => read(file, ImageFormat::Jpeg)?,
        Samples::PngStream(stream) => read(&png_file(raster, stream)?, ImageFormat::Png)?,
        Samples::Raw(rows) => unpacked(raster, rows)?,
    };
    if (image.width(), image.height()) != (raster.width, raster.height) {
        return None;
    }
    Some(match image.color().has_color() {
        true => image.into_rgb8().into(),
        false => image.into_luma8().into(),
    })
}

/// The reader refuses what takes more than 512 MiB.
fn read(file: &[u8], format: ImageFormat) -> Option<DynamicImage> {
    ImageReader::with_format(Cursor::new(file), format).decode().ok()
}

fn png_file(raster: &Raster, stream: &[u8]) -> Option<Vec<u8>> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, raster.width, raster.height);
    encoder.set_depth(png::BitDepth::from_u8(raster.bits)?);
    match &raster.colors {
        ColorModel::Gray => encoder.set_color(png::ColorType::Grayscale),
        ColorModel::Rgb => encoder.set_color(png::ColorType::Rgb),
        ColorModel::Palette(colors) => {
            encoder.set_color(png::ColorType::Indexed);
            encoder.set_palette(Cow::from_iter(colors.iter().flat_map(|c| [c.r, c.g, c.b])));
        }
        ColorModel::Cmyk { .. } => return None,
    }
    encoder.write_header().ok()?.write_chunk(png::chunk::IDAT, stream).ok()?;
    Some(file)
}

fn unpacked(raster: &Raster, rows: &[u8]) -> Option<DynamicImage> {
    let (width, height, bits) = (raster.width, raster.height, usize::from(raster.bits));
    let per_row = width as usize * if raster.colors == ColorModel::Rgb { 3 } else { 1 };
    // Of 16 bits, the high byte.
    let most = u8::MAX >> 8usize.saturating_sub(bits);
    let sample = |row: &[u8], index: usize| {
        row[index * bits / 8] >> 8usize.saturating_sub(bits + index * bits % 8) & most
    };
    let all = rows.chunks_exact((per_row * bits).div_ceil(8).max(1));
    let samples = all.flat_map(|row| (0..per_row).map(move |index| sample(row, index)));
    let levels = || match bits {
        8 => rows.to_vec(),
        _ => samples.clone().map(|level| level * (u8::MAX / most)).collect(),
    };
    Some(match &raster.colors {
        ColorModel::Gray => GrayImage::from_raw(width, height, levels())?.into(),
        ColorModel::Rgb => RgbImage::from_raw(width, height, levels())?.into(),
        ColorModel::Palette(colors) => {
            let color = |index| colors.get(usize::from(index)).map_or([0; 3], |c| [c.r, c.g, c.b]);
            RgbImage::from_raw(width, height, samples.flat_map(color).collect())?.into()
        }
        ColorModel::Cmyk { .. } => return None,
    })
}
