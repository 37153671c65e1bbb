//! JPEG, of which only the header is read.

use std::sync::Arc;

use model::Limits;
use page::{ColorModel, Raster, Samples};

use crate::Error;
use crate::bytes::Reader;
use crate::pixels::check_size;

pub fn read(data: Arc<[u8]>, limits: &Limits) -> Result<Raster, Error> {
    let (size, colors) = header(&data).ok_or(Error::Unreadable("JPEG"))?;
    check_size(size, "JPEG", limits)?;
    Ok(Raster {
        width: size.0,
        height: size.1,
        colors,
        bits: 8,
        samples: Samples::Jpeg(data),
        alpha: None,
    })
}

/// `None` also for the arithmetic, lossless and 12-bit kinds, which PDF cannot hold.
fn header(data: &[u8]) -> Option<((u32, u32), ColorModel)> {
    let (mut reader, mut adobe, mut frame) = (Reader(data).at(2), false, None);
    loop {
        reader.skip(reader.0.iter().position(|&byte| byte == 0xff)?);
        reader.skip(reader.0.iter().position(|&byte| byte != 0xff)?);
        let marker = reader.u8();
        let length = usize::from(reader.big_u16()).saturating_sub(2);
        let mut segment = Reader(reader.take(length));
        match marker {
            0xee => adobe |= segment.0.starts_with(b"Adobe"),
            0xc0..=0xc2 if segment.u8() == 8 => {
                frame = Some((segment.big_u16(), segment.big_u16(), segment.u8()))
            }
            0xda => break,
            _ => {}
        }
    }
    let (height, width, components) = frame?;
    let colors = match components {
        1 => ColorModel::Gray,
        3 => ColorModel::Rgb,
        4 => ColorModel::Cmyk { inverted: adobe },
        _ => return None,
    };
    Some(((width.into(), height.into()), colors))
}
