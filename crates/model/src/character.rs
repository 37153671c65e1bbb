//! Character formats.

use crate::{Border, Color, FontEntry, Id, Language, Link, Shading, Twips};

/// The look of a run. The choice among a run's Latin, East Asian and complex-script fonts, sizes
/// and styles is already made.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct CharFormat {
    pub font: Id<FontEntry>,
    /// In half points, at least 1.
    pub size: u16,
    pub bold: bool,
    pub italic: bool,
    pub color: Option<Color>,
    pub underline: Option<Underline>,
    pub underline_color: Option<Color>,
    pub strike: Option<Strike>,
    pub case: Case,
    pub script: ScriptPosition,
    /// Negative lowers.
    pub raise: Twips,
    /// Added after each character.
    pub spacing: Twips,
    /// Width in percent.
    pub scale: u16,
    pub kerning: bool,
    pub highlight: Option<Color>,
    pub shading: Shading,
    pub border: Option<Border>,
    pub outline: bool,
    pub shadow: bool,
    pub relief: Option<Relief>,
    pub emphasis: Option<Emphasis>,
    /// Adjacent runs with the same value are together stretched or squeezed to this width.
    pub fit_width: Option<Twips>,
    /// Adjacent runs with the same value are set as one object.
    pub combined: Option<Combined>,
    /// The run is marked right-to-left, which decides the direction of its neutral characters.
    pub rtl: bool,
    pub language: Language,
    pub link: Option<Id<Link>>,
    /// A tracked change that is being shown: its line gets a change bar.
    pub revised: bool,
    /// The name of the character style, for STYLEREF.
    pub style: Option<Id<String>>,
    /// East Asian characters ignore the section's character grid.
    pub off_grid: bool,
    /// How the word is spelled when it breaks at an optional hyphen of this format.
    pub respelling: Option<Respelling>,
    /// It is the value of a form field. Known only where nothing else is to be printed.
    pub form_entry: bool,
}

impl Default for CharFormat {
    fn default() -> Self {
        Self {
            font: Id::default(),
            size: 24,
            bold: false,
            italic: false,
            color: None,
            underline: None,
            underline_color: None,
            strike: None,
            case: Case::AsTyped,
            script: ScriptPosition::Baseline,
            raise: Twips::ZERO,
            spacing: Twips::ZERO,
            scale: 100,
            kerning: false,
            highlight: None,
            shading: Shading::default(),
            border: None,
            outline: false,
            shadow: false,
            relief: None,
            emphasis: None,
            fit_width: None,
            combined: None,
            rtl: false,
            language: Language::default(),
            link: None,
            revised: false,
            style: None,
            off_grid: false,
            respelling: None,
            form_entry: false,
        }
    }
}

impl CharFormat {
    /// The nominal size in points.
    pub fn points(&self) -> f32 {
        f32::from(self.size) / 2.0
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Underline {
    pub line: UnderlineLine,
    pub thick: bool,
    pub words_only: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum UnderlineLine {
    #[default]
    Single,
    Double,
    Dotted,
    Dashed,
    LongDash,
    DotDash,
    DotDotDash,
    Wave,
    DoubleWave,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Strike {
    Single,
    Double,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Case {
    AsTyped,
    Caps,
    SmallCaps,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ScriptPosition {
    Baseline,
    Superscript,
    Subscript,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Relief {
    Emboss,
    Engrave,
}

/// An East Asian emphasis mark beside each character.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Emphasis {
    Dot,
    Comma,
    Circle,
    DotBelow,
}

/// East Asian ways of setting a few characters in the room of fewer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Combined {
    /// Two lines of half the size, in brackets of this kind: none, round, square, angle or curly.
    TwoLines(u8),
    /// Across the line, as numbers are in vertical text; perhaps squeezed to the line's width.
    Across { squeezed: bool },
}

/// What happens before the hyphen of a broken word, as when German "Zucker" was "Zuk-ker".
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Respelling {
    /// How many letters go.
    pub dropped: u8,
    /// The UTF-16 code of the letter that comes, or 0.
    pub added: u16,
}
