//! Sets up the font, colour and position of each glyph run.

use page::{GlyphRun, LineJoin, Point, Stroke, Transform};

use super::{Painter, bytes, glyphs, syntax::thousandths};

/// Word's slant for a face without an italic.
const SLANT: f32 = 87.0 / 256.0;
/// In ems: the stroke that makes a face bold, and the edge of hollow letters.
const BOLD_STROKE: f32 = 1.0 / 35.0;
const HOLLOW_STROKE: f32 = 1.0 / 50.0;

/// An open text object, which consecutive runs share.
pub struct TextObject {
    /// The last run's origin in thousandths, if it was neither scaled nor slanted.
    plain_origin: Option<(i64, i64)>,
}

fn matrix(run: &GlyphRun) -> Transform {
    let slant = if run.font.slant { SLANT } else { 0.0 };
    Transform { a: run.x_scale, b: 0.0, c: slant, d: -1.0, e: run.origin.x, f: run.origin.y }
}

impl Painter<'_> {
    pub(super) fn glyph_run(&mut self, run: &GlyphRun) {
        let has_size = run.size >= 0.001 && run.x_scale.abs() >= 0.001;
        if !has_size || !glyphs::shows_anything(run) {
            return;
        }
        self.begin_mark();
        self.set_opacities(1.0, 1.0);
        self.set_fill(self.visible(run.color, 1.0));
        let (mode, edge) = match (run.hollow, run.font.embolden) {
            (true, _) => (1, HOLLOW_STROKE),
            (false, true) => (2, BOLD_STROKE),
            (false, false) => (0, 0.0),
        };
        if mode != 0 {
            self.set_stroke(&Stroke {
                join: LineJoin::Round,
                ..Stroke::solid(run.color, run.size * edge)
            });
        }
        if run.text.is_empty() {
            return self.outlines(run, ["f\n", "S\n", "B\n"][usize::from(mode)]);
        }
        self.move_text(run);
        if std::mem::replace(&mut self.state.text_mode, mode) != mode {
            self.ops.decimal::<0>(mode.into()).raw(" Tr\n");
        }
        self.show(run);
    }

    fn show(&mut self, run: &GlyphRun) {
        let (state, ops, file) = (&mut self.state, &mut self.ops, &mut self.writer.file);
        let font = self.writer.resources.fonts.get(file, &run.font);
        let narrows = font.narrows(file, run);
        let narrow = font.narrow.as_deref().filter(|_| narrows);
        let id = narrow.map_or(font.id, |narrow| narrow.id);
        if state.font.replace((id, run.size)) != Some((id, run.size)) {
            ops.resource(id).number(run.size).raw("Tf\n");
        }
        let mut set = |in_force: &mut f32, value: f32, operator: &str| {
            if std::mem::replace(in_force, value) != value {
                ops.number(value).raw(operator);
            }
        };
        set(&mut state.character_spacing, glyphs::even_spacing(font, run), "Tc\n");
        let Some(narrow) = narrow else {
            return glyphs::show(ops, font, run, state.character_spacing);
        };
        if let Some(spacing) = bytes::word_spacing(narrow, run) {
            set(&mut state.word_spacing, spacing - state.character_spacing, "Tw\n");
        }
        bytes::show(ops, narrow, run, state.character_spacing, state.word_spacing);
    }

    /// Steps from one run to the next repeat far more often than positions, and compress better.
    fn move_text(&mut self, run: &GlyphRun) {
        let plain = run.x_scale == 1.0 && !run.font.slant;
        let origin = plain.then(|| (thousandths(run.origin.x), thousandths(run.origin.y)));
        let previous = self.text.replace(TextObject { plain_origin: origin });
        if previous.is_none() {
            self.ops.raw("BT\n");
        }
        match (previous.and_then(|text| text.plain_origin), origin) {
            (Some(from), Some(to)) => self
                .ops
                .decimal::<3>(to.0 - from.0)
                .raw(" ")
                .decimal::<3>(from.1 - to.1)
                .raw(" Td\n"),
            _ => self.ops.matrix(matrix(run)).raw("Tm\n"),
        };
    }

    pub(super) fn end_text(&mut self) {
        if self.text.take().is_some() {
            self.ops.raw("ET\n");
        }
    }

    /// Only what is not text at all stays out of every reader's copied text.
    fn outlines(&mut self, run: &GlyphRun, operator: &str) {
        self.end_text();
        let font = self.writer.resources.fonts.get(&mut self.writer.file, &run.font);
        let to_line = Transform::scale(run.size, run.size).then(matrix(run));
        let mut pen = Point::default();
        let mut any = false;
        for glyph in &run.glyphs {
            let place = Transform::translate(pen.x + glyph.dx, glyph.dy).then(to_line);
            any |= self.ops.path(font.outline(glyph.id), place);
            pen.x += glyph.advance;
        }
        if any {
            self.ops.raw(operator);
        }
    }
}
