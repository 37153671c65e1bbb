//! Equations, from Office Math and from EQ fields.

use crate::{Align, CharFormat, FontEntry, Graphic, Id, Sides, VerticalAlign};

#[derive(Debug, Clone)]
pub struct Math {
    /// Set on a line of its own, in the larger display style.
    pub display: bool,
    pub nodes: MathRow,
    pub style: MathStyle,
    /// How Word drew it when it saved the file.
    pub picture: Option<Id<Graphic>>,
}

/// What a document chooses for its equations. Lengths are points.
#[derive(Debug, Clone, Copy, Default)]
pub struct MathStyle {
    /// For letters and digits, in place of Cambria.
    pub font: Option<Id<FontEntry>>,
    /// The indent of a line after a break.
    pub wrap_indent: f32,
    /// Such a line ends with the longest instead.
    pub wrap_right: bool,
    pub operator_break: OperatorBreak,
    /// Fractions in a displayed equation are as small as those in a line of text.
    pub small_fractions: bool,
    pub space_before: f32,
    pub space_after: f32,
    /// Added between the lines of one equation.
    pub line_gap: f32,
}

/// Where an operator goes when the line breaks at it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum OperatorBreak {
    #[default]
    NextLine,
    SameLine,
    /// On both lines. A minus sign becomes these two.
    Repeated([char; 2]),
}

/// How the rows and columns of a matrix or array stand. Lengths are points.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Stacking {
    /// The first or last row is on the baseline; otherwise the middle is on the axis.
    pub base: Option<VerticalAlign>,
    /// From one baseline to the next.
    pub row_pitch: Option<Distance>,
    /// Added between rows.
    pub row_gap: f32,
    pub column_gap: Option<Distance>,
    pub least_column: f32,
    /// An array's columns are spread over this width.
    pub spread: Option<f32>,
    /// The first and last of them then touch its ends.
    pub flush: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Distance {
    /// So many times the usual one.
    Times(f32),
    Points(f32),
}

impl Distance {
    pub fn resolve(stated: Option<Self>, usual: f32) -> f32 {
        match stated {
            None => usual,
            Some(Self::Times(factor)) => factor * usual,
            Some(Self::Points(length)) => length,
        }
    }
}

/// How brackets follow the height of what they hold.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Growth {
    /// Alike above and below the axis.
    #[default]
    Centered,
    /// From its top to its bottom.
    Matching,
    None,
}
/// Nodes side by side. An empty row stands for an absent part.
pub type MathRow = Vec<MathNode>;

#[derive(Debug, Clone, PartialEq)]
pub enum MathNode {
    /// Set by the rules of mathematics: space around operators and, if `italic`, slanted letters.
    Symbols {
        text: String,
        italic: bool,
        bold: bool,
    },
    /// Set as it is, in the equation's format unless it has its own.
    Text {
        text: String,
        format: Option<Id<CharFormat>>,
    },
    Fraction {
        numerator: MathRow,
        denominator: MathRow,
        bar: bool,
    },
    /// A fraction whose parts stand above left and below right of a slash.
    Skewed {
        numerator: MathRow,
        denominator: MathRow,
    },
    Scripts {
        base: MathRow,
        sub: MathRow,
        sup: MathRow,
        /// The subscript starts under the superscript, rather than close to a slanted base.
        aligned: bool,
    },
    /// Larger by so many steps of the script sizes, or smaller.
    Resized {
        body: MathRow,
        steps: i8,
    },
    /// No line breaks inside it. It may be spaced, and broken at, as an operator.
    Unit {
        body: MathRow,
        is_operator: bool,
    },
    /// A differential such as dx, which keeps a thin space from what it follows.
    Differential(MathRow),
    Radical {
        degree: MathRow,
        body: MathRow,
    },
    /// A sum, integral or the like. `stacked` limits stand above and below it; by default
    /// they do so in the display style.
    Operator {
        symbol: char,
        lower: MathRow,
        upper: MathRow,
        stacked: Option<bool>,
        /// It is at least as tall as its body.
        grows: bool,
        body: MathRow,
    },
    Delimited {
        open: Option<char>,
        close: Option<char>,
        separator: char,
        parts: Vec<MathRow>,
        growth: Growth,
    },
    Matrix {
        rows: Vec<Vec<MathRow>>,
        stacking: Stacking,
        /// The alignment of each. The last holds for any further ones; with none, all are centred.
        columns: Vec<Align>,
    },
    /// Lines whose alignment points stand above each other.
    Array {
        lines: Vec<MathRow>,
        stacking: Stacking,
        align: Align,
    },
    AlignmentPoint,
    /// Starts a line under the first line's operator with this number, or indented if it is 0.
    Break {
        align_at: u8,
    },
    /// Smaller rows centred above and below the base.
    Limits {
        base: MathRow,
        over: MathRow,
        under: MathRow,
    },
    /// An accent or horizontal brace.
    Accent {
        base: MathRow,
        mark: char,
        below: bool,
        /// The mark stands on the baseline, and the base above or below it.
        mark_on_baseline: bool,
    },
    Boxed {
        body: MathRow,
        sides: Sides<bool>,
    },
    /// Crossed out by lines between points that are shares of its width and height.
    Struck {
        body: MathRow,
        lines: Vec<[(f32, f32); 2]>,
    },
    /// Shows without taking room in some directions.
    Smashed {
        body: MathRow,
        width: bool,
        ascent: bool,
        descent: bool,
    },
    /// Rows printed over one another, as ruby text is.
    Overlay {
        layers: Vec<MathRow>,
        align: Align,
    },
    /// Raised by this many points.
    Raised {
        body: MathRow,
        by: f32,
    },
    /// Text that runs across the line, in the room of one square character.
    Across {
        body: MathRow,
        squeezed: bool,
    },
    /// In points.
    Space(f32),
    /// Takes its room without showing.
    Phantom(MathRow),
}
