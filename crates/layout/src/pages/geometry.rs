//! A page's margins and columns.

use model::{Document, SectionFormat, Sides, TextFlow};
use page::{Rect, Transform};

use crate::boxed::turn;
use crate::float::{Anchors, Tie};
use crate::units::Lane;
use crate::values::PageIdentity;

/// However the margins, gutter, header and footer are set, the text keeps this much.
const LEAST_ROOM: f32 = 12.0;

#[derive(Debug, Clone, Copy)]
pub struct Geometry {
    pub page: Rect,
    /// The area inside the margins and the gutter.
    pub margins: Rect,
    /// What a tall header and footer leave of that.
    pub body: Rect,
    flow: TextFlow,
    even_page: bool,
}

impl Geometry {
    pub fn new(document: &Document, identity: &PageIdentity) -> Self {
        let format = identity.format(document);
        let mut sides = format.margins.map(|margin| margin.pt());
        (sides.top, sides.bottom) = (sides.top.abs(), sides.bottom.abs());
        let on_left = identity.is_even() != document.settings.bound_on_right;
        let mirrored = on_left && format.mirror_margins;
        if mirrored {
            std::mem::swap(&mut sides.left, &mut sides.right);
        }
        let gutter_swaps =
            identity.is_even() && (format.mirror_margins || document.settings.facing_pages);
        let gutter_on_right = format.gutter_on_right || document.settings.bound_on_right;
        *match (document.settings.gutter_on_top, gutter_on_right != gutter_swaps) {
            (true, _) => &mut sides.top,
            (false, true) => &mut sides.right,
            (false, false) => &mut sides.left,
        } += format.gutter.pt();
        let page = Rect::new(0.0, 0.0, format.width.pt(), format.height.pt());
        let margins = inset(page, sides);
        Self { page, margins, body: margins, flow: format.flow, even_page: on_left }
    }

    /// Keeps the body between two heights.
    pub fn confine_body(&mut self, top: f32, bottom: f32) {
        let top = self.body.y.max(top).min(self.page.height - LEAST_ROOM);
        let bottom = self.body.bottom().min(bottom).max(top + LEAST_ROOM);
        self.body = Rect { y: top, height: bottom - top, ..self.body };
    }

    pub fn anchors(&self) -> Anchors {
        Anchors {
            page: self.page,
            margins: self.margins,
            even_page: self.even_page,
            tie: Tie::Page,
        }
    }

    /// The page as the body's lines see it: on its side, if they run vertically.
    pub fn upright(&self) -> Self {
        let size = self.page;
        let turned = |rect: Rect| match self.flow {
            TextFlow::Horizontal | TextFlow::Lying => rect,
            TextFlow::Down | TextFlow::Vertical => {
                Rect::new(rect.y, size.width - rect.right(), rect.height, rect.width)
            }
            TextFlow::Up => Rect::new(size.height - rect.bottom(), rect.x, rect.height, rect.width),
        };
        Self {
            page: turned(self.page),
            margins: turned(self.margins),
            body: turned(self.body),
            ..*self
        }
    }

    /// Maps the upright page back, if it was turned.
    pub fn body_transform(&self) -> Option<Transform> {
        self.flow.is_turned().then(|| turn(self.flow, self.page))
    }

    /// In reading order.
    pub fn columns(&self, format: &SectionFormat) -> Vec<Lane> {
        let (count, gap) = (f32::from(format.columns.count.max(1)), format.columns.gap.pt());
        let equal = (((self.body.width - gap * (count - 1.0)) / count).max(LEAST_ROOM), gap);
        let stated = |index: usize| format.columns.explicit.get(index).filter(|_| count > 1.0);
        let mut start = 0.0;
        let columns = (0..usize::from(format.columns.count.max(1))).map(|index| {
            let (width, gap) =
                stated(index).map_or(equal, |(width, gap)| (width.pt().max(LEAST_ROOM), gap.pt()));
            let x =
                if format.rtl { self.body.right() - start - width } else { self.body.x + start };
            start += width + gap;
            (index, x, width)
        });
        // Text in a column beyond the paper would be lost.
        let on_paper = columns.take_while(|&(index, x, width)| {
            index == 0 || (x < self.page.width && x + width > 0.0)
        });
        on_paper.map(|(_, x, width)| Lane::new(x, width)).collect()
    }
}

fn inset(page: Rect, by: Sides<f32>) -> Rect {
    let (x, y) = (by.left.min(page.width - LEAST_ROOM), by.top.min(page.height - LEAST_ROOM));
    Rect::new(
        x,
        y,
        (page.width - x - by.right).max(LEAST_ROOM),
        (page.height - y - by.bottom).max(LEAST_ROOM),
    )
}
