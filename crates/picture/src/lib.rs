//! From the bytes of a picture to display items.
//!
//! JPEG and most PNG data pass through undecoded. Metafiles are played as vectors, with their
//! text left as text. No input panics, and [`Limits`] bound pixels, records and time.

mod bytes;
mod ddb;
mod dib;
mod emf;
mod gdi;
mod jpeg;
mod lettering;
mod outline;
mod pixels;
mod png;
mod polygons;
mod quickdraw;
mod records;
mod shortfall;
mod tiff;
mod tone;
mod wmf;

use std::sync::Arc;

use model::{Exceeded, Limits, Picture, PictureFormat};
use page::{Image, Item, Raster, Rect};
use text::Shaper;

pub use dib::decode_dib;
pub use lettering::set_line;
pub use outline::{Ellipse, hatch_tile};
pub use pixels::Pixels;
pub use shortfall::Shortfall;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Error {
    /// Names the format.
    Unreadable(&'static str),
    Exceeded(Exceeded),
}

impl From<Exceeded> for Error {
    fn from(limit: Exceeded) -> Self {
        Self::Exceeded(limit)
    }
}

/// A picture drawn from the origin to the size asked for.
#[derive(Debug, Clone, Default)]
pub struct Drawn {
    pub items: Vec<Item>,
    pub shortfalls: Vec<Shortfall>,
    /// The data is damaged, and part of the picture is missing.
    pub broken: bool,
    /// How many records were played. Bitmaps and paths that are used again count as several.
    pub records: usize,
}

/// A picture that is one image.
#[derive(Debug, Clone)]
pub struct Decoded {
    pub image: Image,
    pub shortfall: Option<Shortfall>,
}

/// What a decoder gives, and what that lacks.
type Partial<T = Raster> = (T, Option<Shortfall>);

const PASSED_OVER: Shortfall = Shortfall::Simplified("a bitmap that cannot be read");

/// The width and height to draw at, in points.
pub type Size = (f32, f32);

/// Writers mislabel pictures, so a signature counts for more than the stated format.
fn format_of(picture: &Picture) -> PictureFormat {
    match (&*picture.data, picture.format) {
        ([0x89, b'P', b'N', b'G', ..], _) => PictureFormat::Png,
        ([0xff, 0xd8, 0xff, ..], _) => PictureFormat::Jpeg,
        ([b'G', b'I', b'F', b'8', ..], _) => PictureFormat::Unknown,
        (data, PictureFormat::Png | PictureFormat::Jpeg) if tiff::is_tiff(data) => {
            PictureFormat::Unknown
        }
        ([b'B', b'M', ..], _) => PictureFormat::Dib,
        (data, _) if data.get(40..44) == Some(b" EMF") => PictureFormat::Emf,
        (_, stated @ (PictureFormat::Wmf { .. } | PictureFormat::Ddb { .. })) => stated,
        ([0xd7, 0xcd, 0xc6, 0x9a, ..] | [1 | 2, 0, 9, 0, 0, ..], _) => {
            PictureFormat::Wmf { width: 0, height: 0 }
        }
        (_, stated) => stated,
    }
}

/// The picture as one image, with its tone applied; `None` for a metafile.
pub fn raster(picture: &Picture, limits: &Limits) -> Result<Option<Decoded>, Error> {
    let data = &picture.data;
    let (raster, shortfall) = match format_of(picture) {
        PictureFormat::Emf | PictureFormat::Wmf { .. } => return Ok(None),
        PictureFormat::Png => png::read(data, limits)?,
        PictureFormat::Jpeg => jpeg::read(data.clone(), limits)?,
        PictureFormat::Dib => (dib::read(data, limits)?, None),
        PictureFormat::Ddb { width, height, bits, stride } => {
            let rows = ddb::Rows { size: (width, height), bits, stride };
            let (pixels, shortfall) = rows.decode(data, None, limits)?;
            (pixels.into_raster(), shortfall)
        }
        PictureFormat::QuickDraw => match quickdraw::read(data, limits) {
            Err(Error::Unreadable(_)) => return Ok(None),
            found => found?,
        },
        PictureFormat::Os2Metafile => return Err(Error::Unreadable("OS/2 metafile")),
        PictureFormat::Unknown if tiff::is_tiff(data) => tiff::read(data, limits)?,
        PictureFormat::Unknown => {
            (Pixels::decode(data, unknown_name(data), limits)?.into_raster(), None)
        }
    };
    let image = Arc::new(tone::of_raster(raster, data, picture.tone, limits));
    Ok(Some(Decoded { image, shortfall }))
}

fn unknown_name(data: &[u8]) -> &'static str {
    match data {
        [b'%', b'P', b'D', b'F', ..] => "PDF",
        [b'G', b'I', b'F', ..] => "GIF",
        _ => "unknown",
    }
}

/// Draws the whole picture, without its cropping.
pub fn draw(
    picture: &Picture,
    size: Size,
    shaper: &mut Shaper,
    limits: &Limits,
) -> Result<Drawn, Error> {
    if let Some(Decoded { image, shortfall }) = raster(picture, limits)? {
        return Ok(Drawn {
            items: vec![Item::Image(image, Rect::new(0.0, 0.0, size.0, size.1))],
            shortfalls: Vec::from_iter(shortfall),
            ..Drawn::default()
        });
    }
    let device = gdi::Device::new(size, picture.tone, shaper, limits);
    match format_of(picture) {
        PictureFormat::Wmf { width, height } => wmf::play(&picture.data, (width, height), device),
        PictureFormat::QuickDraw => quickdraw::play(&picture.data, device),
        _ => emf::play(&picture.data, device),
    }
}

/// Plays a Windows metafile.
pub fn play_wmf(
    data: &[u8],
    size: Size,
    shaper: &mut Shaper,
    limits: &Limits,
) -> Result<Drawn, Error> {
    wmf::play(data, (0, 0), gdi::Device::new(size, Default::default(), shaper, limits))
}

/// Plays an enhanced metafile.
pub fn play_emf(
    data: &[u8],
    size: Size,
    shaper: &mut Shaper,
    limits: &Limits,
) -> Result<Drawn, Error> {
    emf::play(data, gdi::Device::new(size, Default::default(), shaper, limits))
}
