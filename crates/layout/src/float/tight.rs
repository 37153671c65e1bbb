//! The outline of a text box whose paragraphs let the text around come close to their lines.

use model::{Align, TightLines};
use page::Point;

use crate::boxed::FittedGraphic;
use crate::fragment::{Fragment, Opening, PlacedLine};
use crate::inline::Ending;

/// In shares of the box; `None` unless a line asks for it.
pub fn outline_of_text(graphic: &FittedGraphic) -> Option<Vec<Point>> {
    let [only] = &graphic.boxes[..] else { return None };
    let transform = only.text.transform?;
    let (mut left, mut right, mut any) = (Vec::new(), Vec::new(), false);
    for fragment in &only.text.fragments[..only.text.shown] {
        let Fragment::Line(line) = fragment else { return None };
        any |= is_tight(line);
        let [start, end] =
            if is_tight(line) { ends(line) } else { [only.walls.x, only.walls.right()] };
        left.extend([Point::new(start, line.top), Point::new(start, line.bottom)]);
        right.extend([Point::new(end, line.top), Point::new(end, line.bottom)]);
    }
    let share = |point| {
        let Point { x, y } = transform.apply(point);
        Point::new(x / graphic.width.max(1.0), y / graphic.height.max(1.0))
    };
    any.then(|| left.into_iter().chain(right.into_iter().rev()).map(share).collect())
}

fn is_tight(line: &PlacedLine) -> bool {
    let (first, last) = (line.opening != Opening::Inside, line.line.ending == Ending::Text);
    line.prepared.format.tight_lines.is_some_and(|lines| match lines {
        TightLines::All => true,
        TightLines::First => first,
        TightLines::Last => last,
        TightLines::FirstAndLast => first || last,
    })
}

/// The left and right end of the line's text.
fn ends(placed: &PlacedLine) -> [f32; 2] {
    let (line, format) = (&placed.line, placed.prepared.format);
    let slack = (line.limit - line.end).max(0.0);
    let [start, end] = match format.align {
        Align::Center => [line.start + slack / 2.0, line.end + slack / 2.0],
        Align::End => [line.start + slack, line.limit],
        Align::Justify if line.ending == Ending::Wrapped => [line.start, line.limit],
        Align::Distribute => [line.start, line.limit],
        Align::Start | Align::Justify => [line.start, line.end],
    };
    let ends =
        if format.rtl { [end, start].map(|x| placed.column_width - x) } else { [start, end] };
    ends.map(|x| placed.column_x + x)
}
