//! One shape: its shadow, fill, picture, line and text box, in that order.

use model::{Contour, Exceeded, Geometry, Shadow, Shape, Step, WarningKind};
use page::{Fill, Item, Paint, Path, Point, Rect, Segment, Stroke, Transform};
use picture::Size;

use crate::extrusion::Camera;
use crate::{Element, Job, line, preset, whole};

pub struct Outline {
    pub parts: Vec<Part>,
    /// Where text goes, before its insets.
    pub text_area: Rect,
}

#[derive(Default)]
pub struct Part {
    pub path: Path,
    pub no_fill: bool,
    pub no_line: bool,
}

pub fn is_known(shape: &Shape) -> bool {
    match shape.geometry {
        Geometry::Preset { number, .. } => preset::is_known(number),
        _ => true,
    }
}

/// `None` for WordArt, and for a shape of unknown type.
pub fn outline_of(shape: &Shape, size: Size) -> Option<Outline> {
    match &shape.geometry {
        Geometry::WordArt(_) => None,
        Geometry::Freeform(contours) => Some(freeform(contours, size)),
        Geometry::Preset { number, adjust } => preset::outline(*number, adjust, size),
    }
}

fn freeform(contours: &[Contour], size: Size) -> Outline {
    let point = |(x, y): (f32, f32)| {
        Point::new((x * size.0).clamp(-1e5, 1e5), (y * size.1).clamp(-1e5, 1e5))
    };
    let segment = |(index, step): (usize, &Step)| match *step {
        Step::Line(to) | Step::Curve([_, _, to]) if index == 0 => Segment::Move(point(to)),
        Step::Move(to) => Segment::Move(point(to)),
        Step::Line(to) => Segment::Line(point(to)),
        Step::Curve([a, b, to]) => Segment::Cubic(point(a), point(b), point(to)),
        Step::Close => Segment::Close,
    };
    let part = |contour: &Contour| {
        let steps = contour.steps.iter().skip_while(|step| **step == Step::Close);
        Part {
            path: Path { segments: steps.enumerate().map(segment).collect(), even_odd: true },
            no_fill: contour.no_fill,
            no_line: contour.no_line,
        }
    };
    Outline { parts: contours.iter().map(part).collect(), text_area: whole(size) }
}

fn shadow(shadow: Shadow, shape: &Shape, part: &Part) -> Option<Item> {
    let Shadow { color, opacity, dx, dy } = shadow;
    let mut item = if (shape.fill.is_some() || shape.picture.is_some()) && !part.no_fill {
        Item::filled(part.path.clone(), Fill { paint: Paint::Solid(color), opacity })
    } else {
        Item::stroked(
            part.path.clone(),
            Stroke { color, opacity, ..line::stroke(shape.line.as_ref()?) },
        )
    };
    item.translate(dx, dy);
    Some(item)
}

/// Text turns with its shape, but is never mirrored.
pub fn unmirrored(transform: Transform, center_x: f32) -> Transform {
    if transform.a * transform.d >= transform.b * transform.c {
        return transform;
    }
    Transform { a: -1.0, e: 2.0 * center_x, ..Transform::IDENTITY }.then(transform)
}

impl Job<'_, '_, '_> {
    pub fn shape(
        &mut self,
        shape: &Shape,
        size: Size,
        transform: Transform,
    ) -> Result<(), Exceeded> {
        let items = match &shape.geometry {
            Geometry::WordArt(art) => self.word_art(art, shape, size)?,
            _ => self.outlined(shape, size)?,
        };
        self.add(items, transform);
        self.elements.extend(shape.text.map(|text| Element::Text(text.story)));
        Ok(())
    }

    fn outlined(&mut self, shape: &Shape, size: Size) -> Result<Vec<Item>, Exceeded> {
        let outline = outline_of(shape, size).unwrap_or_else(|| {
            if let Geometry::Preset { number, .. } = shape.geometry {
                self.warn(
                    WarningKind::Approximated,
                    format_args!("shape type {number} is drawn as its box"),
                );
            }
            let path = Path { even_odd: true, ..Path::rect(whole(size)) };
            Outline { parts: vec![Part { path, ..Part::default() }], text_area: whole(size) }
        });
        self.painted(shape, outline.parts, size)
    }

    pub fn painted(
        &mut self,
        shape: &Shape,
        mut parts: Vec<Part>,
        size: Size,
    ) -> Result<Vec<Item>, Exceeded> {
        let mut items: Vec<Item> = match shape.extrusion {
            Some(extrusion) => {
                /// A curve becomes many walls, each a figure of its own.
                const STEPS_PER_SEGMENT: usize = 64;
                let segments: usize = parts.iter().map(|part| part.path.segments.len()).sum();
                self.spend(STEPS_PER_SEGMENT * segments)?;
                let camera = Camera::new(extrusion, size);
                let body = camera.body(parts.iter().map(|part| &part.path), shape.fill.is_some());
                for part in &mut parts {
                    camera.move_to_front(&mut part.path);
                    // Word draws no line around a solid, only along its inner edges.
                    part.no_line |= shape.fill.is_some() && !part.no_fill;
                }
                body
            }
            None => parts.iter().filter_map(|part| shadow(shape.shadow?, shape, part)).collect(),
        };
        let mut picture = shape.picture.as_ref();
        for part in parts {
            if let Some(fill) = shape.fill.as_ref().filter(|_| !part.no_fill) {
                items.push(self.fill(fill, part.path.clone(), size)?);
            }
            if let Some(picture) = picture.take() {
                items.extend(self.picture_or_placeholder(picture, size)?);
            }
            if let Some(line) = shape.line.as_ref().filter(|_| !part.no_line) {
                line::draw(line, part.path, &mut items);
            }
        }
        Ok(items)
    }
}
