//! From a paragraph's inlines to lines.
//!
//! [`prepare`] collects the text, resolves directions, shapes it and marks where it may break.
//! [`break_line`] then cuts one line at a time to whatever room it is given, and [`LineBox`] says
//! how tall that line is.

mod adjust;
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
mod tabs;

pub use breaker::{Room, break_line};
pub use height::{Extent, LineBox};
pub use line::{Ending, Line, Stretch};
pub use measure::{Widths, measure};
pub use prepared::{Class, Marker, Position, Prepared, Run, RunKind, Unit};
pub use shape::{Snippet, snippet};

use model::Paragraph;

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
) -> Prepared<'a> {
    let mut scratch = std::mem::take(&mut engine.scratch);
    let mut prepared = Prepared::new(engine.document, paragraph, from);
    if let Some(mirrored) = prepared.format.on_even_pages {
        prepared.page_dependent = true;
        if setting.context.page.is_even() {
            prepared.format = &engine.document.para_formats[mirrored];
        }
    }
    collect::collect(engine, &mut prepared, with_label, setting, &mut scratch.pieces);
    engine.spend(prepared.text.len() + 2 * (prepared.until.inline - from.inline));
    bidi::split_by_direction(engine.document, &mut prepared, &mut scratch.pieces);
    shape::shape(engine, &mut prepared, setting, &mut scratch);
    classify::mark_breaks(engine, &mut prepared, &mut scratch.breaks);
    spaces::adjust_spaces(engine, &mut prepared);
    adjust::adjust_widths(engine, &mut prepared, setting);
    adjust::align_fonts(&mut prepared);
    engine.scratch = scratch;
    prepared
}
