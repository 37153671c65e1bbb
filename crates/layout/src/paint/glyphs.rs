//! The glyphs of a slice of text, with their effects.

use std::ops::Range;

use model::{Color, Relief};
use page::{Font, Glyph, GlyphRun, Item, Point, Transform};

use super::Painter;
use super::line::{Shown, Slice};
use crate::inline::{Class, Unit, snippet};

/// How far a shadow or relief lies from its text, in ems.
const SHADOW_OFFSET: f32 = 0.04;
const SHADOW: Color = Color::rgb(160, 160, 160);
/// The middle of an ideograph's square above the baseline, in ems.
const IDEOGRAPH_MIDDLE: f32 = 0.36;

impl Painter<'_, '_> {
    pub(super) fn glyphs(&mut self, shown: &Shown, slice: &Slice, font: &Font) {
        if !self.vertical {
            let run = self.glyph_run(shown, slice.units.clone(), slice.x, font);
            return self.with_effects(shown, slice, run);
        }
        let (mut start, mut x) = (slice.units.start, slice.x);
        let units = &shown.placed.prepared.units[slice.units.clone()];
        for group in units.chunk_by(|a, b| {
            b.class == Class::Attached
                || (a.class != Class::EastAsian && b.class != Class::EastAsian)
        }) {
            let range = start..start + group.len();
            let run = self.glyph_run(shown, range.clone(), x, font);
            let middle = Point::new(x + run.size / 2.0, run.origin.y - run.size * IDEOGRAPH_MIDDLE);
            let first_item = self.items.len();
            let stands =
                group[0].class == Class::EastAsian && !run.text.starts_with(text::turns_with_line);
            self.with_effects(shown, slice, run);
            if stands {
                let upright = Transform::translate(-middle.x, -middle.y)
                    .then(Transform::rotate(-90.0))
                    .then(Transform::translate(middle.x, middle.y));
                let items = self.items.split_off(first_item);
                self.items.push(Item::transformed(upright, items));
            }
            (start, x) = (range.end, x + range.map(|unit| shown.width_of(unit)).sum::<f32>());
        }
    }

    /// Bridges the gaps that justification has opened inside Arabic words.
    pub(super) fn kashidas(&mut self, shown: &Shown, slice: &Slice) {
        /// Each end reaches this far into its letter, so that no seam shows.
        const OVERLAP: f32 = 0.2;
        let run = shown.run(slice);
        let Some(stroke) =
            snippet(self.engine, "\u{640}", run.format).filter(|text| text.width > 0.0)
        else {
            return;
        };
        let color = shown.color(self.format_of(shown, slice));
        let mut right = slice.x + slice.width;
        for unit in slice.units.clone() {
            if let Some(length) = shown.stretch.kashida_before(&shown.placed.prepared, unit) {
                let origin = Point::new(right - length - OVERLAP, shown.baseline - run.shift);
                let x_scale = (length + 2.0 * OVERLAP) / stroke.width;
                let drawn = stroke.clone().at(origin, color);
                self.items.push(Item::Text(GlyphRun { x_scale, text: String::new(), ..drawn }));
            }
            right -= shown.width_of(unit);
        }
    }

    fn glyph_run(&self, shown: &Shown, units: Range<usize>, x: f32, font: &Font) -> GlyphRun {
        let prepared = &*shown.placed.prepared;
        let run = prepared.run_of(units.start);
        let format = &self.engine.document.char_formats[run.format];
        let (first, to_ems) = (prepared.offset_of(units.start), 1.0 / (run.size * run.x_scale));
        let text = prepared.text[first..prepared.offset_of(units.end)].to_owned();
        let all = prepared.units[units.clone()].iter().zip(shown.widths_of(&units));
        let glyphs = all.map(|(&Unit { glyph, .. }, width)| Glyph {
            cluster: glyph.cluster - first as u32,
            advance: width * to_ems,
            ..glyph
        });
        GlyphRun {
            font: font.clone(),
            size: run.size,
            origin: Point::new(x, shown.baseline - run.shift),
            x_scale: run.x_scale,
            color: shown.color(format),
            hollow: format.outline,
            glyphs: if run.level % 2 == 1 { glyphs.rev().collect() } else { glyphs.collect() },
            text,
        }
    }

    fn with_effects(&mut self, shown: &Shown, slice: &Slice, mut run: GlyphRun) {
        let format = self.format_of(shown, slice);
        let direction = match format.relief {
            Some(Relief::Engrave) => -1.0,
            Some(Relief::Emboss) => 1.0,
            None if format.shadow => 1.0,
            None => return self.items.push(Item::Text(run)),
        };
        let shift = direction * SHADOW_OFFSET * run.size;
        let origin = Point::new(run.origin.x + shift, run.origin.y + shift);
        let color = if format.relief.is_some() { SHADOW.mix(Color::BLACK, 0.5) } else { SHADOW };
        self.items.push(Item::Text(GlyphRun { origin, color, text: String::new(), ..run.clone() }));
        if format.relief.is_some() && format.color.is_none() {
            run.color = Color::WHITE;
        }
        self.items.push(Item::Text(run));
    }
}
