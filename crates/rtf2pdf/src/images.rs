//! Pages as pictures, drawn from the real PDF.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering::Relaxed},
};

use hayro::{
    PixmapSettings, RenderCache, RenderSettings,
    hayro_interpret::{
        InterpreterSettings, InterpreterWarning,
        font::{FontData, FontQuery},
    },
    hayro_syntax::{self, page::Page},
    vello_cpu::{Pixmap, color::palette::css::WHITE},
};

use crate::{Error, Pdf, PdfFile, job::guarded};

const MOST_PIXELS: f32 = 2.5e8;
const LONGEST_SIDE: f32 = 32_000.0;

impl Pdf {
    /// Takes back the bytes of an earlier conversion, to draw or compare its pages. It has no
    /// warnings or fonts. For PDFs from elsewhere there is [`Printout::of_pdf`](crate::Printout::of_pdf).
    pub fn from_bytes(bytes: Vec<u8>, password: Option<&str>) -> Result<Self, Error> {
        let (warnings, fonts, password) = (Vec::new(), Vec::new(), password.unwrap_or("").into());
        let mut pdf =
            Self { bytes, page_count: 0, warnings, fonts, password, explain_faults: true };
        pdf.page_count =
            guarded(true, || Ok(pdf.opened().map_err(|_| PdfFile::DAMAGED)?.pages().len()))?;
        Ok(pdf)
    }

    /// Draws each page as a PNG file, when the iterator comes to it. Needs the `images` feature.
    pub fn page_images(&self, dpi: f32) -> impl Iterator<Item = Result<Vec<u8>, Error>> + use<> {
        self.drawn(move |_| dpi / 72.0)
    }

    /// Likewise, with this many `pixels` along each page's longer side.
    pub fn page_previews(
        &self,
        pixels: u16,
    ) -> impl Iterator<Item = Result<Vec<u8>, Error>> + use<> {
        self.drawn(move |longer_side| f32::from(pixels) / longer_side)
    }

    /// Draws only the page with this `number`, counted from 1, as a PNG file.
    pub fn page_image(&self, number: usize, dpi: f32) -> Result<Vec<u8>, Error> {
        if !(1..=self.page_count).contains(&number) {
            return Err(Error::NoPages { page_count: self.page_count });
        }
        guarded(self.explain_faults, || draw(&self.opened()?, number - 1, |_| dpi / 72.0))
    }

    fn opened(&self) -> Result<hayro_syntax::Pdf, Error> {
        hayro_syntax::Pdf::new_with_password(self.bytes.clone(), &self.password)
            .map_err(|fault| Error::fault(&format!("the PDF cannot be read again: {fault:?}")))
    }

    fn drawn<S: Fn(f32) -> f32>(
        &self,
        scale: S,
    ) -> impl Iterator<Item = Result<Vec<u8>, Error>> + use<S> {
        let (file, explain) = (self.opened(), self.explain_faults);
        (0..self.page_count).map(move |index| {
            guarded(explain, || draw(file.as_ref().map_err(Error::clone)?, index, &scale))
        })
    }
}

fn draw(
    file: &hayro_syntax::Pdf,
    index: usize,
    scale: impl Fn(f32) -> f32,
) -> Result<Vec<u8>, Error> {
    let page = file.pages().get(index).ok_or_else(|| Error::fault("the PDF lacks a page"))?;
    render(page, scale)?.pixels.into_png().map_err(|fault| Error::fault(&fault.to_string()))
}

pub struct Drawn {
    pub pixels: Pixmap,
    /// One of the page's pictures could not be decoded.
    pub lacks_picture: bool,
}

/// `scale` is given the page's longer side.
pub fn render(page: &Page, scale: impl Fn(f32) -> f32) -> Result<Drawn, Error> {
    let (width, height) = page.render_dimensions();
    let scale = scale(width.max(height));
    let sides = [width * scale, height * scale];
    if !sides.iter().all(|side| (1.0..=LONGEST_SIDE).contains(side))
        || sides[0] * sides[1] > MOST_PIXELS
    {
        return Err(Error::ImageSize);
    }
    // The renderer rounds sizes down, and must not lose a pixel to floating point.
    let exact = |length: f32| ((length * scale).round() + 0.01) / length;
    let size = PixmapSettings { x_scale: exact(width), y_scale: exact(height), bg_color: WHITE };
    let lacks_picture = Arc::new(AtomicBool::new(false));
    let note = lacks_picture.clone();
    let warning_sink = Arc::new(move |warning| {
        note.fetch_or(matches!(warning, InterpreterWarning::ImageDecodeFailure), Relaxed);
    });
    let settings = InterpreterSettings { warning_sink, ..settings() };
    let pixels =
        hayro::render(page, &RenderCache::new(), &settings, &RenderSettings::default(), &size);
    Ok(Drawn { pixels, lacks_picture: lacks_picture.load(Relaxed) })
}

pub fn settings() -> InterpreterSettings {
    InterpreterSettings { font_resolver: Arc::new(stand_in), ..InterpreterSettings::default() }
}

/// For a font that another program's PDF names but does not hold.
fn stand_in(query: &FontQuery) -> Option<(FontData, u32)> {
    let name = match query {
        FontQuery::Standard(font) => font.postscript_name(),
        FontQuery::Fallback(font) => font.pick_standard_font().postscript_name(),
    };
    let family = match name.split('-').next()? {
        "Helvetica" => "LiberationSans",
        "Times" => "LiberationSerif",
        "Courier" => "LiberationMono",
        _ => "Symbola",
    };
    let is_italic = name.contains("Italic") || name.contains("Oblique");
    let (file, index) = text::bundled_file(family, name.contains("Bold"), is_italic)?;
    Some((Arc::new(file), index))
}
