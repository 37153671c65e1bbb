//! What depends on neighbours: character borders, fitted text, font alignment.

use std::ops::Range;

use model::FontAlignment;

use super::{Extent, Prepared, Setting};
use crate::engine::Engine;
use crate::strands;

pub fn adjust_widths(engine: &Engine, prepared: &mut Prepared, setting: Setting) {
    if !prepared.is_ascii {
        super::east_asian::adjust(engine, prepared, setting);
    }
    let formats = &engine.document.char_formats;
    let mut first = 0;
    while let Some(run) = prepared.runs.get(first) {
        let format = &formats[run.format];
        if format.border.is_none() && format.fit_width.is_none() {
            first += 1;
            continue;
        }
        let alike = |other: &&super::Run| {
            formats[other.format].border == format.border
                && formats[other.format].fit_width == format.fit_width
        };
        let runs = first..first + prepared.runs[first..].iter().take_while(alike).count();
        first = runs.end;
        if let Some(width) = format.fit_width {
            fit(prepared, runs.clone(), width.pt());
        }
        pad(prepared, runs, strands::reach(format.border));
    }
    if let Some(width) = setting.fit_width {
        fit(prepared, 0..prepared.runs.len(), width);
    }
}

/// Raises or lowers each run so that its top, middle or bottom is level with the tallest's.
pub fn align_fonts(prepared: &mut Prepared) {
    let level = match prepared.format.font_alignment {
        FontAlignment::Baseline => return,
        FontAlignment::Top => |extent: Extent| extent.ascent,
        FontAlignment::Center => |extent: Extent| (extent.ascent - extent.descent) / 2.0,
        FontAlignment::Bottom => |extent: Extent| -extent.descent,
    };
    let extents = prepared.runs.iter().map(|run| run.extent);
    let Some(tallest) = extents.max_by(|a, b| a.height().total_cmp(&b.height())) else { return };
    for run in &mut prepared.runs {
        let (Extent { ascent, descent, .. }, lift) =
            (run.extent, level(tallest) - level(run.extent));
        run.extent = Extent { ascent: ascent + lift, descent: descent - lift, lift, ..run.extent };
        run.shift += lift;
    }
}

fn units_of(prepared: &Prepared, runs: &Range<usize>) -> Range<usize> {
    let runs = &prepared.runs[runs.clone()];
    runs.first().map_or(0, |run| run.units.start)..runs.last().map_or(0, |run| run.units.end)
}

/// Makes room for a border on both sides.
fn pad(prepared: &mut Prepared, runs: Range<usize>, room: f32) {
    let units = units_of(prepared, &runs);
    let run = &prepared.runs[runs.start];
    let first = &mut prepared.units[units.start];
    first.glyph.dx += room / (run.size * run.x_scale);
    first.width += room;
    prepared.units[units.end - 1].width += room;
}

/// Word spreads short text by spacing it, and squeezes long text by narrowing its glyphs.
fn fit(prepared: &mut Prepared, runs: Range<usize>, width: f32) {
    let units = units_of(prepared, &runs);
    let natural = prepared.width_of(units.clone());
    let units = &mut prepared.units[units];
    if natural > width && width > 0.0 {
        units.iter_mut().for_each(|unit| unit.width *= width / natural);
        prepared.runs[runs].iter_mut().for_each(|run| run.x_scale *= width / natural);
    } else if let [gaps @ .., _] = units {
        let extra = (width - natural).max(0.0) / gaps.len() as f32;
        gaps.iter_mut().for_each(|unit| unit.width += extra);
    }
    units.iter_mut().skip(1).for_each(|unit| unit.break_before = false);
}
