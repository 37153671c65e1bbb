//! Two lines in one, and text across the line. Each becomes one object, built like an equation.

use std::mem::take;

use model::{Align, CharFormat, Combined, Id, Inline, InlineKind, Math, MathNode, MathRow};

use super::StoryBuilder;

/// An object cannot wrap, so longer text becomes several.
const MOST_CHARACTERS: usize = 40;
/// How far the upper and the lower of two lines stand above the baseline, in ems of the full size.
const RAISES: [f32; 2] = [0.475, -0.115];
const BRACKETS: [[&str; 2]; 4] = [["(", ")"], ["[", "]"], ["<", ">"], ["{", "}"]];

type Letter = (char, Id<CharFormat>);

impl StoryBuilder<'_, '_> {
    /// Replaces each stretch of combined text in the open paragraph.
    pub(super) fn combine_inlines(&mut self) {
        if !self.cx.has_combined() {
            return;
        }
        let way = |p: &Self, inline: &Inline| match inline.kind {
            InlineKind::Text(_) => p.cx.doc.char_formats[inline.format].combined,
            _ => None,
        };
        let inlines: Vec<_> =
            take(&mut self.story.inlines).into_iter().map(|one| (way(self, &one), one)).collect();
        for stretch in inlines.chunk_by(|a, b| a.0 == b.0) {
            let Some(how) = stretch[0].0 else {
                self.story.inlines.extend(stretch.iter().map(|(_, inline)| inline));
                continue;
            };
            let letters: Vec<Letter> =
                stretch.iter().flat_map(|(_, inline)| self.letters_of(*inline)).collect();
            let mut rest = &letters[..];
            while !rest.is_empty() {
                let end = if rest.len() > MOST_CHARACTERS {
                    cut_near(rest, MOST_CHARACTERS)
                } else {
                    rest.len()
                };
                let ends = [rest.len() == letters.len(), end == rest.len()];
                self.put_combined(how, &rest[..end], ends);
                rest = &rest[end..];
            }
        }
    }

    fn letters_of(&self, inline: Inline) -> impl Iterator<Item = Letter> {
        let text =
            if let InlineKind::Text(span) = inline.kind { self.cx.doc.str(span) } else { "" };
        text.chars().map(move |letter| (letter, inline.format))
    }

    /// `ends` tells whether these letters are the first, and the last, of their stretch.
    fn put_combined(&mut self, how: Combined, letters: &[Letter], ends: [bool; 2]) {
        let format = letters[0].1;
        let nodes = match how {
            Combined::Across { squeezed } => {
                vec![MathNode::Across { body: self.row_of(letters, 1), squeezed }]
            }
            Combined::TwoLines(kind) => {
                let size = self.cx.doc.char_formats[format].points();
                let halves: [&[Letter]; 2] =
                    letters.split_at(cut_near(letters, letters.len().div_ceil(2))).into();
                let layers = halves.into_iter().zip(RAISES).map(|(half, raise)| {
                    vec![MathNode::Raised { body: self.row_of(half, 2), by: raise * size }]
                });
                let lines = MathNode::Overlay { layers: layers.collect(), align: Align::Start };
                let bracket = |side: usize| {
                    let pair =
                        BRACKETS.get(usize::from(kind).checked_sub(1)?).filter(|_| ends[side])?;
                    Some(MathNode::Text { text: pair[side].to_owned(), format: Some(format) })
                };
                [bracket(0), Some(lines), bracket(1)].into_iter().flatten().collect()
            }
        };
        let id = self.cx.doc.equations.push(Math {
            display: false,
            nodes,
            style: Default::default(),
            picture: None,
        });
        self.story.inlines.push(Inline { format, kind: InlineKind::Math(id) });
        if !ends[1] {
            let chance = self.cx.store("\u{200b}");
            self.story.inlines.push(Inline { format, kind: InlineKind::Text(chance) });
        }
    }

    fn row_of(&mut self, letters: &[Letter], divisor: u16) -> MathRow {
        let node = |run: &[Letter]| {
            let full = self.cx.doc.char_formats[run[0].1];
            let format =
                self.cx.intern_format(CharFormat { size: full.size.div_ceil(divisor), ..full });
            MathNode::Text {
                text: run.iter().map(|letter| letter.0).collect(),
                format: Some(format),
            }
        };
        letters.chunk_by(|a, b| a.1 == b.1).map(node).collect()
    }
}

/// Where to cut `letters`: after the last space before `wanted`, or else right there.
fn cut_near(letters: &[Letter], wanted: usize) -> usize {
    letters[..wanted].iter().rposition(|letter| letter.0 == ' ').map_or(wanted, |space| space + 1)
}
