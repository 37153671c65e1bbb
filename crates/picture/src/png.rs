//! PNG, whose compressed rows PDF can hold as they are unless they are interlaced or transparent.

use model::{Color, Limits};
use page::{ColorModel, Raster, Samples};

use crate::bytes::Reader;
use crate::pixels::check_size;
use crate::{Error, Pixels};

pub fn read(data: &[u8], limits: &Limits) -> Result<Raster, Error> {
    let mut header = Reader(data).at(16);
    check_size((header.big_u32(), header.big_u32()), "PNG", limits)?;
    match pass_through(data) {
        Some(raster) => Ok(raster),
        None => Ok(Pixels::decode(data, "PNG", limits)?.into_raster()),
    }
}

fn pass_through(data: &[u8]) -> Option<Raster> {
    let mut header = Reader(data).at(16);
    let (width, height, bits, kind) =
        (header.big_u32(), header.big_u32(), header.u8(), header.u8());
    let plain = header.take(3) == [0; 3]
        && matches!((kind, bits), (0 | 3, 1 | 2 | 4 | 8) | (0 | 2, 16) | (2, 8));
    plain.then_some(())?;
    let (mut chunks, mut stream, mut palette) =
        (Reader(data).at(8), Vec::with_capacity(data.len()), Vec::new());
    loop {
        let length = chunks.big_u32() as usize;
        let chunk = chunks.take(length.checked_add(4)?);
        let (name, body) = chunk
            .split_first_chunk::<4>()
            .filter(|_| crc32fast::hash(chunk) == chunks.big_u32())?;
        match name {
            b"IDAT" => stream.extend_from_slice(body),
            b"PLTE" => {
                palette = body.as_chunks().0.iter().map(|&[r, g, b]| Color::rgb(r, g, b)).collect()
            }
            b"tRNS" => return None,
            b"IEND" => break,
            _ => {}
        }
    }
    let colors = match kind {
        0 => ColorModel::Gray,
        2 => ColorModel::Rgb,
        _ if (1..=256).contains(&palette.len()) => ColorModel::Palette(palette),
        _ => return None,
    };
    (!stream.is_empty()).then_some(Raster {
        width,
        height,
        colors,
        bits,
        samples: Samples::PngStream(stream),
        alpha: None,
    })
}
