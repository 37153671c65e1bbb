//! Writes pages as PDF. Knows nothing of RTF.
//!
//! A [`Writer`] takes the pages of one or more documents as they are finished, and keeps only
//! their compressed form. The same calls give the same bytes, whatever the number of threads.
//! Text from a document is only ever written as escaped strings.

mod catalog;
mod content;
mod file;
mod font;
mod image;
mod labels;
mod links;
mod metadata;
mod options;
mod outline;
mod paint;
mod resources;
mod sheet;
mod structure;
mod writer;

pub use metadata::Metadata;
pub use options::{Archival, Options};
pub use writer::Writer;
