//! The space between paragraphs, and which of them share a box.

use std::cmp::Ordering;

use model::{Block, ParaFormat, Paragraph};

use super::{Entry, Flow};
use crate::units::Interval;

/// The space between two paragraphs.
pub struct ParagraphGap {
    /// The upper one's share.
    pub after: f32,
    pub whole: f32,
}

impl<'a> Flow<'_, 'a> {
    fn format_of(&self, paragraph: &Paragraph) -> &'a ParaFormat {
        &self.engine.document.para_formats[paragraph.format]
    }

    /// The space after the previous paragraph, when something other than a paragraph follows.
    pub(super) fn pending_space(&self) -> f32 {
        match self.previous.map(|previous| self.format_of(previous)) {
            Some(format) if format.auto_after => self.engine.rules.automatic_spacing(),
            Some(format) => format.space_after.pt(),
            None => 0.0,
        }
    }

    /// The space after the flow's last paragraph.
    pub(super) fn trailing_space(&self) -> f32 {
        let automatic = self.previous.is_some_and(|previous| self.format_of(previous).auto_after);
        let vanishes = automatic
            && !self.area.setting.paged
            && self.engine.rules.automatic_spacing_collapses();
        if vanishes { 0.0 } else { self.pending_space() }
    }

    pub(super) fn gap_before(&self, paragraph: &Paragraph) -> ParagraphGap {
        let (rules, format) = (&self.engine.rules, self.format_of(paragraph));
        let mut after = self.pending_space();
        let mut before =
            if format.auto_before { rules.automatic_spacing() } else { format.space_before.pt() };
        if let Some(previous) = self.previous {
            let above = self.format_of(previous);
            let same_style = above.style == format.style
                && (!self.area.setting.in_cell || rules.contextual_spacing_holds_in_cells());
            let same_list = rules.automatic_spacing_collapses()
                && previous
                    .label
                    .as_ref()
                    .zip(paragraph.label.as_ref())
                    .is_some_and(|(a, b)| a.list == b.list);
            if (above.contextual_spacing && same_style) || (above.auto_after && same_list) {
                after = 0.0;
            }
            if (format.contextual_spacing && same_style) || (format.auto_before && same_list) {
                before = 0.0;
            }
        } else if !self.progressed {
            match self.area.entry {
                Entry::Start if format.auto_before && rules.automatic_spacing_collapses() => {
                    before = 0.0
                }
                // Word drops it at the top of a page, but not of a later column.
                Entry::Overflow if self.area.setting.paged && !self.area.starts_page => {}
                Entry::Overflow => before = 0.0,
                Entry::HardBreak { .. } if !rules.space_survives_hard_break() => before = 0.0,
                Entry::HardBreak { space_after } | Entry::Continuous { space_after } => {
                    before = rules.paragraph_gap(space_after, before) - space_after
                }
                Entry::Start => {}
            }
        }
        ParagraphGap { after, whole: rules.paragraph_gap(after, before) }
    }

    /// Goes back up for a side-by-side paragraph further along the line than the previous one, and
    /// down below them all for whatever follows them.
    pub(super) fn step_aside(&mut self, next: Option<&Block>) {
        let format = match next {
            Some(Block::Paragraph(next)) => {
                Some(self.format_of(next)).filter(|format| format.side_by_side)
            }
            _ => None,
        };
        if let Some(Interval { start: top, end }) = self.side_by_side.take() {
            let bottom = end.max(self.y);
            let above = self.previous.map(|previous| self.format_of(previous).indent_start);
            match format.zip(above).map(|(format, above)| format.indent_start.cmp(&above)) {
                Some(Ordering::Greater) => {
                    (self.y, self.previous, self.side_by_side) =
                        (top, None, Some(Interval::new(top, bottom)))
                }
                Some(Ordering::Equal) => self.side_by_side = Some(Interval::new(top, bottom)),
                Some(Ordering::Less) | None => self.y = bottom,
            }
        }
        if format.is_some() && self.side_by_side.is_none() {
            self.side_by_side = Some(Interval::new(self.y + self.pending_space(), self.y));
        }
    }

    /// Whether two adjacent paragraphs stand inside one border.
    pub(super) fn share_box(&self, upper: &Paragraph, lower: &Paragraph) -> bool {
        let (a, b) = (self.format_of(upper), self.format_of(lower));
        let start = |format: &ParaFormat| format.indent_start.0 + format.indent_first.0.min(0);
        upper.format == lower.format
            || (a.borders == b.borders
                && a.border_between == b.border_between
                && start(a) == start(b)
                && a.indent_end == b.indent_end)
    }

    pub(super) fn shares_box_with_next(&self, paragraph: &Paragraph, next: Option<&Block>) -> bool {
        matches!(next, Some(Block::Paragraph(next)) if self.share_box(paragraph, next))
    }
}
