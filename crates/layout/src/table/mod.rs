//! Tables: the widths of their cells and the heights of their rows.

mod autofit;
mod carry;
mod cell;
mod geometry;
mod grid;
mod height;
mod row;
mod settle;

pub use carry::{CellCursor, RowCursor, carry_over};
pub use geometry::{CellGeometry, RowGeometry};
pub use grid::{Grids, measure};
pub use row::{LaidRow, Rows};
pub use settle::settle;
