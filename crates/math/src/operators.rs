//! Sums, products and integrals with their limits.

use model::MathRow;
use page::{Fill, Item, Path, Point, outline};

use crate::{Formula, Setter, Style};

type Corners = &'static [(f32, f32)];

/// Outlines for displayed equations, in ems from the top left, and their width. A text font's sign
/// would be far too heavy at this size.
#[rustfmt::skip]
const DRAWN: [(char, f32, Corners); 3] = [
    ('∑', 1.3, &[
        (0.06, 0.0), (1.22, 0.0), (1.22, 0.3), (1.16, 0.3), (1.09, 0.08), (0.3, 0.08), (0.82, 0.9),
        (0.24, 1.73), (1.1, 1.73), (1.18, 1.53), (1.24, 1.53), (1.22, 1.86), (0.06, 1.86),
        (0.06, 1.81), (0.66, 0.96), (0.06, 0.05),
    ]),
    ('∏', 1.4, PRODUCT),
    ('∐', 1.4, PRODUCT),
];
#[rustfmt::skip]
const PRODUCT: Corners = &[
    (0.06, 0.0), (1.34, 0.0), (1.34, 0.05), (1.18, 0.09), (1.18, 1.77), (1.34, 1.81), (1.34, 1.86),
    (0.88, 1.86), (0.88, 1.81), (1.04, 1.77), (1.04, 0.08), (0.36, 0.08), (0.36, 1.77), (0.52, 1.81),
    (0.52, 1.86), (0.06, 1.86), (0.06, 1.81), (0.22, 1.77), (0.22, 0.09), (0.06, 0.05),
];
const DRAWN_HEIGHT: f32 = 1.86;

impl Setter<'_, '_> {
    pub(crate) fn operator(
        &mut self,
        sign: Formula,
        (lower, upper): (&MathRow, &MathRow),
        stacked: Option<bool>,
        style: Style,
    ) -> Formula {
        let mut whole = if stacked.unwrap_or(style.display) {
            // Limits keep further from a sign than from a word such as "lim".
            let room = style.gap() / 2.0;
            let sign = Formula { ascent: sign.ascent + room, descent: sign.descent + room, ..sign };
            self.limits(sign, upper, lower, style)
        } else {
            self.scripts(sign, (lower, upper), 0.0, style)
        };
        whole.width += style.thin_space();
        whole
    }

    /// Centred on the axis.
    pub(crate) fn large_sign(&mut self, symbol: char, style: Style) -> Formula {
        let centered = |height: f32| (height / 2.0 + style.axis(), height / 2.0 - style.axis());
        if let Some(&(_, width, corners)) = DRAWN.iter().find(|d| style.display && d.0 == symbol) {
            let (ascent, descent) = centered(DRAWN_HEIGHT * style.size);
            let place = |&(x, y): &(f32, f32)| {
                let y = if symbol == '∐' { DRAWN_HEIGHT - y } else { y };
                Point::new(x * style.size, y * style.size - ascent)
            };
            let path = Path::polygon(corners.iter().map(place));
            let items = vec![Item::filled(path, Fill::solid(self.color))];
            return Formula {
                width: width * style.size,
                ascent,
                descent,
                items,
                text: symbol.into(),
                repeated: None,
            };
        }
        let (height, widening) = match (style.display, ('∫'..='∳').contains(&symbol)) {
            (true, true) => (2.2, 0.65),
            (true, false) => (1.6, 0.85),
            (false, true) => (1.15, 1.0),
            (false, false) => (0.98, 1.0),
        };
        let mut sign = self.sign(symbol, style.size);
        let [Item::Text(run)] = &mut sign.items[..] else { return sign };
        let Some((top, bottom)) = outline::vertical_ink(run) else { return sign };
        // Any character may be the operator, and a flat one must not grow without bound.
        let scale = (height / (top - bottom)).min(2.5);
        (run.size, run.x_scale) = (run.size * scale, widening);
        let (ascent, descent) = centered((top - bottom) * run.size);
        run.origin.y = top * run.size - ascent;
        Formula { width: run.width(), ascent, descent, ..sign }
    }
}
