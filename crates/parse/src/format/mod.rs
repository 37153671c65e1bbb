//! The formats of characters and paragraphs. They are part of the state that a group restores, so
//! their words need only the [`Context`](crate::parser::Context).

pub mod associated;
pub mod border;
pub mod character;
pub mod frame;
pub mod paragraph;
mod resolve;
pub mod shading;

pub use resolve::Class;
