//! Turns a float's anchors and positions into a place on the page.

use model::{Placement, Position, XAnchor, YAnchor};
use page::{Point, Rect};

use crate::units::Lane;

#[derive(Debug, Clone, Copy)]
pub struct Anchors {
    pub page: Rect,
    /// The area inside the margins.
    pub margins: Rect,
    /// The inside is on the right.
    pub even_page: bool,
    /// What `page` and `margins` really are.
    pub tie: Tie,
}

/// What a float is placed against, and so moves with. Each is a part of the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tie {
    Text,
    Cell,
    Page,
}

#[derive(Debug, Clone, Copy)]
pub struct Ties {
    pub across: Tie,
    pub down: Tie,
}

/// Everything that a float can be anchored to.
#[derive(Debug, Clone, Copy)]
pub struct Site {
    pub anchors: Anchors,
    pub column: Lane,
    pub paragraph_top: f32,
    /// The anchoring character's left edge, and the top of its line.
    pub pen: Point,
}

impl Site {
    /// Lets a cell stand for the page and its margins.
    pub(super) fn count_from_cell(&mut self, cell: Rect) {
        self.anchors = Anchors { page: cell, margins: cell, tie: Tie::Cell, ..self.anchors };
    }

    pub(super) fn ties(&self, placement: &Placement) -> Ties {
        let tie = |to_text: bool| if to_text { Tie::Text } else { self.anchors.tie };
        Ties {
            across: tie(matches!(placement.x_anchor, XAnchor::Column | XAnchor::Character)),
            down: tie(matches!(placement.y_anchor, YAnchor::Paragraph | YAnchor::Line)),
        }
    }

    /// Pushes `rect` onto the paper. If its text is `adrift`, so is all that is tied to that.
    pub(super) fn onto_page(&self, mut rect: Rect, ties: Ties, adrift: bool) -> Rect {
        let page = self.anchors.page;
        if !adrift || ties.across == Tie::Page {
            rect.x = rect.x.min(page.right() - rect.width).max(page.x);
        }
        if page.height > 0.0 && (!adrift || ties.down == Tie::Page) {
            rect.y = rect.y.min(page.bottom() - rect.height).max(page.y);
        }
        rect
    }

    pub(super) fn place(&self, placement: &Placement, width: f32, height: f32) -> Rect {
        let Anchors { page, margins, even_page, .. } = self.anchors;
        let across = match placement.x_anchor {
            XAnchor::Column => self.column,
            XAnchor::Margin => Lane::new(margins.x, margins.width),
            XAnchor::Page => Lane::new(page.x, page.width),
            XAnchor::Character => Lane::new(self.pen.x, 0.0),
            XAnchor::LeftMargin => Lane::new(page.x, margins.x - page.x),
            XAnchor::RightMargin => Lane::new(margins.right(), page.right() - margins.right()),
        };
        let down = match placement.y_anchor {
            YAnchor::Paragraph => Lane::new(self.paragraph_top, height),
            YAnchor::Line => Lane::new(self.pen.y, height),
            YAnchor::Margin => Lane::new(margins.y, margins.height),
            YAnchor::Page => Lane::new(page.y, page.height),
            YAnchor::TopMargin => Lane::new(page.y, margins.y - page.y),
            YAnchor::BottomMargin => Lane::new(margins.bottom(), page.bottom() - margins.bottom()),
        };
        Rect::new(
            align(placement.x, across, width, even_page),
            align(placement.y, down, height, even_page),
            width,
            height,
        )
    }
}

fn align(position: Position, room: Lane, size: f32, even_page: bool) -> f32 {
    let Lane { start, length: room } = room;
    match (position, even_page) {
        (Position::Offset(offset), _) => start + offset.pt(),
        (Position::Center, _) => start + (room - size) / 2.0,
        (Position::Start, _) | (Position::Inside, false) | (Position::Outside, true) => start,
        (Position::End, _) | (Position::Inside, true) | (Position::Outside, false) => {
            start + room - size
        }
    }
}
