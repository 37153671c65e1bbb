//! The geometry that all rows of one format share.

use model::{Border, RowFormat, Sides, Twips, VerticalMerge};

use crate::strands;
use crate::units::Interval;

/// Edges this close are the same grid line.
const SAME_EDGE: f32 = 0.51;

pub struct RowGeometry {
    /// In logical order.
    pub cells: Vec<CellGeometry>,
    /// The thickest border above and below.
    pub top_border: f32,
    pub bottom_border: f32,
    /// What closes the table above and below the row, if a page ends there and its cells do not.
    pub top_at_break: Option<Border>,
    pub bottom_at_break: Option<Border>,
    /// Word gives all cells of a row its largest top and bottom padding.
    pub top_padding: f32,
    pub bottom_padding: f32,
    /// The outer cells' share of the gaps around the row.
    pub spacing: Sides<f32>,
    /// There are gaps, so that cells do not share borders.
    spaced: bool,
    pub rtl: bool,
}

/// From the left edge of the column.
#[derive(Debug, Clone, Copy)]
pub struct CellGeometry {
    pub left: f32,
    pub right: f32,
    pub text_left: f32,
    pub text_right: f32,
}

impl RowGeometry {
    /// `widths` are those of the cells, the first of which starts at `edge`.
    pub fn new(format: &RowFormat, mut edge: f32, widths: &[f32], column_width: f32) -> Self {
        let spacing = format.cell_spacing.map(|side| side.pt());
        let last = widths.len().saturating_sub(1);
        let cells = format.cells.iter().zip(widths).enumerate().map(|(index, (cell, width))| {
            // The gap to the table's outline is as wide as that between two cells.
            let gap = |own: f32, outermost: bool| if outermost { 2.0 * own } else { own };
            let left = edge + gap(cell.spacing[0].pt(), index == 0);
            let right = edge + width - gap(cell.spacing[1].pt(), index == last);
            edge += width;
            let Sides { left: left_border, right: right_border, .. } =
                cell.borders.map(strands::thickness);
            let text_left = left + cell.padding.left.pt().max(left_border / 2.0);
            let text_right =
                (right - cell.padding.right.pt().max(right_border / 2.0)).max(text_left);
            let geometry = CellGeometry { left, right: right.max(left), text_left, text_right };
            if format.rtl { geometry.mirrored(column_width) } else { geometry }
        });
        let most = |of: &dyn Fn(&model::CellFormat) -> f32| {
            format.cells.iter().map(of).fold(0.0, f32::max)
        };
        Self {
            cells: cells.collect(),
            top_border: most(&|cell| {
                if cell.merge == VerticalMerge::Continued {
                    0.0
                } else {
                    strands::thickness(cell.borders.top)
                }
            }),
            bottom_border: most(&|cell| strands::thickness(cell.borders.bottom)),
            top_at_break: None,
            bottom_at_break: None,
            top_padding: most(&|cell| cell.padding.top.pt()),
            bottom_padding: most(&|cell| cell.padding.bottom.pt()),
            spacing: if format.rtl {
                Sides { left: spacing.right, right: spacing.left, ..spacing }
            } else {
                spacing
            },
            spaced: spacing != Sides::default()
                || format.cells.iter().any(|cell| cell.spacing != [Twips::ZERO; 2]),
            rtl: format.rtl,
        }
    }

    pub fn is_spaced(&self) -> bool {
        self.spaced
    }

    /// Moves the outer edges, but not the text.
    pub fn drawn_out(mut self, [left, right]: [Option<f32>; 2]) -> Self {
        let last = self.cells.len() - 1;
        let (leftmost, rightmost) = if self.rtl { (last, 0) } else { (0, last) };
        self.cells[leftmost].left = left.unwrap_or(self.cells[leftmost].left);
        self.cells[rightmost].right = right.unwrap_or(self.cells[rightmost].right);
        self
    }

    /// Lets the table's `outline` stand in at a page break for borders that the cells lack.
    pub fn closed_by(self, outline: Sides<Option<Border>>) -> Self {
        Self {
            top_at_break: outline.top.filter(|_| self.top_border == 0.0),
            bottom_at_break: outline.bottom.filter(|_| self.bottom_border == 0.0),
            ..self
        }
    }

    /// The left and right edge of the whole row.
    pub fn extent(&self) -> Interval {
        let (Some(first), Some(last)) = (self.cells.first(), self.cells.last()) else {
            return Interval::default();
        };
        Interval::new(
            first.left.min(last.left) - 2.0 * self.spacing.left,
            first.right.max(last.right) + 2.0 * self.spacing.right,
        )
    }

    /// The padding before the first cell's text.
    pub fn overhang(&self) -> f32 {
        self.cells.first().map_or(0.0, |cell| cell.text_left - cell.left)
    }

    /// The cell that starts on the same grid line as `other`.
    pub fn cell_in_line_with(&self, other: &CellGeometry) -> Option<usize> {
        let start = |cell: &CellGeometry| if self.rtl { -cell.right } else { cell.left };
        let first = self.cells.partition_point(|cell| start(cell) < start(other) - SAME_EDGE);
        let in_line =
            self.cells[first..].iter().take_while(|cell| start(cell) < start(other) + SAME_EDGE);
        // Cells of no width share their grid line with the next.
        let width_error =
            |cell: &CellGeometry| ((cell.right - cell.left) - (other.right - other.left)).abs();
        in_line
            .take(8)
            .enumerate()
            .min_by(|a, b| width_error(a.1).total_cmp(&width_error(b.1)))
            .map(|(index, _)| first + index)
    }
}

impl CellGeometry {
    fn mirrored(self, width: f32) -> Self {
        Self {
            left: width - self.right,
            right: width - self.left,
            text_left: width - self.text_right,
            text_right: width - self.text_left,
        }
    }
}
