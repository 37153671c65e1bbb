//! Places a paragraph, line by line.

use std::rc::Rc;

use model::{Block, Break, InlineKind, Paragraph};

use super::lines::Tier;
use super::{Flow, Grade, Halt, Step, Within};
use crate::fragment::{Fragment, Opening, PlacedLine, collect_footnotes};
use crate::inline::{Ending, Position, Prepared, Setting, prepare};
use crate::{EPSILON, strands};

#[derive(Clone)]
pub enum ParagraphCursor<'a> {
    /// After a page or column break; `fresh` if nothing but breaks came before.
    AfterBreak { position: Position, fresh: bool },
    /// At a line, whose floats are placed already; `fresh` if it is the first.
    AtLine { prepared: Rc<Prepared<'a>>, unit: usize, fresh: bool },
}

impl ParagraphCursor<'_> {
    /// Of two cursors in one paragraph. False where that cannot be told.
    pub(super) fn is_at(&self, other: &Self) -> bool {
        let place =
            |cursor: &Self| match *cursor {
                Self::AfterBreak { position, fresh } => Some((position, None, fresh)),
                Self::AtLine { ref prepared, unit, fresh } => (!prepared.page_dependent)
                    .then_some((prepared.from, Some((prepared.units.len(), unit)), fresh)),
            };
        place(self).is_some() && place(self) == place(other)
    }
}

/// A paragraph on its way down the column.
struct Pouring<'a> {
    prepared: Rc<Prepared<'a>>,
    unit: usize,
    /// How the next line opens; anything but `Inside` is the paragraph's first line.
    opening: Opening,
    /// The room that the bottom border takes, unless the next paragraph shares the box.
    closing: Option<f32>,
    lines: usize,
    hyphens_in_a_row: u16,
}

impl<'a> Flow<'_, 'a> {
    pub(super) fn paragraph(
        &mut self,
        paragraph: &'a Paragraph,
        next: Option<&Block>,
        resume: Option<ParagraphCursor<'a>>,
    ) -> Step<'a> {
        let format = &self.engine.document.para_formats[paragraph.format];
        if resume.is_none()
            && format.page_break_before
            && self.area.setting.paged
            && !self.at_page_top()
        {
            return Err(Halt::At(self.cursor(Within::Start), Some(Break::Page)));
        }
        self.offer_break(
            resume.clone().map_or(Within::Start, Within::Paragraph),
            self.grade_between(),
        );
        if self.progressed && self.footnotes_overflow() {
            return Err(Halt::Full);
        }
        let bottom = format.borders.bottom;
        let closing = (!self.shares_box_with_next(paragraph, next))
            .then(|| bottom.map_or(0.0, |_| strands::reach(bottom) + strands::shadow(bottom)));
        let (prepared, unit, opening) = match resume {
            None => self.begin(paragraph, Position::default(), true),
            Some(ParagraphCursor::AfterBreak { position, fresh }) => {
                self.begin(paragraph, position, fresh)
            }
            Some(ParagraphCursor::AtLine { prepared, unit, fresh }) => {
                let opening = if fresh { self.open(paragraph).1 } else { Opening::Inside };
                let again = if prepared.page_dependent && !fresh {
                    self.prepare_from(&prepared, unit)
                } else {
                    None
                };
                again.map_or((prepared, unit, opening), |prepared| (prepared, 0, opening))
            }
        };
        self.pour(Pouring { prepared, unit, opening, closing, lines: 0, hyphens_in_a_row: 0 })?;
        self.previous = Some(paragraph);
        self.keep_with_next = format.keep_with_next;
        Ok(())
    }

    /// Starts the stretch of a paragraph that runs up to its next page or column break.
    fn begin(
        &mut self,
        paragraph: &'a Paragraph,
        from: Position,
        fresh: bool,
    ) -> (Rc<Prepared<'a>>, usize, Opening) {
        let labelled = fresh && !self.starts_with_break(paragraph, from);
        let prepared = prepare(self.engine, paragraph, from, labelled, self.area.setting);
        let (top, opening) = if fresh { self.open(paragraph) } else { (self.y, Opening::Inside) };
        if self.paragraph_floats(paragraph, from, top) {
            // The floats may leave the text no room on this page.
            self.progressed = true;
            let cursor = ParagraphCursor::AtLine { prepared: prepared.clone(), unit: 0, fresh };
            self.offer_break(Within::Paragraph(cursor), Grade::AgainstWidowControl);
        }
        (prepared, 0, opening)
    }

    fn starts_with_break(&self, paragraph: &Paragraph, from: Position) -> bool {
        let first = paragraph.inlines[from.inline..]
            .iter()
            .find(|inline| !matches!(inline.kind, InlineKind::Bookmark(_)));
        self.area.setting.paged
            && first.is_some_and(|inline| {
                matches!(inline.kind, InlineKind::Break(Break::Page | Break::Column))
            })
    }

    /// Passes the space and border above a paragraph. Returns the top that floats are anchored to.
    fn open(&mut self, paragraph: &Paragraph) -> (f32, Opening) {
        let format = &self.engine.document.para_formats[paragraph.format];
        let gap = self.gap_before(paragraph);
        let top = self.y + gap.after;
        let joins = self.previous.is_some_and(|previous| self.share_box(previous, paragraph));
        let between = format.border_between;
        let border = if joins {
            strands::reach(between) + between.map_or(0.0, |b| b.space.pt())
        } else {
            strands::reach(format.borders.top)
        };
        self.y += gap.whole + border;
        (top, if joins { Opening::Joins } else { Opening::Opens })
    }

    fn prepare_from(&mut self, prepared: &Prepared<'a>, unit: usize) -> Option<Rc<Prepared<'a>>> {
        let position = prepared.position_of(self.engine.document, unit)?;
        Some(prepare(self.engine, prepared.paragraph, position, false, self.area.setting))
    }

    fn pour(&mut self, mut state: Pouring<'a>) -> Step<'a> {
        while self.engine.may_go_on() {
            let tier = self.next_tier_of(&mut state);
            let (ending, end) = (tier.last().ending, tier.last().units.end);
            let finished = self.ends_paragraph(&state.prepared, ending);
            let only_break = state.opening != Opening::Inside
                && self.starts_with_break(state.prepared.paragraph, state.prepared.from);
            if state.lines > 0 {
                self.offer_line_break(&state, finished);
            }
            state.hyphens_in_a_row = match tier.last().hyphen {
                Some(_) => state.hyphens_in_a_row.saturating_add(1),
                None => 0,
            };
            self.place_tier(&state, tier, finished, only_break)?;
            (state.unit, state.opening, state.lines) = (end, Opening::Inside, state.lines + 1);
            match ending {
                Ending::Break(kind @ (Break::Page | Break::Column)) => {
                    return Err(self.hard_break(&state, kind, finished, only_break));
                }
                Ending::Break(Break::Clear { left, right }) => {
                    let middle = self.area.x + self.area.width / 2.0;
                    self.y = self.around.exclusions.clear_of(self.y, middle, left, right);
                }
                Ending::Text if finished => break,
                Ending::Text => {
                    let Prepared { paragraph, until, .. } = *state.prepared;
                    let further = prepare(self.engine, paragraph, until, false, self.area.setting);
                    (state.prepared, state.unit) = (further, 0);
                }
                Ending::Break(Break::Line) | Ending::Wrapped => {}
            }
        }
        Ok(())
    }

    /// A line that only ends because the prepared stretch does is cut again from a fresh stretch.
    fn next_tier_of(&mut self, state: &mut Pouring<'a>) -> Tier {
        let limit = self.engine.document.settings.hyphenation.consecutive;
        let may_hyphenate = limit == 0 || state.hyphens_in_a_row < limit;
        let is_first = state.opening != Opening::Inside;
        loop {
            let tier = self.next_tier(&state.prepared, state.unit, is_first, may_hyphenate);
            let ran_dry = tier.last().ending == Ending::Text && state.prepared.cut_short;
            if ran_dry
                && state.unit > 0
                && let Some(prepared) = self.prepare_from(&state.prepared, state.unit)
            {
                (state.prepared, state.unit) = (prepared, 0);
            } else {
                return tier;
            }
        }
    }

    fn ends_paragraph(&self, prepared: &Prepared, ending: Ending) -> bool {
        match ending {
            Ending::Text => !prepared.cut_short,
            Ending::Break(kind) => {
                prepared.until.inline == prepared.paragraph.inlines.len()
                    && self.engine.rules.mark_stays_with(kind)
            }
            Ending::Wrapped => false,
        }
    }

    fn hard_break(
        &mut self,
        state: &Pouring<'a>,
        kind: Break,
        finished: bool,
        fresh: bool,
    ) -> Halt<'a> {
        // A paragraph that has not begun yet still follows the one before it.
        if finished || !fresh {
            self.previous = finished.then_some(state.prepared.paragraph);
        }
        let mut cursor = self.cursor(Within::Start);
        if finished {
            cursor.block += 1;
        } else {
            cursor.within = Within::Paragraph(ParagraphCursor::AfterBreak {
                position: state.prepared.until,
                fresh,
            });
        }
        self.mark_follows_break = finished;
        Halt::At(cursor, Some(kind))
    }

    fn offer_line_break(&mut self, state: &Pouring<'a>, before_last_line: bool) {
        let format = state.prepared.format;
        let grade = if self.area.setting.in_cell {
            Grade::Allowed
        } else if format.widow_control && (state.lines < 2 || before_last_line) {
            Grade::AgainstWidowControl
        } else if format.keep_together {
            Grade::AgainstKeep
        } else {
            Grade::Allowed
        };
        let cursor = ParagraphCursor::AtLine {
            prepared: state.prepared.clone(),
            unit: state.unit,
            fresh: false,
        };
        self.offer_break(Within::Paragraph(cursor), grade);
    }

    fn place_tier(
        &mut self,
        state: &Pouring<'a>,
        tier: Tier,
        finished: bool,
        only_break: bool,
    ) -> Step<'a> {
        let Tier { top, size, first, others } = tier;
        let closing = state.closing.filter(|_| finished);
        let bottom = top + size.height;
        let limit = self.limit();
        let Setting { paged, in_cell, .. } = self.area.setting;
        let spare = if paged && limit >= self.area.bottom { size.spare } else { 0.0 };
        // In a cell, the space after a paragraph belongs to the row, and must fit with its last line.
        let after = if in_cell && finished { state.prepared.format.space_after.pt() } else { 0.0 };
        // A break that opens a paragraph needs no room, or it would leave an empty page.
        let needed = bottom - spare + after + closing.unwrap_or(0.0);
        let fits = only_break || needed <= limit + EPSILON;
        if !fits && !self.forced() {
            self.wanted_bottom = Some(needed - 2.0 * EPSILON);
            return Err(Halt::Full);
        }
        let start = self.fragments.len();
        for (index, line) in std::iter::once(first).chain(others).enumerate() {
            self.fragments.push(Fragment::Line(PlacedLine {
                prepared: state.prepared.clone(),
                line,
                column_x: self.area.x,
                column_width: self.area.width,
                top,
                baseline: top + size.baseline,
                bottom,
                opening: if index == 0 { state.opening } else { Opening::Inside },
                closes: closing.is_some(),
                beside_previous: index > 0,
            }));
        }
        if !state.prepared.markers.is_empty() {
            let mut notes = Vec::new();
            collect_footnotes(self.engine.document, &self.fragments[start..], &mut notes);
            self.charge_footnotes(&notes, bottom)?;
            self.line_floats(start);
        }
        self.y = bottom + closing.unwrap_or(0.0);
        self.progressed = true;
        Ok(())
    }
}
