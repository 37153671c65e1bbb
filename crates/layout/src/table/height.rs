//! How tall a row is, as its cells are filled.

use model::RowHeight;

use super::RowGeometry;
use crate::EPSILON;
use crate::flow::Area;

/// The room for borders above a row, and below it if it is the last.
#[derive(Clone, Copy)]
pub struct BorderRoom {
    pub top: f32,
    pub closing: f32,
}

/// Heights on the page, inside the row's borders and padding.
pub struct Height {
    top: f32,
    /// How far content may reach on this page.
    limit: f32,
    pub bottom: f32,
    pub is_exact: bool,
}

impl Height {
    /// Of the row while it is empty; `None` if even that does not fit. Word's PDFs show that an exact
    /// height includes the top border, and that a minimum is of the content alone.
    pub fn least(
        stated: RowHeight,
        is_continued: bool,
        geometry: &RowGeometry,
        borders: BorderRoom,
        area: &Area,
    ) -> Option<Self> {
        let top = area.top + borders.top + geometry.top_padding;
        let limit = area.bottom - borders.closing - geometry.bottom_padding;
        let bottom = match stated {
            RowHeight::Exact(height) => area.top + height.pt(),
            RowHeight::AtLeast(height) if !is_continued => top + height.pt(),
            _ => top,
        };
        let is_exact = matches!(stated, RowHeight::Exact(_));
        let height = Self { top, limit, bottom: bottom.min(limit.max(top)), is_exact };
        (bottom <= limit + EPSILON || area.must_progress).then_some(height)
    }

    /// For a cell's content. An exact row takes it all and cuts it off, unless the cell `goes_on`
    /// into the next row.
    pub fn room(&self, goes_on: bool, area: &Area) -> Area {
        let bottom = if self.is_exact && !goes_on { f32::INFINITY } else { self.limit };
        Area { top: self.top, bottom, ..*area }
    }

    /// Grows to hold a cell's content. What is forced onto the page may reach past its bottom.
    pub fn hold(&mut self, content_bottom: f32, area: &Area) {
        if self.is_exact {
            return;
        }
        let is_forced = area.must_progress && area.bottom.is_finite();
        let reach = if is_forced { f32::INFINITY } else { self.limit.max(self.top) };
        self.bottom = self.bottom.max(content_bottom.min(reach));
    }
}
