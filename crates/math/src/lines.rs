//! Rows of several lines: where they break, and how their alignment points meet.

use model::{
    Align, Distance, MathNode, MathRow, MathStyle, OperatorBreak, Stacking, VerticalAlign,
};

use crate::symbols::Class;
use crate::{Formula, Setter, Style};

/// A node, or a part of one that is spaced as a unit, with the space around it.
pub(crate) struct Atom {
    pub formula: Formula,
    pub class: Class,
}

impl Atom {
    pub fn is_sign(&self) -> bool {
        matches!(self.class, Class::Binary | Class::Relation)
    }
}

/// The stretches between the atoms for which `starts` holds.
fn joined(atoms: Vec<Atom>, mut starts: impl FnMut(&Atom) -> bool) -> Vec<Formula> {
    let mut stretches = vec![Formula::default()];
    for atom in atoms {
        if starts(&atom) {
            stretches.push(Formula::default());
        }
        if let Some(last) = stretches.last_mut() {
            last.append(atom.formula, 0.0);
        }
    }
    stretches
}

impl Setter<'_, '_> {
    fn atoms(&mut self, nodes: &[MathNode], style: Style) -> Vec<Atom> {
        let mut atoms = self.bare_atoms(nodes, style);
        crate::symbols::add_spaces(&mut atoms, style);
        atoms
    }

    /// Several signs that make one operator.
    pub(crate) fn unspaced(&mut self, nodes: &[MathNode], style: Style) -> Formula {
        joined(self.bare_atoms(nodes, style), |_| false).remove(0)
    }

    fn bare_atoms(&mut self, nodes: &[MathNode], style: Style) -> Vec<Atom> {
        let mut atoms = Vec::with_capacity(nodes.len());
        for node in nodes {
            let class = match node {
                MathNode::Symbols { text, italic, bold } => {
                    self.symbols(text, (*bold, *italic), style, &mut atoms);
                    continue;
                }
                MathNode::Break { align_at } => Class::Break(*align_at),
                MathNode::AlignmentPoint => Class::AlignmentPoint,
                MathNode::Operator { .. } | MathNode::Differential(_) => Class::Large,
                MathNode::Unit { is_operator: true, .. } => Class::Relation,
                _ => Class::Ordinary,
            };
            atoms.push(Atom { formula: self.node(node, style), class });
        }
        atoms
    }

    pub(crate) fn row(&mut self, nodes: &[MathNode], style: Style) -> Formula {
        let atoms = self.atoms(nodes, style);
        self.broken(atoms, style)
    }

    /// Cut at each operator, unless the row states its own breaks.
    pub(crate) fn pieces(&mut self, nodes: &[MathNode], style: Style) -> Vec<Formula> {
        let atoms = self.atoms(nodes, style);
        if atoms.iter().any(|atom| matches!(atom.class, Class::Break(_))) {
            return vec![self.broken(atoms, style)];
        }
        let (way, mut after_sign) = (self.choices.operator_break, false);
        let mut pieces = joined(atoms, |atom| match way {
            OperatorBreak::SameLine => std::mem::replace(&mut after_sign, atom.is_sign()),
            _ => atom.is_sign(),
        });
        if let OperatorBreak::Repeated(minus) = way {
            // The piece keeps its sign, so only what ends the line before it can change.
            let before = |sign| if sign == '−' && minus != ['−'; 2] { '+' } else { sign };
            let is_sign =
                |&first: &char| matches!(Class::of(first), Class::Binary | Class::Relation);
            for piece in pieces.iter_mut().skip(1) {
                piece.repeated = piece.text.chars().next().filter(is_sign).map(before);
            }
        }
        pieces.retain(|piece| piece.width > 0.0 || !piece.items.is_empty());
        pieces
    }

    /// Moves or repeats the operator that follows each break, as the document chooses.
    fn place_operators(&mut self, atoms: Vec<Atom>, style: Style) -> Vec<Atom> {
        let mut placed: Vec<Atom> = Vec::with_capacity(atoms.len());
        for mut atom in atoms {
            let is_break =
                |last: &mut Atom| matches!(last.class, Class::Break(_)) && atom.is_sign();
            let Some(line_break) = placed.pop_if(is_break) else {
                placed.push(atom);
                continue;
            };
            match self.choices.operator_break {
                OperatorBreak::NextLine => placed.extend([line_break, atom]),
                OperatorBreak::SameLine => placed.extend([atom, line_break]),
                OperatorBreak::Repeated(minus) => {
                    let mut copy = atom.formula.clone();
                    if copy.text == "−" {
                        [copy, atom.formula] = minus.map(|sign| {
                            let mut spaced = Formula { width: copy.width, ..Formula::default() };
                            spaced.place_centered(self.sign(sign, style.size), copy.width, 0.0);
                            spaced
                        });
                    }
                    placed.extend([Atom { formula: copy, class: atom.class }, line_break, atom]);
                }
            }
        }
        placed
    }

    /// A line after a break is indented, or starts under an operator of the first line.
    fn broken(&mut self, atoms: Vec<Atom>, style: Style) -> Formula {
        let atoms = self.place_operators(atoms, style);
        let (mut starts, mut signs, mut x) = (vec![Some(0.0)], Vec::new(), 0.0);
        for atom in &atoms {
            match atom.class {
                Class::Break(align_at) => {
                    let sign = usize::from(align_at).checked_sub(1).and_then(|n| signs.get(n));
                    starts.push(sign.copied());
                }
                _ if starts.len() == 1 && atom.is_sign() => signs.push(x),
                _ => {}
            }
            x += atom.formula.width;
        }
        let mut lines = joined(atoms, |atom| matches!(atom.class, Class::Break(_)));
        if lines.len() == 1 {
            return lines.remove(0);
        }
        let MathStyle { wrap_indent, wrap_right, line_gap, .. } = self.choices;
        let widest = lines.iter().map(|line| line.width).fold(0.0, f32::max);
        let indent = |line: &Formula| if wrap_right { widest - line.width } else { wrap_indent };
        let lines =
            starts.into_iter().zip(lines).map(|(x, line)| (x.unwrap_or(indent(&line)), line));
        let stacking =
            Stacking { base: Some(VerticalAlign::Top), row_gap: line_gap, ..Stacking::default() };
        stacked(lines, &stacking, style)
    }

    /// The first, third and further odd alignment points of the lines stand above each other. The
    /// even ones part one such column from the next.
    pub(crate) fn array(
        &mut self,
        lines: &[MathRow],
        align: Align,
        stacking: &Stacking,
        style: Style,
    ) -> Formula {
        let is_point = |atom: &Atom| atom.class == Class::AlignmentPoint;
        let mut rows = Vec::new();
        for line in lines {
            let atoms = self.atoms(line, style);
            rows.push(match atoms.iter().any(is_point) {
                true => joined(atoms, is_point),
                false => vec![self.broken(atoms, style)],
            });
        }
        let mut widths = vec![0.0f32; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for row in rows.iter().filter(|row| row.len() > 1) {
            widths.iter_mut().zip(row).for_each(|(width, cell)| *width = width.max(cell.width));
        }
        let (margin, gap, whole) = spread(&widths, stacking);
        let aligned = |mut cells: Vec<Formula>| {
            if cells.len() == 1 {
                return cells.remove(0);
            }
            let (mut line, mut x) = (Formula::default(), margin);
            for (index, (cell, width)) in cells.into_iter().zip(&widths).enumerate() {
                let start = x + if index % 2 == 0 { width - cell.width } else { 0.0 };
                line.place(cell, start, 0.0);
                x += width + if index % 2 == 1 { gap } else { 0.0 };
            }
            Formula { width: whole, ..line }
        };
        let lines: Vec<Formula> = rows.into_iter().map(aligned).collect();
        let width = lines.iter().map(|line| line.width).fold(0.0, f32::max);
        stacked(lines.into_iter().map(|line| (line.offset(width, align), line)), stacking, style)
    }
}

/// The room before an array's first pair of columns and between pairs, and the whole width.
fn spread(widths: &[f32], stacking: &Stacking) -> (f32, f32, f32) {
    let (natural, pairs) = (widths.iter().sum::<f32>(), widths.len().div_ceil(2) as f32);
    let whole = stacking.spread.map_or(natural, |room| room.max(natural));
    if stacking.flush && pairs > 1.0 {
        return (0.0, (whole - natural) / (pairs - 1.0), whole);
    }
    let gap = (whole - natural) / (pairs + 1.0);
    (gap, gap, whole)
}

/// Lines with their indents, one below the other.
fn stacked(
    lines: impl Iterator<Item = (f32, Formula)>,
    stacking: &Stacking,
    style: Style,
) -> Formula {
    let (mut block, mut pile) = (Formula::default(), Pile::new(stacking, style));
    for (index, (x, line)) in lines.enumerate() {
        let baseline =
            pile.add(line.ascent.max(0.8 * style.size), line.descent.max(0.25 * style.size));
        block.text.extend((index > 0).then_some(' '));
        block.place(line, x, -baseline);
    }
    Formula::default().with(block, 0.0, pile.raise())
}

/// Rows being put one below the other. Depths count from the first one's baseline.
pub(crate) struct Pile<'s> {
    stacking: &'s Stacking,
    style: Style,
    pub top: f32,
    /// The last row's baseline and descent.
    last: Option<(f32, f32)>,
}

impl<'s> Pile<'s> {
    pub fn new(stacking: &'s Stacking, style: Style) -> Self {
        Self { stacking, style, top: 0.0, last: None }
    }

    /// Gives the baseline of a further row.
    pub fn add(&mut self, ascent: f32, descent: f32) -> f32 {
        let baseline = self.last.map_or(0.0, |(baseline, above)| {
            let usual = above + self.style.gap() + ascent;
            baseline + Distance::resolve(self.stacking.row_pitch, usual) + self.stacking.row_gap
        });
        if self.last.replace((baseline, descent)).is_none() {
            self.top = -ascent;
        }
        baseline
    }

    /// How far the first row stands above the baseline of the text around.
    pub fn raise(&self) -> f32 {
        let (baseline, descent) = self.last.unwrap_or_default();
        match self.stacking.base {
            Some(VerticalAlign::Top) => 0.0,
            Some(VerticalAlign::Bottom) => baseline,
            _ => self.style.axis() + (baseline + descent).midpoint(self.top),
        }
    }
}
