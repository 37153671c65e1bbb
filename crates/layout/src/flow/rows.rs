//! Places a table, row by row.

use model::{Block, Break, Id, Note, ParaFormat, Row, Table};
use page::Rect;

use super::{Area, Flow, Grade, Halt, Step, Within};
use crate::EPSILON;
use crate::fragment::Fragment;
use crate::table::{LaidRow, RowCursor, Rows};

impl<'a> Flow<'_, 'a> {
    pub(super) fn table(&mut self, table: &'a Table, mut cursor: RowCursor<'a>) -> Step<'a> {
        let mut rows = Rows::new(self.engine, table, self.area.width);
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
            let area = Area { top: self.y, bottom, must_progress: false, ..self.area };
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
        let mut area =
            Area { top: self.y, bottom: self.limit(), must_progress: self.forced(), ..self.area };
        let mut laid = rows.lay_out(self.engine, cursor, &area).ok_or(Halt::Full)?;
        if let Some(top) = self.below_floats(&laid) {
            area.top = top;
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
        let document = self.engine.document;
        if self.around.footnotes.is_none() || document.notes.is_empty() {
            Vec::new()
        } else {
            laid.footnotes(document)
        }
    }

    /// Rows do not wrap: one that meets a float moves below it, if the page has room there.
    fn below_floats(&mut self, laid: &LaidRow) -> Option<f32> {
        let row = &laid.placed;
        let (left, right) = row.shape.extent();
        let height = row.bottom - row.top;
        let top = self
            .around
            .exclusions
            .first_free_top(self.engine, Rect::new(row.x + left, row.top, right - left, height));
        (top > row.top && !(self.forced() && top + height > self.limit())).then_some(top)
    }
}
