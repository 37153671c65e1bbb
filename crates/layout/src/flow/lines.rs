//! Finds the room for a paragraph's next line, beside or below the floats.

use std::rc::Rc;

use model::{LineSpacing, Sides};

use super::Flow;
use crate::EPSILON;
use crate::float::Gaps;
use crate::inline::{Ending, Extent, Line, LineBox, Marker, Prepared, Room, break_line};
use crate::rules::Unmeasured;
use crate::units::Interval;

/// Word sets no text in a gap narrower than a quarter inch.
const NARROWEST_GAP: f32 = 18.0;

/// The text at one height: one line, or several when floats divide the column.
pub struct Tier {
    pub top: f32,
    pub size: LineBox,
    pub first: Line,
    pub others: Vec<Line>,
}

impl Tier {
    pub fn last(&self) -> &Line {
        self.others.last().unwrap_or(&self.first)
    }
}

impl<'a> Flow<'_, 'a> {
    pub(super) fn next_tier(
        &mut self,
        prepared: &Rc<Prepared<'a>>,
        from: usize,
        is_first: bool,
        may_hyphenate: bool,
    ) -> Tier {
        let first_indent = if is_first { prepared.format.indent_first.pt() } else { 0.0 };
        let room = self.room_for(prepared, first_indent, may_hyphenate);
        let (first, extent) = self.engine.stock.line(prepared, from, &room).unwrap_or_else(|| {
            let line = break_line(self.engine, prepared, from, &room);
            let extent = Extent::of_line(self.engine, prepared, &line);
            self.engine.stock.add_line(prepared, &room, &line, extent);
            (line, extent)
        });
        let size = self.size_of(prepared, extent);
        let plain = Tier { top: self.y, size, first, others: Vec::new() };
        match self.around.exclusions.len() {
            0 => plain,
            _ => self.around_floats(prepared, plain, &room, first_indent),
        }
    }

    fn room_for(&self, prepared: &Prepared, first_indent: f32, may_hyphenate: bool) -> Room {
        let format = prepared.format;
        let mut end = self.area.width - format.indent_end.pt();
        if format.whole_grid_cells && self.area.setting.paged {
            end -= self.odd_part_of_grid_cell(end - format.indent_start.pt());
        }
        Room {
            start: format.indent_start.pt() + first_indent,
            end,
            column_width: self.area.width,
            in_cell: self.area.setting.in_cell,
            may_hyphenate,
        }
    }

    /// Cuts `plain` anew for the first height at which the floats leave it any room.
    fn around_floats(
        &mut self,
        prepared: &Prepared,
        plain: Tier,
        room: &Room,
        first_indent: f32,
    ) -> Tier {
        // A paragraph's last line needs its space after to be clear of floats too.
        let is_last = plain.first.ending == Ending::Text && !prepared.cut_short;
        let height =
            plain.size.height + if is_last { prepared.format.space_after.pt() } else { 0.0 };
        let (mut top, units) = (self.y, &plain.first.units);
        self.engine.spend(self.around.exclusions.weight());
        while let Some(Gaps { free, below }) = self.gaps_at(prepared, room, top, height) {
            self.engine.spend(self.around.exclusions.weight() + free.len() * units.len() / 8);
            if !self.engine.may_go_on() {
                break;
            }
            let mut lines =
                self.fill_gaps(prepared, units.start, room, first_indent, &free).into_iter();
            if let Some(first) = lines.next() {
                self.doubt_beside_float(prepared, &first, room);
                return self.tier_of(prepared, top, first, lines.collect());
            }
            top = below;
        }
        // The line that anchors a page-filling float stays with it, if need be in the margin.
        let anchors = prepared
            .markers_of(&plain.first)
            .iter()
            .any(|marker| matches!(marker.1, Marker::Float(_)));
        let floor = if anchors { self.area.anchors.page.bottom() } else { self.limit() };
        if self.forced() && top > self.y && top + plain.size.height > floor {
            // Floats in the header leave no room on any page, so the text runs over them.
            self.around.exclusions.truncate(0);
            return plain;
        }
        Tier { top, ..plain }
    }

    fn doubt_beside_float(&mut self, prepared: &Prepared, line: &Line, room: &Room) {
        if prepared.format.indent_start.0 > 0
            && line.start > room.start + EPSILON
            && prepared.paragraph.label.is_none()
            && !line.units.is_empty()
        {
            self.engine.approximate(Unmeasured::IndentAtFloat);
        }
        if prepared.format.borders != Sides::default() {
            self.engine.approximate(Unmeasured::BorderAtFloat);
        }
    }

    /// What is left of `length` after the whole cells of the section's character grid.
    fn odd_part_of_grid_cell(&self, length: f32) -> f32 {
        /// The share of a cell that the rounding of its stated size may cost a line.
        const SLACK: f32 = 0.05;
        let document = self.engine.document;
        let extra = self.area.setting.context.page.format(document).character_grid;
        let cell =
            extra.map_or(0.0, |extra| f32::from(document.settings.normal_size) / 2.0 + extra);
        if cell < 1.0 || length < cell {
            return 0.0;
        }
        (length - (length / cell + SLACK).floor() * cell).max(0.0)
    }

    /// The gaps at a height, in reading order and measured like `room`.
    fn gaps_at(&self, prepared: &Prepared, room: &Room, top: f32, height: f32) -> Option<Gaps> {
        let (x, width, rtl) = (self.area.x, self.area.width, prepared.format.rtl);
        let (left, right) =
            if rtl { (width - room.end, width - room.start) } else { (room.start, room.end) };
        let (across, down) = (Interval::new(x + left, x + right), Interval::new(top, top + height));
        let mut gaps = self.around.exclusions.gaps(across, down)?;
        for gap in &mut gaps.free {
            *gap = match rtl {
                true => Interval::new(x + width - gap.end, x + width - gap.start),
                false => Interval::new(gap.start - x, gap.end - x),
            };
        }
        if rtl {
            gaps.free.reverse();
        }
        Some(gaps)
    }

    fn fill_gaps(
        &mut self,
        prepared: &Prepared,
        mut from: usize,
        room: &Room,
        first_indent: f32,
        gaps: &[Interval],
    ) -> Vec<Line> {
        let mut lines: Vec<Line> = Vec::new();
        for &Interval { start, end } in gaps.iter().filter(|gap| gap.length() >= NARROWEST_GAP) {
            let indent = if lines.is_empty() && start > room.start + EPSILON {
                first_indent.max(0.0)
            } else {
                0.0
            };
            let line = break_line(
                self.engine,
                prepared,
                from,
                &Room { start: start + indent, end, ..*room },
            );
            if line.cut_word || (line.end > end + EPSILON && line.visible_end == from + 1) {
                continue;
            }
            let ending = line.ending;
            from = line.units.end;
            lines.push(line);
            if ending != Ending::Wrapped {
                break;
            }
        }
        lines
    }

    fn tier_of(&mut self, prepared: &Prepared, top: f32, first: Line, others: Vec<Line>) -> Tier {
        let extent = Extent::of_line(self.engine, prepared, &first);
        let extent = others
            .iter()
            .fold(extent, |all, line| all.max(Extent::of_line(self.engine, prepared, line)));
        Tier { top, size: self.size_of(prepared, extent), first, others }
    }

    fn size_of(&self, prepared: &Prepared, extent: Extent) -> LineBox {
        let (format, rules) = (prepared.format, &self.engine.rules);
        let trimmed = self.at_page_top()
            && rules.trims_first_line_of_page()
            && matches!(format.line_spacing, LineSpacing::AtLeast(_));
        let spacing = if trimmed { LineSpacing::Single } else { format.line_spacing };
        LineBox::new(rules, extent, spacing, self.area.line_grid.filter(|_| !format.off_grid))
    }
}
