//! Placed content: what a flow produces and the painter reads.

use std::rc::Rc;

use model::{Align, Document, Id, LineSpacing, Note, NoteKind, Table};
use page::{Point, Rect};
use smallvec::SmallVec;

use crate::boxed::BoxedText;
use crate::float::{FloatContent, PlacedFloat, Tie};
use crate::flow::Cursor;
use crate::inline::{Line, Marker, Prepared};
use crate::rules::Rules;
use crate::table::{CellCursor, RowGeometry};
use crate::values::visit_notes;

pub enum Fragment<'a> {
    Line(PlacedLine<'a>),
    Row(PlacedRow<'a>),
    Float(Box<PlacedFloat<'a>>),
}

pub struct PlacedLine<'a> {
    pub prepared: Rc<Prepared<'a>>,
    pub line: Line,
    /// The column, from which the line's positions count.
    pub column_x: f32,
    pub column_width: f32,
    pub top: f32,
    pub baseline: f32,
    pub bottom: f32,
    /// How the line stands to its paragraph's borders and shading.
    pub opening: Opening,
    /// The bottom border follows this line.
    pub closes: bool,
    /// A further part of the previous line, on the other side of a float.
    pub beside_previous: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Opening {
    /// Not the first line of a paragraph.
    Inside,
    /// The first line of a paragraph, with the top border above it.
    Opens,
    /// The first line of a paragraph that shares a box with the one before.
    Joins,
}

pub struct PlacedRow<'a> {
    pub table: &'a Table,
    pub index: usize,
    pub geometry: Rc<RowGeometry>,
    /// Where the geometry's positions count from.
    pub x: f32,
    /// The upper edge of the top border.
    pub top: f32,
    /// The room that the top border takes.
    pub top_border: f32,
    /// The upper edge of the bottom border.
    pub bottom: f32,
    pub cells: Vec<PlacedCell<'a>>,
    /// A header row shown again.
    pub repeated: bool,
}

#[derive(Default)]
pub struct PlacedCell<'a> {
    /// Most cells have one line, which then needs no allocation.
    pub fragments: SmallVec<[Fragment<'a>; 1]>,
    /// Text that runs up or down, which is set once the row's height is known.
    pub turned: Option<Box<BoxedText<'a>>>,
    /// Between the borders, with the cells that are merged into it. Known when its flow ends.
    pub rect: Rect,
    /// The content is cut at `rect`.
    pub overflows: bool,
    pub content_top: f32,
    pub content_bottom: f32,
    /// Hidden by a merged cell that starts higher on this page.
    pub covered: bool,
    /// The row and cell whose content this shows, and where in it this piece starts.
    pub source: Option<CellCursor<'a>>,
    pub rest: Option<Cursor<'a>>,
}

/// Moves fragments along with `mover`, which is their text or a cell around them. A float that is
/// tied to something larger stays where it is.
pub fn shift(fragments: &mut [Fragment], by: Point, mover: Tie) {
    if by == Point::default() {
        return;
    }
    for fragment in fragments {
        match fragment {
            Fragment::Line(line) => {
                line.column_x += by.x;
                for y in [&mut line.top, &mut line.baseline, &mut line.bottom] {
                    *y += by.y;
                }
            }
            Fragment::Row(row) => row.shift(by),
            Fragment::Float(float) => float.shift(by, mover),
        }
    }
}

pub fn are_lines(fragments: &[Fragment]) -> bool {
    fragments.iter().all(|fragment| matches!(fragment, Fragment::Line(_)))
}

/// The lowest edge of the floats that take height from the text which `fragments` are.
pub fn floats_bottom(fragments: &[Fragment]) -> f32 {
    let bottom = |fragment: &Fragment| match fragment {
        Fragment::Float(float) if float.takes_height() => Some(float.rect.bottom()),
        _ => None,
    };
    fragments.iter().filter_map(bottom).fold(f32::NEG_INFINITY, f32::max)
}

/// Calls `visit` for each line, those in cells, frames and text boxes too, but not in repeated
/// header rows.
pub fn visit_lines<'f, 'a>(
    fragments: &'f [Fragment<'a>],
    visit: &mut impl FnMut(&'f PlacedLine<'a>),
) {
    for fragment in fragments {
        match fragment {
            Fragment::Line(line) => {
                visit(line);
                for graphic in line.prepared.graphics_in(&line.line) {
                    graphic.texts().for_each(|text| visit_lines(&text.fragments, visit));
                }
            }
            Fragment::Row(row) if row.repeated => {}
            Fragment::Row(row) => {
                for cell in &row.cells {
                    let content = cell.turned.as_ref().map_or(&*cell.fragments, |t| &t.fragments);
                    visit_lines(content, visit);
                }
            }
            Fragment::Float(float) => match &float.content {
                FloatContent::Frame { text, .. } => visit_lines(&text.fragments, visit),
                FloatContent::Graphic { graphic, .. } => {
                    graphic.texts().for_each(|text| visit_lines(&text.fragments, visit))
                }
            },
        }
    }
}

/// Adds the footnotes that `fragments` refer to. Those of a text box go with the line that anchors
/// it, which keeps them in the order of their numbers.
pub fn collect_footnotes(document: &Document, fragments: &[Fragment], notes: &mut Vec<Id<Note>>) {
    for fragment in fragments {
        match fragment {
            Fragment::Line(line) => notes.extend(line.footnotes()),
            Fragment::Row(row) => row.collect_footnotes(document, notes),
            Fragment::Float(float) => float.collect_footnotes(document, notes),
        }
    }
}

impl PlacedRow<'_> {
    pub fn rect(&self) -> Rect {
        let extent = self.geometry.extent();
        Rect::from_edges(self.x + extent.start, self.top, self.x + extent.end, self.bottom)
    }

    fn shift(&mut self, by: Point) {
        (self.x, self.top, self.bottom) = (self.x + by.x, self.top + by.y, self.bottom + by.y);
        for cell in &mut self.cells {
            cell.rect = cell.rect.moved(by.x, by.y);
            cell.content_top += by.y;
            cell.content_bottom += by.y;
            shift(&mut cell.fragments, by, Tie::Cell);
            cell.turned.iter_mut().for_each(|text| text.shift(by));
        }
    }

    pub fn collect_footnotes(&self, document: &Document, notes: &mut Vec<Id<Note>>) {
        if self.repeated {
            return;
        }
        for cell in &self.cells {
            collect_footnotes(document, &cell.fragments, notes);
            // Turned text may not be set yet.
            if let Some((look, blocks)) =
                cell.source.as_ref().map(|source| self.table.cell(document, source.0))
                && look.flow.is_turned()
            {
                visit_notes(document, blocks, &mut |note| {
                    notes.extend((document.notes[note].kind == NoteKind::Footnote).then_some(note))
                });
            }
        }
    }
}

impl PlacedLine<'_> {
    /// A rectangle that holds the middle of the line's text, however that is aligned.
    pub fn reach(&self) -> Rect {
        let (line, format) = (&self.line, self.prepared.format);
        // A tab beyond the margin lifts the limit, but text at the start stays where it is.
        let end = if format.align == Align::Start { line.end } else { line.end.max(line.limit) };
        let left = if format.rtl { self.column_width - end } else { line.start };
        Rect::new(self.column_x + left, self.top, end - line.start, self.bottom - self.top)
    }

    /// What shows of a picture in this line, unless all of it does. Word cuts it at the top and
    /// bottom of an exact line, and at the `walls` of its cell or box.
    pub fn cut_of(&self, picture: Rect, walls: Option<Rect>) -> Option<Rect> {
        let exact = matches!(self.prepared.format.line_spacing, LineSpacing::Exact(_));
        let (top, bottom) =
            if exact { (self.top, self.bottom) } else { (picture.y, picture.bottom()) };
        let walls = walls.unwrap_or(picture);
        let part = picture.intersection(Rect::from_edges(walls.x, top, walls.right(), bottom));
        let whole = part.width > picture.width - 0.1 && part.height > picture.height - 0.1;
        (!whole).then_some(Rect {
            width: part.width.max(0.0),
            height: part.height.max(0.0),
            ..part
        })
    }

    /// Where the character at `offset` of the prepared text starts, directions within the line aside.
    pub fn x_of(&self, offset: usize, rules: &Rules) -> f32 {
        let (prepared, line) = (&*self.prepared, &self.line);
        let stretch = line.stretch(prepared, rules);
        let mut widths = Vec::new();
        stretch.widths(prepared, line, &mut widths);
        let before =
            line.units.clone().take_while(|&unit| prepared.offset_of(unit) < offset).count();
        let pen = line.start + stretch.offset + widths[..before].iter().sum::<f32>();
        self.column_x + if prepared.format.rtl { self.column_width - pen } else { pen }
    }

    pub fn markers(&self) -> impl Iterator<Item = (u32, Marker)> {
        self.prepared.markers_of(&self.line).iter().copied()
    }

    pub fn footnotes(&self) -> impl Iterator<Item = Id<Note>> {
        self.markers().filter_map(|(_, marker)| match marker {
            Marker::Footnote(note) => Some(note),
            _ => None,
        })
    }
}
