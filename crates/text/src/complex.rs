//! OpenType shaping, word by word, each distinct word once.

use std::{ops::Range, sync::Arc};

use page::Glyph;
use rustc_hash::FxHashMap;
use rustybuzz::{
    Direction, Feature, ShapePlan, UnicodeBuffer,
    ttf_parser::{GlyphId, Tag},
};
use unicode_script::Script;

use crate::{ShapeOptions, character, face::Face, vertical};

/// Bounds the cache, and the shaper's work on one absurd word.
const MOST_WORDS: usize = 100_000;
const LONGEST_WORD: usize = 1024;

#[derive(Default)]
pub struct OpenType {
    /// By the face's address, which is stable because the setup holds the face.
    setups: FxHashMap<(usize, Script, ShapeOptions), Setup>,
}

struct Setup {
    face: Arc<Face>,
    plan: ShapePlan,
    script: rustybuzz::Script,
    direction: Direction,
    vertical: bool,
    words: FxHashMap<Box<str>, Box<[Glyph]>>,
}

/// Text in one face and script.
pub struct FaceRun<'f> {
    pub face: &'f Arc<Face>,
    pub script: Script,
    pub range: Range<usize>,
}

impl OpenType {
    pub fn shape(
        &mut self,
        run: &FaceRun,
        text: &str,
        options: ShapeOptions,
        out: &mut Vec<Glyph>,
    ) {
        let Some(tables) = run.face.shaping_tables() else { return };
        let key = (Arc::as_ptr(run.face) as usize, run.script, options);
        let setup = self.setups.entry(key).or_insert_with(|| Setup::new(run, tables, options));
        let joins =
            matches!(run.script, Script::Arabic | Script::Syriac | Script::Mongolian | Script::Nko);
        let mut start = run.range.start;
        while start < run.range.end {
            let end = start + word_length(&text[start..run.range.end]);
            let (before, word, after) = (&text[..start], &text[start..end], &text[end..]);
            let touches = |c: Option<char>| c.is_some_and(|c| !c.is_ascii());
            let joined = joins
                && (touches(before.chars().next_back())
                    || !word.ends_with(' ') && touches(after.chars().next()));
            let placed = |glyph: &Glyph| Glyph { cluster: glyph.cluster + start as u32, ..*glyph };
            if joined {
                out.extend(setup.shape(tables, before, word, after).iter().map(placed));
            } else if let Some(glyphs) = setup.words.get(word) {
                out.extend(glyphs.iter().map(placed));
            } else {
                let glyphs = setup.shape(tables, "", word, "");
                out.extend(glyphs.iter().map(placed));
                if setup.words.len() < MOST_WORDS {
                    setup.words.insert(word.into(), glyphs);
                }
            }
            start = end;
        }
    }
}

/// A word takes its following space along.
fn word_length(text: &str) -> usize {
    let window = &text[..text.floor_char_boundary(LONGEST_WORD)];
    window.bytes().position(|byte| byte == b' ').map_or(window.len(), |space| space + 1)
}

impl Setup {
    fn new(run: &FaceRun, tables: &rustybuzz::Face, options: ShapeOptions) -> Self {
        // Right-to-left letters join and take marks in their own direction, whatever the run's.
        let rtl =
            options.rtl || matches!(run.script, Script::Arabic | Script::Hebrew | Script::Syriac);
        let direction = if rtl { Direction::RightToLeft } else { Direction::LeftToRight };
        let tag = Tag::from_bytes_lossy(run.script.short_name().as_bytes());
        let script =
            rustybuzz::Script::from_iso15924_tag(tag).unwrap_or(rustybuzz::script::UNKNOWN);
        let european =
            matches!(run.script, Script::Latin | Script::Greek | Script::Cyrillic | Script::Common);
        let switch = |tag, on: bool| Feature::new(Tag::from_bytes(tag), on.into(), ..);
        let mut features = Vec::new();
        if european {
            features.extend([b"liga", b"clig", b"calt", b"dlig"].map(|tag| switch(tag, false)));
        }
        if european || matches!(run.script, Script::Arabic | Script::Hebrew | Script::Han) {
            features.push(switch(b"kern", options.kerning));
            if rtl && !options.kerning {
                // With kerning wholly off, rustybuzz leaves the glyphs of a font that has a `kern`
                // table reversed. So it stays on, for a range that no word reaches.
                features.push(Feature { start: u32::MAX, ..switch(b"kern", true) });
            }
        }
        if options.vertical {
            features.push(switch(b"vert", true));
        }
        let language = options.language.tag().and_then(|tag| tag.parse().ok());
        let plan = ShapePlan::new(tables, direction, Some(script), language.as_ref(), &features);
        Self {
            face: run.face.clone(),
            plan,
            script,
            direction,
            vertical: options.vertical,
            words: FxHashMap::default(),
        }
    }

    fn shape(
        &self,
        tables: &rustybuzz::Face,
        before: &str,
        word: &str,
        after: &str,
    ) -> Box<[Glyph]> {
        let mut buffer = UnicodeBuffer::new();
        for (place, c) in character::composed(word) {
            buffer.add(if self.is_shaped(c) { c } else { ' ' }, place.start as u32);
        }
        buffer.set_pre_context(before);
        buffer.set_post_context(after);
        buffer.set_direction(self.direction);
        buffer.set_script(self.script);
        let shaped = rustybuzz::shape_with_plan(tables, &self.plan, buffer);

        let em = 1.0 / tables.units_per_em() as f32;
        let fitting = self.face.font.fitting.as_ref();
        let (x_scale, y_scale) = fitting.map_or((1.0, 1.0), |fit| (fit.x_scale, fit.y_scale));
        let glyphs = shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(|(info, at)| {
            let c = word.get(info.cluster as usize..).and_then(|rest| rest.chars().next());
            let is_plain = |&c: &char| {
                !self.is_shaped(c) && info.glyph_id == self.face.font.blank.into()
                    || self.vertical && vertical::turns_with_line(c) && at.x_advance != 0
            };
            if let Some(c) = c.filter(is_plain) {
                let plain = self.face.map(c);
                return Glyph {
                    id: plain.glyph,
                    cluster: info.cluster,
                    advance: plain.advance,
                    dx: 0.0,
                    dy: 0.0,
                };
            }
            let id = if info.glyph_id == 0 { self.face.font.blank } else { info.glyph_id as u16 };
            let (natural, fitted) = self.face.advances(id);
            let adjustment = (at.x_advance as f32 * em - natural) * x_scale;
            let shift = c.map_or(0.0, |c| self.vertical_shift(tables, c, id));
            Glyph {
                id,
                cluster: info.cluster,
                advance: if at.x_advance == 0 { 0.0 } else { fitted + adjustment },
                dx: at.x_offset as f32 * em * x_scale + shift,
                dy: at.y_offset as f32 * em * y_scale + shift,
            }
        });
        if self.direction == Direction::RightToLeft {
            glyphs.rev().collect()
        } else {
            glyphs.collect()
        }
    }

    /// Stands in for a vertical form that the face did not give.
    fn vertical_shift(&self, tables: &rustybuzz::Face, c: char, glyph: u16) -> f32 {
        if !self.vertical || self.face.map(c).glyph != glyph {
            return 0.0;
        }
        let right = tables.glyph_bounding_box(GlyphId(glyph)).map_or(0, |ink| ink.x_max);
        vertical::shift(c, f32::from(right) / tables.units_per_em() as f32)
    }

    /// Spaces, controls and the no-break hyphen are drawn by our rules rather than the font's.
    fn is_shaped(&self, c: char) -> bool {
        !(c.is_control()
            || c != ' ' && c.is_whitespace()
            || matches!(c, '\u{2011}' | '\u{fff9}'..='\u{ffff}'))
    }
}
