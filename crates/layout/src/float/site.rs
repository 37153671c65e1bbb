//! Turns a float's anchors and positions into a place on the page.

use model::{Placement, Position, XAnchor, YAnchor};
use page::Rect;

#[derive(Debug, Clone, Copy)]
pub struct Anchors {
    pub page: Rect,
    /// The area inside the margins.
    pub margins: Rect,
    /// The inside is on the right.
    pub even_page: bool,
}

/// Everything that a float can be anchored to.
#[derive(Debug, Clone, Copy)]
pub struct Site {
    pub anchors: Anchors,
    /// Its left edge and width.
    pub column: (f32, f32),
    pub paragraph_top: f32,
    /// The anchoring character's left edge, and the top of its line.
    pub pen: (f32, f32),
}

impl Site {
    pub fn place(&self, placement: &Placement, width: f32, height: f32) -> Rect {
        let Anchors { page, margins, even_page } = self.anchors;
        let across = match placement.x_anchor {
            XAnchor::Column => self.column,
            XAnchor::Margin => (margins.x, margins.width),
            XAnchor::Page => (page.x, page.width),
            XAnchor::Character => (self.pen.0, 0.0),
            XAnchor::LeftMargin => (page.x, margins.x - page.x),
            XAnchor::RightMargin => (margins.right(), page.right() - margins.right()),
        };
        let down = match placement.y_anchor {
            YAnchor::Paragraph => (self.paragraph_top, height),
            YAnchor::Line => (self.pen.1, height),
            YAnchor::Margin => (margins.y, margins.height),
            YAnchor::Page => (page.y, page.height),
            YAnchor::TopMargin => (page.y, margins.y - page.y),
            YAnchor::BottomMargin => (margins.bottom(), page.bottom() - margins.bottom()),
        };
        Rect::new(
            align(placement.x, across, width, even_page),
            align(placement.y, down, height, even_page),
            width,
            height,
        )
    }
}

fn align(position: Position, (start, room): (f32, f32), size: f32, even_page: bool) -> f32 {
    match (position, even_page) {
        (Position::Offset(offset), _) => start + offset.pt(),
        (Position::Center, _) => start + (room - size) / 2.0,
        (Position::Start, _) | (Position::Inside, false) | (Position::Outside, true) => start,
        (Position::End, _) | (Position::Inside, true) | (Position::Outside, false) => {
            start + room - size
        }
    }
}
