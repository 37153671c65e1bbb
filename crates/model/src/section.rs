//! Sections: paper, columns and page furniture.

use crate::{
    Block, Border, Id, NoteFormat, NumberFormat, Restart, Sides, Story, TextFlow, Twips,
    VerticalAlign,
};

#[derive(Debug, Clone)]
pub struct Section {
    pub format: SectionFormat,
    /// Inherited variants are filled in.
    pub headers: Variants,
    pub footers: Variants,
    pub blocks: Vec<Block>,
    /// The last paragraph was ended by the section break itself, not by a paragraph mark.
    pub ends_with_break: bool,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Variants {
    /// Odd pages, or all of them without facing pages.
    pub default: Option<Id<Story>>,
    pub even: Option<Id<Story>>,
    pub first: Option<Id<Story>>,
}

/// The margins leave room for text on the paper.
#[derive(Debug, Clone, PartialEq)]
pub struct SectionFormat {
    pub start: SectionStart,
    pub width: Twips,
    pub height: Twips,
    /// A negative top or bottom margin holds at its absolute value, however tall the header is.
    pub margins: Sides<Twips>,
    pub gutter: Twips,
    pub gutter_on_right: bool,
    pub mirror_margins: bool,
    pub header_distance: Twips,
    pub footer_distance: Twips,
    pub title_page: bool,
    pub columns: Columns,
    /// Columns run from the right.
    pub rtl: bool,
    pub flow: TextFlow,
    pub vertical_align: VerticalAlign,
    pub page_numbers: PageNumbers,
    pub line_numbers: Option<LineNumbers>,
    pub page_borders: PageBorders,
    /// Lines take whole multiples of this pitch.
    pub line_grid: Option<Twips>,
    /// Points added to the advance of each East Asian character.
    pub character_grid: Option<f32>,
    pub footnotes: NoteFormat,
    pub endnotes: NoteFormat,
    /// Section endnotes wait for the next section that prints them.
    pub defer_endnotes: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum SectionStart {
    Continuous,
    Column,
    #[default]
    Page,
    EvenPage,
    OddPage,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Columns {
    /// At least 1.
    pub count: u16,
    pub gap: Twips,
    /// The width of each column and the gap after it; empty when they are equal.
    pub explicit: Vec<(Twips, Twips)>,
    pub line_between: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct PageNumbers {
    pub format: NumberFormat,
    pub restart_at: Option<u32>,
    /// The outline level (from 0) whose list label goes before the number, and the separator.
    pub chapter: Option<(u8, char)>,
    /// The number is printed without a field, this far from the paper's right and top edges.
    pub printed_at: Option<(Twips, Twips)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LineNumbers {
    /// At least 1.
    pub every: u32,
    pub start: u32,
    /// Zero is automatic.
    pub distance: Twips,
    pub restart: Restart,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct PageBorders {
    pub sides: Sides<Option<Border>>,
    /// Each border's space counts from the paper's edge rather than from the text.
    pub from_edge: bool,
    pub around_header: bool,
    pub around_footer: bool,
    pub skip_first_page: bool,
    pub only_first_page: bool,
    pub behind_text: bool,
}
