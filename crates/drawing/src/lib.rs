//! Skeleton of the interface that the layout calls; the real crate replaces this file whole.
use model::*;
pub struct Artist<'a>(&'a Document);
impl<'a> Artist<'a> {
    pub fn new(d: &'a Document, _: Limits) -> Self {
        Self(d)
    }
    pub fn draw(
        &mut self,
        _: Id<Graphic>,
        _: &mut text::Shaper,
        _: &mut Warnings,
        _: Location,
    ) -> Result<Vec<Piece>, Exceeded> {
        let _ = self.0;
        Ok(vec![])
    }
}
pub enum Piece {
    Item(page::Item),
    Text(TextBox),
}
pub struct TextBox {
    pub story: Id<Story>,
    pub area: page::Rect,
    pub transform: page::Transform,
    pub flow: model::TextFlow,
    pub anchor: model::VerticalAlign,
    pub wrap: bool,
    pub grow: bool,
}
