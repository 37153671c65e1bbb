//! QuickDraw pictures. One that holds a bitmap is shown as that; others are played as vectors.

mod bitmap;
mod player;

pub use bitmap::read;
pub use player::play;
