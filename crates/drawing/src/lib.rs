//! Draws a document's pictures, shapes and groups.
//!
//! What cannot be drawn gives its fallback or a placeholder, and a warning. Text boxes come back
//! as areas for the layout to fill.

mod line;
mod paint;
mod pictures;
mod preset;
mod shape;
mod word_art;

use model::{
    Document, Exceeded, Graphic, GraphicContent, Id, Limits, Location, Story, TextFlow,
    VerticalAlign, WarningKind, Warnings,
};
use page::{Item, Rect, Transform};
use picture::Size;
use text::Shaper;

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
pub enum Piece {
    Item(Item),
    Text(TextBox),
}

#[derive(Debug, Clone)]
pub struct TextBox {
    pub story: Id<Story>,
    /// Within the insets.
    pub area: Rect,
    /// From the area's coordinates to the graphic's.
    pub transform: Transform,
    pub flow: TextFlow,
    pub anchor: VerticalAlign,
    pub wrap: bool,
    /// The shape fits its text, which must not be clipped.
    pub grow: bool,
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
        shaper: &mut Shaper,
        warnings: &mut Warnings,
        at: Location,
    ) -> Result<Vec<Piece>, Exceeded> {
        let graphic = &self.document.graphics[graphic];
        let mut job = Job { artist: self, shaper, warnings, at, pieces: Vec::new() };
        match job.graphic(graphic, (graphic.width.pt(), graphic.height.pt()), Transform::IDENTITY) {
            Err(Exceeded::DecompressedBytes) if job.artist.bound_by_work => Err(Exceeded::Work),
            drawn => drawn.map(|()| job.pieces),
        }
    }
}

/// The drawing of one graphic.
struct Job<'j, 'a, 'f> {
    artist: &'j mut Artist<'a>,
    shaper: &'j mut Shaper<'f>,
    warnings: &'j mut Warnings,
    at: Location,
    pieces: Vec<Piece>,
}

/// `change`, about the middle of a box of this size.
fn about_center((width, height): Size, change: Transform) -> Transform {
    Transform::translate(-width / 2.0, -height / 2.0)
        .then(change)
        .then(Transform::translate(width / 2.0, height / 2.0))
}

fn whole((width, height): Size) -> Rect {
    Rect::new(0.0, 0.0, width, height)
}

impl Job<'_, '_, '_> {
    fn graphic(&mut self, graphic: &Graphic, size: Size, outer: Transform) -> Result<(), Exceeded> {
        // One group can hold any number of pictures.
        let Artist { limits, document, work, .. } = &mut *self.artist;
        limits.check_deadline()?;
        *work += 4;
        if *work as u64 > limits.work_for(document.input_bytes) {
            return Err(Exceeded::Work);
        }
        let sign = |flipped| if flipped { -1.0 } else { 1.0 };
        let turn = Transform::scale(sign(graphic.flip_x), sign(graphic.flip_y))
            .then(Transform::rotate(graphic.rotation));
        let transform = about_center(size, turn).then(outer);
        match (&graphic.content, &graphic.fallback) {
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
                // Members may stick out of their group, but not by any amount.
                let bounded = |share: f32, side: f32| (share * side).clamp(-50_000.0, 50_000.0);
                for member in members {
                    let corner =
                        Transform::translate(bounded(member.x, size.0), bounded(member.y, size.1));
                    self.graphic(
                        &member.graphic,
                        (bounded(member.width, size.0), bounded(member.height, size.1)),
                        corner.then(transform),
                    )?;
                }
            }
            (GraphicContent::Missing, Some(fallback)) => self.graphic(fallback, size, outer)?,
            (GraphicContent::Missing, None) => self.add(pictures::placeholder(size), transform),
        }
        Ok(())
    }

    fn add(&mut self, mut items: Vec<Item>, transform: Transform) {
        if (Transform { e: 0.0, f: 0.0, ..transform }) == Transform::IDENTITY {
            items.iter_mut().for_each(|item| item.translate(transform.e, transform.f));
            self.pieces.extend(items.into_iter().map(Piece::Item));
        } else if !items.is_empty() {
            self.pieces.push(Piece::Item(Item::transformed(transform, items)));
        }
    }

    fn warn(&mut self, kind: WarningKind, message: impl std::fmt::Display) {
        self.warnings.push(kind, self.at, message);
    }
}
