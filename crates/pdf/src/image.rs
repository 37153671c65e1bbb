//! Images, stored once each and without loss.

use std::{
    borrow::Cow,
    hash::Hash,
    io::Read,
    sync::{Arc, Weak},
};

use page::{ColorModel, Image, Raster, Samples};
use pdf_writer::{Chunk, Dict, Filter, Name, Ref, Str};
use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::Xxh3;

use crate::{
    Options,
    file::{File, deflated},
};

/// From four inks to red, green and blue. PDF's functions have no loops.
const INKS_TO_RGB: &[u8] = b"{1 exch sub 4 1 roll \
    1 exch sub 3 index mul 3 1 roll \
    1 exch sub 3 index mul 3 1 roll \
    1 exch sub 3 index mul 3 1 roll \
    4 -1 roll pop}";

pub struct Images {
    pub ids: Vec<Ref>,
    /// The weak reference keeps the address from being reused, but not the pixels alive.
    by_address: FxHashMap<usize, (Weak<Raster>, Ref)>,
    by_content: FxHashMap<u128, Ref>,
    archival: bool,
    pdf_a1: bool,
    inks: Option<Ref>,
}

/// One image's objects.
struct Entry {
    image: Image,
    id: Ref,
    mask: Option<Ref>,
    /// The colour space that stands for CMYK, which PDF/A forbids beside an RGB output intent.
    inks: Option<Ref>,
    pdf_a1: bool,
}

impl Images {
    pub fn new(options: &Options) -> Self {
        Self {
            ids: Vec::new(),
            by_address: FxHashMap::default(),
            by_content: FxHashMap::default(),
            archival: options.archival.is_some(),
            pdf_a1: options.is_pdf_a1(),
            inks: None,
        }
    }

    pub fn add(&mut self, file: &mut File, image: &Image) -> Ref {
        let address = Arc::as_ptr(image) as usize;
        if let Some((_, id)) = self.by_address.get(&address) {
            return *id;
        }
        let mut hasher = Xxh3::new();
        image.hash(&mut hasher);
        let digest = hasher.digest128();
        let id = self.by_content.get(&digest).copied().unwrap_or_else(|| self.store(file, image));
        self.by_content.insert(digest, id);
        self.by_address.insert(address, (Arc::downgrade(image), id));
        id
    }

    fn store(&mut self, file: &mut File, image: &Image) -> Ref {
        let needs_inks = self.archival && matches!(image.colors, ColorModel::Cmyk { .. });
        let entry = Entry {
            image: image.clone(),
            id: file.id(),
            mask: image.alpha.as_ref().map(|_| file.id()),
            inks: needs_inks.then(|| *self.inks.get_or_insert_with(|| write_inks(file))),
            pdf_a1: self.pdf_a1,
        };
        let id = entry.id;
        self.ids.push(id);
        let raw = if let Samples::Raw(bytes) = &image.samples { bytes.len() } else { 0 };
        match raw + image.alpha.as_ref().map_or(0, Vec::len) {
            0 => entry.write(&mut file.pdf),
            bytes => file.defer(bytes, move |chunk| entry.write(chunk)),
        }
        id
    }
}

fn write_inks(file: &mut File) -> Ref {
    let (space, function) = (file.id(), file.id());
    file.pdf
        .post_script_function(function, INKS_TO_RGB)
        .domain([0.0, 1.0].repeat(4))
        .range([0.0, 1.0].repeat(3));
    let mut array = file.pdf.indirect(space).array();
    let names = ["Cyan", "Magenta", "Yellow", "Black"].map(|name| Name(name.as_bytes()));
    array.item(Name(b"DeviceN")).push().array().items(names);
    array.item(Name(b"DeviceRGB")).item(function);
    space
}

impl Entry {
    fn write(&self, chunk: &mut Chunk) {
        let narrow = self.pdf_a1 && self.image.bits == 16;
        let describe =
            |dict: &mut Dict| self.describe(dict, if narrow { 8 } else { self.image.bits });
        match &self.image.samples {
            Samples::Jpeg(data) => describe(chunk.stream(self.id, data).filter(Filter::DctDecode)),
            Samples::PngStream(data) if narrow => {
                deflated(chunk, self.id, &self.narrowed_png(data), |stream| describe(stream));
            }
            Samples::PngStream(data) => {
                describe(chunk.stream(self.id, data).filter(Filter::FlateDecode))
            }
            Samples::Raw(data) => {
                let data = if narrow {
                    data.iter().copied().step_by(2).collect()
                } else {
                    Cow::from(data)
                };
                deflated(chunk, self.id, &self.flattened(data), |stream| describe(stream));
            }
        }
        if let (Some(id), Some(alpha)) = (self.mask, &self.image.alpha) {
            self.write_mask(chunk, id, alpha);
        }
    }

    fn channels(&self) -> usize {
        match self.image.colors {
            ColorModel::Gray | ColorModel::Palette(_) => 1,
            ColorModel::Rgb => 3,
            ColorModel::Cmyk { .. } => 4,
        }
    }

    /// PNG's filters work byte by byte, so the high bytes alone are a valid 8-bit image.
    fn narrowed_png(&self, data: &[u8]) -> Vec<u8> {
        let row = 1 + self.image.width as usize * self.channels() * 2;
        let mut rows = Vec::new();
        let size = (row as u64).saturating_mul(self.image.height.into());
        // What a damaged stream gave before its fault is still worth showing.
        let _ = flate2::read::ZlibDecoder::new(data).take(size).read_to_end(&mut rows);
        rows.chunks(row)
            .flat_map(|row| row[..1].iter().chain(row[1..].iter().step_by(2)))
            .copied()
            .collect()
    }

    /// PDF/A-1 has no partial transparency, so such pixels are mixed with the paper.
    fn flattened<'a>(&self, mut data: Cow<'a, [u8]>) -> Cow<'a, [u8]> {
        if let Some(alpha) = self.image.alpha.as_ref().filter(|_| self.is_flattened()) {
            for (pixel, &alpha) in data.to_mut().chunks_mut(self.channels()).zip(alpha) {
                for level in pixel {
                    *level = 255 - (u16::from(255 - *level) * u16::from(alpha) / 255) as u8;
                }
            }
        }
        data
    }

    fn is_flattened(&self) -> bool {
        self.pdf_a1
            && self.image.bits >= 8
            && matches!(self.image.samples, Samples::Raw(_))
            && matches!(self.image.colors, ColorModel::Gray | ColorModel::Rgb)
    }

    fn write_mask(&self, chunk: &mut Chunk, id: Ref, alpha: &[u8]) {
        if !self.pdf_a1 {
            return deflated(chunk, id, alpha, |stream| {
                self.describe_grid(stream, 8).pair(Name(b"ColorSpace"), Name(b"DeviceGray"));
            });
        }
        let faintest = if self.is_flattened() { 1 } else { 128 };
        let pack = |eight: &[u8]| {
            eight
                .iter()
                .enumerate()
                .fold(0, |bits, (n, &alpha)| bits | u8::from(alpha < faintest) << (7 - n))
        };
        let rows = alpha.chunks(self.image.width.max(1) as usize);
        let bits: Vec<u8> = rows.flat_map(|row| row.chunks(8).map(pack)).collect();
        deflated(chunk, id, &bits, |stream| {
            self.describe_grid(stream, 1).pair(Name(b"ImageMask"), true);
        });
    }

    fn describe_grid<'a, 'b>(&self, dict: &'a mut Dict<'b>, bits: u8) -> &'a mut Dict<'b> {
        dict.pair(Name(b"Type"), Name(b"XObject"))
            .pair(Name(b"Subtype"), Name(b"Image"))
            .pair(Name(b"Width"), self.image.width as i32)
            .pair(Name(b"Height"), self.image.height as i32)
            .pair(Name(b"BitsPerComponent"), i32::from(bits))
    }

    fn describe(&self, dict: &mut Dict, bits: u8) {
        let space = self.describe_grid(dict, bits).insert(Name(b"ColorSpace"));
        match (&self.image.colors, self.inks) {
            (ColorModel::Gray, _) => space.primitive(Name(b"DeviceGray")),
            (ColorModel::Rgb, _) => space.primitive(Name(b"DeviceRGB")),
            (ColorModel::Cmyk { .. }, Some(inks)) => space.primitive(inks),
            (ColorModel::Cmyk { .. }, None) => space.primitive(Name(b"DeviceCMYK")),
            (ColorModel::Palette(colors), _) => {
                let mut table: Vec<u8> =
                    colors.iter().take(256).flat_map(|c| [c.r, c.g, c.b]).collect();
                table.resize(table.len().max(3), 0);
                let mut array = space.array();
                array.items([Name(b"Indexed"), Name(b"DeviceRGB")]);
                array.item(table.len() as i32 / 3 - 1).item(Str(&table));
            }
        }
        if self.image.colors == (ColorModel::Cmyk { inverted: true }) {
            dict.insert(Name(b"Decode")).array().items([1, 0].repeat(4));
        }
        if let Some(mask) = self.mask {
            dict.pair(Name(if self.pdf_a1 { b"Mask" } else { b"SMask" }), mask);
        }
        if matches!(self.image.samples, Samples::PngStream(_)) {
            dict.insert(Name(b"DecodeParms"))
                .dict()
                .pair(Name(b"Predictor"), 15)
                .pair(Name(b"Colors"), self.channels() as i32)
                .pair(Name(b"BitsPerComponent"), i32::from(bits))
                .pair(Name(b"Columns"), self.image.width as i32);
        }
    }
}
