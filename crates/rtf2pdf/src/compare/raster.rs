//! Opaque page images, and how two of them differ.

use std::io::Cursor;

use hayro::{kurbo::Rect, vello_cpu::Pixmap};
use png::{ColorType, Decoder, Encoder, Transformations};

use crate::{Error, Limit};

type Pixel = [u8; 3];

const WHITE: Pixel = [255; 3];
const RED: Pixel = [220, 0, 0];
const BLUE: Pixel = [0, 80, 255];

#[derive(Default)]
pub struct Raster {
    pub width: usize,
    pub height: usize,
    pixels: Vec<Pixel>,
}

impl Raster {
    pub fn of(drawn: &Pixmap) -> Self {
        let pixels = drawn.data().iter().map(|pixel| [pixel.r, pixel.g, pixel.b]).collect();
        Self { width: drawn.width().into(), height: drawn.height().into(), pixels }
    }

    /// What is transparent shows white paper.
    pub fn decode(file: &[u8], most_pixels: u64) -> Result<Self, Error> {
        const UNUSABLE: Error = Error::Unusable { reason: "this is no PNG that can be read" };
        let mut decoder = Decoder::new(Cursor::new(file));
        decoder.set_transformations(Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().map_err(|_| UNUSABLE)?;
        let (width, height) = reader.info().size();
        if u64::from(width) * u64::from(height) > most_pixels {
            return Err(Error::Limit(Limit::PicturePixels));
        }
        let mut samples = vec![0; reader.output_buffer_size().ok_or(UNUSABLE)?];
        let frame = reader.next_frame(&mut samples).map_err(|_| UNUSABLE)?;
        let on_paper = |ink: Pixel, alpha: u8| {
            ink.map(|value| 255 - (u16::from(255 - value) * u16::from(alpha) / 255) as u8)
        };
        let pixel = |samples: &[u8]| match *samples {
            [grey] => [grey; 3],
            [grey, alpha] => on_paper([grey; 3], alpha),
            [red, green, blue] => [red, green, blue],
            [red, green, blue, alpha] => on_paper([red, green, blue], alpha),
            _ => WHITE,
        };
        let pixels = samples.chunks(frame.color_type.samples()).map(pixel).collect();
        Ok(Self { width: width as usize, height: height as usize, pixels })
    }

    pub fn encode(&self) -> Result<Vec<u8>, Error> {
        let is_grey = self.pixels.iter().all(|[red, green, blue]| red == green && green == blue);
        let greys: Option<Vec<u8>> =
            is_grey.then(|| self.pixels.iter().map(|pixel| pixel[0]).collect());
        let mut file = Vec::new();
        let mut encoder = Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(if is_grey { ColorType::Grayscale } else { ColorType::Rgb });
        let samples = greys.as_deref().unwrap_or(self.pixels.as_flattened());
        let written =
            encoder.write_header().and_then(|mut writer| writer.write_image_data(samples));
        written.map(|()| file).map_err(|fault| Error::fault(&fault.to_string()))
    }

    fn row(&self, y: usize) -> &[Pixel] {
        self.pixels.get(y * self.width..(y + 1) * self.width).unwrap_or_default()
    }
}

/// Two pages, with their top left corners together. Where only one has paper, they differ.
pub struct Overlay<'a> {
    pub old: &'a Raster,
    pub new: &'a Raster,
    /// In pixels.
    pub ignored: &'a [Rect],
    pub threshold: u8,
}

impl Overlay<'_> {
    pub fn size(&self) -> (usize, usize) {
        (self.old.width.max(self.new.width), self.old.height.max(self.new.height))
    }

    pub fn differing_pixels(&self) -> usize {
        let (width, height) = self.size();
        let rows = (0..height).filter(|&y| self.old.row(y) != self.new.row(y));
        rows.map(|y| (0..width).filter(|&x| self.differs(x, y) && !self.is_ignored(x, y)).count())
            .sum()
    }

    pub fn picture(&self) -> Raster {
        let (width, height) = self.size();
        let lightness =
            |pixel: Option<Pixel>| pixel.unwrap_or(WHITE).map(u16::from).iter().sum::<u16>();
        let mark = |x, y| {
            let [old, new] = self.at(x, y);
            let pale = 192 + (lightness(new) / 12) as u8;
            match (self.is_ignored(x, y), self.differs(x, y)) {
                (true, _) => [pale, pale, pale / 2],
                (_, false) => [pale; 3],
                _ if new.is_none() || old.is_some() && lightness(old) < lightness(new) => RED,
                _ => BLUE,
            }
        };
        let pixels = (0..height).flat_map(|y| (0..width).map(move |x| mark(x, y))).collect();
        Raster { width, height, pixels }
    }

    fn at(&self, x: usize, y: usize) -> [Option<Pixel>; 2] {
        [self.old, self.new].map(|page| page.row(y).get(x).copied())
    }

    fn differs(&self, x: usize, y: usize) -> bool {
        match self.at(x, y) {
            [Some(old), Some(new)] => (0..3).any(|n| old[n].abs_diff(new[n]) > self.threshold),
            [old, new] => old != new,
        }
    }

    fn is_ignored(&self, x: usize, y: usize) -> bool {
        self.ignored.iter().any(|area| area.contains((x as f64, y as f64)))
    }
}
