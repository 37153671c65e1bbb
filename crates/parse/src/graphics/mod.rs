//! Pictures, objects and shapes.

pub mod data;
mod freeform;
mod guides;
pub mod legacy;
pub mod linked;
pub mod object;
pub mod picture;
mod position;
mod properties;
pub mod shape;
mod style;

use std::sync::Arc;

use model::Graphic;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct Graphics {
    picture: picture::Draft,
    object: object::Draft,
    /// The open shape, within its groups.
    shapes: Vec<shape::Draft>,
    legacy: legacy::Drawing,
    /// A preferred picture that looks damaged, and waits for the older form that follows it.
    doubtful: Option<model::Id<Graphic>>,
    /// The next older form of a picture is not needed.
    has_preferred: bool,
    /// The next picture in this field only holds the place of the shape before it.
    inline_shape_in: Option<u32>,
    files: FxHashSet<Arc<[u8]>>,
}

impl Graphics {
    /// Equal files share one allocation.
    fn share(&mut self, bytes: &[u8]) -> Arc<[u8]> {
        let data: Arc<[u8]> = self.files.get(bytes).cloned().unwrap_or_else(|| bytes.into());
        self.files.insert(data.clone());
        data
    }
}
