//! Frames, floating tables, shapes and text boxes: one kind of thing with different content.
//!
//! A flow hands each to [`lay_out`], which measures the content, finds its place and ties it to what
//! it is placed against. The flow only decides whether it stays on this page.

mod exclusion;
mod frame;
mod placed;
mod site;
mod tight;

use model::{FloatingGraphic, Frame, Id, Paragraph, Wrap};
use page::{Point, Rect};

pub use exclusion::{Exclusions, Gaps};
pub use placed::{FloatContent, PlacedFloat};
pub use site::{Anchors, Site, Tie};

use crate::boxed::fit_graphic;
use crate::engine::Engine;
use crate::flow::{Area, Cursor};

pub enum Float<'a> {
    /// A frame or floating table, and where its content goes on from an earlier page.
    Frame(&'a Frame, Option<Cursor<'a>>),
    /// A graphic, and the paragraph that anchors it.
    Graphic(Id<FloatingGraphic>, &'a Paragraph),
}

/// A float's content, in a box whose corner is the origin.
struct Measured<'a> {
    content: FloatContent<'a>,
    width: f32,
    height: f32,
    /// Where the content goes on, if it is too long for the page.
    rest: Option<Cursor<'a>>,
}

/// Returns the float, and where its content goes on if it is too long for `room`.
pub fn lay_out<'a>(
    engine: &mut Engine<'a>,
    float: Float<'a>,
    mut site: Site,
    room: &Area,
    others: &Exclusions,
) -> (PlacedFloat<'a>, Option<Cursor<'a>>) {
    let resumed = matches!(float, Float::Frame(_, Some(_)));
    let Measured { content, width, height, rest } = match float {
        Float::Frame(frame, resume) => frame::measure(engine, frame, resume, &site, room),
        Float::Graphic(id, anchor) => {
            let float = &engine.document.floats[id];
            if float.in_cell && room.setting.in_cell {
                site.count_from_cell(Rect::new(room.x, room.top, room.width, 0.0));
            }
            measure_graphic(engine, float, anchor, room)
        }
    };
    let placement = content.placement();
    let mut rect = site.place(placement, width, height);
    let mut ties = site.ties(placement);
    if let FloatContent::Frame { frame, text } = &content {
        rect.x = frame::adjusted_x(frame, text, rect, &site);
    }
    if resumed {
        (rect.y, ties.down) = (room.top, Tie::Text);
    }
    // Word pushes a frame back onto the paper, and likewise any graphic that text goes around.
    let is_frame = matches!(content, FloatContent::Frame { .. });
    if room.depth == 0 && (is_frame || placement.wrap != Wrap::None) {
        rect = site.onto_page(rect, ties, room.adrift);
    }
    if let Some(settled) = others.settled(content.key()) {
        (rect.x, rect.y) = (settled.x, settled.y);
    } else if matches!(content, FloatContent::Frame { frame, .. } if frame.format.no_overlap) {
        rect.y = others.first_free_top(engine, rect);
    }
    let mut placed = PlacedFloat { rect: Rect::new(0.0, 0.0, width, height), ties, content };
    placed.shift(Point::new(rect.x, rect.y), Tie::Page);
    (placed, rest)
}

fn measure_graphic<'a>(
    engine: &mut Engine<'a>,
    float: &'a FloatingGraphic,
    anchor: &'a Paragraph,
    room: &Area,
) -> Measured<'a> {
    engine.spend(4 + float.wrap_outline.len() / 4);
    let graphic = fit_graphic(engine, float.graphic, room.setting.context);
    let (width, height) = (graphic.width, graphic.height);
    Measured {
        content: FloatContent::Graphic { float, graphic, anchor },
        width,
        height,
        rest: None,
    }
}
