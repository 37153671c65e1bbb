//! Pictures and shapes.

use std::sync::Arc;

use crate::{Border, Sides, Twips};

#[derive(Debug, Clone)]
pub struct Graphic {
    /// The size on the page, after scaling and cropping, before rotation and without borders.
    pub width: Twips,
    pub height: Twips,
    /// Clockwise about the centre, in degrees.
    pub rotation: f32,
    pub borders: Sides<Option<Border>>,
    pub alt_text: Option<String>,
    pub content: GraphicContent,
}

#[derive(Debug, Clone)]
pub enum GraphicContent {
    Picture(Picture),
}

#[derive(Debug, Clone)]
pub struct Picture {
    pub data: Arc<[u8]>,
}
