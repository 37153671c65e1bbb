//! Draws a document's pictures, shapes and groups.
//!
//! What cannot be drawn gives its fallback or a placeholder, and a warning. The layout fills the
//! text boxes beforehand, and may fit their shapes to the text.

mod extrusion;
mod line;
mod paint;
mod pictures;
mod place;
mod polyline;
mod preset;
mod shape;
mod text_box;
mod word_art;

use model::{
    Document, Exceeded, Graphic, GraphicContent, Id, Limits, Location, Story, WarningKind, Warnings,
};
use page::{Item, Rect, Transform};
use picture::Size;
use text::Shaper;

pub use place::{Fitted, size_of};
pub use text_box::TextBox;

/// Serves one conversion. A picture that repeats is decoded once, and shares its image.
pub struct Artist<'a> {
    document: &'a Document,
    limits: Limits,
    cache: pictures::Cache,
    /// The limit on unpacked pictures is the one that follows from the size of the input.
    bound_by_work: bool,
    work: usize,
}

#[derive(Debug, Clone)]
pub enum Element {
    Item(Item),
    /// Here the text box with this story takes its turn.
    Text(Id<Story>),
}

impl<'a> Artist<'a> {
    pub fn new(document: &'a Document, limits: Limits) -> Self {
        const UNPACKED_BYTES_PER_STEP: u64 = 8;
        let earned = limits.work_for(document.input_bytes).saturating_mul(UNPACKED_BYTES_PER_STEP);
        Self {
            document,
            limits: Limits { decompressed_bytes: limits.decompressed_bytes.min(earned), ..limits },
            cache: Default::default(),
            bound_by_work: earned < limits.decompressed_bytes,
            work: 0,
        }
    }

    /// The steps of work spent on decoding and playing pictures since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Draws from the origin to the graphic's size, turned and flipped, without its borders.
    pub fn draw(
        &mut self,
        graphic: Id<Graphic>,
        fitted: &Fitted,
        shaper: &mut Shaper,
        warnings: &mut Warnings,
        at: Location,
    ) -> Result<Vec<Element>, Exceeded> {
        let graphic = &self.document.graphics[graphic];
        let mut job = Job { artist: self, fitted, shaper, warnings, at, elements: Vec::new() };
        match job.graphic(graphic, size_of(graphic, fitted), Transform::IDENTITY) {
            Err(Exceeded::DecompressedBytes) if job.artist.bound_by_work => Err(Exceeded::Work),
            drawn => drawn.map(|()| job.elements),
        }
    }
}

/// The drawing of one graphic.
struct Job<'j, 'a, 'f> {
    artist: &'j mut Artist<'a>,
    fitted: &'j Fitted,
    shaper: &'j mut Shaper<'f>,
    warnings: &'j mut Warnings,
    at: Location,
    elements: Vec<Element>,
}

fn whole((width, height): Size) -> Rect {
    Rect::new(0.0, 0.0, width, height)
}

impl Job<'_, '_, '_> {
    fn graphic(&mut self, graphic: &Graphic, size: Size, outer: Transform) -> Result<(), Exceeded> {
        // One group can hold any number of pictures.
        self.spend(4)?;
        let transform = place::oriented(graphic, size).then(outer);
        match (&graphic.content, &graphic.fallback) {
            (GraphicContent::Picture(picture), Some(fallback)) if self.is_cut_short(picture) => {
                self.graphic(fallback, size, outer)?
            }
            (GraphicContent::Picture(picture), fallback) => {
                match (self.picture(picture, size)?, fallback) {
                    (Ok(items), _) => self.add(items, transform),
                    (Err(_), Some(fallback)) => self.graphic(fallback, size, outer)?,
                    (Err(format), None) => {
                        let items = self.unreadable(format, size);
                        self.add(items, transform);
                    }
                }
            }
            (GraphicContent::Shape(shape), Some(fallback)) if !shape::is_known(shape) => {
                self.warn(
                    WarningKind::Approximated,
                    "an unknown shape is drawn from its older form",
                );
                self.graphic(fallback, size, outer)?;
            }
            (GraphicContent::Shape(shape), _) => self.shape(shape, size, transform)?,
            (GraphicContent::Group(members), _) => {
                for member in members {
                    let (size, corner) = place::in_group(member, size, self.fitted);
                    self.graphic(&member.graphic, size, corner.then(transform))?;
                }
            }
            (GraphicContent::Missing, Some(fallback)) => self.graphic(fallback, size, outer)?,
            (GraphicContent::Missing, None) => self.add(pictures::placeholder(size), transform),
        }
        Ok(())
    }

    fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        let Artist { limits, document, work, .. } = &mut *self.artist;
        limits.check_deadline()?;
        *work += steps;
        if *work as u64 > limits.work_for(document.input_bytes) {
            return Err(Exceeded::Work);
        }
        Ok(())
    }

    fn add(&mut self, mut items: Vec<Item>, transform: Transform) {
        if (Transform { e: 0.0, f: 0.0, ..transform }) == Transform::IDENTITY {
            items.iter_mut().for_each(|item| item.translate(transform.e, transform.f));
            self.elements.extend(items.into_iter().map(Element::Item));
        } else if !items.is_empty() {
            self.elements.push(Element::Item(Item::transformed(transform, items)));
        }
    }

    fn warn(&mut self, kind: WarningKind, message: impl std::fmt::Display) {
        self.warnings.push(kind, self.at, message);
    }
}
