//! From a paragraph's inlines to lines.
//!
//! [`prepare`] collects the text, resolves directions, shapes it and marks where it may break.
//! [`break_line`] then cuts one line at a time to whatever room it is given, and [`LineBox`] says
//! how tall that line is.

mod adjust;
mod alike;
mod bidi;
mod breaker;
mod classify;
mod collect;
mod east_asian;
mod height;
mod hyphenate;
mod kashida;
mod line;
mod measure;
mod prepared;
mod shape;
mod spaces;
mod stock;
mod tabs;

pub use alike::prepare_alike;
pub use breaker::{Room, break_line};
pub use height::{Extent, LineBox};
pub use line::{Ending, Line, Stretch};
pub use measure::{Widths, measure};
pub use prepared::{Class, Marker, Position, Prepared, Run, RunKind, Unit};
pub use shape::{Snippet, snippet};
pub use stock::Stock;

use std::rc::Rc;

use model::Paragraph;
use stock::Request;

use crate::engine::Engine;
use crate::values::Context;

/// What the surroundings do to a paragraph.
#[derive(Debug, Clone, Copy)]
pub struct Setting {
    pub context: Context,
    /// Page and column breaks count; elsewhere Word ignores them.
    pub paged: bool,
    pub in_cell: bool,
    /// East Asian characters stand upright in a turned line.
    pub vertical: bool,
    /// The text is stretched or squeezed to exactly this width.
    pub fit_width: Option<f32>,
}

impl Setting {
    pub fn plain(context: Context) -> Self {
        Self { context, paged: false, in_cell: false, vertical: false, fit_width: None }
    }
}

/// Buffers that are used again for each paragraph.
#[derive(Default)]
pub struct Scratch {
    pieces: Vec<collect::Piece>,
    shaped: text::Shaped,
    breaks: Vec<u32>,
}

/// Prepares `paragraph` from `from` up to its next page or column break, or a long stretch of it.
pub fn prepare<'a>(
    engine: &mut Engine<'a>,
    paragraph: &'a Paragraph,
    from: Position,
    with_label: bool,
    setting: Setting,
) -> Rc<Prepared<'a>> {
    let request = || Request::new(paragraph, from, with_label, setting);
    if let Some(known) = engine.stock.paragraph(request) {
        // Its lines may still have to be cut anew.
        engine.spend(known.units.len() / 4);
        return known;
    }
    let mut prepared = engine.stock.blank(engine.document, paragraph, from);
    if let Some(blank) = Rc::get_mut(&mut prepared) {
        fill(engine, blank, with_label, setting);
    }
    engine.stock.add_paragraph(request, &prepared);
    prepared
}

fn fill<'a>(
    engine: &mut Engine<'a>,
    prepared: &mut Prepared<'a>,
    with_label: bool,
    setting: Setting,
) {
    let mut scratch = engine.scratch.take().unwrap_or_default();
    if let Some(mirrored) = prepared.format.on_even_pages {
        prepared.page_dependent = true;
        if setting.context.page.is_even() {
            prepared.format = &engine.document.para_formats[mirrored];
        }
    }
    collect::collect(engine, prepared, with_label, setting, &mut scratch.pieces);
    engine.spend(prepared.text.len() + 2 * (prepared.until.inline - prepared.from.inline));
    bidi::split_by_direction(engine.document, prepared, &mut scratch.pieces);
    shape::shape(engine, prepared, setting, &mut scratch);
    classify::mark_breaks(engine, prepared, &mut scratch.breaks);
    spaces::adjust_spaces(engine, prepared);
    adjust::adjust_widths(engine, prepared, setting);
    adjust::align_fonts(prepared);
    engine.scratch = Some(scratch);
}
