//! Reads the letters of a PDF's page, in lines and with their places.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use hayro::{
    hayro_interpret::{
        BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
        InterpreterCache, SoftMask, TransformExt,
        font::{Glyph, GlyphId, GlyphRun},
        hayro_cmap::BfString,
        interpret_page,
    },
    hayro_syntax::page::Page,
    kurbo::{Affine, BezPath, Point, Rect, Size, Vec2},
};
use model::Exceeded;
use unicode_bidi::{BidiClass, ParagraphBidiInfo, bidi_class};

use crate::{Error, PdfFile, images};

/// The units of a glyph's own space.
const EM: f64 = 1000.0;
/// In ems: how far letters, their accents and their underlines reach from the baseline.
const ASCENT: f64 = 0.95;
const DESCENT: f64 = 0.3;
/// In ems: gaps that part words, and those that only a tab or a cell's edge makes.
const WORD_GAP: f64 = 0.17;
const STRETCH_GAP: f64 = 1.0;
/// In ems. A superscript is raised by less.
const LINE_STEP: f64 = 0.6;
const COMMANDS_PER_CLOCK_READING: usize = 1024;

#[derive(Default)]
pub struct Letters {
    /// In the order in which they are drawn; each in the order in which it is read.
    pub lines: Vec<Vec<Letter>>,
    pub page: Size,
    /// A font lacks a glyph, so the pixels may not show a change of text.
    pub lack_glyphs: bool,
}

#[derive(Clone, Copy)]
pub struct Letter {
    /// Any gap is one space.
    pub character: char,
    /// In points from the top left corner.
    pub bounds: Rect,
    /// Letters with the same number move together.
    pub stretch: usize,
}

impl Letters {
    pub fn read(page: &Page, limits: &model::Limits) -> Result<Self, Error> {
        let (width, height) = page.render_dimensions();
        let size = Size::new(width.into(), height.into());
        let letters = Self { page: size, ..Self::default() };
        let mut reader = Reader { letters, limits, commands: 0, pen: None, stretch: 0 };
        catch_unwind(AssertUnwindSafe(|| {
            let (cache, upright) =
                (InterpreterCache::new(), page.initial_transform(true).to_kurbo());
            let mut context =
                Context::new(upright, size.to_rect(), &cache, page.xref(), images::settings());
            interpret_page(page, &mut context, &mut reader);
        }))
        .map_err(|stop| {
            stop.downcast().map_or(PdfFile::DAMAGED, |limit| Error::exceeded(*limit))
        })?;
        reader.letters.lines.iter_mut().for_each(put_in_reading_order);
        Ok(reader.letters)
    }
}

/// Turning the right-to-left stretches around undoes what the layout did, for all but nested ones.
fn put_in_reading_order(line: &mut Vec<Letter>) {
    let class = |letter: &Letter| bidi_class(letter.character);
    let count = |classes: &[BidiClass]| line.iter().filter(|l| classes.contains(&class(l))).count();
    let right_to_left = count(&[BidiClass::R, BidiClass::AL]);
    if right_to_left == 0 {
        return;
    }
    let base = unicode_bidi::Level::from(u8::from(right_to_left > count(&[BidiClass::L])));
    let text: String = line.iter().map(|letter| letter.character).collect();
    let levels = ParagraphBidiInfo::new(&text, Some(base)).reordered_levels_per_char(0..text.len());
    *line = ParagraphBidiInfo::reorder_visual(&levels).into_iter().map(|at| line[at]).collect();
}

struct Reader<'a> {
    letters: Letters,
    limits: &'a model::Limits,
    commands: usize,
    pen: Option<Pen>,
    stretch: usize,
}

/// Where the last glyph ended.
#[derive(Clone, Copy)]
struct Pen {
    at: Point,
    direction: Vec2,
    em: f64,
}

/// Unwinding is the only way out of the interpreter. Unlike a panic, it prints nothing.
fn stop(limit: Exceeded) -> ! {
    resume_unwind(Box::new(limit))
}

impl Reader<'_> {
    /// Forms that call forms let a small file ask for any amount of drawing.
    fn count(&mut self) {
        self.commands += 1;
        if self.commands > self.limits.metafile_records {
            stop(Exceeded::MetafileRecords);
        }
        if self.commands.is_multiple_of(COMMANDS_PER_CLOCK_READING) {
            self.limits.check_deadline().unwrap_or_else(|limit| stop(limit));
        }
    }

    fn glyph(&mut self, glyph: &Glyph, place: Affine) {
        let advance = match glyph {
            Glyph::Outline(glyph) => {
                self.letters.lack_glyphs |= glyph.glyph_id() == GlyphId::NOTDEF;
                glyph.advance_width()
            }
            Glyph::Type3(glyph) => glyph.advance_width(),
        };
        let advance = advance.map_or(EM / 2.0, f64::from);
        let bounds = place.transform_rect_bbox(Rect::new(0.0, -DESCENT * EM, advance, ASCENT * EM));
        if !bounds.is_finite() || !bounds.overlaps(self.letters.page.to_rect()) {
            return;
        }
        let origin = place * Point::ZERO;
        let pen = Pen {
            at: place * Point::new(advance, 0.0),
            direction: (place * Point::new(EM, 0.0) - origin).normalize(),
            em: (place * Point::new(0.0, EM) - origin).length(),
        };
        self.move_to(origin, pen);
        let text = match glyph.as_unicode() {
            Some(BfString::Char(character)) => character.into(),
            Some(BfString::String(text)) => text,
            None => format!("\u{fffd}{:x}", glyph.char_code()),
        };
        text.chars().for_each(|character| self.push(character, bounds));
    }

    /// Begins a line, a stretch or a word if the way from the last glyph to `origin` is one.
    fn move_to(&mut self, origin: Point, next: Pen) {
        let gap = self.pen.replace(next).and_then(|last| {
            let step = (origin - last.at) / last.em.max(next.em);
            let is_in_line = last.direction.dot(next.direction) > 0.99
                && step.cross(last.direction).abs() < LINE_STEP;
            is_in_line.then(|| step.dot(last.direction))
        });
        let is_far = gap.is_none_or(|gap| gap.abs() > STRETCH_GAP);
        self.stretch += usize::from(is_far);
        match gap {
            None => self.letters.lines.push(Vec::new()),
            Some(gap) if is_far || gap > WORD_GAP => {
                self.push(' ', Rect::from_points(origin, origin))
            }
            Some(_) => {}
        }
    }

    fn push(&mut self, character: char, bounds: Rect) {
        let is_blank = character.is_whitespace() || character.is_control();
        let Some(line) = self.letters.lines.last_mut() else { return };
        if !is_blank || line.last().is_some_and(|last| last.character != ' ') {
            let character = if is_blank { ' ' } else { character };
            line.push(Letter { character, bounds, stretch: self.stretch });
        }
    }
}

impl<'a> Device<'a> for Reader<'_> {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, _: &DrawMode) {
        for glyph in run.glyphs() {
            self.count();
            self.glyph(glyph, props.transform * glyph.transform());
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, _: ImageDrawProps<'a>) {
        self.count();
        if u64::from(image.width()) * u64::from(image.height()) > self.limits.picture_pixels {
            stop(Exceeded::PicturePixels);
        }
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {
        self.count();
    }

    fn push_clip_path(&mut self, _: &ClipPath) {
        self.count();
    }

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {
        self.count();
    }

    fn pop_clip(&mut self) {}

    fn pop_transparency_group(&mut self) {}
}
