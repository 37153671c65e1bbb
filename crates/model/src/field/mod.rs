//! Fields whose value depends on the pages or on text that may follow. The parser resolves all
//! others to text.

mod comparison;
mod formula;
mod picture;
mod switches;
mod value;

use std::sync::Arc;

pub use comparison::{Comparison, Operand, Relation};
pub use formula::names_in_formula;
pub use switches::{Switches, TextCase};
pub use value::FieldSource;

use crate::{Id, InlineKind, NumberFormat, Span};

#[derive(Debug, Clone, PartialEq)]
pub struct Field {
    pub kind: FieldKind,
    /// From a `\*` switch; otherwise page numbers take their section's format.
    pub number_format: Option<NumberFormat>,
    pub switches: Option<Box<Switches>>,
    /// The result stored in the file, shown when the value cannot be found. May be empty.
    pub stored: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub enum FieldKind {
    Page,
    PageCount,
    Section,
    SectionPageCount,
    /// The page of the bookmark with this name.
    PageOf(Id<String>),
    /// In an index: a comma and the page of `name`, unless that is also the page of `after`.
    FurtherPageOf {
        /// A dash takes the comma's place.
        ends_range: bool,
        name: Id<String>,
        after: Id<String>,
    },
    /// The text, or the list label, of the nearest paragraph or run in a style.
    StyleText {
        style: Id<String>,
        from_bottom: bool,
        label: bool,
    },
    /// The text of the bookmark with this name.
    TextOf(Id<String>),
    /// The terms, one after another.
    Quote(Vec<Term>),
    /// The value of the formula that the terms spell.
    Formula(Vec<Term>),
    /// 1 or 0.
    Compare(Arc<Comparison>),
    /// Shows `then` if the test has this outcome, and otherwise nothing. An IF is one of these for
    /// each run of its two texts, so that the runs keep their formats.
    When {
        test: Arc<Comparison>,
        outcome: bool,
        then: Box<Term>,
    },
}

/// A part of a field's instruction.
#[derive(Debug, Clone, PartialEq)]
pub enum Term {
    /// Tabs are `\t`, and line breaks U+000B.
    Text(String),
    Field(Field),
    /// Such as a picture. It is never a field.
    Inline(InlineKind),
}

impl Field {
    pub fn new(kind: FieldKind) -> Self {
        Self { kind, number_format: None, switches: None, stored: Span::default() }
    }

    /// Whether this field, or one inside it, is of a kind that is `wanted`.
    pub fn has(&self, wanted: &impl Fn(&FieldKind) -> bool) -> bool {
        wanted(&self.kind) || self.kind.terms().any(|term| term.has(wanted))
    }

    pub fn depends_on_pages(&self) -> bool {
        self.has(&FieldKind::is_of_pages)
    }

    /// Whether its value is unknown until the pages after its own are laid out.
    pub fn needs_later_pages(&self) -> bool {
        self.has(&|kind| {
            kind.is_of_pages() && !matches!(kind, FieldKind::Page | FieldKind::Section)
        })
    }

    /// About how many characters are handled to work out its value.
    pub fn cost(&self) -> usize {
        const REPEATED_TEXT: usize = 100;
        let repeats = matches!(self.kind, FieldKind::TextOf(_) | FieldKind::StyleText { .. });
        let own = if repeats { REPEATED_TEXT } else { 1 };
        self.kind.terms().map(Term::cost).fold(own, usize::saturating_add)
    }
}

impl FieldKind {
    /// The terms that its value is made from.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let (test, own) = match self {
            Self::Quote(terms) | Self::Formula(terms) => (None, &terms[..]),
            Self::Compare(test) => (Some(test), &[][..]),
            Self::When { test, then, .. } => (Some(test), std::slice::from_ref(&**then)),
            _ => (None, &[][..]),
        };
        test.into_iter().flat_map(|test| test.terms()).chain(own)
    }

    fn is_of_pages(&self) -> bool {
        !matches!(
            self,
            Self::TextOf(_)
                | Self::Quote(_)
                | Self::Formula(_)
                | Self::Compare(_)
                | Self::When { .. }
        )
    }
}

impl Term {
    pub fn has(&self, wanted: &impl Fn(&FieldKind) -> bool) -> bool {
        matches!(self, Self::Field(field) if field.has(wanted))
    }

    pub fn cost(&self) -> usize {
        match self {
            Self::Text(text) => 1 + text.len(),
            Self::Field(field) => field.cost(),
            Self::Inline(_) => 1,
        }
    }
}
