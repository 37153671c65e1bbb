//! Opaque page images, and how two of them differ.

use std::{fs::File, io::Cursor, path::Path};

use libtest_mimic::Failed;
use png::{ColorType, Compression, Decoder, Encoder, Transformations};

/// Of 255. Room for the rounding of different processors' vector code, and no more.
const TOLERANCE: u8 = 3;

pub struct Image {
    width: u32,
    height: u32,
    pixels: Vec<[u8; 3]>,
}

impl Image {
    pub fn decode(png: &[u8]) -> Result<Self, Failed> {
        let mut decoder = Decoder::new(Cursor::new(png));
        decoder.set_transformations(Transformations::normalize_to_color8());
        let mut reader = decoder.read_info()?;
        let mut samples = vec![0; reader.output_buffer_size().ok_or("the image is too large")?];
        let frame = reader.next_frame(&mut samples)?;
        let pixel = |samples: &[u8]| samples.first_chunk().copied().unwrap_or([samples[0]; 3]);
        let pixels = samples.chunks(frame.color_type.samples()).map(pixel).collect();
        Ok(Self { width: frame.width, height: frame.height, pixels })
    }

    pub fn save(&self, path: &Path) -> Result<(), Failed> {
        let grey = self.pixels.iter().all(|[red, green, blue]| red == green && green == blue);
        let color = if grey { ColorType::Grayscale } else { ColorType::Rgb };
        let samples = self.pixels.iter().flat_map(|pixel| &pixel[..color.samples()]);
        let mut encoder = Encoder::new(File::create(path)?, self.width, self.height);
        encoder.set_color(color);
        encoder.set_compression(Compression::High);
        Ok(encoder.write_header()?.write_image_data(&samples.copied().collect::<Vec<_>>())?)
    }

    fn at(&self, x: u32, y: u32) -> Option<[u8; 3]> {
        (x < self.width && y < self.height).then(|| self.pixels[(y * self.width + x) as usize])
    }

    /// If any pixels differ: how many, and a faded copy with those in red.
    pub fn difference(&self, other: &Self) -> Option<(usize, Self)> {
        const RED: [u8; 3] = [255, 0, 0];
        let (width, height) = (self.width.max(other.width), self.height.max(other.height));
        let mark = |x, y| match self.at(x, y).zip(other.at(x, y)) {
            Some((a, b)) if (0..3).all(|i| a[i].abs_diff(b[i]) <= TOLERANCE) => [192 + a[1] / 4; 3],
            _ => RED,
        };
        let pixels: Vec<_> = (0..width * height).map(|i| mark(i % width, i / width)).collect();
        let count = pixels.iter().filter(|pixel| **pixel == RED).count();
        (count > 0).then_some((count, Self { width, height, pixels }))
    }
}
