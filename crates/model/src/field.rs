//! Fields whose value depends on the pages. The parser resolves all others to text.

use crate::{Id, NumberFormat, Span};

#[derive(Debug, Clone)]
pub struct Field {
    pub kind: FieldKind,
    /// From a `\*` switch; otherwise page numbers take their section's format.
    pub number_format: Option<NumberFormat>,
    /// The result stored in the file, shown when the value cannot be found. May be empty.
    pub stored: Span,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum FieldKind {
    Page,
    PageCount,
    Section,
    SectionPageCount,
    /// The page of the bookmark with this name.
    PageOf(Id<String>),
    /// In an index: a comma and the page of `name`, unless that is also the page of `after`.
    FurtherPageOf {
        name: Id<String>,
        after: Id<String>,
    },
    /// The text, or the list label, of the nearest paragraph or run in a style.
    StyleText {
        style: Id<String>,
        from_bottom: bool,
        label: bool,
    },
}
