//! Letters, digits and operators.

use model::{CharFormat, Id};
use page::{Glyph, GlyphRun, Item, Point};
use text::{ShapeOptions, Shaped, Typeface};

use crate::{Formula, Setter, Style};

const RELATIONS: &str = "=<>≤≥≠≈≡≅∼∝→←↔⇒⇐⇔∈∉⊂⊃⊆⊇≪≫";
const OPERATORS: &str = "+−±∓×÷·⋅∙∗∘∪∩∧∨⊕⊗";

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
        let face = self.math_face(false, false);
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

    /// `follows` says that something stands before, which makes a sign a binary operator.
    pub(crate) fn symbols(
        &mut self,
        text: &str,
        (bold, italic): (bool, bool),
        style: Style,
        mut follows: bool,
    ) -> Formula {
        let text =
            text.replace('-', "−").replace('*', "∗").replace(['&', '\u{2061}', '\u{2062}'], "");
        let slanted = |c: char| italic && (c.is_ascii_alphabetic() || ('α'..='ω').contains(&c));
        let is_sign = |c: char| RELATIONS.contains(c) || OPERATORS.contains(c) || c == ',';
        let characters: Vec<char> = text.chars().collect();
        let mut row = Formula::default();
        for chunk in
            characters.chunk_by(|&a, &b| slanted(a) == slanted(b) && !is_sign(a) && !is_sign(b))
        {
            let first = chunk[0];
            let (before, after) = match first {
                _ if style.depth > 0 => (0.0, 0.0),
                ',' => (0.0, 0.17),
                _ if RELATIONS.contains(first) => (0.28, 0.28),
                _ if OPERATORS.contains(first) && follows => (0.22, 0.22),
                _ => (0.0, if slanted(first) { 0.04 } else { 0.0 }),
            };
            let face = self.math_face(bold, slanted(first));
            row.width += before * style.size;
            row.append(self.shaped(&String::from_iter(chunk), &face, style.size), 0.0);
            row.width += after * style.size;
            follows = !is_sign(first);
        }
        row
    }
}
