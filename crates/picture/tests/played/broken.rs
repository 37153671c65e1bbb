//! Data that is broken, or claims more than it holds, is unreadable and never over a limit.

use std::io::{Cursor, Write};

use image::ImageFormat;
use model::{Exceeded, Limits, Picture, PictureFormat};
use rtf2pdf_picture::{Drawn, Error, draw};
use text::{FontLibrary, Shaper};

fn file(format: ImageFormat) -> Vec<u8> {
    let noise = |x: u32, y: u32| [(x * y * 37) as u8, (x * 91) as u8, (y * 53) as u8].into();
    let mut data = Cursor::new(Vec::new());
    image::RgbImage::from_fn(96, 96, noise).write_to(&mut data, format).unwrap();
    data.into_inner()
}

fn drawn_within(data: &[u8], format: PictureFormat, picture_pixels: u64) -> Result<Drawn, Error> {
    let (crop, tone) = Default::default();
    let (picture, fonts) =
        (Picture { format, data: data.into(), crop, tone }, FontLibrary::bundled());
    let limits = Limits { picture_pixels, ..Limits::default() };
    draw(&picture, (50.0, 50.0), &mut Shaper::new(&fonts), &limits)
}

/// With a high limit and with a low one.
fn is_unreadable(data: &[u8], format: PictureFormat) -> bool {
    let unreadable = |limit| matches!(drawn_within(data, format, limit), Err(Error::Unreadable(_)));
    unreadable(u64::MAX) && unreadable(10_000)
}

fn patched(mut data: Vec<u8>, at: usize, bytes: &[u8]) -> Vec<u8> {
    data[at..at + bytes.len()].copy_from_slice(bytes);
    data
}

/// A grey PNG whose checksums are right.
fn png(side: u32, stream: &[u8]) -> Vec<u8> {
    let header =
        [&b"IHDR"[..], &side.to_be_bytes(), &side.to_be_bytes(), &[8, 0, 0, 0, 0]].concat();
    let mut data = b"\x89PNG\r\n\x1a\n".to_vec();
    for chunk in [header, [b"IDAT", stream].concat(), b"IEND".to_vec()] {
        data.extend((chunk.len() as u32 - 4).to_be_bytes());
        data.extend(&chunk);
        data.extend(crc32fast::hash(&chunk).to_be_bytes());
    }
    data
}

fn deflated(length: usize) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), Default::default());
    encoder.write_all(&vec![0; length]).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_limit_refuses_real_pictures() {
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Gif, ImageFormat::Bmp] {
        let result = |limit| drawn_within(&file(format), PictureFormat::Unknown, limit).err();
        assert_eq!((result(96 * 96), result(9000)), (None, Some(Exceeded::PicturePixels.into())));
    }
    let blank = png(2000, &deflated(2001 * 2000));
    assert_eq!(
        drawn_within(&blank, PictureFormat::Png, 9000).err(),
        Some(Exceeded::PicturePixels.into())
    );
}

#[test]
fn a_size_that_the_data_cannot_hold_is_damage() {
    let jpeg = file(ImageFormat::Jpeg);
    let frame = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    let sides = [5000u32.to_le_bytes(); 2].concat();
    let bitmap = PictureFormat::Ddb { width: 30_000, height: 30_000, bits: 1, stride: 0 };
    let tags =
        [(256, 30_000), (257, 30_000), (258, 8), (262, 1), (273, 8), (278, 30_000), (279, 9)];
    let entries = tags.map(|(tag, value)| [4 << 16 | tag, 1, value].map(u32::to_le_bytes).concat());
    let tiff = [&b"II*\0\x08\0\0\0\x07\0"[..], &entries.concat(), &[0; 4]].concat();
    for (name, data, format) in [
        ("PNG", png(60_000, &deflated(100)), PictureFormat::Png),
        ("padded PNG", png(2000, &[deflated(100), vec![0; 9000]].concat()), PictureFormat::Png),
        ("JPEG", patched(jpeg, frame + 5, &[0xf0; 4]), PictureFormat::Jpeg),
        ("GIF", patched(file(ImageFormat::Gif), 6, &[0xf0; 4]), PictureFormat::Unknown),
        ("BMP", patched(file(ImageFormat::Bmp), 18, &sides), PictureFormat::Dib),
        ("DIB", patched(file(ImageFormat::Bmp), 18, &sides)[14..].to_vec(), PictureFormat::Dib),
        ("bitmap", vec![0; 64], bitmap),
        ("TIFF", tiff, PictureFormat::Unknown),
    ] {
        assert!(is_unreadable(&data, format), "{name}");
    }
}

#[test]
fn data_that_is_no_picture_or_half_of_one_is_unreadable() {
    let wmf = PictureFormat::Wmf { width: 1, height: 1 };
    for format in
        [PictureFormat::Png, PictureFormat::Jpeg, PictureFormat::Dib, PictureFormat::Emf, wmf]
    {
        assert!(is_unreadable(
            b"data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJ",
            format
        ));
        assert!(is_unreadable(&[&b"\x89PNG\r\n\x1a\n"[..], &[0xff; 40]].concat(), format));
    }
    assert!(is_unreadable(&png(8, b"no deflate stream"), PictureFormat::Png));
    for format in [ImageFormat::Gif, ImageFormat::Bmp] {
        let data = file(format);
        assert!(is_unreadable(&data[..data.len() / 2], PictureFormat::Unknown), "{format:?}");
    }
}

#[test]
fn a_jpeg_that_lacks_only_its_end_marker_is_drawn() {
    let data = file(ImageFormat::Jpeg);
    assert!(drawn_within(&data[..data.len() - 2], PictureFormat::Jpeg, u64::MAX).is_ok());
}

#[test]
fn a_metafile_that_is_cut_short_says_so() {
    let header =
        [1, 88, 0, 0, 0, 0, 0, 0, 1000, 500, 0x464d_4520, 0, 144, 0, 0, 0, 0, 0, 100, 100, 1, 1];
    let rectangle = [43, 24, 100, 100, 400, 200];
    let words = header.into_iter().chain(rectangle).chain(rectangle).chain([14, 8]);
    let emf: Vec<u8> = words.flat_map(u32::to_le_bytes).collect();
    let rectangle = [7, 0, 0x41b, 200, 400, 100, 100];
    let words = [1, 9, 0x300, 26, 0, 0, 0, 0, 0].into_iter().chain(rectangle).chain(rectangle);
    let wmf: Vec<u8> = words.chain([3, 0, 0]).flat_map(u16::to_le_bytes).collect();
    for (data, header) in [(emf, 88), (wmf, 18)] {
        let broken = |length| {
            drawn_within(&data[..length], PictureFormat::Unknown, 1).ok().map(|drawn| drawn.broken)
        };
        assert_eq!(
            [data.len(), data.len() - 20, header].map(broken),
            [Some(false), Some(true), None]
        );
    }
}
