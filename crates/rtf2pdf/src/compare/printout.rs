//! One side of a comparison.

use std::{fmt, sync::Arc};

use hayro::{hayro_syntax, kurbo::Size};

use super::{CompareOptions, letters::Letters, raster::Raster};
use crate::{Converter, Error, Limits, Options, Pdf, PdfFile, Warning, images, job::guarded};

/// Pages to compare: those of a conversion, of any PDF, or of PNG files. Clones share them.
#[derive(Clone)]
pub struct Printout {
    source: Source,
    page_count: usize,
    warnings: Vec<Warning>,
}

#[derive(Clone, PartialEq)]
enum Source {
    Pdf { bytes: Arc<Vec<u8>>, password: String },
    Images(Arc<[Vec<u8>]>),
}

impl Converter {
    /// Converts an RTF or reads a PDF, whichever `bytes` are. Needs the `images` feature.
    pub fn printout(&self, bytes: &[u8], options: &Options) -> Result<Printout, Error> {
        match PdfFile::is_meant(bytes, options.file_name.as_deref().unwrap_or("").as_ref()) {
            true => Printout::of_pdf(bytes, &options.limits),
            false => self.convert_with(bytes, options).map(Printout::from),
        }
    }
}

impl From<Pdf> for Printout {
    fn from(pdf: Pdf) -> Self {
        let source = Source::Pdf { bytes: Arc::new(pdf.bytes), password: pdf.password };
        Self { source, page_count: pdf.page_count, warnings: pdf.warnings }
    }
}

impl Printout {
    /// Fails as [`PdfFile::read`] does. A viewer would skip the damaged part of a file, and two
    /// files that lack the same part would look the same.
    pub fn of_pdf(bytes: &[u8], limits: &Limits) -> Result<Self, Error> {
        let page_count = PdfFile::read(bytes, limits)?.page_count();
        let source = Source::Pdf { bytes: Arc::new(bytes.to_vec()), password: String::new() };
        Ok(Self { source, page_count, warnings: Vec::new() })
    }

    /// A PNG file for each page, drawn at the comparison's resolution. They have no words.
    pub fn of_images(files: Vec<Vec<u8>>) -> Self {
        Self { page_count: files.len(), source: Source::Images(files.into()), warnings: Vec::new() }
    }

    /// How many pages there are.
    pub fn page_count(&self) -> usize {
        self.page_count
    }

    /// Those of the conversion, if there was one. What it lost is not compared.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(super) fn has_bytes_of(&self, other: &Self) -> bool {
        self.source == other.source
    }

    pub(super) fn open(&self, options: &CompareOptions) -> Result<Opened<'_>, Error> {
        let pages = match &self.source {
            Source::Pdf { bytes, password } => {
                let file = hayro_syntax::Pdf::new_with_password(bytes.clone(), password);
                Pages::Pdf(Box::new(file.map_err(|_| PdfFile::DAMAGED)?))
            }
            Source::Images(files) => Pages::Images(files),
        };
        let limits = options.limits.starting_now(options.cancellation.as_ref());
        Ok(Opened { pages, limits, scale: options.dpi / 72.0 })
    }
}

impl fmt::Debug for Printout {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Printout").field("page_count", &self.page_count).finish_non_exhaustive()
    }
}

pub struct Opened<'a> {
    pages: Pages<'a>,
    limits: model::Limits,
    /// Pixels to the point.
    scale: f32,
}

enum Pages<'a> {
    Pdf(Box<hayro_syntax::Pdf>),
    Images(&'a [Vec<u8>]),
}

/// One page, as it is seen.
pub struct Sheet {
    pub raster: Raster,
    pub letters: Option<Letters>,
    /// In points.
    pub size: Size,
}

impl Opened<'_> {
    pub fn has_text(&self) -> bool {
        matches!(self.pages, Pages::Pdf(_))
    }

    pub fn letters(&self, number: usize) -> Result<Option<Letters>, Error> {
        self.limits.check_deadline().map_err(Error::exceeded)?;
        let Pages::Pdf(file) = &self.pages else { return Ok(None) };
        Letters::read(page(file.pages(), number)?, &self.limits).map(Some)
    }

    pub fn sheet(&self, number: usize) -> Result<Sheet, Error> {
        // First, since reading them can be stopped at a limit, and drawing cannot.
        let letters = self.letters(number)?;
        let raster = match &self.pages {
            Pages::Pdf(file) => self.draw(page(file.pages(), number)?)?,
            Pages::Images(files) => {
                Raster::decode(page(files, number)?, self.limits.picture_pixels)?
            }
        };
        let size = Size::new(raster.width as f64, raster.height as f64) / f64::from(self.scale);
        Ok(Sheet { raster, letters, size })
    }

    fn draw(&self, page: &hayro_syntax::page::Page) -> Result<Raster, Error> {
        match guarded(false, || images::render(page, |_| self.scale)) {
            Ok(drawn) if drawn.lacks_picture => {
                Err(Error::Unusable { reason: "a picture in this PDF cannot be drawn" })
            }
            Ok(drawn) => Ok(Raster::of(&drawn.pixels)),
            Err(Error::Internal) => Err(PdfFile::DAMAGED),
            Err(error) => Err(error),
        }
    }
}

fn page<T>(pages: &[T], number: usize) -> Result<&T, Error> {
    pages.get(number.wrapping_sub(1)).ok_or(Error::NoPages { page_count: pages.len() })
}
