//! Pages, and the way they reach their consumer one by one.

use model::NumberFormat;

use crate::{AnchorId, Item, Node};

#[derive(Debug, Clone)]
pub struct Page {
    pub width: f32,
    pub height: f32,
    pub label: PageLabel,
    pub items: Vec<Item>,
}

/// The number that the page shows, for a viewer's page box.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct PageLabel {
    pub prefix: String,
    pub format: NumberFormat,
    pub number: u32,
}

/// Where a layer goes, seen from what a page already has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    Beneath,
    Above,
}
/// Takes pages as they are finished, so that a long document is never in memory as a whole.
pub trait PageSink {
    fn add_page(&mut self, page: Page);

    /// Adds `items` to the page at `index` (from 0 within this document), at most once for each
    /// depth. Headers and footers come this way, since they may need the final page count.
    fn add_to_page(&mut self, index: usize, items: Vec<Item>, depth: Depth);
}

impl PageSink for Vec<Page> {
    fn add_page(&mut self, page: Page) {
        self.push(page);
    }

    fn add_to_page(&mut self, index: usize, items: Vec<Item>, depth: Depth) {
        if let Some(page) = self.get_mut(index) {
            let at = if depth == Depth::Beneath { 0 } else { page.items.len() };
            page.items.splice(at..at, items);
        }
    }
}

/// What is known of a document once all its pages are out.
#[derive(Debug, Clone, Default)]
pub struct Summary {
    pub page_count: usize,
    /// More than that where several go on one sheet.
    pub numbered_pages: usize,
    pub outline: Vec<Heading>,
    /// In reading order; empty unless tags were asked for.
    pub structure: Vec<Node>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Heading {
    pub title: String,
    /// From 0. Levels may be skipped.
    pub level: u8,
    pub anchor: AnchorId,
}
