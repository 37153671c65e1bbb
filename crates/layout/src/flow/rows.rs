//! Places a table, row by row.

use model::{Block, Break, Id, Note, ParaFormat, Row, Table};
use page::{Point, Rect};

use super::{Area, Flow, Grade, Halt, Step, Within};
use crate::EPSILON;
use crate::float::Tie;
use crate::fragment::{Fragment, shift};
use crate::rules::Unmeasured;
use crate::table::{LaidRow, RowCursor, Rows};
use crate::units::Interval;

impl<'a> Flow<'_, 'a> {
    pub(super) fn table(&mut self, table: &'a Table, mut cursor: RowCursor<'a>) -> Step<'a> {
        let mut rows = Rows::new(self.engine, table, &self.area);
        let first = cursor.row;
        for index in first..table.rows.len() {
            if !self.engine.may_go_on() {
                break;
            }
            let opening = self.opening_format(&table.rows[index]);
            let breaks_page =
                opening.is_some_and(|format| format.page_break_before) && !cursor.split;
            if breaks_page && self.area.setting.paged && !self.at_page_top() {
                return Err(Halt::At(self.cursor(Within::Table(cursor)), Some(Break::Page)));
            }
            self.offer_break(Within::Table(cursor.clone()), self.grade_between());
            if index == first {
                self.y += self.pending_space();
                self.previous = None;
                self.repeat_headers(&mut rows, first);
            }
            self.row(&mut rows, &cursor)?;
            let format = &self.engine.document.row_formats[table.rows[index].format];
            self.keep_with_next = format.keep_with_next
                || index < rows.header_count()
                || opening.is_some_and(|format| format.keep_with_next);
            cursor = RowCursor::at(index + 1);
        }
        self.y += rows.closing_height();
        Ok(())
    }

    /// The format of a row's first paragraph, which speaks for the row.
    fn opening_format(&self, row: &Row) -> Option<&'a ParaFormat> {
        match row.cells.first()?.blocks.first()? {
            Block::Paragraph(paragraph) => {
                Some(&self.engine.document.para_formats[paragraph.format])
            }
            _ => None,
        }
    }

    /// Shows the header rows again above row `next`, unless they would crowd it out.
    fn repeat_headers(&mut self, rows: &mut Rows<'a>, next: usize) {
        const LARGEST_SHARE_OF_PAGE: f32 = 0.9;
        if next < rows.header_count() || self.area.setting.in_cell {
            return;
        }
        let (top, known) = (self.y, self.fragments.len());
        let bottom = top + (self.limit() - top) * LARGEST_SHARE_OF_PAGE;
        for index in 0..rows.header_count() {
            let area = Area { x: rows.x, top: self.y, bottom, must_progress: false, ..self.area };
            let Some(mut laid) =
                rows.lay_out(self.engine, &RowCursor::at(index), &area).filter(|laid| !laid.split)
            else {
                self.fragments.truncate(known);
                self.y = top;
                return rows.start_afresh();
            };
            laid.placed.repeated = true;
            self.accept(rows, laid);
        }
        rows.close_merges();
    }

    fn row(&mut self, rows: &mut Rows<'a>, cursor: &RowCursor<'a>) -> Step<'a> {
        let mut area = Area {
            x: rows.x,
            top: self.y,
            bottom: self.limit(),
            must_progress: self.forced(),
            ..self.area
        };
        let mut laid = rows.lay_out(self.engine, cursor, &area).ok_or(Halt::Full)?;
        if let Some(place) = self.clear_of_floats(rows, &laid) {
            (area.x, area.top) = (place.x, place.y);
            laid = rows.lay_out(self.engine, cursor, &area).ok_or(Halt::Full)?;
        }
        let mut notes = self.footnotes_of(&laid);
        if !notes.is_empty() {
            let room = self.room_for_footnotes(&notes).min((area.bottom - area.top) / 2.0);
            if laid.lowest() > area.bottom - room + EPSILON {
                area.bottom -= room;
                laid = rows.lay_out(self.engine, cursor, &area).unwrap_or(laid);
                notes = self.footnotes_of(&laid);
            }
            self.charge_footnotes(&notes, laid.lowest())?;
        }
        let split = laid.split;
        self.accept(rows, laid);
        self.progressed = true;
        if !split {
            return Ok(());
        }
        self.y += rows.closing_height();
        self.offer_break(Within::Table(RowCursor::inside(cursor.row)), Grade::Allowed);
        Err(Halt::Full)
    }

    fn accept(&mut self, rows: &mut Rows<'a>, laid: LaidRow<'a>) {
        let placed = rows.accept(laid);
        self.y = placed.bottom;
        self.fragments.push(Fragment::Row(placed));
    }

    fn footnotes_of(&self, laid: &LaidRow<'a>) -> Vec<Id<Note>> {
        let (document, mut notes) = (self.engine.document, Vec::new());
        if self.around.footnotes.is_some() && !document.notes.is_empty() {
            laid.placed.collect_footnotes(document, &mut notes);
        }
        notes
    }

    /// Where a row goes that meets a float. Rows do not wrap: the table moves aside if it fits
    /// there, and else the row moves below the float, if the page has room.
    fn clear_of_floats(&mut self, rows: &mut Rows<'a>, laid: &LaidRow) -> Option<Point> {
        let row = laid.placed.rect();
        let top = self.around.exclusions.first_free_top(self.engine, row);
        if top <= row.y {
            return None;
        }
        let table = laid.placed.table;
        let own = |fragment: &&Fragment| matches!(fragment, Fragment::Row(row) if std::ptr::eq(row.table, table));
        let first = self.fragments.len() - self.fragments.iter().rev().take_while(own).count();
        self.engine.spend(self.fragments.len() - first);
        let table_top = match self.fragments.get(first) {
            Some(Fragment::Row(first)) if self.engine.rules.rows_move_together() => first.top,
            _ => row.y,
        };
        if let Some(dx) = self.step_beside_floats(rows, table_top, row.bottom()) {
            if !self.engine.rules.rows_move_together() {
                return Some(Point::new(rows.x + dx, row.y));
            }
            shift(&mut self.fragments[first..], Point::new(dx, 0.0), Tie::Text);
            rows.x += dx;
            return Some(Point::new(rows.x, row.y));
        }
        let gaps =
            self.around.exclusions.gaps(Interval::across(row), Interval::new(row.y, row.bottom()));
        let has_room =
            gaps.is_some_and(|gaps| gaps.free.iter().any(|gap| gap.length() > row.width / 2.0));
        if has_room && self.engine.document.row_formats[table.rows[0].format].autofit {
            self.engine.approximate(Unmeasured::AutofitAtFloat);
        }
        if laid.split && self.forced() {
            self.engine.approximate(Unmeasured::TallRowAtFloat);
        }
        // A row that is split anyway can start lower.
        let needed = if laid.split { row.height / 4.0 } else { row.height };
        (!(self.forced() && top + needed > self.limit())).then_some(Point::new(rows.x, top))
    }

    /// The shortest step to the side that clears the floats between two heights.
    fn step_beside_floats(&self, rows: &Rows, top: f32, bottom: f32) -> Option<f32> {
        let Interval { start: left, end: right } = rows.extent();
        let left = if self.engine.rules.table_keeps_indent() { left.min(0.0) } else { left };
        let table = Rect::from_edges(rows.x + left, top, rows.x + right, bottom);
        // The table may stick out of the column as far as its outer padding does.
        let column = Interval::new(
            self.area.x - rows.overhang(),
            self.area.x + self.area.width + rows.overhang(),
        );
        let gaps = self.around.exclusions.gaps(column, Interval::new(top, bottom))?;
        (gaps.free.into_iter())
            .filter(|gap| gap.length() >= table.width - EPSILON)
            .map(|gap| table.x.min(gap.end - table.width).max(gap.start) - table.x)
            .min_by(|a, b| a.abs().total_cmp(&b.abs()))
    }
}
