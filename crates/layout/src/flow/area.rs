//! The room that a flow is given.

use page::Rect;

use super::Footnotes;
use crate::float::{Anchors, Exclusions, Tie};
use crate::inline::Setting;
use crate::values::Context;

#[derive(Debug, Clone, Copy)]
pub struct Area {
    pub x: f32,
    pub width: f32,
    pub top: f32,
    pub bottom: f32,
    pub setting: Setting,
    pub entry: Entry,
    /// There is no better place further on, so something is placed even if it does not fit.
    pub must_progress: bool,
    /// Nothing stands on the page yet.
    pub starts_page: bool,
    pub anchors: Anchors,
    /// The content will be moved to its place later, so it cannot know what lies where on the page.
    pub adrift: bool,
    /// The pitch of the section's line grid.
    pub line_grid: Option<f32>,
    /// How many tables lie around the area.
    pub depth: u8,
}

/// How a flow came to its area, which decides the space before its first paragraph.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Entry {
    /// The start of a story or cell.
    #[default]
    Start,
    /// The previous area was full.
    Overflow,
    /// After a page, column or section break, which swallowed this much space after.
    HardBreak { space_after: f32 },
    /// Straight on from another section, below this much space after.
    Continuous { space_after: f32 },
}

impl Area {
    /// An area without a bottom.
    pub fn endless(x: f32, width: f32, top: f32, anchors: Anchors, context: Context) -> Self {
        Self {
            x,
            width,
            top,
            bottom: f32::INFINITY,
            setting: Setting::plain(context),
            entry: Entry::Start,
            must_progress: true,
            starts_page: false,
            anchors,
            adrift: false,
            line_grid: None,
            depth: 0,
        }
    }

    /// An area in coordinates of its own, to which its floats are anchored too.
    pub fn detached(width: f32, height: f32, context: Context) -> Self {
        let rect = Rect::new(0.0, 0.0, width, height);
        let anchors = Anchors { page: rect, margins: rect, even_page: false, tie: Tie::Page };
        Self::endless(0.0, width, 0.0, anchors, context)
    }
}

/// What the flows of one page share.
#[derive(Default)]
pub struct Surroundings<'a> {
    pub exclusions: Exclusions,
    /// Only the body has footnotes of its own; those of cells and frames are charged to it.
    pub footnotes: Option<Footnotes<'a>>,
}

/// The state of [`Surroundings`] at one moment.
#[derive(Debug, Clone, Copy)]
pub struct Snapshot {
    exclusions: usize,
    footnotes: usize,
}

impl Surroundings<'_> {
    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            exclusions: self.exclusions.len(),
            footnotes: self.footnotes.as_ref().map_or(0, Footnotes::len),
        }
    }

    pub fn restore(&mut self, snapshot: Snapshot) {
        self.exclusions.truncate(snapshot.exclusions);
        if let Some(footnotes) = &mut self.footnotes {
            footnotes.truncate(snapshot.footnotes);
        }
    }
}
