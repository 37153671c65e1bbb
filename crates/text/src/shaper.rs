//! Turns text into glyphs: by table where that is exact, else by script and face.

use std::{ops::Range, sync::Arc};

use model::{Language, Location, Warnings};
use page::{Font, Glyph};

use crate::{
    FontLibrary, Metrics, Typeface,
    complex::{FaceRun, OpenType},
    face::Face,
    fallback::REPLACEMENT,
    split::{ScriptRun, Splitter},
    typeface::{Resolved, Shortfall},
};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ShapeOptions {
    pub rtl: bool,
    pub kerning: bool,
    /// Use the forms meant for vertical lines, except for what [turns with the
    /// line](crate::turns_with_line). Advances stay horizontal.
    pub vertical: bool,
    pub language: Language,
}

impl ShapeOptions {
    fn is_plain(self) -> bool {
        !(self.rtl || self.kerning || self.vertical)
    }
}

#[derive(Debug, Clone, Default)]
pub struct Shaped {
    /// In logical order.
    pub glyphs: Vec<Glyph>,
    pub segments: Vec<Segment>,
    /// All is one segment of ASCII, with a glyph for each byte.
    pub is_byte_by_byte: bool,
}

impl Shaped {
    pub fn clear(&mut self) {
        self.glyphs.clear();
        self.segments.clear();
        self.is_byte_by_byte = false;
    }

    /// The glyphs from `first` on are all of the typeface's own face.
    fn close_segment(&mut self, face: &Resolved, first: usize) {
        let (glyphs, font) = (first..self.glyphs.len(), face.face.font.clone());
        self.segments.push(Segment { glyphs, font, metrics: face.metrics });
    }
}

/// Glyphs from one font.
#[derive(Debug, Clone)]
pub struct Segment {
    pub glyphs: Range<usize>,
    pub font: Font,
    /// The typeface's, or those of the font that Word would have fallen back to.
    pub metrics: Metrics,
}

/// More than a list of warnings keeps.
const MOST_SHORTFALLS: usize = 100;

/// Serves one conversion, and keeps its caches.
pub struct Shaper<'a> {
    library: &'a FontLibrary,
    splitter: Splitter,
    /// Used again for each text.
    pieces: Vec<ScriptRun>,
    open_type: OpenType,
    /// Those of the typefaces that have drawn text.
    shortfalls: Vec<Shortfall>,
}

impl<'a> Shaper<'a> {
    pub fn new(library: &'a FontLibrary) -> Self {
        let (splitter, pieces, open_type, shortfalls) = Default::default();
        Self { library, splitter, pieces, open_type, shortfalls }
    }

    pub fn library(&self) -> &'a FontLibrary {
        self.library
    }

    /// Appends the glyphs of `text[range]` to `out` as new segments. Clusters are offsets into
    /// `text`, the rest of which only tells how letters join.
    pub fn shape(
        &mut self,
        face: &Typeface,
        text: &str,
        range: Range<usize>,
        options: ShapeOptions,
        out: &mut Shaped,
    ) {
        let face = &*face.0;
        let Some(own_text) = text.get(range.clone()).filter(|text| !text.is_empty()) else {
            return;
        };
        let (first_glyph, first_segment) = (out.glyphs.len(), out.segments.len());
        out.is_byte_by_byte = false;
        if let Some(symbology) = face.bars {
            if !symbology.draw(&face.face, text, range, &mut out.glyphs) {
                self.note_shortfall(face);
            }
            return out.close_segment(face, first_glyph);
        }
        if face.shortfall.is_some() && !own_text.trim().is_empty() {
            self.note_shortfall(face);
        }
        let kerning = face.face.kerning.as_ref().filter(|_| options.kerning && !options.rtl);
        let options = ShapeOptions { kerning: options.kerning && kerning.is_none(), ..options };
        if options.is_plain() && map_simple(&face.face, text, range.clone(), &mut out.glyphs) {
            out.close_segment(face, first_glyph);
            out.is_byte_by_byte = first_segment == 0 && out.glyphs.len() == own_text.len();
        } else {
            self.shape_pieces(face, text, range, options, out);
        }
        if let Some(kerning) = kerning {
            let is_own = |segment: &&Segment| Arc::ptr_eq(&segment.font, &face.face.font);
            for segment in out.segments[first_segment..].iter().filter(is_own) {
                kerning.apply(text, &mut out.glyphs[segment.glyphs.clone()]);
            }
        }
    }

    fn note_shortfall(&mut self, face: &Resolved) {
        let is_new = |shortfall: &&Shortfall| {
            self.shortfalls.len() < MOST_SHORTFALLS && !self.shortfalls.contains(shortfall)
        };
        let new = face.shortfall.as_ref().filter(is_new).cloned();
        self.shortfalls.extend(new);
    }

    fn shape_pieces(
        &mut self,
        face: &Resolved,
        text: &str,
        range: Range<usize>,
        options: ShapeOptions,
        out: &mut Shaped,
    ) {
        let first = out.glyphs.len();
        self.splitter.split(self.library, face, text, range, options.language, &mut self.pieces);
        for piece in &self.pieces {
            let (start, choice) = (out.glyphs.len(), self.splitter.choice(piece));
            let run =
                FaceRun { face: &choice.face, script: piece.script, range: piece.range.clone() };
            // Where words fall back to another face, each space between them is a piece.
            let is_plain = options.is_plain() || &text[run.range.clone()] == " ";
            if choice.missing {
                draw_boxes(&run, text, &mut out.glyphs);
            } else if !(is_plain && map_simple(run.face, text, run.range.clone(), &mut out.glyphs))
            {
                self.open_type.shape(&run, text, options, &mut out.glyphs);
            }
            let (font, metrics) = (&choice.face.font, choice.metrics);
            match out.segments.last_mut() {
                Some(last)
                    if start > first
                        && Arc::ptr_eq(&last.font, font)
                        && last.metrics == metrics =>
                {
                    last.glyphs.end = out.glyphs.len();
                }
                _ if start == out.glyphs.len() => {}
                _ => out.segments.push(Segment {
                    glyphs: start..out.glyphs.len(),
                    font: font.clone(),
                    metrics,
                }),
            }
        }
    }

    /// Names each character that no font had, and each font whose absence loses something.
    pub fn report_missing(&mut self, warnings: &mut Warnings) {
        self.splitter.fallback.report(warnings);
        for Shortfall { kind, message } in self.shortfalls.drain(..) {
            warnings.push(kind, Location::Document, message);
        }
    }
}

fn draw_boxes(run: &FaceRun, text: &str, out: &mut Vec<Glyph>) {
    let mapped = run.face.map(REPLACEMENT);
    out.extend(text[run.range.clone()].char_indices().map(|(at, _)| Glyph {
        id: mapped.glyph,
        cluster: (run.range.start + at) as u32,
        advance: mapped.advance,
        ..Glyph::default()
    }));
}

/// Appends a glyph per character, or nothing if one of them needs shaping or another face.
fn map_simple(face: &Face, text: &str, range: Range<usize>, out: &mut Vec<Glyph>) -> bool {
    let first = out.len();
    if let Some(bytes) = text.as_bytes().get(range.clone()).filter(|bytes| bytes.is_ascii()) {
        let (latin, mut is_simple) = (face.map_latin(), true);
        out.extend(bytes.iter().zip(range.start as u32..range.end as u32).map(
            |(&byte, cluster)| {
                let mapped = latin[usize::from(byte)];
                is_simple &= mapped.simple;
                Glyph { id: mapped.glyph, cluster, advance: mapped.advance, dx: 0.0, dy: 0.0 }
            },
        ));
        if !is_simple {
            out.truncate(first);
        }
        return is_simple;
    }
    for (at, c) in text[range.clone()].char_indices() {
        let mapped = face.map(c);
        if !mapped.simple {
            out.truncate(first);
            return false;
        }
        let cluster = (range.start + at) as u32;
        out.push(Glyph { id: mapped.glyph, cluster, advance: mapped.advance, dx: 0.0, dy: 0.0 });
    }
    true
}
