//! Turns pieces into runs of measured units.

use std::ops::Range;

use model::{CharFormat, Id, ScriptPosition};
use page::{Font, Glyph, GlyphRun, Point};
use text::{Metrics, ShapeOptions, Shaped};

use super::classify::{classify, classify_ascii};
use super::collect::{Content, Piece};
use super::prepared::Unit;
use super::{Class, Extent, Prepared, Run, RunKind, Scratch, Setting};
use crate::engine::Engine;
use crate::units::Size;

const SMALL_CAPS_SCALE: f32 = 0.8;
/// A tick box with the air around it, in ems.
const CHECK_BOX_WIDTH: f32 = 1.15;
const SEPARATOR_WIDTH: f32 = 144.0;

pub fn shape(
    engine: &mut Engine,
    prepared: &mut Prepared,
    setting: Setting,
    scratch: &mut Scratch,
) {
    let text = &prepared.text;
    prepared.units.reserve(if prepared.is_ascii { text.len() } else { text.chars().count() });
    prepared.runs.reserve_exact(scratch.pieces.len());
    for piece in &scratch.pieces {
        match &piece.content {
            Content::Other(kind, size) => add_object(engine, prepared, piece, kind, *size),
            _ => add_text(engine, prepared, piece, setting, &mut scratch.shaped),
        }
    }
}

fn add_text(
    engine: &mut Engine,
    prepared: &mut Prepared,
    piece: &Piece,
    setting: Setting,
    shaped: &mut Shaped,
) {
    let format = &engine.document.char_formats[piece.format];
    let face = engine.face(piece.format);
    let options = ShapeOptions {
        rtl: piece.level % 2 == 1,
        kerning: format.kerning,
        vertical: setting.vertical,
        language: format.language,
    };
    shaped.clear();
    engine.shaper.shape(&face, &prepared.text, piece.text.clone(), options, shaped);
    let Drawn { mut size, shift } = as_drawn(format, &face.metrics());
    if matches!(piece.content, Content::SmallCaps) {
        size = to_half_points(size * SMALL_CAPS_SCALE);
    }
    let x_scale = f32::from(format.scale.max(1)) / 100.0;
    for segment in shaped.segments.iter().filter(|segment| !segment.glyphs.is_empty()) {
        let (start, run) = (prepared.units.len(), prepared.runs.len() as u32);
        let size = size * segment.metrics.glyph_scale;
        let glyphs = &shaped.glyphs[segment.glyphs.clone()];
        let unit = |glyph: Glyph, class, spacing: f32| {
            let width = glyph.advance * size * x_scale + spacing;
            Unit { glyph, width, run, class, break_before: false, give: 0 }
        };
        let bytes = shaped.is_byte_by_byte.then(|| piece.text.clone());
        add_units(prepared, glyphs, bytes, format.spacing.pt(), unit);
        if format.spacing.0 != 0 && !options.rtl {
            move_spacing_past_marks(&mut prepared.units[start..], format.spacing.pt());
        }
        prepared.runs.push(Run {
            units: start..prepared.units.len(),
            kind: RunKind::Text(segment.font.clone()),
            format: piece.format,
            level: piece.level,
            size,
            x_scale,
            shift,
            extent: Extent::of_text(&engine.rules, format, &segment.metrics),
            origin: piece.origin,
        });
    }
}

/// `bytes` are those of the text, if it is ASCII with a glyph for each.
#[inline]
fn add_units(
    prepared: &mut Prepared,
    glyphs: &[Glyph],
    bytes: Option<Range<usize>>,
    spacing: f32,
    unit: impl Fn(Glyph, Class, f32) -> Unit,
) {
    if let Some(bytes) = bytes {
        let pairs =
            glyphs.iter().zip(prepared.text.as_bytes()[bytes].iter().copied().map(classify_ascii));
        return prepared.units.extend(pairs.map(|(&glyph, class)| unit(glyph, class, spacing)));
    }
    let mut cluster = u32::MAX;
    prepared.units.extend(glyphs.iter().map(|&glyph| {
        let class = match std::mem::replace(&mut cluster, glyph.cluster) == glyph.cluster {
            true => Class::Attached,
            false => classify(&prepared.text, glyph.cluster),
        };
        let spaced = matches!(class, Class::Letter | Class::EastAsian | Class::Space);
        unit(glyph, class, if spaced { spacing } else { 0.0 })
    }));
}

/// Marks are placed from the pen after their base, so its spacing must come after them.
fn move_spacing_past_marks(units: &mut [Unit], spacing: f32) {
    for cluster in units.chunk_by_mut(|_, next| next.class == Class::Attached) {
        if let [base, .., last] = cluster {
            base.width -= spacing;
            last.width += spacing;
        }
    }
}

fn add_object(
    engine: &mut Engine,
    prepared: &mut Prepared,
    piece: &Piece,
    kind: &RunKind,
    size: Option<f32>,
) {
    let document = engine.document;
    let format = &document.char_formats[piece.format];
    let size = size.unwrap_or(format.points());
    let text_extent = Extent::of_format(engine, piece.format);
    let shift = format.raise.pt();
    let (class, width, extent) = match kind {
        RunKind::Graphic(index) => {
            let Size { width, height } = prepared.graphics[*index].outer_size(document);
            (Class::Object, width, Extent::of_object(height + shift, -shift))
        }
        RunKind::Formula(formula) => (
            Class::Object,
            formula.width,
            text_extent.max(Extent::of_object(formula.ascent, formula.descent)),
        ),
        RunKind::CheckBox { .. } => (
            Class::Object,
            size * CHECK_BOX_WIDTH,
            text_extent.max(Extent::of_object(size * 0.9, 0.0)),
        ),
        RunKind::Separator { .. } => (Class::Object, SEPARATOR_WIDTH, text_extent),
        RunKind::Break(_) => (Class::Break, 0.0, text_extent),
        RunKind::Text(_)
        | RunKind::Tab
        | RunKind::AlignmentTab { .. }
        | RunKind::LabelGap { .. } => (Class::Tab, 0.0, text_extent),
    };
    let (start, run) = (prepared.units.len(), prepared.runs.len() as u32);
    let glyph = Glyph { cluster: piece.text.start as u32, ..Glyph::default() };
    prepared.units.push(Unit { glyph, width, run, class, break_before: false, give: 0 });
    let Piece { format, level, origin, .. } = *piece;
    let units = start..start + 1;
    prepared.runs.push(Run {
        units,
        kind: kind.clone(),
        format,
        level,
        size,
        x_scale: 1.0,
        shift,
        extent,
        origin,
    });
}

/// The size that text is drawn at, and how far above the baseline.
struct Drawn {
    size: f32,
    shift: f32,
}

fn as_drawn(format: &CharFormat, metrics: &Metrics) -> Drawn {
    let (nominal, raise) = (format.points(), format.raise.pt());
    let small = || to_half_points(nominal * metrics.script_scale);
    match format.script {
        ScriptPosition::Baseline => Drawn { size: nominal, shift: raise },
        ScriptPosition::Superscript => {
            Drawn { size: small(), shift: raise + nominal * metrics.superscript_offset }
        }
        ScriptPosition::Subscript => {
            Drawn { size: small(), shift: raise - nominal * metrics.subscript_offset }
        }
    }
}

fn to_half_points(size: f32) -> f32 {
    (size * 2.0).round().max(1.0) / 2.0
}

/// A little text that the layout makes up: a hyphen, a leader, a line number.
#[derive(Clone)]
pub struct Snippet {
    pub font: Font,
    pub glyphs: Vec<Glyph>,
    pub text: String,
    pub size: f32,
    pub width: f32,
}

pub fn snippet(engine: &mut Engine, text: &str, format: Id<CharFormat>) -> Option<Snippet> {
    let face = engine.face(format);
    let mut shaped = Shaped::default();
    engine.shaper.shape(&face, text, 0..text.len(), ShapeOptions::default(), &mut shaped);
    let segment = shaped.segments.first()?;
    let glyphs = shaped.glyphs[segment.glyphs.clone()].to_vec();
    let Drawn { size, .. } = as_drawn(&engine.document.char_formats[format], &face.metrics());
    let size = size * segment.metrics.glyph_scale;
    let width = glyphs.iter().map(|glyph| glyph.advance * size).sum();
    Some(Snippet { font: segment.font.clone(), glyphs, text: text.to_owned(), size, width })
}

impl Snippet {
    pub fn at(self, origin: Point, color: model::Color) -> GlyphRun {
        let Self { font, glyphs, text, size, .. } = self;
        GlyphRun { font, size, origin, x_scale: 1.0, color, hollow: false, glyphs, text }
    }
}
