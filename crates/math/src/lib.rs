//! Skeleton of the interface that the layout calls; the real crate replaces this file whole.
#[derive(Default)]
pub struct Formula {
    pub width: f32,
    pub ascent: f32,
    pub descent: f32,
    pub items: Vec<page::Item>,
    pub text: String,
}
pub fn typeset(
    _: &model::Math,
    _: &model::Document,
    _: &model::CharFormat,
    _: &mut text::Shaper,
) -> Formula {
    Formula::default()
}
