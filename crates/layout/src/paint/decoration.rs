//! What lies under and over text: highlight, underlines, strikes, borders, leaders and marks.

use model::{Color, Emphasis, Leader, Sides, Strike, Underline, UnderlineLine};
use page::{Item, Path, Point, Rect, Stroke};

use super::border::zigzag;
use super::line::{Shown, Slice};
use super::shading::shade;
use super::{Painter, draw_box};
use crate::inline::{Class, Ending, RunKind, snippet};
use crate::units::Lane;

/// More than fill the widest page at any legible size.
const MOST_LEADER_GLYPHS: f32 = 2000.0;

impl Painter<'_, '_> {
    pub(super) fn backdrop(&mut self, shown: &Shown, slice: &Slice) {
        let format = self.format_of(shown, slice);
        if hangs(shown, slice) {
            return;
        }
        match format.highlight {
            Some(color) => self.items.push(Item::Rect(shown.text_box(slice), color)),
            None if format.shading != model::Shading::default() => {
                shade(&mut self.items, &format.shading, shown.text_box(slice))
            }
            None => {}
        }
    }

    pub(super) fn decorate(&mut self, shown: &Shown, slices: &[Slice]) {
        for slice in slices.iter().filter(|slice| !hangs(shown, slice)) {
            let format = self.format_of(shown, slice);
            let plain_blank = slice.trailing && !self.engine.rules.underlines_trailing_spaces();
            if let Some(underline) = format.underline.filter(|_| !plain_blank) {
                self.underline(shown, slice, underline);
            }
            if let Some(strike) = format.strike {
                self.strike(shown, slice, strike);
            }
            if let Some(emphasis) = format.emphasis {
                self.emphasize(shown, slice, emphasis);
            }
            match shown.run(slice).kind {
                RunKind::Tab | RunKind::AlignmentTab { .. } => self.leader(shown, slice),
                RunKind::Separator { continued } => {
                    let width = if continued {
                        shown.placed.column_width
                    } else {
                        slice.width.min(shown.placed.column_width)
                    };
                    let x = if shown.placed.prepared.format.rtl {
                        slice.x + slice.width - width
                    } else {
                        slice.x
                    };
                    self.rule_through(shown, slice, Lane::new(x, width), 0.0);
                }
                _ => {}
            }
        }
        let formats = &self.engine.document.char_formats;
        let border_of =
            |slice: &Slice| formats[shown.run(slice).format].border.filter(|_| !slice.trailing);
        for group in slices
            .chunk_by(|a, b| border_of(a) == border_of(b))
            .filter(|group| border_of(&group[0]).is_some())
        {
            let boxes = group.iter().map(|slice| shown.text_box(slice));
            let around = boxes.reduce(|a, b| {
                Rect::from_edges(a.x, a.y.min(b.y), b.right(), a.bottom().max(b.bottom()))
            });
            draw_box(&mut self.items, Sides::all(border_of(&group[0])), around.unwrap_or_default());
        }
    }

    fn underline(&mut self, shown: &Shown, slice: &Slice, underline: Underline) {
        let (run, format) = (shown.run(slice), self.format_of(shown, slice));
        let metrics = self.engine.face(run.format).metrics();
        let size = format.points();
        let pen = metrics.underline_thickness * size * if underline.thick { 2.0 } else { 1.0 };
        let y = shown.baseline - run.shift.min(format.raise.pt() + run.extent.lift)
            + metrics.underline_offset * size;
        let color = format.underline_color.unwrap_or_else(|| shown.color(format));
        let stretches = if underline.words_only {
            words(shown, slice)
        } else {
            vec![Lane::new(slice.x, slice.width)]
        };
        for Lane { start: x, length: width } in stretches {
            draw_underline(&mut self.items, underline.line, Rect::new(x, y, width, pen), color);
        }
    }

    fn strike(&mut self, shown: &Shown, slice: &Slice, strike: Strike) {
        for &lift in if strike == Strike::Double { &[1.0, -1.0][..] } else { &[0.0] } {
            self.rule_through(shown, slice, Lane::new(slice.x, slice.width), lift);
        }
    }

    /// A line at the height of a strike, raised by `lift` times its thickness.
    fn rule_through(&mut self, shown: &Shown, slice: &Slice, lane: Lane, lift: f32) {
        let (run, format) = (shown.run(slice), self.format_of(shown, slice));
        let metrics = self.engine.face(run.format).metrics();
        let pen = metrics.underline_thickness * run.size;
        let y = shown.baseline - run.shift - metrics.strike_offset * run.size - lift * pen;
        self.items
            .push(Item::Rect(Rect::new(lane.start, y, lane.length, pen), shown.color(format)));
    }

    fn emphasize(&mut self, shown: &Shown, slice: &Slice, emphasis: Emphasis) {
        let (run, format) = (shown.run(slice), self.format_of(shown, slice));
        let (mark, lift) = match emphasis {
            Emphasis::Dot => ("•", 0.7),
            Emphasis::Comma => ("`", 0.4),
            Emphasis::Circle => ("°", 0.55),
            Emphasis::DotBelow => ("•", -0.65),
        };
        let Some(mark) = snippet(self.engine, mark, run.format) else { return };
        let mut x = slice.x;
        for unit in slice.units.clone() {
            let natural = &shown.placed.prepared.units[unit];
            if matches!(natural.class, Class::Letter | Class::EastAsian) {
                let origin = Point::new(
                    x + (natural.width - mark.width) / 2.0,
                    shown.baseline - run.shift - lift * run.size,
                );
                self.items.push(Item::Text(page::GlyphRun {
                    text: String::new(),
                    ..mark.clone().at(origin, shown.color(format))
                }));
            }
            x += shown.width_of(unit);
        }
    }

    /// Leader characters stand on a grid, so that those of different lines align.
    fn leader(&mut self, shown: &Shown, slice: &Slice) {
        let Some(leader) = shown.placed.line.tab_at(slice.units.start).and_then(|tab| tab.leader)
        else {
            return;
        };
        let character = match leader {
            Leader::Dot => ".",
            Leader::MiddleDot => "·",
            Leader::Hyphen => "-",
            Leader::Underline | Leader::Thick => "_",
            Leader::Equals => "=",
        };
        let Some(mut text) = snippet(self.engine, character, shown.run(slice).format)
            .filter(|text| text.width > 0.0)
        else {
            return;
        };
        let first = (slice.x / text.width).ceil();
        let count = (((slice.x + slice.width) / text.width).floor() - first)
            .clamp(0.0, MOST_LEADER_GLYPHS) as usize;
        let origin = Point::new(first * text.width, shown.baseline);
        let glyph = text.glyphs[0];
        text.glyphs = (0..count)
            .map(|index| page::Glyph { cluster: (index * character.len()) as u32, ..glyph })
            .collect();
        text.text = character.repeat(count);
        let color = shown.color(self.format_of(shown, slice));
        self.items.extend((count > 0).then(|| Item::Text(text.at(origin, color))));
    }
}

/// Spaces at a wrap are not decorated.
fn hangs(shown: &Shown, slice: &Slice) -> bool {
    slice.trailing && shown.placed.line.ending == Ending::Wrapped
}

fn words(shown: &Shown, slice: &Slice) -> Vec<Lane> {
    let mut units: Vec<usize> = slice.units.clone().collect();
    if shown.run(slice).level % 2 == 1 {
        units.reverse();
    }
    let is_blank = |unit: &usize| {
        matches!(shown.placed.prepared.units[*unit].class, Class::Space | Class::Tab)
    };
    let mut x = slice.x;
    let stretches = units.chunk_by(|a, b| is_blank(a) == is_blank(b)).filter_map(|group| {
        let width: f32 = group.iter().map(|&unit| shown.width_of(unit)).sum();
        x += width;
        (!is_blank(&group[0])).then_some(Lane::new(x - width, width))
    });
    stretches.collect()
}

fn draw_underline(items: &mut Vec<Item>, style: UnderlineLine, line: Rect, color: Color) {
    let (pen, middle) = (line.height, line.center().y);
    let dashed = |pattern: &[f32]| {
        let dashes = pattern.iter().map(|length| length * pen).collect();
        let path = Path::polyline([Point::new(line.x, middle), Point::new(line.right(), middle)]);
        Item::stroked(path, Stroke { dashes, ..Stroke::solid(color, pen) })
    };
    let wave = |y: f32, pen: f32| {
        let points = zigzag(line.x, line.right(), pen).map(|turn| Point::new(turn.x, y + turn.y));
        Item::stroked(Path::polyline(points), Stroke::solid(color, pen))
    };
    match style {
        UnderlineLine::Single => items.push(Item::Rect(line, color)),
        UnderlineLine::Double => items.extend([-0.5, 1.2].map(|step| {
            Item::Rect(Rect { y: line.y + step * pen, height: 0.75 * pen, ..line }, color)
        })),
        UnderlineLine::Dotted => items.push(dashed(&[1.0, 1.5])),
        UnderlineLine::Dashed => items.push(dashed(&[5.0, 3.0])),
        UnderlineLine::LongDash => items.push(dashed(&[10.0, 5.0])),
        UnderlineLine::DotDash => items.push(dashed(&[5.0, 2.0, 1.5, 2.0])),
        UnderlineLine::DotDotDash => items.push(dashed(&[5.0, 2.0, 1.5, 2.0, 1.5, 2.0])),
        UnderlineLine::Wave => items.push(wave(middle + pen / 2.0, pen)),
        UnderlineLine::DoubleWave => {
            items.extend([0.0, 2.0].map(|step| wave(middle + step * pen, 0.7 * pen)))
        }
    }
}
