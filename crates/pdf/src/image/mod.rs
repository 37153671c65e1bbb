//! Images, stored once each, and without loss unless that is asked for.

mod decode;
mod entry;
mod lossless;
mod reduce;

use std::{
    hash::Hash,
    sync::{Arc, Weak},
};

use page::{ColorModel, Image, Raster};
use pdf_writer::{Name, Ref};
use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::Xxh3;

pub use self::reduce::Detail;
use self::{entry::Entry, reduce::Pixels};
use crate::{Options, file::File};

/// An image that is drawn ever larger is stored in so many sizes, the last being its own.
const MOST_SIZES: usize = 3;

/// Reducing decodes what was only copied before, so a small file must not ask for endless pixels.
const FREE_PIXELS: u64 = 200_000_000;
const PIXELS_PER_STORED_BYTE: u64 = 64;

/// From four inks to red, green and blue. PDF's functions have no loops.
const INKS_TO_RGB: &[u8] = b"{1 exch sub 4 1 roll \
    1 exch sub 3 index mul 3 1 roll \
    1 exch sub 3 index mul 3 1 roll \
    1 exch sub 3 index mul 3 1 roll \
    4 -1 roll pop}";

pub struct Images {
    pub ids: Vec<Ref>,
    /// The weak reference keeps the address from being reused, but not the pixels alive.
    by_address: FxHashMap<usize, (Weak<Raster>, u128)>,
    /// By a digest of the content.
    stored: FxHashMap<u128, Vec<(Pixels, Ref)>>,
    detail: Detail,
    /// How many more may be decoded for that.
    pixels_left: u64,
    archival: bool,
    pdf_a1: bool,
    inks: Option<Ref>,
}

impl Images {
    pub fn new(options: &Options) -> Self {
        Self {
            ids: Vec::new(),
            by_address: FxHashMap::default(),
            stored: FxHashMap::default(),
            detail: options.detail,
            pixels_left: FREE_PIXELS,
            archival: options.archival.is_some(),
            pdf_a1: options.is_pdf_a1(),
            inks: None,
        }
    }

    /// `points` are the width and height at which it is drawn, unless it is the tile of a pattern.
    pub fn add(&mut self, file: &mut File, image: &Image, points: Option<[f32; 2]>) -> Ref {
        let &mut (_, digest) =
            self.by_address.entry(Arc::as_ptr(image).addr()).or_insert_with(|| {
                let mut hasher = Xxh3::new();
                image.hash(&mut hasher);
                (Arc::downgrade(image), hasher.digest128())
            });
        let sizes = self.stored.get(&digest).map_or(&[][..], Vec::as_slice);
        let needed = self.detail.pixels(image, points);
        let suffices = |(size, _): &&(Pixels, Ref)| size[0] >= needed[0] && size[1] >= needed[1];
        if let Some((_, id)) = sizes.iter().find(suffices) {
            return *id;
        }
        let size = if sizes.len() + 1 < MOST_SIZES { needed } else { [image.width, image.height] };
        let detail = points.map_or_else(Detail::default, |_| self.detail);
        let id = self.store(file, image, detail, size);
        self.stored.entry(digest).or_default().push((size, id));
        id
    }

    fn store(&mut self, file: &mut File, image: &Image, detail: Detail, size: Pixels) -> Ref {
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
        if detail.may_change(image, size) && self.affords(image) {
            let decoded = image.width as usize * image.height as usize * 4;
            file.defer(decoded, move |chunk| match detail.apply(&entry.image, size) {
                Some(image) => Entry { image: Arc::new(image), ..entry }.write(chunk),
                None => entry.write(chunk),
            });
        } else if image.decoded_bytes() > 0 {
            file.defer(image.decoded_bytes(), move |chunk| entry.write(chunk));
        } else {
            entry.write(&mut file.pdf);
        }
        id
    }

    fn affords(&mut self, image: &Raster) -> bool {
        self.pixels_left += reduce::stored_bytes(image) as u64 * PIXELS_PER_STORED_BYTE;
        let left = self.pixels_left.checked_sub(u64::from(image.width) * u64::from(image.height));
        self.pixels_left = left.unwrap_or(self.pixels_left);
        left.is_some()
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

#[test]
fn pictures_are_decoded_only_in_proportion_to_their_bytes() {
    let samples = page::Samples::PngStream(vec![0; 20_000]);
    let colors = ColorModel::Gray;
    let blank = Raster { width: 10_000, height: 10_000, colors, bits: 8, samples, alpha: None };
    let mut images = Images::new(&Options::default());
    assert_eq!([(); 3].map(|()| images.affords(&blank)), [true, true, false]);
}
