//! Placed content: what a flow produces and the painter reads.

use std::rc::Rc;

use model::{FloatingGraphic, Frame, Id, Note, Table};
use page::Rect;

use crate::flow::Cursor;
use crate::inline::{Line, Marker, Prepared};
use crate::rules::Rules;
use crate::table::RowShape;

pub enum Fragment<'a> {
    Line(PlacedLine<'a>),
    Row(PlacedRow<'a>),
    Frame(Box<PlacedFrame<'a>>),
    Graphic(Id<FloatingGraphic>, Rect),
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
    pub shape: Rc<RowShape>,
    /// Where the shape's positions count from.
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
    /// Placed as if aligned to the top.
    pub fragments: Vec<Fragment<'a>>,
    pub content_top: f32,
    pub content_bottom: f32,
    /// Hidden by a merged cell that starts higher on this page.
    pub covered: bool,
    /// The row and cell whose content this shows, and where in it this piece starts.
    pub source: Option<((usize, usize), Cursor<'a>)>,
    pub rest: Option<Cursor<'a>>,
}

pub struct PlacedFrame<'a> {
    pub frame: &'a Frame,
    pub rect: Rect,
    /// The x of the fragments that lies on the left edge of `rect`; their y counts from its top.
    pub content_x: f32,
    pub fragments: Vec<Fragment<'a>>,
}

/// Calls `visit` for each line, those in cells and frames too, but not in repeated header rows.
pub fn visit_lines<'f, 'a>(
    fragments: &'f [Fragment<'a>],
    visit: &mut impl FnMut(&'f PlacedLine<'a>),
) {
    for fragment in fragments {
        match fragment {
            Fragment::Line(line) => visit(line),
            Fragment::Row(row) if !row.repeated => {
                row.cells.iter().for_each(|cell| visit_lines(&cell.fragments, visit));
            }
            Fragment::Frame(frame) => visit_lines(&frame.fragments, visit),
            Fragment::Row(_) | Fragment::Graphic(..) => {}
        }
    }
}

/// Adds the footnotes that `fragments` refer to.
pub fn collect_footnotes(fragments: &[Fragment], notes: &mut Vec<Id<Note>>) {
    visit_lines(fragments, &mut |placed| notes.extend(placed.footnotes()));
}

impl PlacedLine<'_> {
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
