//! Text in a box of its own: a frame, a text box or a turned cell.

mod graphic;

use model::{Block, TextFlow, VerticalAlign};
use page::{Point, Rect, Transform};

pub use graphic::{FittedGraphic, fit_graphic};

use crate::engine::Engine;
use crate::float::Tie;
use crate::flow::{Area, Cursor, Flowed, flow_blocks};
use crate::fragment::{Fragment, shift};
use crate::units::TextSize;
use crate::values::Context;

/// A line shows if its baseline is no further than this below its box.
const GRACE: f32 = 4.0;

pub struct BoxedText<'a> {
    pub fragments: Vec<Fragment<'a>>,
    /// From the fragments' coordinates to those around the box, unless they are the same.
    pub transform: Option<Transform>,
    /// How many of the fragments show. Word leaves out what starts below a box of fixed size.
    pub shown: usize,
    /// Where the content is cut off, in the fragments' coordinates.
    pub clip: Option<Rect>,
    /// East Asian characters stand upright in the turned lines.
    pub vertical: bool,
}

/// Of `rect`, when text runs through it in the direction of `flow`.
pub fn text_size(flow: TextFlow, rect: Rect) -> TextSize {
    match flow {
        TextFlow::Horizontal | TextFlow::Lying => {
            TextSize { length: rect.width, depth: rect.height }
        }
        _ => TextSize { length: rect.height, depth: rect.width },
    }
}

/// Flows all of `blocks` from the origin, in a box that is also the page of their floats.
pub fn flow_in_box<'a>(
    engine: &mut Engine<'a>,
    blocks: &'a [Block],
    flow: TextFlow,
    TextSize { length, depth }: TextSize,
    context: Context,
) -> Flowed<'a> {
    let mut area = Area::detached(length, depth, context);
    area.setting.vertical = flow.turns_ideographs();
    flow_blocks(engine, blocks, Cursor::default(), area)
}

impl<'a> BoxedText<'a> {
    /// Fragments that stand in the coordinates around them.
    pub fn in_place(fragments: Vec<Fragment<'a>>) -> Self {
        Self { shown: fragments.len(), fragments, transform: None, clip: None, vertical: false }
    }

    /// Puts text that was flowed from the origin into `rect`.
    pub fn new(mut flowed: Flowed<'a>, flow: TextFlow, rect: Rect, anchor: VerticalAlign) -> Self {
        let spare = text_size(flow, rect).depth - flowed.bottom_with_floats();
        shift(&mut flowed.fragments, Point::new(0.0, aligned(anchor, spare)), Tie::Text);
        Self {
            transform: Some(turn(flow, rect)),
            vertical: flow.turns_ideographs(),
            ..Self::in_place(flowed.fragments)
        }
    }

    /// Hides what lies below `floor`. The first line shows even in a box that is too low for it.
    fn cut_below(&mut self, floor: f32) {
        let in_flow =
            self.fragments.iter().enumerate().filter_map(|(index, fragment)| match fragment {
                Fragment::Line(line) => Some((index, line.baseline > floor + GRACE)),
                Fragment::Row(row) => Some((index, row.top > floor)),
                Fragment::Float(_) => None,
            });
        let hidden = in_flow.skip(1).find(|&(_, below)| below);
        self.shown = hidden.map_or(self.fragments.len(), |(index, _)| index);
        if let Some(Fragment::Row(row)) = self.fragments[..self.shown].last()
            && row.bottom > floor + GRACE
        {
            // Wide and high enough for all that stands above the floor.
            const FAR: f32 = 2000.0;
            self.clip = Some(Rect::from_edges(-FAR, -FAR, FAR, floor + GRACE));
        }
    }

    pub fn shift(&mut self, by: Point) {
        match &mut self.transform {
            Some(transform) => *transform = transform.then(Transform::translate(by.x, by.y)),
            None => {
                shift(&mut self.fragments, by, Tie::Text);
                self.clip = self.clip.map(|clip| clip.moved(by.x, by.y));
            }
        }
    }
}

/// How far content moves down when `spare` room is left below it.
pub fn aligned(align: VerticalAlign, spare: f32) -> f32 {
    match align {
        VerticalAlign::Center => spare.max(0.0) / 2.0,
        VerticalAlign::Bottom => spare.max(0.0),
        VerticalAlign::Top | VerticalAlign::Justify => 0.0,
    }
}

/// Maps text laid out from the origin into `rect`, running in the direction of `flow`.
pub fn turn(flow: TextFlow, rect: Rect) -> Transform {
    match flow {
        TextFlow::Horizontal | TextFlow::Lying => Transform::translate(rect.x, rect.y),
        TextFlow::Down | TextFlow::Vertical => {
            Transform { a: 0.0, b: 1.0, c: -1.0, d: 0.0, e: rect.right(), f: rect.y }
        }
        TextFlow::Up => Transform { a: 0.0, b: -1.0, c: 1.0, d: 0.0, e: rect.x, f: rect.bottom() },
    }
}
