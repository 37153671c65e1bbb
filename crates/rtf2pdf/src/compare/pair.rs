//! An old page beside the new one that it became.

use std::collections::HashSet;

use hayro::kurbo::Rect;

use super::{
    CompareOptions, Numbers, PageChange, PagePictures,
    edits::{self, Edit},
    printout::{Opened, Sheet},
    raster::{Overlay, Raster},
    words::{Word, Wording},
};
use crate::Error;

/// As a share of their height: how far italics and the like reach beyond their advance.
const OVERHANG: f64 = 0.2;

pub struct Pair {
    numbers: Numbers,
    /// The old one first, here and below.
    pub sheets: [Option<Sheet>; 2],
    wordings: [Wording; 2],
    edits: Vec<Edit>,
    /// In pixels.
    ignored: Vec<Rect>,
    /// A changed word may have left no trace in the pixels that count.
    words_decide: bool,
    threshold: u8,
}

impl Pair {
    pub fn new(
        sides: &[Opened; 2],
        numbers: Numbers,
        options: &CompareOptions,
    ) -> Result<Self, Error> {
        let sheet =
            |side: &Opened, number: Option<usize>| number.map(|n| side.sheet(n)).transpose();
        let sheets = [sheet(&sides[0], numbers.0)?, sheet(&sides[1], numbers.1)?];
        let regions = options.regions_on(numbers);
        let letters = sheets.each_ref().map(|sheet| sheet.as_ref()?.letters.as_ref());
        let wordings = letters.map(|letters| {
            letters.map(|letters| Wording::new(letters, &regions, options)).unwrap_or_default()
        });
        let have_text = sides.iter().all(Opened::has_text);
        let edits = if have_text { edits::between(&wordings) } else { Vec::new() };

        let [old, new] = &wordings;
        let mut ignored: Vec<Rect> = moving(old, new).chain(moving(new, old)).collect();
        let words_decide =
            !ignored.is_empty() || letters.iter().flatten().any(|letters| letters.lack_glyphs);
        for sheet in sheets.iter().flatten() {
            ignored.extend(regions.iter().map(|region| region.on(sheet.size)));
        }
        let scale = f64::from(options.dpi) / 72.0;
        ignored.iter_mut().for_each(|area| *area = area.scale_from_origin(scale).expand());
        Ok(Self {
            numbers,
            sheets,
            wordings,
            edits,
            ignored,
            words_decide,
            threshold: options.threshold,
        })
    }

    pub fn change(&self, options: &CompareOptions) -> Option<PageChange> {
        let (pixels, (width, height)) =
            self.overlaid(|both| (both.differing_pixels(), both.size()));
        let percent = 100.0 * pixels as f64 / (width * height).max(1) as f64;
        let words = Vec::from_iter(self.edits.iter().map(|edit| edit.described(&self.wordings)));
        let is_changed = self.sheets.iter().any(Option::is_none)
            || percent > options.tolerance
            || !words.is_empty() && (pixels > 0 || self.words_decide);
        let (old_page, new_page) = self.numbers;
        is_changed.then_some(PageChange { old_page, new_page, pixels, percent, words })
    }

    pub fn pictures(&self) -> Result<PagePictures, Error> {
        let [old, new] =
            self.sheets.each_ref().map(|sheet| sheet.as_ref().map(|sheet| sheet.raster.encode()));
        let difference = self.overlaid(|both| both.picture()).encode()?;
        Ok(PagePictures { old: old.transpose()?, new: new.transpose()?, difference })
    }

    /// Those of the old (0) or new (1) page that the other lacks.
    pub fn changed_words(&self, side: usize) -> impl Iterator<Item = &Word> {
        let changed = self.edits.iter().flat_map(move |edit| &edit.words[side]);
        changed.map(move |&at| &self.wordings[side].words[at])
    }

    fn overlaid<T>(&self, look: impl FnOnce(Overlay) -> T) -> T {
        let none = Raster::default();
        let [old, new] =
            self.sheets.each_ref().map(|sheet| sheet.as_ref().map_or(&none, |sheet| &sheet.raster));
        look(Overlay { old, new, ignored: &self.ignored, threshold: self.threshold })
    }
}

/// The room of the stretches with a match that `other` does not have. Those that it has need no
/// allowance, and are still compared by their look.
fn moving<'a>(own: &'a Wording, other: &'a Wording) -> impl Iterator<Item = Rect> + 'a {
    let known: HashSet<(&str, _)> = other.volatile.iter().map(identity).collect();
    let fresh = own.volatile.iter().filter(move |stretch| !known.contains(&identity(stretch)));
    fresh.map(|Word { bounds, .. }| {
        bounds.inflate(OVERHANG * bounds.height().min(bounds.width()), 0.0)
    })
}

/// With its place, since the same date may stand in two rows and change in one.
fn identity(stretch: &Word) -> (&str, [i64; 2]) {
    (&stretch.text, [stretch.bounds.x0, stretch.bounds.y0].map(|at| at.round() as i64))
}
