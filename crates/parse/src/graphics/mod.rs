//! Pictures, objects and shapes.

mod data;
mod freeform;
mod guides;
pub mod legacy;
mod linked;
pub mod object;
pub mod picture;
mod position;
mod properties;
pub mod shape;
mod style;

use std::sync::Arc;

use model::{Graphic, InlineKind};
use rustc_hash::FxHashSet;

use crate::parser::Parser;
use crate::state::Dest;

#[derive(Default)]
pub struct Graphics {
    pub data: data::Data,
    /// The last picture's buffer, since fresh memory is slow to fill.
    spare: Vec<u8>,
    pub picture: picture::Draft,
    object: object::Draft,
    /// The open shape, within its groups.
    shapes: Vec<shape::Draft>,
    legacy: legacy::Drawing,
    /// Graphics that are part of something else.
    diverted: Vec<Graphic>,
    /// A preferred picture that looks damaged, and waits for the older form that follows it.
    doubtful: Option<model::Id<Graphic>>,
    /// The next older form of a picture is not needed.
    has_preferred: bool,
    /// The next picture only holds the place of the shape before it.
    pub after_inline_shape: bool,
    /// TextEdit follows each attachment with a character that stands for it.
    after_attachment: bool,
    files: FxHashSet<Arc<[u8]>>,
    linked: rustc_hash::FxHashMap<std::path::PathBuf, Arc<[u8]>>,
}

impl<'a> Parser<'a> {
    /// Collects the graphics in the rest of the group, and drops its text.
    pub fn divert(&mut self, done: impl FnOnce(&mut Self, Vec<Graphic>) + 'a) {
        if self.depth() == 0 {
            return;
        }
        let (before, dest, divert) =
            (self.graphics.diverted.len(), self.state.dest, self.state.divert);
        (self.state.dest, self.state.divert) = (Dest::Nowhere, true);
        self.on_close(move |p| {
            (p.state.dest, p.state.divert) = (dest, divert);
            let found = p.graphics.diverted.split_off(before.min(p.graphics.diverted.len()));
            done(p, found);
        });
    }

    pub fn put_graphic(&mut self, graphic: Graphic) {
        if self.state.divert {
            self.graphics.diverted.push(graphic);
        } else if (self.state.dest == Dest::Text || self.code().is_some()) && self.is_visible() {
            let id = self.doc.graphics.push(graphic);
            self.inline(InlineKind::Graphic(id));
        }
    }
}
