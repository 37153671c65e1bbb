//! Parts that stand above one another.

use model::{Align, Distance, MathNode, MathRow, Stacking};
use page::{Item, Path, Point, Rect};

use crate::lines::Pile;
use crate::{Formula, Setter, Style};

impl Setter<'_, '_> {
    fn style_in_fraction(&self, style: Style) -> Style {
        match style.display && !self.choices.small_fractions {
            true => Style { display: false, ..style },
            false => style.smaller(),
        }
    }
    pub(crate) fn fraction(
        &mut self,
        over: &[MathNode],
        under: &[MathNode],
        bar: bool,
        style: Style,
    ) -> Formula {
        let inner = self.style_in_fraction(style);
        let (over, under) =
            (self.row(over, inner).spelled(""), self.row(under, inner).spelled("/"));
        let width = over.width.max(under.width) + 2.0 * style.gap();
        let up = style.axis() + style.gap() + over.descent.max(0.15 * inner.size);
        let down = style.axis() - style.gap() - under.ascent.max(0.72 * inner.size);
        let mut whole = Formula { width, ..Formula::default() };
        whole.place_centered(over, width, up);
        whole.place_centered(under, width, down);
        let rule = Rect::new(
            style.gap() / 2.0,
            -style.axis() - style.rule() / 2.0,
            width - style.gap(),
            style.rule(),
        );
        whole.items.extend(bar.then_some(Item::Rect(rule, self.color)));
        whole
    }

    pub(crate) fn skewed(
        &mut self,
        over: &[MathNode],
        under: &[MathNode],
        style: Style,
    ) -> Formula {
        let inner = self.style_in_fraction(style);
        let (over, under) =
            (self.row(over, inner).spelled(""), self.row(under, inner).spelled("/"));
        let (up, down) = (style.axis() + over.descent, under.ascent - style.axis());
        let (top, bottom) = (-up - over.ascent, down + under.descent);
        // Each part tucks in beside the end of the slash that leans away from it.
        let (middle, lean) = (over.width + style.gap(), 0.15 * (bottom - top));
        let slash = [Point::new(middle - lean, bottom), Point::new(middle + lean, top)];
        let mut whole =
            Formula::default().with(over, 0.0, up).with(under, middle + style.gap(), -down);
        whole.items.push(self.stroke(Path::polyline(slash), style));
        whole.width = whole.width.max(middle + lean);
        whole
    }

    /// The subscript starts `tuck` before the end of the base.
    pub(crate) fn scripts(
        &mut self,
        mut base: Formula,
        (sub, sup): (&[MathNode], &[MathNode]),
        tuck: f32,
        style: Style,
    ) -> Formula {
        let (sub, sup) = (
            self.row(sub, style.smaller()).spelled("_"),
            self.row(sup, style.smaller()).spelled("^"),
        );
        let up = (base.ascent - 0.4 * style.size)
            .max(0.38 * style.size)
            .max(sup.descent + 0.12 * style.size);
        let mut down = (base.descent - 0.05 * style.size)
            .max(0.2 * style.size)
            .max(sub.ascent - 0.4 * style.size);
        if sup.height() > 0.0 {
            down = down.max(sub.ascent + sup.descent + style.gap() - up);
        }
        let x = base.width;
        base.place(sub, x - tuck, -down);
        base.place(sup, x, up);
        base.width += 0.04 * style.size;
        base
    }

    pub(crate) fn limits(
        &mut self,
        base: Formula,
        over: &[MathNode],
        under: &[MathNode],
        style: Style,
    ) -> Formula {
        let (over, under) = (
            self.row(over, style.smaller()).spelled("^"),
            self.row(under, style.smaller()).spelled("_"),
        );
        let width = base.width.max(over.width).max(under.width);
        let (up, down) =
            (base.ascent + style.gap() + over.descent, base.descent + style.gap() + under.ascent);
        let mut whole = Formula::default();
        whole.place_centered(base, width, 0.0);
        whole.place_centered(under, width, -down);
        whole.place_centered(over, width, up);
        whole
    }

    pub(crate) fn matrix(
        &mut self,
        rows: &[Vec<MathRow>],
        columns: &[Align],
        stacking: &Stacking,
        style: Style,
    ) -> Formula {
        let rows: Vec<Vec<Formula>> =
            rows.iter().map(|row| row.iter().map(|cell| self.row(cell, style)).collect()).collect();
        let mut widths = vec![stacking.least_column; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for row in &rows {
            widths.iter_mut().zip(row).for_each(|(width, cell)| *width = width.max(cell.width));
        }
        let (mut grid, mut pile) = (Formula::default(), Pile::new(stacking, style));
        let gap = Distance::resolve(stacking.column_gap, 0.8 * style.size);
        for row in rows {
            let baseline = pile.add(
                row.iter().map(|cell| cell.ascent).fold(0.8 * style.size, f32::max),
                row.iter().map(|cell| cell.descent).fold(0.22 * style.size, f32::max),
            );
            let mut x = 0.0;
            for (index, (cell, width)) in row.into_iter().zip(&widths).enumerate() {
                let align = columns.get(index).or(columns.last()).unwrap_or(&Align::Center);
                let start = x + cell.offset(*width, *align);
                grid.place(cell, start, -baseline);
                grid.text.push(' ');
                grid.width = grid.width.max(x + width);
                x += width + gap;
            }
        }
        grid.ascent = grid.ascent.max(-pile.top);
        Formula::default().with(grid, 0.0, pile.raise())
    }

    pub(crate) fn overlay(&mut self, layers: &[MathRow], align: Align, style: Style) -> Formula {
        let layers: Vec<Formula> = layers.iter().map(|layer| self.row(layer, style)).collect();
        let width = layers.iter().map(|layer| layer.width).fold(0.0, f32::max);
        layers.into_iter().fold(Formula::default(), |whole, layer| {
            let x = layer.offset(width, align);
            whole.with(layer, x, 0.0)
        })
    }
}
