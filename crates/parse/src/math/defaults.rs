//! What a document chooses for all its equations.

use model::{Align, MathStyle, OperatorBreak};

use super::alphabets;
use crate::lexer::Arg;
use crate::parser::{Dest, FormatWords};

/// The document's choices for all its equations.
#[derive(Clone, Copy)]
pub struct Defaults {
    pub(super) align: Align,
    /// Several equations are centred as one block, and start at its left edge.
    pub(super) as_group: bool,
    pub(super) style: MathStyle,
    /// The number of the font, which the table may define later.
    pub(super) font: Option<i32>,
    /// In points, left and right of a displayed equation.
    pub(super) margins: [f32; 2],
    /// In points, between the equations of one block.
    pub(super) equation_gap: f32,
    /// Displayed equations are placed as their paragraph is, not by these choices.
    follows_paragraph: bool,
    repeats_operator: bool,
    /// What a repeated minus sign becomes.
    minus: [char; 2],
    pub(super) differentials: alphabets::Differentials,
    /// In the display style, limits stand above and below.
    pub(super) stacks_integrals: bool,
    pub(super) stacks_others: bool,
}

impl Default for Defaults {
    fn default() -> Self {
        Self {
            align: Align::Center,
            as_group: true,
            style: MathStyle { wrap_indent: 72.0, ..MathStyle::default() },
            font: None,
            margins: [0.0; 2],
            equation_gap: 0.0,
            follows_paragraph: false,
            repeats_operator: false,
            minus: ['−'; 2],
            differentials: Default::default(),
            stacks_integrals: false,
            stacks_others: true,
        }
    }
}

pub const DEFAULTS: FormatWords = &[
    ("mmathPr", |cx, _| {
        if cx.depth() > 0 {
            cx.state.dest = Dest::Nowhere
        }
    }),
    ("mdefJc", |cx, a| {
        cx.header.math.as_group = a.int() <= 1;
        cx.header.math.align = match a.int() {
            3 => Align::Start,
            4 => Align::End,
            _ => Align::Center,
        }
    }),
    ("mwrapIndent", |cx, a| cx.header.math.style.wrap_indent = points(a)),
    ("mwrapRight", |cx, a| cx.header.math.style.wrap_right = a.on()),
    ("msmallFrac", |cx, a| cx.header.math.style.small_fractions = a.on()),
    ("mpreSp", |cx, a| cx.header.math.style.space_before = points(a)),
    ("mpostSp", |cx, a| cx.header.math.style.space_after = points(a)),
    ("mintraSp", |cx, a| cx.header.math.style.line_gap = points(a)),
    ("minterSp", |cx, a| cx.header.math.equation_gap = points(a)),
    ("mlMargin", |cx, a| cx.header.math.margins[0] = points(a)),
    ("mrMargin", |cx, a| cx.header.math.margins[1] = points(a)),
    ("mdispDef", |cx, a| cx.header.math.follows_paragraph = !a.on()),
    ("mmathFont", |cx, a| cx.header.math.font = a.0),
    ("mdiffSty", |cx, a| cx.header.math.differentials = alphabets::Differentials::by_code(a.int())),
    ("mbrkBin", |cx, a| {
        cx.header.math.repeats_operator = a.int() == 2;
        cx.header.math.style.operator_break =
            if a.int() == 1 { OperatorBreak::SameLine } else { OperatorBreak::NextLine };
    }),
    ("mbrkBinSub", |cx, a| {
        cx.header.math.minus = match a.int() {
            1 => ['−', '+'],
            2 => ['+', '−'],
            _ => ['−'; 2],
        }
    }),
    ("mintLim", |cx, a| cx.header.math.stacks_integrals = a.on()),
    ("mnaryLim", |cx, a| cx.header.math.stacks_others = a.on()),
];

fn points(arg: Arg) -> f32 {
    arg.on_page().unwrap_or_default().pt().max(0.0)
}

impl Defaults {
    /// The choices that hold for an equation, which is on a line of its own if `display`.
    pub(super) fn in_force(mut self, display: bool) -> Self {
        if self.repeats_operator {
            self.style.operator_break = OperatorBreak::Repeated(self.minus);
        }
        if self.follows_paragraph {
            (self.align, self.style.wrap_indent) = (Align::Start, 0.0);
        }
        if self.follows_paragraph || !display {
            (self.margins, self.style.space_before, self.style.space_after) = ([0.0; 2], 0.0, 0.0);
        }
        self
    }
}
