//! A font file as the writer needs it.

use std::sync::Arc;

pub type Font = Arc<FontFile>;

#[derive(Debug)]
pub struct FontFile {
    pub postscript_name: String,
}
