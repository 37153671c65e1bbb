//! Character formats as the file states them, before a run's font is chosen.

use model::{
    Case, CharFormat, Combined, Emphasis, FontEntry, Id, Language, Relief, Respelling,
    ScriptPosition, Strike, Twips, Underline, UnderlineLine as Line,
};

use super::associated::Effects;
use crate::lexer::Arg;
use crate::parser::{Context, Dest, FormatHandler, FormatWords};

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
pub struct Recording(Vec<(FormatHandler, Arg)>);

impl Recording {
    /// More than there are properties. It bounds the work for each label.
    const LONGEST: usize = 64;

    pub fn record(&mut self, handler: FormatHandler, arg: Arg) {
        if self.0.len() < Self::LONGEST {
            self.0.push((handler, arg));
        }
    }

    pub fn replay(&self, cx: &mut Context<'_>) {
        for (handler, arg) in &self.0 {
            handler(cx, *arg);
        }
    }
}

pub const WORDS: FormatWords = &[
    ("plain", |cx, _| cx.plain()),
    ("f", |cx, a| cx.set_font(a.int())),
    ("af", |cx, a| cx.set_associated_font(a.int())),
    ("fs", |cx, a| {
        cx.look().size = size(a);
        cx.when_complex(|complex| complex.size = None);
    }),
    ("b", |cx, a| {
        cx.look().bold = a.on();
        cx.when_complex(|complex| complex.bold = None);
    }),
    ("i", |cx, a| {
        cx.look().italic = a.on();
        cx.when_complex(|complex| complex.italic = None);
    }),
    ("lang", |cx, a| {
        cx.look().language = Language(a.u16());
        cx.when_complex(|complex| complex.language = None);
    }),
    ("afs", |cx, a| cx.state.chars.complex.size = a.on().then(|| size(a))),
    ("ab", |cx, a| cx.state.chars.complex.bold = Some(a.on())),
    ("ai", |cx, a| cx.state.chars.complex.italic = Some(a.on())),
    ("alang", |cx, a| cx.state.chars.complex.language = Some(Language(a.u16()))),
    ("langfe", |cx, a| cx.state.chars.east_asian_language = Some(Language(a.u16()))),
    ("cchs", |cx, a| cx.state.chars.charset = a.u8()),
    ("loch", |cx, _| cx.state.chars.bytes = Bytes::Low),
    ("hich", |cx, _| cx.state.chars.bytes = Bytes::High),
    ("dbch", |cx, _| cx.state.chars.bytes = Bytes::Double),
    ("rtlch", |cx, _| cx.set_direction(true)),
    ("ltrch", |cx, _| cx.set_direction(false)),
    ("fcs", |cx, a| cx.state.chars.complex_run = a.on()),
    ("cf", |cx, a| cx.look().color = cx.color(a)),
    ("highlight", |cx, a| cx.look().highlight = cx.color(a).filter(|_| a.int() != 0)),
    // Word ignores this word, but it is the only one that TextEdit has for a background.
    ("cb", |cx, a| {
        if cx.header.cocoa {
            cx.look().shading.background = cx.color(a).filter(|&c| c != model::Color::WHITE);
        }
    }),
    ("ul", |cx, a| cx.underline(a, Line::Single, false)),
    ("uld", |cx, a| cx.underline(a, Line::Dotted, false)),
    ("uldash", |cx, a| cx.underline(a, Line::Dashed, false)),
    ("uldashd", |cx, a| cx.underline(a, Line::DotDash, false)),
    ("uldashdd", |cx, a| cx.underline(a, Line::DotDotDash, false)),
    ("uldb", |cx, a| cx.underline(a, Line::Double, false)),
    ("ulhair", |cx, a| cx.underline(a, Line::Single, false)),
    ("ulhwave", |cx, a| cx.underline(a, Line::Wave, true)),
    ("ulldash", |cx, a| cx.underline(a, Line::LongDash, false)),
    ("ulth", |cx, a| cx.underline(a, Line::Single, true)),
    ("ulthd", |cx, a| cx.underline(a, Line::Dotted, true)),
    ("ulthdash", |cx, a| cx.underline(a, Line::Dashed, true)),
    ("ulthdashd", |cx, a| cx.underline(a, Line::DotDash, true)),
    ("ulthdashdd", |cx, a| cx.underline(a, Line::DotDotDash, true)),
    ("ulthldash", |cx, a| cx.underline(a, Line::LongDash, true)),
    ("ululdbwave", |cx, a| cx.underline(a, Line::DoubleWave, false)),
    ("ulwave", |cx, a| cx.underline(a, Line::Wave, false)),
    ("ulw", |cx, a| {
        cx.look().underline =
            a.on().then(|| Underline { words_only: true, ..Underline::default() });
    }),
    ("ulnone", |cx, _| cx.look().underline = None),
    ("ulc", |cx, a| cx.look().underline_color = cx.color(a)),
    ("strike", |cx, a| cx.look().strike = a.on().then_some(Strike::Single)),
    ("striked", |cx, a| switch(&mut cx.look().strike, Some(Strike::Double), None, a)),
    ("caps", |cx, a| switch(&mut cx.look().case, Case::Caps, Case::AsTyped, a)),
    ("scaps", |cx, a| {
        if cx.look().case != Case::Caps {
            switch(&mut cx.look().case, Case::SmallCaps, Case::AsTyped, a);
        }
    }),
    ("super", |cx, a| cx.set_script(ScriptPosition::Superscript, a)),
    ("sub", |cx, a| cx.set_script(ScriptPosition::Subscript, a)),
    ("nosupersub", |cx, _| cx.look().script = ScriptPosition::Baseline),
    ("up", |cx, a| cx.look().raise = Twips(a.or(6).clamp(-3168, 3168) * 10)),
    ("dn", |cx, a| cx.look().raise = Twips(a.or(6).clamp(-3168, 3168) * -10)),
    ("expnd", |cx, a| cx.look().spacing = Twips(a.int().clamp(-6336, 6336) * 5)),
    ("expndtw", |cx, a| cx.look().spacing = Twips(a.int().clamp(-31680, 31680))),
    ("charscalex", |cx, a| cx.look().scale = if a.int() > 0 { a.u16().min(600) } else { 100 }),
    ("kerning", |cx, a| cx.state.chars.kern_from = a.u16()),
    ("outl", |cx, a| cx.look().outline = a.on()),
    ("shad", |cx, a| cx.look().shadow = a.on()),
    ("embo", |cx, a| switch(&mut cx.look().relief, Some(Relief::Emboss), None, a)),
    ("impr", |cx, a| switch(&mut cx.look().relief, Some(Relief::Engrave), None, a)),
    ("v", |cx, a| cx.state.chars.hidden = a.on()),
    ("accnone", |cx, _| cx.look().emphasis = None),
    ("accdot", |cx, _| cx.look().emphasis = Some(Emphasis::Dot)),
    ("acccomma", |cx, _| cx.look().emphasis = Some(Emphasis::Comma)),
    ("acccircle", |cx, _| cx.look().emphasis = Some(Emphasis::Circle)),
    ("accunderdot", |cx, _| cx.look().emphasis = Some(Emphasis::DotBelow)),
    ("cgrid", |cx, a| cx.look().off_grid = !a.on()),
    ("nosectexpand", |cx, a| cx.look().off_grid = a.on()),
    ("hres", |cx, a| {
        if a.int() == 5 && cx.state.dest == Dest::Text {
            cx.warn(
                model::WarningKind::Approximated,
                "\\hres5 is not followed: the letter after a hyphen does not change",
            );
        }
        cx.state.chars.at_hyphen.0 = a.u8();
        cx.state.chars.respell();
    }),
    ("chhres", |cx, a| {
        cx.state.chars.at_hyphen.1 = a.u16();
        cx.state.chars.respell();
    }),
    ("twoinone", |cx, a| cx.combine(Combined::TwoLines(a.u8()))),
    ("horzvert", |cx, a| cx.combine(Combined::Across { squeezed: a.int() == 1 })),
    ("fittext", |cx, a| {
        // A negative width continues the run before.
        if a.int() >= 0 {
            cx.header.last_fit_width = (a.int() > 0).then(|| a.twips());
        }
        cx.look().fit_width = cx.header.last_fit_width;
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

impl Context<'_> {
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

    fn combine(&mut self, how: Combined) {
        let combined = &mut self.look().combined;
        // Of text that asks for both, Word makes two lines.
        if !matches!((*combined, how), (Some(Combined::TwoLines(_)), Combined::Across { .. })) {
            *combined = Some(how);
        }
    }

    fn set_script(&mut self, script: ScriptPosition, arg: Arg) {
        switch(&mut self.look().script, script, ScriptPosition::Baseline, arg);
    }

    fn underline(&mut self, arg: Arg, line: Line, thick: bool) {
        self.look().underline = arg.on().then_some(Underline { line, thick, words_only: false });
    }

    fn set_font(&mut self, number: i32) {
        let font = Some(self.font(number));
        let east_asian =
            self.header.fonts.page(font).is_some_and(crate::text::codepage::is_double_byte);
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
