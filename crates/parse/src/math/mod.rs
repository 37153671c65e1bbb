//! Equations. Office Math is read as a tree of named elements, and then interpreted.

mod alphabets;
mod eq;
mod office;

use model::{Align, Graphic, InlineKind, Math, MathNode, MathStyle, OperatorBreak};

use office::Scope;

use crate::lexer::Arg;
use crate::parser::Parser;
use crate::state::Dest;
use crate::text::character::CharState;
use crate::words::{self, Words};

/// An equation's groups nest this many times deeper than its parts do.
const GROUPS_PER_LEVEL: usize = 4;

/// The document's choices for all its equations.
#[derive(Clone, Copy)]
pub struct Defaults {
    align: Align,
    /// Several equations are centred as one block, and start at its left edge.
    as_group: bool,
    style: MathStyle,
    /// The number of the font, which the table may define later.
    font: Option<i32>,
    /// In points, left and right of a displayed equation.
    margins: [f32; 2],
    /// In points, between the equations of one block.
    equation_gap: f32,
    /// Displayed equations are placed as their paragraph is, not by these choices.
    follows_paragraph: bool,
    repeats_operator: bool,
    /// What a repeated minus sign becomes.
    minus: [char; 2],
    differentials: alphabets::Differentials,
    /// In the display style, limits stand above and below.
    stacks_integrals: bool,
    stacks_others: bool,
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

#[derive(Default)]
pub struct Element {
    /// Without its leading `m`; empty for a piece of text.
    name: String,
    depth: usize,
    /// A property's value comes as text or as the word's number.
    text: String,
    children: Vec<Element>,
    picture: Option<Graphic>,
    /// In the root: the format of the equation's first letter, which sizes all of it.
    chars: Option<CharState>,
    /// In the root: Word writes the mark that follows a displayed equation inside it.
    mark: Option<&'static [u8]>,
}

pub const WORDS: Words = &[
    ("mmath", |p, _| p.begin_equation()),
    ("moMath", |p, _| p.begin_equation()),
    ("moMathPara", |p, a| {
        p.begin_equation();
        p.math_word(b"moMathPara", a);
    }),
    ("mmathPr", |p, _| {
        if p.depth() > 0 {
            p.state.dest = Dest::Nowhere
        }
    }),
    ("mdefJc", |p, a| {
        p.header.math.as_group = a.int() <= 1;
        p.header.math.align = match a.int() {
            3 => Align::Start,
            4 => Align::End,
            _ => Align::Center,
        }
    }),
    ("mwrapIndent", |p, a| p.header.math.style.wrap_indent = points(a)),
    ("mwrapRight", |p, a| p.header.math.style.wrap_right = a.on()),
    ("msmallFrac", |p, a| p.header.math.style.small_fractions = a.on()),
    ("mpreSp", |p, a| p.header.math.style.space_before = points(a)),
    ("mpostSp", |p, a| p.header.math.style.space_after = points(a)),
    ("mintraSp", |p, a| p.header.math.style.line_gap = points(a)),
    ("minterSp", |p, a| p.header.math.equation_gap = points(a)),
    ("mlMargin", |p, a| p.header.math.margins[0] = points(a)),
    ("mrMargin", |p, a| p.header.math.margins[1] = points(a)),
    ("mdispDef", |p, a| p.header.math.follows_paragraph = !a.on()),
    ("mmathFont", |p, a| p.header.math.font = a.0),
    ("mdiffSty", |p, a| p.header.math.differentials = alphabets::Differentials::by_code(a.int())),
    ("mbrkBin", |p, a| {
        p.header.math.repeats_operator = a.int() == 2;
        p.header.math.style.operator_break =
            if a.int() == 1 { OperatorBreak::SameLine } else { OperatorBreak::NextLine };
    }),
    ("mbrkBinSub", |p, a| {
        p.header.math.minus = match a.int() {
            1 => ['−', '+'],
            2 => ['+', '−'],
            _ => ['−'; 2],
        }
    }),
    ("mintLim", |p, a| p.header.math.stacks_integrals = a.on()),
    ("mnaryLim", |p, a| p.header.math.stacks_others = a.on()),
];

fn points(arg: Arg) -> f32 {
    arg.on_page().unwrap_or_default().pt().max(0.0)
}

impl Defaults {
    /// The choices that hold for an equation, which is on a line of its own if `display`.
    fn in_force(mut self, display: bool) -> Self {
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
impl Parser<'_> {
    fn begin_equation(&mut self) {
        if self.state.dest != Dest::Text || self.depth() == 0 {
            return self.skip_group();
        }
        let outer = std::mem::replace(&mut self.math, vec![Element::default()]);
        self.state.dest = Dest::Math;
        self.nest(1);
        self.on_close(move |p| {
            p.state.dest = Dest::Text;
            let Some(root) = std::mem::replace(&mut p.math, outer).pop() else { return };
            let display = root.child("oMathPara");
            let mut defaults = p.header.math.in_force(display.is_some());
            defaults.style.font = defaults.font.and_then(|number| p.header.fonts.find(number));
            if let Some(display) = display {
                p.align_display(display.justification(defaults).0);
            }
            let [left, right] = defaults.margins;
            let width = p.text_width().pt() - left - right;
            let (display, mut nodes) =
                (display.is_some(), root.row(Scope { defaults, width, in_array: false }));
            if left + right > 0.0 && !nodes.is_empty() && root.picture.is_none() {
                let body = MathNode::Unit { body: nodes, is_operator: false };
                nodes = vec![MathNode::Space(left), body, MathNode::Space(right)];
            }
            match root.picture {
                Some(picture) if nodes.is_empty() => p.put_graphic(picture),
                None if nodes.is_empty() => {}
                picture => {
                    let picture = picture.map(|picture| p.doc.graphics.push(picture));
                    if let Some(CharState { format, .. }) = root.chars {
                        (p.look().size, p.look().color) = (format.size, format.color);
                    }
                    p.put_equation(Math { display, nodes, style: defaults.style, picture })
                }
            }
            if let Some(entry) = root.mark.and_then(words::find) {
                entry.handler()(p, Arg(None));
            }
        });
    }

    /// An equation that has its line to itself is aligned apart from its paragraph.
    fn align_display(&mut self, align: Align) {
        let mut before = self.flow.inlines.iter().rev().map(|inline| inline.kind).take(16);
        let last = before.find(|kind| !matches!(kind, InlineKind::Bookmark(_)));
        if matches!(last, None | Some(InlineKind::Break(_)))
            && align != Align::Start
            && !matches!(self.state.para.format.align, Align::Center | Align::End)
        {
            self.inline(InlineKind::AlignmentTab { align, to_indent: true, leader: None });
        }
    }

    fn put_equation(&mut self, math: Math) {
        let id = self.doc.equations.push(math);
        self.inline(InlineKind::Math(id));
    }

    /// Tells whether the word is one of the equation's own.
    pub fn math_word(&mut self, word: &[u8], arg: Arg) -> bool {
        const MARKS: [&[u8]; 4] = [b"par", b"cell", b"nestcell", b"sect"];
        if let Some((mark, root)) =
            MARKS.into_iter().find(|&mark| mark == word).zip(self.math.first_mut())
        {
            root.mark = Some(mark);
            return true;
        }
        let Some(name) = word.strip_prefix(b"m").filter(|_| self.state.dest == Dest::Math) else {
            return false;
        };
        let (name, depth) = (String::from_utf8_lossy(name).into_owned(), self.depth());
        if name == "mathPict" {
            self.divert(|p, found| {
                p.math
                    .first_mut()
                    .into_iter()
                    .zip(found)
                    .for_each(|(root, picture)| root.picture = Some(picture))
            });
            return true;
        }
        let text = arg.0.map(|number| number.to_string()).unwrap_or_default();
        let element = Element { name, depth, text, ..Element::default() };
        match self.math.last_mut() {
            // Only the first word of a group opens an element; the others are its properties.
            Some(open) if open.depth == depth || arg.0.is_some() => open.children.push(element),
            _ => self.open_element(element),
        }
        true
    }

    fn open_element(&mut self, element: Element) {
        self.check_nesting(self.math.len() / GROUPS_PER_LEVEL);
        self.math.push(element);
        self.on_close(|p| {
            let closed = p.math.pop();
            p.math
                .last_mut()
                .into_iter()
                .zip(closed)
                .for_each(|(open, closed)| open.children.push(closed));
        });
    }

    pub fn math_text(&mut self, text: &str) {
        if let [root, .., run] = &mut self.math[..]
            && run.name == "r"
        {
            root.chars.get_or_insert(self.state.chars);
        }
        let Some(open) = self.math.last_mut() else { return };
        let text = text.replace(char::is_control, "");
        match open.children.last_mut() {
            Some(last) if last.name.is_empty() => last.text += &text,
            _ => open.children.push(Element { text, ..Element::default() }),
        }
    }

    pub fn equation_field(&mut self, instruction: &str) {
        let size = self.resolved_format(crate::text::run::Class::Latin).size;
        let Some(mut nodes) = eq::read(instruction, self.options.limits.nesting) else {
            return self.fail(model::Exceeded::Nesting);
        };
        // Ruby text states its size, in half points, before the overlay.
        let ruby = instruction
            .split_once("\\* hps")
            .and_then(|(_, rest)| rest.split(' ').next()?.parse().ok());
        if let (Some(ruby), [model::MathNode::Overlay { layers, .. }]) = (ruby, &mut nodes[..]) {
            self.look().size = u16::clamp(ruby, 2, 3276);
            let small = self.format_id(crate::text::run::Class::EastAsian);
            layers.first_mut().into_iter().for_each(|layer| eq::set_format(layer, small));
            self.look().size = size;
        }
        self.put_equation(Math {
            display: false,
            nodes,
            style: MathStyle::default(),
            picture: None,
        });
    }
}
