//! Shows a run's glyphs so that they also copy as its text.
//!
//! Readers take text in the order in which it stands on the page, and turn right-to-left
//! stretches around themselves. So such a cluster's characters are given from left to right too.

use model::is_right_to_left;
use page::{Glyph, GlyphRun};

use super::syntax::Ops;
use crate::font::{Code, UsedFont, WORD_GAP};

/// How far the reader's pen may be from ours before it is corrected, in thousandths of an em.
pub const DRIFT: f32 = 3.0;
/// The text of a glyph that stands for no character.
const NO_TEXT: char = '\u{2060}';
/// Readers take equal characters closer than this, in ems, for one that is struck twice.
const DOUBLE_STRIKE: f32 = 0.08;
/// PDF bounds the text of one code.
const LONGEST_CLUSTER: usize = 64;
/// PDF/A bounds the length of strings and arrays.
pub const MOST_GLYPHS_AT_ONCE: usize = 4000;

/// Soft hyphens, direction marks and the like are no part of the printed text. The two joiners
/// are part of Persian and Indic spelling.
fn is_silent(glyph: &Glyph, run: &GlyphRun) -> bool {
    glyph.advance == 0.0
        && glyph.id == run.font.blank
        && run
            .text
            .get(glyph.cluster as usize..)
            .is_none_or(|text| !text.starts_with(['\u{200c}', '\u{200d}']))
}

pub fn shows_anything(run: &GlyphRun) -> bool {
    run.glyphs.iter().any(|glyph| !is_silent(glyph, run))
}

/// The points by which nearly all of a run's glyphs stand apart, as in justified Chinese. Readers
/// add them by themselves, which saves a step after each glyph.
pub fn even_spacing(font: &UsedFont, run: &GlyphRun) -> f32 {
    const SAMPLE: usize = 4;
    let Some(sample) = run.glyphs.get(..2 * SAMPLE) else { return 0.0 };
    let extra = |glyph: &Glyph| Some(glyph.advance * 1000.0 - f32::from(font.width_of(glyph.id)?));
    let Some(first) = extra(&sample[0]).filter(|first| (DRIFT..WORD_GAP).contains(first)) else {
        return 0.0;
    };
    let alike = sample.iter().filter_map(extra).filter(|other| (other - first).abs() < 1.0);
    if alike.count() > SAMPLE { (first * run.size).round() / 1000.0 } else { 0.0 }
}

/// `spacing` is the character spacing in force.
pub fn show(ops: &mut Ops, font: &mut UsedFont, run: &GlyphRun, spacing: f32) {
    let spacing = spacing * 1000.0 / run.size;
    let mut line = Line { ops, size: run.size, spacing, shown: 0, gap: 0.0, rise: 0.0 };
    show_clusters(&mut line, font, run);
    line.set_rise(0.0);
    line.flush();
}

fn show_clusters(line: &mut Line, font: &mut UsedFont, run: &GlyphRun) {
    let falling = run.glyphs.first().map(|glyph| glyph.cluster)
        > run.glyphs.last().map(|glyph| glyph.cluster);
    let mut seen = 0;
    let mut previous = run.text.len();
    for cluster in run.glyphs.chunk_by(|a, b| a.cluster == b.cluster) {
        let glyph = &cluster[0];
        let start = glyph.cluster as usize;
        seen += cluster.len();
        let next = run.glyphs.get(seen).map_or(run.text.len(), |glyph| glyph.cluster as usize);
        let end = if falling { std::mem::replace(&mut previous, start) } else { next };
        let mut characters = run.text.get(start..end).unwrap_or("").chars();
        match (cluster.len(), characters.next(), characters.next()) {
            (1, ..) if is_silent(glyph, run) => {}
            (1, Some(c), None) if falling => {
                let code = font.code_for_char(glyph.id, copyable(c));
                line.glyph(glyph, font.spanning(code, glyph.advance));
            }
            (1, Some(c), None) => line.glyph(glyph, font.code_for_char(glyph.id, copyable(c))),
            _ => line.cluster(font, run, cluster, run.text.get(start..end).unwrap_or("")),
        }
    }
}

/// The standards forbid these as the text of a glyph.
#[inline]
fn copyable(c: char) -> char {
    if c < ' ' || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}') { ' ' } else { c }
}

struct Line<'a> {
    ops: &'a mut Ops,
    size: f32,
    /// What the reader adds after each glyph, in thousandths of an em.
    spacing: f32,
    /// Glyphs in the open array.
    shown: usize,
    /// From the reader's pen to ours, in thousandths of an em.
    gap: f32,
    rise: f32,
}

impl Line<'_> {
    /// A cluster is shown as one code, so that no reader finds a gap or a wrong order inside it.
    fn cluster(&mut self, font: &mut UsedFont, run: &GlyphRun, glyphs: &[Glyph], text: &str) {
        let mut characters: Vec<char> = text.chars().take(LONGEST_CLUSTER).map(copyable).collect();
        if characters.is_empty() {
            characters.push(NO_TEXT);
        }
        // Right to left, readers disagree on the order within one code, but not on that of several.
        let mut apart = Vec::new();
        let may_be_drawn_out = text.starts_with(is_right_to_left);
        if may_be_drawn_out {
            characters.reverse();
            apart = characters.split_off(1);
        }
        let text = String::from_iter(characters);
        let (whole, code) = match glyphs {
            [glyph] => (*glyph, font.code_for_text(glyph.id, &text)),
            _ => {
                let advance = glyphs.iter().map(|glyph| glyph.advance).sum();
                (Glyph { advance, ..Glyph::default() }, font.code_for_cluster(glyphs, &text))
            }
        };
        self.glyph(
            &whole,
            if may_be_drawn_out { font.spanning(code, whole.advance) } else { code },
        );
        for (n, &c) in apart.iter().enumerate() {
            let blank =
                Glyph { dx: (apart.len() - 1 - n) as f32 * -DOUBLE_STRIKE, ..Glyph::default() };
            self.glyph(&blank, font.code_for_char(run.font.blank, c));
        }
    }

    #[inline(always)]
    fn glyph(&mut self, glyph: &Glyph, code: Code) {
        let offset = glyph.dx * 1000.0;
        let follows = (1..MOST_GLYPHS_AT_ONCE).contains(&self.shown)
            & ((self.gap + offset).abs() <= DRIFT)
            & (glyph.dy == self.rise);
        if !follows {
            self.gap += offset;
            self.begin_string(glyph.dy);
            self.gap -= offset;
        }
        self.ops.string_unit(code.number);
        self.shown += 1;
        self.gap += glyph.advance * 1000.0 - f32::from(code.width) - self.spacing;
    }

    /// Brings the reader's pen to ours.
    #[inline(never)]
    fn begin_string(&mut self, rise: f32) {
        self.set_rise(rise);
        if self.shown >= MOST_GLYPHS_AT_ONCE {
            self.flush();
        }
        self.ops.raw(if self.shown == 0 { "[" } else { ")" });
        let step = (self.gap + 0.5f32.copysign(self.gap)) as i32;
        if step != 0 {
            self.ops.decimal::<0>(-i64::from(step));
            self.gap -= step as f32;
        }
        self.ops.raw("(");
    }

    #[inline]
    fn set_rise(&mut self, rise: f32) {
        if rise != self.rise {
            self.flush();
            self.rise = rise;
            self.ops.number(rise * self.size).raw("Ts\n");
        }
    }

    fn flush(&mut self) {
        if std::mem::take(&mut self.shown) > 0 {
            self.ops.raw(")]TJ\n");
        }
    }
}
