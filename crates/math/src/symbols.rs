//! Letters, digits and operators.

use model::{CharFormat, Id, MathNode};
use page::{Glyph, GlyphRun, Item, Point};
use text::{ShapeOptions, Shaped, Typeface};

use crate::lines::Atom;
use crate::{Formula, Setter, Style};

/// The room after a slanted letter, in ems.
const ITALIC_CORRECTION: f32 = 0.04;

fn can_slant(character: char) -> bool {
    character.is_ascii_alphabetic() || ('α'..='ω').contains(&character)
}

/// How far the top of a row's last letter reaches beyond its foot.
pub(crate) fn overhang(row: &[MathNode], style: Style) -> f32 {
    match row.last() {
        Some(MathNode::Symbols { text, italic: true, .. })
            if style.depth == 0 && text.ends_with(can_slant) =>
        {
            ITALIC_CORRECTION * style.size
        }
        _ => 0.0,
    }
}
/// What decides the space around an atom.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Ordinary,
    Binary,
    Relation,
    Opening,
    Punctuation,
    /// A sum or integral with its body, or a differential.
    Large,
    /// Typed by the author, in place of the usual space after punctuation.
    Space,
    Break(u8),
    AlignmentPoint,
}

impl Class {
    pub(crate) fn of(character: char) -> Self {
        match character {
            '='
            | '<'
            | '>'
            | '←'..='⇿'
            | '⟵'..='⟿'
            | '∈'..='∍'
            | '∝'
            | '∣'..='∦'
            | '∼'..='⊋'
            | '⊏'..='⊒'
            | '⊢'..='⊯'
            | '⩽'
            | '⩾' => Self::Relation,
            '+' | '−' | '±' | '∓' | '×' | '÷' | '·' | '⋅' | '∖'..='∙' | '∧'..='∪' | '⊓'..='⊡' => {
                Self::Binary
            }
            '(' | '[' | '{' | '⟨' => Self::Opening,
            ',' | ';' => Self::Punctuation,
            ' ' | '\u{a0}' => Self::Space,
            _ => Self::Ordinary,
        }
    }
}

/// Puts the space that each atom asks for on its sides. Scripts have none.
pub(crate) fn add_spaces(atoms: &mut [Atom], style: Style) {
    let mut before = None;
    for index in 0..atoms.len() {
        let next = atoms.get(index + 1).map(|atom| atom.class);
        let atom = &mut atoms[index];
        let follows_operand = matches!(before, Some(Class::Ordinary | Class::Large));
        if atom.class == Class::Binary && !follows_operand {
            // The sign of a number.
            atom.class = Class::Opening;
        }
        let space = |eighteenths: f32| eighteenths * style.size / 18.0;
        let (left, right) = match atom.class {
            _ if style.depth > 0 => (0.0, 0.0),
            Class::Binary => (space(4.0), space(4.0)),
            Class::Relation => (
                if before == Some(Class::Relation) { 0.0 } else { space(5.0) },
                if next == Some(Class::Relation) { 0.0 } else { space(5.0) },
            ),
            Class::Punctuation if next != Some(Class::Space) => (0.0, style.thin_space()),
            Class::Large if follows_operand => (style.thin_space(), 0.0),
            _ => (0.0, 0.0),
        };
        atom.formula.items.iter_mut().for_each(|item| item.translate(left, 0.0));
        atom.formula.width += left + right;
        if !matches!(atom.class, Class::Space | Class::Break(_) | Class::AlignmentPoint) {
            before = Some(atom.class);
        }
    }
}

/// Arrows, operators and the letters of the mathematical alphabets.
fn is_sign(character: char) -> bool {
    matches!(character, '‖' | '℀'..='⋿' | '⟀'..='⫿' | '𝐀'..='𝟿')
        || matches!(Class::of(character), Class::Binary | Class::Relation)
}

impl Setter<'_, '_> {
    pub(crate) fn shaped(&mut self, text: &str, face: &Typeface, size: f32) -> Formula {
        let mut shaped = Shaped::default();
        self.shaper.shape(face, text, 0..text.len(), ShapeOptions::default(), &mut shaped);
        // Roughly the ink, which is what the parts of an equation keep their distance from.
        let ascent = if text.chars().all(|c| "acegmnopqrsuvwxyz".contains(c)) { 0.5 } else { 0.72 };
        let descent = if text.chars().all(|c| c.is_ascii_alphanumeric() && !"fgjpqyQ".contains(c)) {
            0.02
        } else {
            0.22
        };
        let mut formula = Formula {
            ascent: ascent * size,
            descent: descent * size,
            text: text.to_owned(),
            ..Formula::default()
        };
        for segment in shaped.segments {
            let offset = |index: usize| {
                shaped.glyphs.get(index).map_or(text.len(), |glyph| glyph.cluster as usize)
            };
            let (start, end) = (offset(segment.glyphs.start), offset(segment.glyphs.end));
            let rebased = |glyph: &Glyph| Glyph {
                cluster: glyph.cluster.saturating_sub(start as u32),
                ..*glyph
            };
            let run = GlyphRun {
                font: segment.font,
                size,
                origin: Point::new(formula.width, 0.0),
                x_scale: 1.0,
                color: self.color,
                hollow: false,
                glyphs: shaped.glyphs[segment.glyphs].iter().map(rebased).collect(),
                text: text.get(start..end).unwrap_or_default().to_owned(),
            };
            formula.width += run.width();
            formula.items.push(Item::Text(run));
        }
        formula
    }

    pub(crate) fn sign(&mut self, sign: char, size: f32) -> Formula {
        let face = if is_sign(sign) { self.sign_face() } else { self.math_face(false, false) };
        self.shaped(sign.encode_utf8(&mut [0; 4]), &face, size)
    }

    pub(crate) fn ordinary(
        &mut self,
        text: &str,
        own: Option<Id<CharFormat>>,
        style: Style,
    ) -> Formula {
        let format = own.map_or(self.format, |id| &self.document.char_formats[id]);
        let face = self.shaper.library().resolve(
            &self.document.fonts[format.font],
            format.bold,
            format.italic,
        );
        let text = &text.chars().map(|c| face.to_unicode(c)).collect::<String>();
        self.shaped(text, &face, if own.is_some() { format.points() } else { style.size })
    }

    pub(crate) fn symbols(
        &mut self,
        text: &str,
        (bold, italic): (bool, bool),
        style: Style,
        atoms: &mut Vec<Atom>,
    ) {
        let text = text.replace('-', "−").replace('*', "∗").replace(['\u{2061}', '\u{2062}'], "");
        let slanted = |c: char| italic && can_slant(c);
        let is_plain = |c: char| Class::of(c) == Class::Ordinary && !is_sign(c);
        let characters: Vec<char> = text.chars().collect();
        for chunk in
            characters.chunk_by(|&a, &b| slanted(a) == slanted(b) && is_plain(a) && is_plain(b))
        {
            let follows_sign = atoms.last().is_some_and(Atom::is_sign);
            // Dots between operators stand on the axis.
            let chunk = if chunk == ['…'] && follows_sign { &['⋯'] } else { chunk };
            let first = chunk[0];
            let face = if is_sign(first) {
                self.sign_face()
            } else {
                self.math_face(bold, slanted(first))
            };
            let mut formula = self.shaped(&String::from_iter(chunk), &face, style.size);
            if slanted(first) && style.depth == 0 {
                formula.width += ITALIC_CORRECTION * style.size;
            }
            atoms.push(Atom { formula, class: Class::of(first) });
        }
    }
}
