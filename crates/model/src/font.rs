//! Fonts as the document asks for them.

use std::sync::Arc;

/// One entry of the font table.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct FontEntry {
    pub name: String,
    /// The document's own second choice.
    pub alternate: Option<String>,
    pub family: FontFamily,
    pub fixed_pitch: bool,
    /// The Windows character set: 0 Western, 2 symbol, 128 Japanese, and so on.
    pub charset: u8,
    /// A font file carried in the document.
    pub embedded: Option<Arc<[u8]>>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum FontFamily {
    #[default]
    Unknown,
    Roman,
    Swiss,
    Modern,
    Script,
    Decorative,
    Technical,
    Bidi,
}

/// A Windows language identifier, such as 1033 for American English; 0 is none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Language(pub u16);
