//! The borders and shading of paragraphs, drawn once around each group of lines that shares them.

use model::{Border, Shading, Sides};
use page::Rect;

use super::border::{Corners, Edge, Side};
use super::shading::shade;
use super::{Painter, draw_box};
use crate::fragment::{Fragment, Opening, PlacedLine};
use crate::pages::snapped;
use crate::strands::reach;

/// Borders and shading stand this much further out than the text's indents.
const OVERHANG: f32 = 1.44;

impl<'a> Painter<'_, 'a> {
    pub(super) fn paragraph_boxes(&mut self, fragments: &[Fragment<'a>]) {
        let mut group: Vec<&PlacedLine> = Vec::new();
        for fragment in fragments {
            let Fragment::Line(line) = fragment else { continue };
            if line.opening == Opening::Opens || !is_decorated(line) {
                self.paragraph_box(&group);
                group.clear();
            }
            if is_decorated(line) {
                group.push(line);
            }
        }
        self.paragraph_box(&group);
    }

    fn paragraph_box(&mut self, lines: &[&PlacedLine]) {
        let (Some(first), Some(last)) = (lines.first(), lines.last()) else { return };
        let format = first.prepared.format;
        let mut borders = Sides {
            top: format.borders.top.filter(|_| first.opening == Opening::Opens),
            bottom: format.borders.bottom.filter(|_| last.closes),
            ..format.borders
        };
        if format.rtl != (self.engine.rules.swaps_borders_on_odd_pages() && !self.page.is_even()) {
            std::mem::swap(&mut borders.left, &mut borders.right);
        }
        let mut outer = outer_edges(first, last, &borders);
        if format.borders != Sides::default() && self.walls.is_none() && !self.artifact {
            self.reach_page_border(&mut outer, &mut borders);
        }
        self.shade_lines(lines, outer);
        draw_box(&mut self.items, borders, outer);
        self.borders_between_and_bars(lines, outer);
    }

    /// Where a box is drawn out to the page's border, that takes the place of its own.
    fn reach_page_border(&self, outer: &mut Rect, borders: &mut Sides<Option<Border>>) {
        let [left, right] = snapped(self.engine.document, &self.page, [outer.x, outer.right()]);
        borders.left = borders.left.filter(|_| left.is_none());
        borders.right = borders.right.filter(|_| right.is_none());
        if left.or(right).is_some() {
            let (left, right) = (left.unwrap_or(outer.x), right.unwrap_or(outer.right()));
            *outer = Rect::from_edges(left, outer.y, right, outer.bottom());
        }
    }

    fn shade_lines(&mut self, lines: &[&PlacedLine], outer: Rect) {
        let (mut top, mut left) = (outer.y, lines.len());
        for alike in lines.chunk_by(|a, b| a.prepared.format.shading == b.prepared.format.shading) {
            left -= alike.len();
            let end = alike[alike.len() - 1];
            let bottom = if left == 0 { outer.bottom() } else { end.bottom };
            let rect = Rect { y: top, height: bottom - top, ..outer };
            shade(&mut self.items, &end.prepared.format.shading, rect);
            top = bottom;
        }
    }

    fn borders_between_and_bars(&mut self, lines: &[&PlacedLine], outer: Rect) {
        let mut straight = |border, side, across, from, to| {
            let corners = Corners::default();
            Edge { border, side, across, from, to, corners }.draw(&mut self.items)
        };
        for line in lines.iter().skip(1).filter(|line| line.opening == Opening::Joins) {
            if let Some(border) = lines[0].prepared.format.border_between {
                straight(border, Side::Top, line.top - reach(Some(border)), outer.x, outer.right());
            }
        }
        for alike in
            lines.chunk_by(|a, b| a.prepared.format.border_bar == b.prepared.format.border_bar)
        {
            if let Some(border) = alike[0].prepared.format.border_bar {
                let across = outer.x - reach(Some(border));
                straight(border, Side::Left, across, alike[0].top, alike[alike.len() - 1].bottom);
            }
        }
    }
}

fn outer_edges(first: &PlacedLine, last: &PlacedLine, borders: &Sides<Option<Border>>) -> Rect {
    let format = first.prepared.format;
    let (start, end) =
        (format.indent_start.pt() + format.indent_first.pt().min(0.0), format.indent_end.pt());
    let (left, right) = if format.rtl { (end, start) } else { (start, end) };
    Rect::from_edges(
        first.column_x + left - OVERHANG - reach(borders.left),
        first.top - reach(borders.top),
        first.column_x + first.column_width - right + OVERHANG + reach(borders.right),
        last.bottom + reach(borders.bottom),
    )
}

fn is_decorated(line: &PlacedLine) -> bool {
    let format = line.prepared.format;
    format.shading != Shading::default()
        || format.borders != Sides::default()
        || format.border_between.is_some()
        || format.border_bar.is_some()
}
