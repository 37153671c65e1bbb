//! Paragraphs and their formats.

use smallvec::SmallVec;

use crate::{Border, CharFormat, Graphic, Id, Inline, Shading, Sides, Span, Twips};

#[derive(Debug, Clone)]
pub struct Paragraph {
    /// Unique within the document; ties drawn lines to the logical structure.
    pub serial: u32,
    pub format: Id<ParaFormat>,
    /// The format of the paragraph mark, which sizes an empty paragraph.
    pub mark: Id<CharFormat>,
    pub label: Option<Box<ListLabel>>,
    /// Most cells of a table have one, which then needs no allocation.
    pub inlines: SmallVec<[Inline; 1]>,
}

/// The number or bullet of a list item.
#[derive(Debug, Clone)]
pub struct ListLabel {
    pub text: Span,
    pub format: Id<CharFormat>,
    pub picture: Option<Id<Graphic>>,
    /// How the label stands to the first line's indent: `Start`, `Center` or `End`.
    pub align: Align,
    pub follow: LabelFollow,
    /// Tells lists apart, for automatic spacing and the logical structure.
    pub list: u32,
    /// 0 to 8.
    pub level: u8,
}

/// What separates a label from its text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LabelFollow {
    Tab,
    Space,
    Nothing,
    /// Word 6 numbering: the label takes at least `width`, and leaves at least `gap` after it.
    Legacy {
        width: Twips,
        gap: Twips,
    },
}

/// Start and end follow the paragraph's direction, as do its tab stops.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct ParaFormat {
    pub align: Align,
    /// How justified lines are filled.
    pub filling: Filling,
    pub font_alignment: FontAlignment,
    pub rtl: bool,
    pub indent_start: Twips,
    pub indent_end: Twips,
    /// Relative to `indent_start`; negative hangs.
    pub indent_first: Twips,
    /// The same with its indents mirrored.
    pub on_even_pages: Option<Id<ParaFormat>>,
    pub space_before: Twips,
    pub space_after: Twips,
    /// Automatic spacing as in HTML, in place of `space_before`.
    pub auto_before: bool,
    pub auto_after: bool,
    /// No spacing beside a paragraph of the same style.
    pub contextual_spacing: bool,
    pub line_spacing: LineSpacing,
    /// Sorted by position.
    pub tabs: Vec<TabStop>,
    pub keep_together: bool,
    pub keep_with_next: bool,
    pub page_break_before: bool,
    pub widow_control: bool,
    pub hyphenate: bool,
    /// Lines may break between any two letters.
    pub break_inside_words: bool,
    /// East Asian lines may start and end with any character.
    pub no_kinsoku: bool,
    /// On a character grid, lines are shortened to a whole number of its cells.
    pub whole_grid_cells: bool,
    /// In a text box that has no fill or outline: the lines that the text around comes close to.
    pub tight_lines: Option<TightLines>,
    /// It stands beside the previous paragraph if that has this too, and a smaller indent.
    pub side_by_side: bool,
    pub no_line_numbers: bool,
    /// The lines ignore the section's line grid.
    pub off_grid: bool,
    /// Automatic space between East Asian and Latin letters.
    pub space_around_latin: bool,
    /// Automatic space between East Asian letters and digits.
    pub space_around_digits: bool,
    /// East Asian punctuation may hang past the end of the line.
    pub hanging_punctuation: bool,
    pub borders: Sides<Option<Border>>,
    /// Drawn between paragraphs that share their borders.
    pub border_between: Option<Border>,
    /// A bar in the outer margin.
    pub border_bar: Option<Border>,
    pub shading: Shading,
    /// 0 to 8 for headings.
    pub outline_level: Option<u8>,
    /// The name of the paragraph style.
    pub style: Option<Id<String>>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Align {
    #[default]
    Start,
    Center,
    End,
    Justify,
    /// Spread between characters, the last line too.
    Distribute,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Filling {
    #[default]
    Spaces,
    /// Arabic words are drawn out at their joins, which take at least this percentage of the line.
    Kashida(u8),
    /// Thai letters move apart, as well as words.
    Thai,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum TightLines {
    All,
    First,
    Last,
    FirstAndLast,
}
/// Where runs of different heights are in line with one another.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum FontAlignment {
    #[default]
    Baseline,
    Top,
    Center,
    Bottom,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum LineSpacing {
    #[default]
    Single,
    /// In 240ths of a line.
    Multiple(u16),
    AtLeast(Twips),
    Exact(Twips),
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct TabStop {
    pub position: Twips,
    pub kind: TabKind,
    pub leader: Option<Leader>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum TabKind {
    #[default]
    Start,
    Center,
    End,
    Decimal,
    /// A vertical rule, at which text does not stop.
    Bar,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Leader {
    Dot,
    MiddleDot,
    Hyphen,
    Underline,
    Thick,
    Equals,
}
