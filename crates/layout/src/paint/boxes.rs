//! The borders and shading of paragraphs, drawn once around each group of lines that shares them.

use model::{Shading, Sides};
use page::Rect;

use super::border::{Edge, Side};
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
        let start = format.indent_start.pt() + format.indent_first.pt().min(0.0);
        let (left, right) = if format.rtl {
            (format.indent_end.pt(), start)
        } else {
            (start, format.indent_end.pt())
        };
        let mut outer = Rect::from_edges(
            first.column_x + left - OVERHANG - reach(borders.left),
            first.top - reach(borders.top),
            first.column_x + first.column_width - right + OVERHANG + reach(borders.right),
            last.bottom + reach(borders.bottom),
        );
        if format.borders != Sides::default() && self.walls.is_none() && !self.artifact {
            let [left, right] = snapped(self.engine.document, &self.page, [outer.x, outer.right()]);
            // The page's border takes the place of the paragraph's.
            borders.left = borders.left.filter(|_| left.is_none());
            borders.right = borders.right.filter(|_| right.is_none());
            if left.or(right).is_some() {
                outer = Rect::from_edges(
                    left.unwrap_or(outer.x),
                    outer.y,
                    right.unwrap_or(outer.right()),
                    outer.bottom(),
                );
            }
        }
        let mut top = outer.y;
        for run in lines.chunk_by(|a, b| a.prepared.format.shading == b.prepared.format.shading) {
            let end = run[run.len() - 1];
            let bottom = if std::ptr::eq(end, *last) { outer.bottom() } else { end.bottom };
            shade(
                &mut self.items,
                &end.prepared.format.shading,
                Rect { y: top, height: bottom - top, ..outer },
            );
            top = bottom;
        }
        draw_box(&mut self.items, borders, outer);
        let straight = |border, side, across, from, to| Edge {
            border,
            side,
            across,
            from,
            to,
            corners: (0.0, 0.0),
        };
        for line in lines.iter().skip(1).filter(|line| line.opening == Opening::Joins) {
            if let Some(border) = format.border_between {
                straight(border, Side::Top, line.top - reach(Some(border)), outer.x, outer.right())
                    .draw(&mut self.items);
            }
        }
        for run in
            lines.chunk_by(|a, b| a.prepared.format.border_bar == b.prepared.format.border_bar)
        {
            if let Some(border) = run[0].prepared.format.border_bar {
                let across = outer.x - reach(Some(border));
                straight(border, Side::Left, across, run[0].top, run[run.len() - 1].bottom)
                    .draw(&mut self.items);
            }
        }
    }
}

fn is_decorated(line: &PlacedLine) -> bool {
    let format = line.prepared.format;
    format.shading != Shading::default()
        || format.borders != Sides::default()
        || format.border_between.is_some()
        || format.border_bar.is_some()
}
