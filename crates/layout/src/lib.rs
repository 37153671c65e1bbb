//! Turns a [`Document`] into pages, breaking lines and pages where Word does.
//!
//! Each page is made in three steps. First [`flow`] decides what fits where, as a tree of
//! [`fragment`]s that is cheap to cut back when a keep rule objects. Then [`check`] warns of what
//! the settled tree does not show, and [`paint`] turns it into display items; neither changes it.
//! Lengths are points. Every page takes at least one line, so layout ends.

mod bare;
mod boxed;
mod check;
mod engine;
mod float;
mod flow;
mod fragment;
mod inline;
mod pages;
mod paint;
mod rules;
mod strands;
mod structure;
mod table;
mod units;
mod values;

use model::{Document, Exceeded, Limits, Warnings};
use page::{PageSink, Summary};
use text::FontLibrary;

use crate::engine::Engine;

/// Slack for comparing lengths: well under a twip, well over the rounding of `f32`.
const EPSILON: f32 = 0.005;
/// Keeps rounding from wrapping text in a room that is exactly as wide as it was measured.
const BREATHING_ROOM: f32 = 10.0 * EPSILON;

#[derive(Debug, Clone, Default)]
pub struct Options {
    pub limits: Limits,
    /// Tag the items and return the logical structure.
    pub tagged: bool,
    /// Scale down a page whose content reaches beyond the paper.
    pub shrink_to_fit: bool,
    /// Leave out the blank pages before sections that start on an odd or even one.
    pub skip_filler_pages: bool,
    /// Draw the boxes of lines, cells and floats over the pages.
    pub show_boxes: bool,
    /// No page after this one is wanted, counted from 1. The sink may still get some.
    pub last_page: Option<usize>,
    /// Have page numbers and counts show those of a package that the document is a part of.
    pub sequence: Option<Sequence>,
}

/// Where a document stands among others.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Sequence {
    pub pages_before: usize,
    pub total_pages: usize,
}

/// Lays `document` out, handing each page to `sink` as soon as it is finished.
pub fn lay_out(
    document: &Document,
    fonts: &FontLibrary,
    options: &Options,
    sink: &mut dyn PageSink,
    warnings: &mut Warnings,
) -> Result<Summary, Exceeded> {
    let mut engine = Engine::new(document, fonts, options, warnings);
    let mut summary = pages::lay_out(&mut engine, sink)?;
    engine.shaper.report_missing(engine.warnings);
    if options.tagged {
        summary.structure = structure::of(document);
    }
    Ok(summary)
}
