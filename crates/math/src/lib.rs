//! Typesets equations with ordinary text fonts. Signs that grow are drawn as paths.

mod fences;
mod formula;
mod lines;
mod operators;
mod stacks;
mod symbols;

use model::{CharFormat, Color, Document, FontEntry, Math, MathNode, MathStyle};
use page::Item;
use text::{Shaper, Typeface};

/// A typeset equation, or a part of one. Lengths are points.
#[derive(Debug, Clone, Default)]
pub struct Formula {
    pub width: f32,
    pub ascent: f32,
    pub descent: f32,
    /// The origin is at the left end of the baseline.
    pub items: Vec<Item>,
    /// The equation on one line, for alternative text.
    pub text: String,
    /// What ends the line, if that breaks before this piece of an equation.
    pub repeated: Option<char>,
}

pub fn typeset(
    equation: &Math,
    document: &Document,
    format: &CharFormat,
    shaper: &mut Shaper,
) -> Formula {
    let (mut setter, style) = Setter::new(equation, document, format, shaper);
    setter.row(&equation.nodes, style).padded(&equation.style)
}

/// The equation in pieces, between which a line of text may break.
pub fn typeset_in_pieces(
    equation: &Math,
    document: &Document,
    format: &CharFormat,
    shaper: &mut Shaper,
) -> Vec<Formula> {
    let (mut setter, style) = Setter::new(equation, document, format, shaper);
    let pieces = setter.pieces(&equation.nodes, style);
    pieces.into_iter().map(|piece| piece.padded(&equation.style)).collect()
}

struct Setter<'a, 'f> {
    document: &'a Document,
    format: &'a CharFormat,
    shaper: &'a mut Shaper<'f>,
    color: Color,
    choices: MathStyle,
    /// Upright, italic, bold and bold italic, and the face of signs.
    faces: [Option<Typeface>; 5],
}

#[derive(Clone, Copy)]
struct Style {
    size: f32,
    /// How many times the size has been reduced.
    depth: u8,
    display: bool,
}

impl Style {
    /// The size of scripts, which shrink twice and no further.
    fn smaller(self) -> Self {
        let factor = [0.73, 0.82].get(usize::from(self.depth)).unwrap_or(&1.0);
        Self { size: self.size * factor, depth: self.depth.saturating_add(1), display: false }
    }

    /// So many steps larger, up to the full size, or smaller.
    fn resized(self, steps: i8, full: f32) -> Self {
        let depth = self.depth.min(2).saturating_add_signed(-steps);
        let full = Self { size: full, depth: 0, ..self };
        (0..depth).fold(full, |style, _| style.smaller())
    }
    /// The height of fraction bars and of the middle of operators.
    fn axis(self) -> f32 {
        0.27 * self.size
    }

    fn rule(self) -> f32 {
        0.055 * self.size
    }

    fn thin_space(self) -> f32 {
        self.size / 6.0
    }

    fn gap(self) -> f32 {
        0.12 * self.size
    }
}

impl<'a, 'f> Setter<'a, 'f> {
    fn new(
        equation: &Math,
        document: &'a Document,
        format: &'a CharFormat,
        shaper: &'a mut Shaper<'f>,
    ) -> (Self, Style) {
        let (color, choices) = (format.color.unwrap_or(Color::BLACK), equation.style);
        let style = Style { size: format.points(), depth: 0, display: equation.display };
        (Self { document, format, shaper, color, choices, faces: Default::default() }, style)
    }

    fn node(&mut self, node: &MathNode, style: Style) -> Formula {
        match node {
            // The row deals with these.
            MathNode::Symbols { .. } | MathNode::Break { .. } | MathNode::AlignmentPoint => {
                Formula::default()
            }
            MathNode::Skewed { numerator, denominator } => {
                self.skewed(numerator, denominator, style)
            }
            MathNode::Array { lines, align, stacking } => {
                self.array(lines, *align, stacking, style)
            }
            MathNode::Resized { body, steps } => {
                self.row(body, style.resized(*steps, self.format.points()))
            }
            MathNode::Unit { body, is_operator: true } => self.unspaced(body, style),
            MathNode::Unit { body, .. } | MathNode::Differential(body) => self.row(body, style),
            MathNode::Struck { body, lines } => self.struck(body, lines, style),
            MathNode::Smashed { body, width, ascent, descent } => {
                let (body, kept) = (self.row(body, style), |gone: &bool| f32::from(!gone));
                Formula {
                    width: body.width * kept(width),
                    ascent: body.ascent * kept(ascent),
                    descent: body.descent * kept(descent),
                    ..body
                }
            }
            MathNode::Text { text, format } => self.ordinary(text, *format, style),
            MathNode::Fraction { numerator, denominator, bar } => {
                self.fraction(numerator, denominator, *bar, style)
            }
            MathNode::Scripts { base, sub, sup, aligned } => {
                let tuck =
                    if *aligned || sup.is_empty() { 0.0 } else { symbols::overhang(base, style) };
                let base = self.row(base, style);
                self.scripts(base, (sub, sup), tuck, style)
            }
            MathNode::Radical { degree, body } => self.radical(degree, body, style),
            MathNode::Operator { symbol, lower, upper, stacked, grows, body } => {
                let body = self.row(body, style);
                let least = if *grows { 2.0 * body.reach(style.axis()) } else { 0.0 };
                let sign = self.large_sign(*symbol, style).grown_to(least, style.axis());
                let mut whole = self.operator(sign, (lower, upper), *stacked, style);
                whole.append(body, 0.0);
                whole
            }
            MathNode::Delimited { open, close, separator, parts, growth } => {
                self.delimited((*open, *close), *separator, (parts, *growth), style)
            }
            MathNode::Matrix { rows, columns, stacking } => {
                self.matrix(rows, columns, stacking, style)
            }
            MathNode::Limits { base, over, under } => {
                let base = self.row(base, style);
                self.limits(base, over, under, style)
            }
            MathNode::Accent { base, mark, below, mark_on_baseline } => {
                let (whole, mark_raise) = self.accent(base, *mark, *below, style);
                match mark_on_baseline {
                    true => Formula::default().with(whole, 0.0, -mark_raise),
                    false => whole,
                }
            }
            MathNode::Boxed { body, sides } => self.boxed(body, *sides, style),
            MathNode::Overlay { layers, align } => self.overlay(layers, *align, style),
            MathNode::Raised { body, by } => {
                Formula::default().with(self.row(body, style), 0.0, *by)
            }
            MathNode::Across { body, squeezed } => {
                self.row(body, style).across(style.size, *squeezed)
            }
            MathNode::Space(width) => Formula { width: *width, ..Formula::default() },
            MathNode::Phantom(body) => {
                Formula { items: Vec::new(), text: String::new(), ..self.row(body, style) }
            }
        }
    }

    fn math_face(&mut self, bold: bool, italic: bool) -> Typeface {
        let resolve = || {
            let entry = FontEntry {
                name: "Cambria".into(),
                family: model::FontFamily::Roman,
                ..FontEntry::default()
            };
            // Cambria Math has Cambria's letters, but no bold or italic face of its own.
            let chosen = self.choices.font.map(|font| &self.document.fonts[font]);
            let chosen = chosen.filter(|chosen| !chosen.name.starts_with(&entry.name));
            self.shaper.library().resolve(chosen.unwrap_or(&entry), bold, italic)
        };
        self.faces[usize::from(bold) * 2 + usize::from(italic)].get_or_insert_with(resolve).clone()
    }

    /// A text face's operators and arrows are too small, and do not share one axis.
    fn sign_face(&mut self) -> Typeface {
        self.faces[4].get_or_insert_with(|| self.shaper.library().math_signs()).clone()
    }
}
