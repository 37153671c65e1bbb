//! The resolved document: what the parser produces and the layout consumes.
//!
//! A [`Document`] guarantees that
//! - no control word, style or inheritance is left: every format is complete;
//! - every id is valid in its [`Pool`] and every [`Span`] lies on character boundaries;
//! - it has at least one section, and every section, story and cell has at least one block;
//! - list labels are already counted, and text that does not print is gone;
//! - blocks, stories and graphics nest no deeper than [`Limits::nesting`], without cycles.

mod border;
mod character;
mod color;
mod document;
mod field;
mod font;
mod graphic;
mod inline;
mod language;
mod limits;
mod math;
mod note;
mod number;
mod paragraph;
mod picture;
mod placement;
mod pool;
mod script;
mod section;
mod settings;
mod shape;
mod table;
mod units;
mod warning;

pub use border::*;
pub use character::*;
pub use color::*;
pub use document::*;
pub use field::*;
pub use font::*;
pub use graphic::*;
pub use inline::*;
pub use limits::*;
pub use math::*;
pub use note::*;
pub use number::*;
pub use paragraph::*;
pub use picture::*;
pub use placement::*;
pub use pool::*;
pub use script::*;
pub use section::*;
pub use settings::*;
pub use shape::*;
pub use table::*;
pub use units::*;
pub use warning::*;
