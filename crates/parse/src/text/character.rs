//! Character formats as the file states them, before a run's font is chosen.

use model::{
    Case, CharFormat, Combined, Emphasis, FontEntry, Id, Language, Relief, Respelling,
    ScriptPosition, Strike, Twips, Underline, UnderlineLine as Line,
};

use super::associated::Effects;
use crate::lexer::Arg;
use crate::parser::Parser;
use crate::state::Dest;
use crate::words::{Handler, Words};

#[derive(Clone, Copy, Default, PartialEq)]
pub struct CharState {
    /// Its font and kerning are not yet decided.
    pub format: CharFormat,
    /// `None` is the document's default font.
    pub latin: Option<Id<FontEntry>>,
    pub high: Option<Id<FontEntry>>,
    pub east_asian: Option<Id<FontEntry>>,
    pub east_asian_language: Option<Language>,
    pub complex: Complex,
    pub bytes: Bytes,
    /// The character set of the bytes, unless it is 0 and so the font's.
    pub charset: u8,
    /// The last `\fcs` was 1.
    pub complex_run: bool,
    pub kern_from: u16,
    pub hidden: bool,
    pub inserted: bool,
    pub deleted: bool,
    pub reviser: u8,
    /// The kind of change to a word that breaks at a hyphen, and the letter that it brings.
    pub at_hyphen: (u8, u16),
}

/// What right-to-left and other complex text uses in place of the Latin values.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Complex {
    pub font: Option<Id<FontEntry>>,
    pub size: Option<u16>,
    pub bold: Option<bool>,
    pub italic: Option<bool>,
    pub language: Option<Language>,
    pub effects: Effects,
}

/// The last of `\loch`, `\hich` and `\dbch`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Bytes {
    #[default]
    Any,
    Low,
    High,
    Double,
}

impl CharState {
    pub fn is_complex(&self) -> bool {
        self.format.rtl || self.complex_run
    }

    fn respell(&mut self) {
        let (dropped, added) = match self.at_hyphen {
            (2, letter) => (0, letter),
            (3, letter) => (1, letter),
            (4, _) => (1, 0),
            (6, letter) => (2, letter),
            _ => (0, 0),
        };
        self.format.respelling =
            ((dropped, added) != (0, 0)).then_some(Respelling { dropped, added });
    }
    /// The font whose character set decodes the text.
    pub fn font_of_bytes(&self) -> Option<Id<FontEntry>> {
        let own = match self.bytes {
            _ if self.is_complex() => self.complex.font,
            Bytes::High => self.high,
            Bytes::Double => self.east_asian,
            Bytes::Any | Bytes::Low => None,
        };
        own.or(self.latin)
    }
}

/// Character words kept to be applied later, over a list item's own format.
#[derive(Clone, Default)]
pub struct Recording(Vec<(Handler, Arg)>);

impl Recording {
    /// More than there are properties. It bounds the work for each label.
    const LONGEST: usize = 64;

    pub fn record(&mut self, handler: Handler, arg: Arg) {
        if self.0.len() < Self::LONGEST {
            self.0.push((handler, arg));
        }
    }

    pub fn replay(&self, p: &mut Parser<'_>) {
        for (handler, arg) in &self.0 {
            handler(p, *arg);
        }
    }
}

pub const WORDS: Words = &[
    ("plain", |p, _| p.plain()),
    ("f", |p, a| p.set_font(a.int())),
    ("af", |p, a| p.set_associated_font(a.int())),
    ("fs", |p, a| {
        p.look().size = size(a);
        p.when_complex(|complex| complex.size = None);
    }),
    ("b", |p, a| {
        p.look().bold = a.on();
        p.when_complex(|complex| complex.bold = None);
    }),
    ("i", |p, a| {
        p.look().italic = a.on();
        p.when_complex(|complex| complex.italic = None);
    }),
    ("lang", |p, a| {
        p.look().language = Language(a.u16());
        p.when_complex(|complex| complex.language = None);
    }),
    ("afs", |p, a| p.state.chars.complex.size = a.on().then(|| size(a))),
    ("ab", |p, a| p.state.chars.complex.bold = Some(a.on())),
    ("ai", |p, a| p.state.chars.complex.italic = Some(a.on())),
    ("alang", |p, a| p.state.chars.complex.language = Some(Language(a.u16()))),
    ("langfe", |p, a| p.state.chars.east_asian_language = Some(Language(a.u16()))),
    ("cchs", |p, a| p.state.chars.charset = a.u8()),
    ("loch", |p, _| p.state.chars.bytes = Bytes::Low),
    ("hich", |p, _| p.state.chars.bytes = Bytes::High),
    ("dbch", |p, _| p.state.chars.bytes = Bytes::Double),
    ("rtlch", |p, _| p.set_direction(true)),
    ("ltrch", |p, _| p.set_direction(false)),
    ("fcs", |p, a| p.state.chars.complex_run = a.on()),
    ("cf", |p, a| p.look().color = p.color(a)),
    ("highlight", |p, a| p.look().highlight = p.color(a).filter(|_| a.int() != 0)),
    // Word ignores this word, but it is the only one that TextEdit has for a background.
    ("cb", |p, a| {
        if p.header.cocoa {
            p.look().shading.background = p.color(a).filter(|&c| c != model::Color::WHITE);
        }
    }),
    ("ul", |p, a| p.underline(a, Line::Single, false)),
    ("uld", |p, a| p.underline(a, Line::Dotted, false)),
    ("uldash", |p, a| p.underline(a, Line::Dashed, false)),
    ("uldashd", |p, a| p.underline(a, Line::DotDash, false)),
    ("uldashdd", |p, a| p.underline(a, Line::DotDotDash, false)),
    ("uldb", |p, a| p.underline(a, Line::Double, false)),
    ("ulhair", |p, a| p.underline(a, Line::Single, false)),
    ("ulhwave", |p, a| p.underline(a, Line::Wave, true)),
    ("ulldash", |p, a| p.underline(a, Line::LongDash, false)),
    ("ulth", |p, a| p.underline(a, Line::Single, true)),
    ("ulthd", |p, a| p.underline(a, Line::Dotted, true)),
    ("ulthdash", |p, a| p.underline(a, Line::Dashed, true)),
    ("ulthdashd", |p, a| p.underline(a, Line::DotDash, true)),
    ("ulthdashdd", |p, a| p.underline(a, Line::DotDotDash, true)),
    ("ulthldash", |p, a| p.underline(a, Line::LongDash, true)),
    ("ululdbwave", |p, a| p.underline(a, Line::DoubleWave, false)),
    ("ulwave", |p, a| p.underline(a, Line::Wave, false)),
    ("ulw", |p, a| {
        p.look().underline = a.on().then(|| Underline { words_only: true, ..Underline::default() });
    }),
    ("ulnone", |p, _| p.look().underline = None),
    ("ulc", |p, a| p.look().underline_color = p.color(a)),
    ("strike", |p, a| p.look().strike = a.on().then_some(Strike::Single)),
    ("striked", |p, a| switch(&mut p.look().strike, Some(Strike::Double), None, a)),
    ("caps", |p, a| switch(&mut p.look().case, Case::Caps, Case::AsTyped, a)),
    ("scaps", |p, a| {
        if p.look().case != Case::Caps {
            switch(&mut p.look().case, Case::SmallCaps, Case::AsTyped, a);
        }
    }),
    ("super", |p, a| p.set_script(ScriptPosition::Superscript, a)),
    ("sub", |p, a| p.set_script(ScriptPosition::Subscript, a)),
    ("nosupersub", |p, _| p.look().script = ScriptPosition::Baseline),
    ("up", |p, a| p.look().raise = Twips(a.or(6).clamp(-3168, 3168) * 10)),
    ("dn", |p, a| p.look().raise = Twips(a.or(6).clamp(-3168, 3168) * -10)),
    ("expnd", |p, a| p.look().spacing = Twips(a.int().clamp(-6336, 6336) * 5)),
    ("expndtw", |p, a| p.look().spacing = Twips(a.int().clamp(-31680, 31680))),
    ("charscalex", |p, a| p.look().scale = if a.int() > 0 { a.u16().min(600) } else { 100 }),
    ("kerning", |p, a| p.state.chars.kern_from = a.u16()),
    ("outl", |p, a| p.look().outline = a.on()),
    ("shad", |p, a| p.look().shadow = a.on()),
    ("embo", |p, a| switch(&mut p.look().relief, Some(Relief::Emboss), None, a)),
    ("impr", |p, a| switch(&mut p.look().relief, Some(Relief::Engrave), None, a)),
    ("v", |p, a| p.state.chars.hidden = a.on()),
    ("accnone", |p, _| p.look().emphasis = None),
    ("accdot", |p, _| p.look().emphasis = Some(Emphasis::Dot)),
    ("acccomma", |p, _| p.look().emphasis = Some(Emphasis::Comma)),
    ("acccircle", |p, _| p.look().emphasis = Some(Emphasis::Circle)),
    ("accunderdot", |p, _| p.look().emphasis = Some(Emphasis::DotBelow)),
    ("cgrid", |p, a| p.look().off_grid = !a.on()),
    ("nosectexpand", |p, a| p.look().off_grid = a.on()),
    ("hres", |p, a| {
        if a.int() == 5 && p.state.dest == Dest::Text {
            p.warn(
                model::WarningKind::Approximated,
                "\\hres5 is not followed: the letter after a hyphen does not change",
            );
        }
        p.state.chars.at_hyphen.0 = a.u8();
        p.state.chars.respell();
    }),
    ("chhres", |p, a| {
        p.state.chars.at_hyphen.1 = a.u16();
        p.state.chars.respell();
    }),
    ("twoinone", |p, a| p.combine(Combined::TwoLines(a.u8()))),
    ("horzvert", |p, a| p.combine(Combined::Across { squeezed: a.int() == 1 })),
    ("fittext", |p, a| {
        // A negative width continues the run before.
        if a.int() >= 0 {
            p.header.last_fit_width = (a.int() > 0).then(|| a.twips());
        }
        p.look().fit_width = p.header.last_fit_width;
    }),
];

/// Word's sizes run from 1 to 1638 points.
fn size(arg: Arg) -> u16 {
    arg.or(24).clamp(2, 3276) as u16
}

/// Turning one value off leaves its alternatives alone.
fn switch<T: PartialEq>(slot: &mut T, on: T, off: T, arg: Arg) {
    if arg.on() {
        *slot = on;
    } else if *slot == on {
        *slot = off;
    }
}

impl Parser<'_> {
    pub fn look(&mut self) -> &mut CharFormat {
        &mut self.state.chars.format
    }

    /// Being a link or a form's entry belongs to the field, not to the format.
    pub fn plain(&mut self) {
        let CharFormat { link, form_entry, .. } = *self.look();
        self.state.chars = CharState::default();
        (self.look().link, self.look().form_entry) = (link, form_entry);
    }

    /// In complex text an ordinary word overrules the associated one. It is not copied to it,
    /// since WordPad states the next run's format before it changes direction.
    fn when_complex(&mut self, change: impl FnOnce(&mut Complex)) {
        if self.state.chars.is_complex() {
            change(&mut self.state.chars.complex);
        }
    }

    fn set_direction(&mut self, rtl: bool) {
        let chars = &mut self.state.chars;
        // In `\ltrch\fcs1 … \rtlch`, the associated words were about the Latin text.
        if rtl && chars.complex_run && !chars.format.rtl {
            chars.complex = Complex::default();
        }
        (chars.format.rtl, chars.complex_run, chars.bytes) = (rtl, false, Bytes::Any);
    }

    fn set_script(&mut self, script: ScriptPosition, arg: Arg) {
        switch(&mut self.look().script, script, ScriptPosition::Baseline, arg);
    }

    fn underline(&mut self, arg: Arg, line: Line, thick: bool) {
        self.look().underline = arg.on().then_some(Underline { line, thick, words_only: false });
    }

    fn set_font(&mut self, number: i32) {
        if self.state.dest == Dest::FontTable {
            return self.begin_font(number);
        }
        let font = Some(self.font(number));
        let east_asian = self.header.fonts.page(font).is_some_and(super::codepage::is_double_byte);
        let chars = &mut self.state.chars;
        if chars.is_complex() {
            chars.complex.font =
                font.filter(|_| matches!(chars.bytes, Bytes::High | Bytes::Double));
        }
        match chars.bytes {
            Bytes::Low => chars.latin = font,
            Bytes::High => chars.high = font,
            Bytes::Double if east_asian => chars.east_asian = font,
            Bytes::Double => (chars.latin, chars.east_asian) = (font, font),
            Bytes::Any => {
                (chars.latin, chars.high) = (font, None);
                if east_asian {
                    chars.east_asian = font;
                }
            }
        }
    }

    fn set_associated_font(&mut self, number: i32) {
        let font = self.header.fonts.find(number);
        let chars = &mut self.state.chars;
        match chars.bytes {
            Bytes::Low => chars.latin = font.or(chars.latin),
            Bytes::High => chars.high = font,
            Bytes::Double => chars.east_asian = font,
            Bytes::Any => chars.complex.font = font,
        }
    }
}
