//! Paints one line: puts its slices in visual order, then draws what lies under, in and over them.

use std::ops::Range;

use model::{CharFormat, Color, Link, TabKind};
use page::{Heading, Item, LinkTarget, Point, Rect, Tag};

use super::shading::{automatic_color, is_dark};
use super::{Painter, Portion, bookmark_anchor, content_key, heading_anchor};
use crate::fragment::{Opening, PlacedLine};
use crate::inline::{Class, Marker, Run, RunKind, Stretch, Unit};
use crate::units::Interval;

const BAR_TAB_WIDTH: f32 = 0.5;
const LONGEST_HEADING: usize = 300;

/// A stretch of one run.
pub struct Slice {
    pub units: Range<usize>,
    pub x: f32,
    pub width: f32,
    level: u8,
    /// Spaces that hang past the end of the line.
    pub trailing: bool,
}

/// A line as it stands on the page.
pub struct Shown<'l, 'a> {
    pub placed: &'l PlacedLine<'a>,
    pub stretch: Stretch,
    /// Of the line's units.
    widths: &'l [f32],
    pub baseline: f32,
    pub on_dark: bool,
}

impl Shown<'_, '_> {
    pub fn run(&self, slice: &Slice) -> &Run {
        self.placed.prepared.run_of(slice.units.start)
    }

    pub fn width_of(&self, unit: usize) -> f32 {
        self.widths[unit - self.placed.line.units.start]
    }

    pub fn widths_of(&self, units: &Range<usize>) -> &[f32] {
        &self.widths[units.start - self.placed.line.units.start..][..units.len()]
    }

    /// The slice from the top of its text to the bottom, kept inside the line.
    pub fn text_box(&self, slice: &Slice) -> Rect {
        let extent = self.run(slice).extent;
        let top = (self.baseline - extent.ascent).max(self.placed.top);
        let bottom = (self.baseline + extent.descent).min(self.placed.bottom);
        Rect::new(slice.x, top, slice.width, bottom - top)
    }

    pub fn color(&self, format: &CharFormat) -> Color {
        let on_dark = format.highlight.is_none() && is_dark(&format.shading, self.on_dark);
        format.color.unwrap_or(automatic_color(on_dark))
    }
}

impl<'a> Painter<'_, 'a> {
    pub(super) fn line(&mut self, placed: &PlacedLine<'a>) {
        let prepared = &*placed.prepared;
        let stretch = placed.line.stretch(prepared, &self.engine.rules);
        let mut widths = std::mem::take(&mut self.widths);
        stretch.widths(prepared, &placed.line, &mut widths);
        let shown = Shown {
            placed,
            stretch,
            widths: &widths,
            baseline: placed.baseline,
            on_dark: is_dark(&prepared.format.shading, self.on_dark),
        };
        let mut slices = std::mem::take(&mut self.slices);
        cut_into_slices(&shown, &mut slices);
        let hyphen_x = arrange(&shown, &mut slices);
        self.anchors(&shown);
        if self.only_entries() {
            slices.retain(|slice| self.format_of(&shown, slice).form_entry);
        }
        slices.iter().for_each(|slice| self.backdrop(&shown, slice));
        self.content(&shown, &slices, hyphen_x);
        self.decorate(&shown, &slices);
        if !self.only_entries() {
            self.bar_tabs(&shown);
        }
        (self.slices, self.widths) = (slices, widths);
    }

    pub(super) fn format_of(&self, shown: &Shown, slice: &Slice) -> &'a CharFormat {
        &self.engine.document.char_formats[shown.run(slice).format]
    }

    fn content(&mut self, shown: &Shown<'_, 'a>, slices: &[Slice], hyphen_x: f32) {
        let (prepared, line) = (&*shown.placed.prepared, &shown.placed.line);
        let label_length = if self.engine.tagged && prepared.format.outline_level.is_none() {
            prepared.label_length()
        } else {
            0
        };
        let mut tagged = None;
        for slice in slices {
            let (format, key) = (
                self.format_of(shown, slice),
                content_key(
                    prepared.paragraph,
                    if slice.units.start < label_length { Portion::Label } else { Portion::Text },
                ),
            );
            match &shown.run(slice).kind {
                RunKind::Text(font) => {
                    if tagged.replace(key) != Some(key) {
                        self.tag(Tag::Content(key));
                    }
                    self.glyphs(shown, slice, font);
                    if shown.stretch.has_kashidas() {
                        self.kashidas(shown, slice);
                    }
                }
                RunKind::Graphic(_) | RunKind::Formula(_) | RunKind::CheckBox { .. } => {
                    self.object(shown, slice, key);
                    tagged = None;
                }
                _ => {}
            }
            if let Some(link) = format.link.filter(|_| !slice.trailing) {
                self.link(shown.text_box(slice), &self.engine.document.links[link]);
            }
            if format.revised {
                self.revised.push(Interval::new(shown.placed.top, shown.placed.bottom));
            }
        }
        if let Some(hyphen) = line.hyphen.as_ref().filter(|_| !slices.is_empty()) {
            let run = prepared.run_of(line.visible_end.saturating_sub(1));
            let color = shown.color(&self.engine.document.char_formats[run.format]);
            self.items.push(Item::Text(
                hyphen.as_ref().clone().at(Point::new(hyphen_x, shown.baseline - run.shift), color),
            ));
        }
        self.tag(Tag::Artifact);
    }

    fn link(&mut self, rect: Rect, link: &Link) {
        let target = match link {
            Link::Address(address) => LinkTarget::Address(address.clone()),
            Link::Bookmark(name) => LinkTarget::Anchor(bookmark_anchor(*name)),
        };
        // One link over several runs is one annotation.
        const REACH: usize = 4;
        let earlier = self.items.iter_mut().rev().take(REACH).find_map(|item| match item {
            Item::Link(area, known)
                if *known == target
                    && area.y < rect.bottom() - 1.0
                    && rect.y < area.bottom() - 1.0 =>
            {
                Some(area)
            }
            _ => None,
        });
        match earlier {
            Some(area) => {
                *area = Rect::from_edges(
                    area.x.min(rect.x),
                    area.y.min(rect.y),
                    area.right().max(rect.right()),
                    area.bottom().max(rect.bottom()),
                )
            }
            None => self.items.push(Item::Link(rect, target)),
        }
    }

    fn anchors(&mut self, shown: &Shown) {
        let (placed, document) = (shown.placed, self.engine.document);
        let point = Point::new(placed.column_x, placed.top);
        for (_, marker) in placed.markers() {
            if let Marker::Bookmark(name) = marker {
                self.items.push(Item::Anchor(point, bookmark_anchor(name)));
            }
        }
        let opens =
            placed.opening != Opening::Inside && placed.line.visible_end > placed.line.units.start;
        let Some(level) = placed.prepared.format.outline_level.filter(|_| opens && !self.artifact)
        else {
            return;
        };
        let paragraph = placed.prepared.paragraph;
        let (label, text) = (
            paragraph.label.as_ref().map_or("", |label| document.str(label.text)),
            document.plain_text(paragraph),
        );
        let words: Vec<&str> = label.split_whitespace().chain(text.split_whitespace()).collect();
        if !text.trim().is_empty() {
            let anchor = heading_anchor(paragraph);
            self.items.push(Item::Anchor(point, anchor));
            self.headings.push(Heading {
                title: words.join(" ").chars().take(LONGEST_HEADING).collect(),
                level,
                anchor,
            });
        }
    }

    fn bar_tabs(&mut self, shown: &Shown) {
        let (placed, format) = (shown.placed, shown.placed.prepared.format);
        for tab in format.tabs.iter().filter(|tab| tab.kind == TabKind::Bar) {
            let x = if format.rtl {
                placed.column_width - tab.position.pt()
            } else {
                tab.position.pt()
            };
            let bar = Rect::new(
                placed.column_x + x,
                placed.top,
                BAR_TAB_WIDTH,
                placed.bottom - placed.top,
            );
            self.items.push(Item::Rect(bar, Color::BLACK));
        }
    }
}

/// Cuts the line where its runs end, at invisible characters, and where its trailing spaces begin.
fn cut_into_slices(shown: &Shown, slices: &mut Vec<Slice>) {
    let (prepared, line) = (&*shown.placed.prepared, &shown.placed.line);
    let unseen =
        |unit: &Unit| matches!(unit.class, Class::Invisible | Class::SoftHyphen | Class::Break);
    slices.clear();
    // What follows the visible text before a hyphen are letters that the broken word loses.
    let end = if line.hyphen.is_some() { line.visible_end } else { line.units.end };
    for (range, trailing) in
        [(line.units.start..line.visible_end, false), (line.visible_end..end, true)]
    {
        let mut start = range.start;
        while start < range.end {
            let (run, is_unseen) = (prepared.run_of(start), unseen(&prepared.units[start]));
            let of_run = &prepared.units[start..run.units.end.min(range.end)];
            let length = match run.kind {
                RunKind::Text(_) if prepared.is_ascii => of_run.len(),
                _ => of_run.iter().take_while(|unit| unseen(unit) == is_unseen).count(),
            };
            let units = start..start + length;
            start = units.end;
            if !is_unseen {
                let level = if trailing { u8::from(prepared.format.rtl) } else { run.level };
                let width = shown.widths_of(&units).iter().sum();
                slices.push(Slice { units, x: 0.0, width, level, trailing });
            }
        }
    }
}

/// Sorts the slices from left to right and gives each its x. Returns that of a closing hyphen.
fn arrange(shown: &Shown, slices: &mut [Slice]) -> f32 {
    let (placed, line) = (shown.placed, &shown.placed.line);
    if placed.prepared.mixed_direction {
        for level in (1..=slices.iter().map(|slice| slice.level).max().unwrap_or(0)).rev() {
            slices.split_mut(|slice| slice.level < level).for_each(<[Slice]>::reverse);
        }
    }
    let (start, width) =
        (line.start + shown.stretch.offset, slices.iter().map(|slice| slice.width).sum::<f32>());
    let rtl = placed.prepared.format.rtl;
    let left = placed.column_x + if rtl { placed.column_width - start - width } else { start };
    let mut x = left;
    for slice in slices {
        slice.x = x;
        x += slice.width;
    }
    if rtl { left - line.hyphen.as_ref().map_or(0.0, |hyphen| hyphen.width) } else { x }
}
