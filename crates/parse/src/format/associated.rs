//! The associated formats beyond font, size and weight: what right-to-left and other complex text
//! shows in place of the run's own.

use model::{Case, CharFormat, Color, Strike, Twips, Underline, UnderlineLine};

use crate::lexer::Arg;
use crate::parser::{Context, FormatWords};

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Effects {
    color: Option<Option<Color>>,
    underline: Option<Option<Underline>>,
    case: Option<Case>,
    strike: Option<bool>,
    outline: Option<bool>,
    shadow: Option<bool>,
    /// In quarter points.
    spacing: Option<i16>,
    /// In half points.
    raise: Option<i16>,
}

pub const WORDS: FormatWords = &[
    ("acf", |cx, a| cx.effects().color = Some(cx.color(a))),
    ("aul", |cx, a| cx.effects().underline(a, UnderlineLine::Single, false)),
    ("auld", |cx, a| cx.effects().underline(a, UnderlineLine::Dotted, false)),
    ("auldb", |cx, a| cx.effects().underline(a, UnderlineLine::Double, false)),
    ("aulw", |cx, a| cx.effects().underline(a, UnderlineLine::Single, true)),
    ("aulnone", |cx, _| cx.effects().underline = Some(None)),
    ("acaps", |cx, a| cx.effects().case = Some(if a.on() { Case::Caps } else { Case::AsTyped })),
    ("ascaps", |cx, a| {
        cx.effects().case = Some(if a.on() { Case::SmallCaps } else { Case::AsTyped })
    }),
    ("astrike", |cx, a| cx.effects().strike = Some(a.on())),
    ("aoutl", |cx, a| cx.effects().outline = Some(a.on())),
    ("ashad", |cx, a| cx.effects().shadow = Some(a.on())),
    ("aexpnd", |cx, a| cx.effects().spacing = Some(a.int().clamp(-6336, 6336) as i16)),
    ("aup", |cx, a| cx.effects().raise = Some(a.or(6).clamp(-3168, 3168) as i16)),
    ("adn", |cx, a| cx.effects().raise = Some(-a.or(6).clamp(-3168, 3168) as i16)),
];

impl Effects {
    fn underline(&mut self, arg: Arg, line: UnderlineLine, words_only: bool) {
        self.underline = Some(arg.on().then_some(Underline { line, thick: false, words_only }));
    }

    pub fn apply(&self, format: &mut CharFormat) {
        format.color = self.color.unwrap_or(format.color);
        format.underline = self.underline.unwrap_or(format.underline);
        format.case = self.case.unwrap_or(format.case);
        format.strike = self.strike.map_or(format.strike, |on| on.then_some(Strike::Single));
        format.outline = self.outline.unwrap_or(format.outline);
        format.shadow = self.shadow.unwrap_or(format.shadow);
        format.spacing = self.spacing.map_or(format.spacing, |by| Twips(i32::from(by) * 5));
        format.raise = self.raise.map_or(format.raise, |by| Twips(i32::from(by) * 10));
    }
}

impl Context<'_> {
    fn effects(&mut self) -> &mut Effects {
        &mut self.state.chars.complex.effects
    }
}
