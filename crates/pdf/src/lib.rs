//! Writes pages as PDF. Knows nothing of RTF.
//!
//! A [`Writer`] takes the pages of one or more documents as they are finished, and keeps only
//! their compressed form. The same calls give the same bytes, whatever the number of threads,
//! unless the file is encrypted. Text from a document is only ever written as escaped strings.

mod catalog;
mod content;
mod copy;
mod deflate;
mod file;
mod font;
mod image;
mod import;
mod labels;
mod layers;
mod links;
mod metadata;
mod options;
mod outline;
mod paint;
mod relay;
mod resources;
mod rewrite;
mod see_through;
mod sheet;
mod structure;
mod threads;
mod tree;
mod viewer;
mod writer;

pub use self::image::Detail;
pub use import::{Source, Unusable};
pub use layers::{Depth, Layer, PageFacts};
pub use metadata::Metadata;
pub use options::{Archival, Encryption, Options, is_selected};
pub use viewer::{PageLayout, Panel, Viewer, Zoom};
pub use writer::{Unfinished, Writer};
