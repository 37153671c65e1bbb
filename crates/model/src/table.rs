//! Tables. As in RTF, each row has its own cell edges.

use smallvec::SmallVec;

use crate::{Align, Block, Border, Document, Id, Shading, Sides, TextFlow, Twips, VerticalAlign};

/// Adjacent rows; never empty.
#[derive(Debug, Clone)]
pub struct Table {
    pub rows: Vec<Row>,
}

impl Table {
    /// The format and content of the cell in this row and column.
    #[inline]
    pub fn cell<'a>(
        &'a self,
        document: &'a Document,
        (row, column): (usize, usize),
    ) -> (&'a CellFormat, &'a [Block]) {
        let row = &self.rows[row];
        (&document.row_formats[row.format].cells[column], &row.cells[column].blocks)
    }
}

/// A row has exactly as many cells as its format, and at least one. Cells merged across are one.
#[derive(Debug, Clone)]
pub struct Row {
    pub format: Id<RowFormat>,
    pub cells: Box<[Cell]>,
}

#[derive(Debug, Clone)]
pub struct Cell {
    pub blocks: SmallVec<[Block; 1]>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct RowFormat {
    pub cells: Vec<CellFormat>,
    /// The first cell's starting edge, from the column's.
    pub left: Twips,
    /// The table's stated indent, which locates the first cell's text rather than its edge.
    pub indent: Option<Twips>,
    /// `Start`, `Center` or `End`.
    pub align: Align,
    /// The first cell is on the right, and all positions count from there.
    pub rtl: bool,
    pub height: RowHeight,
    pub header: bool,
    pub keep_together: bool,
    pub keep_with_next: bool,
    pub autofit: bool,
    pub width: PreferredWidth,
    /// Empty space before the first cell and after the last.
    pub width_before: PreferredWidth,
    pub width_after: PreferredWidth,
    /// The cells' largest spacing above and below, and that of the outer cells at the sides.
    pub cell_spacing: Sides<Twips>,
    /// The table's outline. Cells already carry it, unless they are spaced apart.
    pub borders: Sides<Option<Border>>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct CellFormat {
    /// The ending edge, from the column's start; never before the previous cell's.
    pub right: Twips,
    pub width: PreferredWidth,
    /// Includes what the row provides.
    pub padding: Sides<Twips>,
    /// Its share of the gap to its neighbour, before and after it.
    pub spacing: [Twips; 2],
    /// Includes what the row provides. Conflicts between neighbours are left to the layout.
    pub borders: Sides<Option<Border>>,
    /// From the top left corner to the bottom right.
    pub diagonal_down: Option<Border>,
    pub diagonal_up: Option<Border>,
    pub shading: Shading,
    pub vertical_align: VerticalAlign,
    pub merge: VerticalMerge,
    pub flow: TextFlow,
    pub no_wrap: bool,
    pub fit_text: bool,
    /// An empty cell does not give the row its height.
    pub hide_mark: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum RowHeight {
    #[default]
    Auto,
    AtLeast(Twips),
    Exact(Twips),
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum PreferredWidth {
    /// None is stated: the cell edges hold.
    #[default]
    Unstated,
    Auto,
    /// In fiftieths of a percent.
    Percent(u16),
    Fixed(Twips),
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum VerticalMerge {
    #[default]
    None,
    First,
    Continued,
}
