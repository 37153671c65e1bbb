//! Equations. Office Math is read as a tree of named elements, and then interpreted.

mod alphabets;
mod defaults;
mod eq;
mod office;

use model::{Align, Graphic, InlineKind, Math, MathNode, MathStyle};

pub use defaults::{DEFAULTS, Defaults};
use office::Scope;

use crate::format::character::CharState;
use crate::lexer::Arg;
use crate::parser::{Context, Dest, Output, OutputWords};

/// An equation's groups nest this many times deeper than its parts do.
const GROUPS_PER_LEVEL: usize = 4;

#[derive(Default)]
struct Element {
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

/// The open elements of the equation being read, its root first.
#[derive(Default)]
pub struct Tree(Vec<Element>);

pub const WORDS: OutputWords = &[
    ("mmath", |out, _| begin_equation(out)),
    ("moMath", |out, _| begin_equation(out)),
    ("moMathPara", |out, a| {
        begin_equation(out);
        out.equation_word(b"moMathPara", a);
    }),
];

/// An equation that has its line to itself is aligned apart from its paragraph.
fn align_display(out: &mut Output, align: Align) {
    let mut before = out.open_story().inlines().iter().rev().map(|inline| inline.kind).take(16);
    let last = before.find(|kind| !matches!(kind, InlineKind::Bookmark(_)));
    if matches!(last, None | Some(InlineKind::Break(_)))
        && align != Align::Start
        && !matches!(out.cx.state.para.format.align, Align::Center | Align::End)
    {
        out.inline(InlineKind::AlignmentTab { align, to_indent: true, leader: None });
    }
}

fn put_equation(out: &mut Output, math: Math) {
    let id = out.cx.doc.equations.push(math);
    out.inline(InlineKind::Math(id));
}

pub fn print_field(out: &mut Output, instruction: &str) {
    let size = out.cx.resolved_format(crate::format::Class::Latin).size;
    let Some(mut nodes) = eq::read(instruction, out.cx.options.limits.nesting) else {
        return out.cx.fail(model::Exceeded::Nesting);
    };
    // Ruby text states its size, in half points, before the overlay.
    let ruby = instruction
        .split_once("\\* hps")
        .and_then(|(_, rest)| rest.split(' ').next()?.parse().ok());
    if let (Some(ruby), [model::MathNode::Overlay { layers, .. }]) = (ruby, &mut nodes[..]) {
        out.cx.look().size = u16::clamp(ruby, 2, 3276);
        let small = out.cx.format_id(crate::format::Class::EastAsian);
        layers.first_mut().into_iter().for_each(|layer| eq::set_format(layer, small));
        out.cx.look().size = size;
    }
    put_equation(out, Math { display: false, nodes, style: MathStyle::default(), picture: None });
}

fn begin_equation(out: &mut Output) {
    if out.cx.state.dest != Dest::Text || out.cx.depth() == 0 {
        return out.cx.skip_group();
    }
    out.read_equation(print);
}

/// Gives the mark that Word wrote inside the equation.
fn print(out: &mut Output, mut tree: Tree) -> Option<&'static [u8]> {
    let root = tree.0.pop()?;
    let display = root.child("oMathPara");
    let mut defaults = out.cx.header.math.in_force(display.is_some());
    defaults.style.font = defaults.font.and_then(|number| out.cx.header.fonts.find(number));
    if let Some(display) = display {
        align_display(out, display.justification(defaults).0);
    }
    let [left, right] = defaults.margins;
    let width = out.text_width().pt() - left - right;
    let (display, mut nodes) =
        (display.is_some(), root.row(Scope { defaults, width, in_array: false }));
    if left + right > 0.0 && !nodes.is_empty() && root.picture.is_none() {
        let body = MathNode::Unit { body: nodes, is_operator: false };
        nodes = vec![MathNode::Space(left), body, MathNode::Space(right)];
    }
    match root.picture {
        Some(picture) if nodes.is_empty() => out.put_graphic(picture),
        None if nodes.is_empty() => {}
        picture => {
            let picture = picture.map(|picture| out.cx.doc.graphics.push(picture));
            if let Some(CharState { format, .. }) = root.chars {
                (out.cx.look().size, out.cx.look().color) = (format.size, format.color);
            }
            put_equation(out, Math { display, nodes, style: defaults.style, picture })
        }
    }
    root.mark
}

impl Tree {
    pub fn with_root() -> Self {
        Self(vec![Element::default()])
    }

    /// Tells whether the word is one of the equation's own.
    pub fn word(&mut self, cx: &mut Context, word: &[u8], arg: Arg) -> bool {
        const MARKS: [&[u8]; 4] = [b"par", b"cell", b"nestcell", b"sect"];
        if let Some((mark, root)) =
            MARKS.into_iter().find(|&mark| mark == word).zip(self.0.first_mut())
        {
            root.mark = Some(mark);
            return true;
        }
        let Some(name) = word.strip_prefix(b"m") else {
            return false;
        };
        let (name, depth) = (String::from_utf8_lossy(name).into_owned(), cx.depth());
        if name == "mathPict" {
            cx.divert(|tree: &mut Self, _, found| {
                tree.0
                    .first_mut()
                    .into_iter()
                    .zip(found)
                    .for_each(|(root, picture)| root.picture = Some(picture))
            });
            return true;
        }
        let text = arg.0.map(|number| number.to_string()).unwrap_or_default();
        let element = Element { name, depth, text, ..Element::default() };
        match self.0.last_mut() {
            // Only the first word of a group opens an element; the others are its properties.
            Some(open) if open.depth == depth || arg.0.is_some() => open.children.push(element),
            _ => self.open_element(cx, element),
        }
        true
    }

    fn open_element(&mut self, cx: &mut Context, element: Element) {
        cx.check_nesting(self.0.len() / GROUPS_PER_LEVEL);
        self.0.push(element);
        cx.on_close(|tree: &mut Self, _| {
            let closed = tree.0.pop();
            tree.0
                .last_mut()
                .into_iter()
                .zip(closed)
                .for_each(|(open, closed)| open.children.push(closed));
        });
    }

    pub fn text(&mut self, cx: &Context, text: &str) {
        if let [root, .., run] = &mut self.0[..]
            && run.name == "r"
        {
            root.chars.get_or_insert(cx.state.chars);
        }
        let Some(open) = self.0.last_mut() else { return };
        let text = text.replace(char::is_control, "");
        match open.children.last_mut() {
            Some(last) if last.name.is_empty() => last.text += &text,
            _ => open.children.push(Element { text, ..Element::default() }),
        }
    }
}
