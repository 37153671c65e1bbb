//! Glyph shapes and advances after fitting, in ems with y upwards.

use ttf_parser::{Face, GlyphId, OutlineBuilder, Tag};

use crate::{Font, FontFile, GlyphRun, Path, Point, Segment, Transform};

self_cell::self_cell!(
    /// Parsing a large PostScript font takes far longer than drawing a glyph, so it is done once.
    pub struct Parsed {
        owner: Font,
        #[covariant]
        dependent: Face,
    }
);

pub fn parse(font: &Font) -> Option<Parsed> {
    Parsed::try_new(font.clone(), |font| {
        let mut face = Face::parse((*font.data).as_ref(), font.index)?;
        for (axis, value) in &font.variations {
            face.set_variation(Tag::from_bytes(axis), *value);
        }
        Ok::<_, ttf_parser::FaceParsingError>(face)
    })
    .ok()
}

fn natural_advance(face: &Face, glyph: u16) -> f32 {
    f32::from(face.glyph_hor_advance(GlyphId(glyph)).unwrap_or(0)) / f32::from(face.units_per_em())
}

pub fn advance(font: &FontFile, face: &Face, glyph: u16) -> f32 {
    let natural = natural_advance(face, glyph);
    font.fitting.as_ref().map_or(natural, |fitting| fitting.advance(glyph, natural))
}

pub fn path(font: &FontFile, face: &Face, glyph: u16) -> Path {
    /// Enough for most ideographs.
    const SEGMENTS: usize = 128;
    let mut pen = Pen::default();
    pen.path.segments.reserve(SEGMENTS);
    let Some(ink) = face.outline_glyph(GlyphId(glyph), &mut pen) else { return Path::default() };
    let em = 1.0 / f32::from(face.units_per_em());
    let mut transform = Transform::scale(em, em);
    if let Some(fitting) = &font.fitting {
        let ink = [ink.x_min, ink.y_min, ink.x_max, ink.y_max].map(|edge| f32::from(edge) * em);
        transform = transform.then(fitting.transform(glyph, natural_advance(face, glyph), ink));
    }
    pen.path.map_points(|point| transform.apply(point));
    pen.path
}

/// The top and bottom of what a run's first glyph draws.
pub fn vertical_ink(run: &GlyphRun) -> Option<(f32, f32)> {
    let path = path(&run.font, parse(&run.font)?.borrow_dependent(), run.glyphs.first()?.id);
    let heights = path.segments.iter().filter_map(|segment| match segment {
        Segment::Move(to) | Segment::Line(to) | Segment::Cubic(_, _, to) => Some((to.y, to.y)),
        Segment::Close => None,
    });
    heights.reduce(|a, b| (a.0.max(b.0), a.1.min(b.1)))
}

#[derive(Default)]
struct Pen {
    path: Path,
    at: Point,
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.at = Point::new(x, y);
        self.path.segments.push(Segment::Move(self.at));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.at = Point::new(x, y);
        self.path.segments.push(Segment::Line(self.at));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let toward = |end: f32, control: f32| (end + 2.0 * control) / 3.0;
        self.curve_to(
            toward(self.at.x, x1),
            toward(self.at.y, y1),
            toward(x, x1),
            toward(y, y1),
            x,
            y,
        );
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.at = Point::new(x, y);
        self.path.segments.push(Segment::Cubic(Point::new(x1, y1), Point::new(x2, y2), self.at));
    }

    fn close(&mut self) {
        self.path.segments.push(Segment::Close);
    }
}
