//! Decodes and plays small pictures built here.

use std::io::Cursor;

use model::{Color, Exceeded, Limits, Picture, Tone};
use page::{Item, Path, Point, Rect, Samples};
use rtf2pdf_picture::{Drawn, Error, decode_dib, play_emf, play_wmf, raster};
use text::{FontLibrary, Shaper};

fn file(image: impl Into<image::DynamicImage>, format: image::ImageFormat) -> Picture {
    let mut data = Cursor::new(Vec::new());
    image.into().write_to(&mut data, format).unwrap();
    Picture {
        format: Default::default(),
        data: data.into_inner().into(),
        crop: Default::default(),
        tone: Tone::default(),
    }
}

fn wmf(records: &[(u16, &[i16])], limits: &Limits) -> Result<Drawn, Error> {
    let mut words = vec![1, 9, 0x300, 0, 0, 0, 0, 0, 0];
    for (function, parameters) in records.iter().chain(&[(0, &[][..])]) {
        words.extend([parameters.len() as i16 + 3, 0, *function as i16]);
        words.extend(*parameters);
    }
    let bytes: Vec<u8> = words.into_iter().flat_map(i16::to_le_bytes).collect();
    play_wmf(&bytes, (100.0, 50.0), &mut Shaper::new(&FontLibrary::bundled()), limits)
}

fn outline(item: &Item) -> &[page::Segment] {
    let Item::Figure(figure) = item else { panic!("{item:?}") };
    &figure.path.segments
}

#[test]
fn opaque_files_pass_through_and_alpha_is_split_off() {
    let read = |picture| raster(&picture, &Limits::default()).unwrap().unwrap().image;
    let red = image::RgbImage::from_pixel(3, 2, [255, 0, 0].into());
    assert!(matches!(
        read(file(red.clone(), image::ImageFormat::Png)).samples,
        Samples::PngStream(_)
    ));
    assert!(matches!(read(file(red.clone(), image::ImageFormat::Jpeg)).samples, Samples::Jpeg(_)));
    let gray = Picture {
        tone: Tone { gray: true, ..Tone::default() },
        ..file(red, image::ImageFormat::Png)
    };
    assert_eq!(read(gray).samples, Samples::Raw(vec![76; 6]));
    let clear = image::RgbaImage::from_pixel(1, 1, [1, 2, 3, 4].into());
    assert_eq!(read(file(clear, image::ImageFormat::Png)).alpha, Some(vec![4]));
}

#[test]
fn tiff_is_decoded() {
    let mut data = Cursor::new(Vec::new());
    let mut encoder = tiff::encoder::TiffEncoder::new(&mut data).unwrap();
    encoder.write_image::<tiff::encoder::colortype::RGBA8>(1, 1, &[1, 2, 3, 4]).unwrap();
    let (format, crop, tone) = Default::default();
    let picture = Picture { format, data: data.into_inner().into(), crop, tone };
    let image = raster(&picture, &Limits::default()).unwrap().unwrap().image;
    assert_eq!((&image.samples, &image.alpha), (&Samples::Raw(vec![1, 2, 3]), &Some(vec![4])));
}

#[test]
fn bitmaps_run_bottom_up_and_respect_the_limit() {
    let words = [40, 1, 2, 24 << 16 | 1, 0, 0, 0, 0, 0, 0, 0xff, 0xff_0000];
    let dib: Vec<u8> = words.into_iter().flat_map(u32::to_le_bytes).collect();
    assert_eq!(
        decode_dib(&dib, &Limits::default()).unwrap().rgba,
        [[255, 0, 0, 255], [0, 0, 255, 255]]
    );
    assert_eq!(
        decode_dib(&dib, &Limits { picture_pixels: 1, ..Limits::default() }),
        Err(Exceeded::PicturePixels.into())
    );
}

#[test]
fn wmf_maps_its_window_and_keeps_text() {
    let records: [(u16, &[i16]); 5] = [
        (0x20c, &[500, 1000]),
        (0x41b, &[200, 400, 100, 100]),
        (0x102, &[1]),
        (0x12e, &[24]),
        (0xa32, &[300, 200, 2, 0, 0x6948, 150, 90]),
    ];
    let drawn = wmf(&records, &Limits::default()).unwrap();
    assert_eq!(outline(&drawn.items[0]), Path::rect(Rect::new(10.0, 10.0, 30.0, 10.0)).segments);
    let Item::Text(run) = &drawn.items[1] else { panic!() };
    assert_eq!(
        (run.text.as_str(), run.origin, run.color),
        ("Hi", Point::new(20.0, 30.0), Color::BLACK)
    );
    assert!((run.width() - 24.0).abs() < 0.01);
    assert_eq!(
        wmf(&records, &Limits { metafile_records: 2, ..Limits::default() }).unwrap_err(),
        Exceeded::MetafileRecords.into()
    );
}

#[test]
fn emf_maps_its_frame_and_restores_state() {
    let header =
        [1, 88, 0, 0, 0, 0, 0, 0, 1000, 500, 0x464d_4520, 0, 0, 0, 0, 0, 0, 0, 100, 100, 1, 1];
    let records = [33, 8, 10, 16, 100, 100, 34, 12, -1, 43, 24, 100, 100, 400, 200, 14, 8];
    let bytes: Vec<u8> = header.into_iter().chain(records).flat_map(i32::to_le_bytes).collect();
    let drawn = play_emf(
        &bytes,
        (100.0, 50.0),
        &mut Shaper::new(&FontLibrary::bundled()),
        &Limits::default(),
    )
    .unwrap();
    assert_eq!(outline(&drawn.items[0]), Path::rect(Rect::new(10.0, 10.0, 30.0, 10.0)).segments);
}

fn drawn(data: Vec<u8>, format: model::PictureFormat) -> Drawn {
    let picture =
        Picture { format, data: data.into(), crop: Default::default(), tone: Tone::default() };
    rtf2pdf_picture::draw(
        &picture,
        (100.0, 50.0),
        &mut Shaper::new(&FontLibrary::bundled()),
        &Limits::default(),
    )
    .unwrap()
}

#[test]
fn emf_plus_is_played_unless_it_has_a_twin() {
    let header =
        [1, 88, 0, 0, 0, 0, 0, 0, 1000, 500, 0x464d_4520, 0, 0, 0, 0, 0, 0, 0, 100, 100, 1, 1];
    let play = |dual: u32, twin: &[u32]| {
        let start = [70, 72, 60, 0x2b46_4d45, dual << 16 | 0x4001, 28, 16, 0, 0, 96, 96];
        let fill = [0xc000_400a, 28, 16, 0xffff_0000, 1, 100 << 16 | 100, 100 << 16 | 300];
        drawn(
            header
                .into_iter()
                .chain(start)
                .chain(fill)
                .chain(twin.to_vec())
                .flat_map(u32::to_le_bytes)
                .collect(),
            model::PictureFormat::Emf,
        )
        .items
    };
    let only = |items: Vec<Item>, x| {
        assert_eq!(items.len(), 1);
        assert_eq!(outline(&items[0]), Path::rect(Rect::new(x, 10.0, 30.0, 10.0)).segments);
    };
    only(play(0, &[]), 10.0);
    only(play(1, &[]), 10.0);
    only(play(1, &[43, 24, 200, 100, 500, 200]), 20.0);
}

#[test]
fn quickdraw_text_stays_text() {
    let data = [0, 0, 0, 0, 0, 0, 0, 50, 0, 100, 0x11, 1, 0x28, 0, 20, 0, 10, 1, b'x', 0xff];
    let Item::Text(run) = &drawn(data.to_vec(), model::PictureFormat::QuickDraw).items[0] else {
        panic!()
    };
    assert_eq!((run.text.as_str(), run.origin, run.size), ("x", Point::new(10.0, 20.0), 12.0));
}
