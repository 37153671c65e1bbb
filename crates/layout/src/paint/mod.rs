//! Turns settled fragments into display items. It only reads them: nothing is flowed or moved here.

mod bare;
mod border;
mod border_art;
mod boxes;
mod decoration;
mod glyphs;
mod graphic;
mod line;
mod object;
mod outlines;
mod shading;
mod table;
mod table_borders;

use model::{Color, Paragraph};
use page::{AnchorId, ContentKey, Heading, Item, Path, Rect, Tag};

pub use border::draw_box;

use crate::engine::Engine;
use crate::fragment::Fragment;
use crate::units::Interval;
use crate::values::PageIdentity;

const CHANGE_BAR_WIDTH: f32 = 0.75;
/// From the column.
const CHANGE_BAR_DISTANCE: f32 = 9.0;

pub struct Painter<'p, 'a> {
    pub engine: &'p mut Engine<'a>,
    pub page: PageIdentity,
    /// The text's own layer.
    pub items: Vec<Item>,
    pub headings: Vec<Heading>,
    /// East Asian characters are turned to stand upright.
    pub vertical: bool,
    /// Floating graphics by whether they are in front of the text, and their z-order.
    floats: Vec<((bool, i32), Vec<Item>)>,
    /// What is painted is not part of the document's content.
    artifact: bool,
    /// Automatic text is white.
    on_dark: bool,
    /// The sides of the cell or box, at which pictures are cut.
    walls: Option<Rect>,
    /// The heights of lines that need a change bar.
    revised: Vec<Interval>,
    /// Buffers that each line uses again.
    slices: Vec<line::Slice>,
    /// The weight of the items that have been counted as work.
    weighed: usize,
    widths: Vec<f32>,
}

/// The parts of a paragraph that have a structure node each.
#[derive(Clone, Copy)]
pub enum Portion {
    Text,
    Label,
    /// The graphics that float beside it. They may be painted before it, and are read after it.
    Floats,
}

pub fn content_key(paragraph: &Paragraph, portion: Portion) -> ContentKey {
    ContentKey(u64::from(paragraph.serial) * 3 + portion as u64)
}

fn bookmark_anchor(name: model::Id<String>) -> AnchorId {
    AnchorId(name.index() as u64 * 2)
}

fn heading_anchor(paragraph: &Paragraph) -> AnchorId {
    AnchorId(u64::from(paragraph.serial) * 2 + 1)
}

impl<'p, 'a> Painter<'p, 'a> {
    pub fn new(engine: &'p mut Engine<'a>, page: PageIdentity) -> Self {
        Self {
            on_dark: graphic::has_dark_background(engine.document),
            engine,
            page,
            items: Vec::new(),
            headings: Vec::new(),
            vertical: false,
            floats: Vec::new(),
            artifact: false,
            walls: None,
            revised: Vec::new(),
            slices: Vec::new(),
            weighed: 0,
            widths: Vec::new(),
        }
    }

    pub fn for_furniture(engine: &'p mut Engine<'a>, page: PageIdentity) -> Self {
        Self { artifact: true, ..Self::new(engine, page) }
    }

    pub fn fragments(&mut self, fragments: &[Fragment<'a>]) {
        if self.engine.show_boxes {
            self.outlines(fragments);
        }
        if matches!(fragments, [Fragment::Line(only)] if self.bare_line(only).is_some()) {
            return;
        }
        if !self.only_entries() {
            self.paragraph_boxes(fragments);
        }
        let same_table = |a: &Fragment, b: &Fragment| matches!((a, b), (Fragment::Row(a), Fragment::Row(b)) if std::ptr::eq(a.table, b.table));
        for group in fragments.chunk_by(same_table) {
            if !self.engine.may_go_on() {
                return;
            }
            match &group[0] {
                Fragment::Line(line) => {
                    let start = self.items.len();
                    self.line(line);
                    self.count(self.items[start..].iter().map(Item::weight).sum());
                }
                Fragment::Row(_) => self.table(group),
                Fragment::Float(float) => self.float(float),
            }
        }
    }

    /// Counts a line's items as work at once, since a single page can hold any number of lines.
    fn count(&mut self, weight: usize) {
        self.weighed += weight;
        self.engine.spend(weight);
    }

    pub fn as_artifact(&mut self, artifact: bool, paint: impl FnOnce(&mut Self)) {
        let outer = self.artifact;
        self.artifact |= artifact;
        paint(self);
        self.artifact = outer;
    }

    /// Paints the bars for the revised lines since the last call, beside the column at `x`.
    pub fn change_bars(&mut self, x: f32) {
        let bars = self.revised.drain(..).map(|line| {
            Rect::new(x - CHANGE_BAR_DISTANCE, line.start, CHANGE_BAR_WIDTH, line.length())
        });
        self.items.extend(bars.map(|bar| Item::Rect(bar, Color::BLACK)));
    }

    pub fn finish(mut self) -> Vec<Item> {
        let items = self.flatten();
        let weight: usize = items.iter().map(Item::weight).sum();
        self.engine.spend(weight.saturating_sub(self.weighed));
        items
    }

    /// Takes all layers, in painting order.
    pub fn flatten(&mut self) -> Vec<Item> {
        let mut floats = std::mem::take(&mut self.floats);
        let text = std::mem::take(&mut self.items);
        if floats.is_empty() {
            return text;
        }
        floats.push(((true, i32::MIN), text));
        floats.sort_by_key(|(order, _)| *order);
        floats.into_iter().flat_map(|(_, items)| items).collect()
    }

    /// What `paint` paints, with its own floats, for a group in other coordinates.
    fn apart(&mut self, paint: impl FnOnce(&mut Self)) -> Vec<Item> {
        let outer = (
            std::mem::take(&mut self.items),
            std::mem::take(&mut self.floats),
            std::mem::take(&mut self.revised),
            self.vertical,
        );
        paint(self);
        let items = self.flatten();
        (self.items, self.floats, self.revised, self.vertical) = outer;
        items
    }

    /// Paints the content of a cell or box, with what that lies on and between.
    fn inside(&mut self, on_dark: bool, walls: Option<Rect>, paint: impl FnOnce(&mut Self)) {
        let outer = (self.on_dark, self.walls);
        (self.on_dark, self.walls) = (on_dark, walls);
        paint(self);
        (self.on_dark, self.walls) = outer;
    }

    /// Cuts what `paint` adds to the text's layer to `rect`.
    fn clipped(&mut self, rect: Rect, paint: impl FnOnce(&mut Self)) {
        let start = self.items.len();
        paint(self);
        let items = self.items.split_off(start);
        self.items.push(Item::clipped(Path::rect(rect), items));
    }

    /// Whether all but the values of form fields is on the paper already.
    fn only_entries(&self) -> bool {
        self.engine.document.settings.only_form_entries
    }

    fn tag(&mut self, tag: Tag) {
        if self.engine.tagged && !self.artifact {
            self.items.push(Item::Tag(tag));
        }
    }
}
