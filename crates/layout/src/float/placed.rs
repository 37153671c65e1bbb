//! A float that has its place.

use model::{Document, FloatingGraphic, Frame, Id, Note, Paragraph, Placement, Wrap};
use page::{Point, Rect};

use super::exclusion::{Exclusion, FloatKey};
use super::site::{Tie, Ties};
use super::tight::outline_of_text;
use crate::boxed::{BoxedText, FittedGraphic};
use crate::fragment::collect_footnotes;

pub struct PlacedFloat<'a> {
    pub rect: Rect,
    pub ties: Ties,
    pub content: FloatContent<'a>,
}

pub enum FloatContent<'a> {
    Frame { frame: &'a Frame, text: BoxedText<'a> },
    Graphic { float: &'a FloatingGraphic, graphic: FittedGraphic<'a>, anchor: &'a Paragraph },
}

impl<'a> FloatContent<'a> {
    pub fn placement(&self) -> &'a Placement {
        match *self {
            Self::Frame { frame, .. } => &frame.format.placement,
            Self::Graphic { float, .. } => &float.placement,
        }
    }

    pub(super) fn key(&self) -> FloatKey {
        FloatKey(std::ptr::from_ref(self.placement()).addr())
    }
}

impl PlacedFloat<'_> {
    /// Moves it along with `mover`, in each direction in which it is tied to that or to a part of it.
    pub fn shift(&mut self, by: Point, mover: Tie) {
        let along = |tie: Tie, distance: f32| if tie <= mover { distance } else { 0.0 };
        let by = Point::new(along(self.ties.across, by.x), along(self.ties.down, by.y));
        self.rect = self.rect.moved(by.x, by.y);
        if let FloatContent::Frame { text, .. } = &mut self.content {
            text.shift(by);
        }
    }

    /// Whether the text that holds it must be tall enough for it.
    pub fn takes_height(&self) -> bool {
        self.ties.down != Tie::Page && self.content.placement().wrap != Wrap::None
    }

    /// The room that it takes from text, unless text ignores it.
    pub(super) fn exclusion(&self, document: &Document) -> Option<Exclusion> {
        let exclusion = Exclusion::new(self.content.key(), self.rect, self.content.placement())?;
        Some(match self.content {
            FloatContent::Frame { .. } => exclusion,
            FloatContent::Graphic { float, ref graphic, .. } => {
                let look = &document.graphics[float.graphic];
                let is_tight = float.placement.wrap == Wrap::Tight && !look.has_ink();
                let around_text = is_tight.then(|| outline_of_text(graphic)).flatten();
                let stated = || float.wrap_outline.iter().map(|&(x, y)| Point::new(x, y)).collect();
                exclusion.shaped(&around_text.unwrap_or_else(stated), look)
            }
        })
    }

    pub fn collect_footnotes(&self, document: &Document, notes: &mut Vec<Id<Note>>) {
        if let FloatContent::Frame { text, .. } = &self.content {
            collect_footnotes(document, &text.fragments, notes);
        }
    }
}
