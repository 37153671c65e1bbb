//! Takes pages, document by document, and ends with the file.

use std::ops::Range;

use page::{AnchorId, Item, Page, PageSink, Summary};
use pdf_writer::Ref;

use crate::{
    Metadata, Options, catalog,
    content::Painter,
    file::File,
    links::Links,
    outline::{self, Bookmark},
    resources::Resources,
    sheet::{Sheet, real},
    structure::Structure,
};

pub struct Writer {
    pub(crate) options: Options,
    pub(crate) file: File,
    pub(crate) resources: Resources,
    /// In the order in which they came.
    pub(crate) sheets: Vec<Sheet>,
    pub(crate) parts: Vec<Part>,
    pub(crate) structure: Option<Structure>,
    pub(crate) links: Links,
    /// The sheet of each page of the current document, if it is kept.
    current: Vec<Option<usize>>,
}

/// A finished document.
pub(crate) struct Part {
    pub sheets: Range<usize>,
    pub bookmarks: Vec<Bookmark>,
    pub elements: Vec<Ref>,
}

/// The least side that PDF allows a page.
const SMALLEST_PAGE: f32 = 3.0;

impl Writer {
    pub fn new(options: Options) -> Self {
        let mut file = File::new(options.single_threaded);
        Self {
            structure: options.accessible.then(|| Structure::new(&mut file)),
            resources: Resources::new(&options),
            options,
            file,
            sheets: Vec::new(),
            parts: Vec::new(),
            links: Links::default(),
            current: Vec::new(),
        }
    }

    /// How many pages have been kept so far.
    pub fn page_count(&self) -> usize {
        self.sheets.len()
    }

    /// The width and height of a kept page, counted from 0 in the order in which they came.
    pub fn page_size(&self, index: usize) -> Option<(f32, f32)> {
        self.sheets.get(index).map(|sheet| (sheet.width, sheet.height))
    }

    /// Changes which pages are kept from here on.
    pub fn keep_all_pages(&mut self) {
        self.options.pages = None;
    }

    /// Lets the current document link to the top of any kept page.
    pub fn anchor_page(&mut self, anchor: AnchorId, index: usize) {
        if let Some(sheet) = self.sheets.get(index) {
            self.links.add_anchor(anchor, sheet.top());
        }
    }

    /// Paints page furniture over a kept page.
    pub fn add_overlay(&mut self, index: usize, items: &[Item]) {
        if index < self.sheets.len() {
            let layer = self.paint(index, items);
            self.sheets[index].layers.push(layer);
        }
    }

    /// Ends the current document. With a `title`, its outline hangs from one bookmark.
    pub fn end_document(&mut self, summary: &Summary, title: Option<&str>) {
        let sheets = self.parts.last().map_or(0, |part| part.sheets.end)..self.sheets.len();
        let mut bookmarks = outline::nest(&summary.outline, &self.links);
        if let (Some(title), Some(first)) = (title, self.sheets.get(sheets.start)) {
            let children = std::mem::take(&mut bookmarks);
            bookmarks.push(Bookmark { title: title.to_owned(), place: first.top(), children });
        }
        self.links.write(&mut self.file, &mut self.sheets, self.structure.as_mut());
        let elements = match &mut self.structure {
            Some(structure) => {
                structure.write_document(&mut self.file, &mut self.sheets, &summary.structure)
            }
            None => Vec::new(),
        };
        self.parts.push(Part { sheets, bookmarks, elements });
        self.current.clear();
    }

    /// Gives the file. The last `leading` documents go before the others, as a table of contents
    /// must that could only be made after them.
    pub fn finish(mut self, metadata: &Metadata, leading: usize) -> Vec<u8> {
        let leading = leading.min(self.parts.len());
        self.parts.rotate_right(leading);
        catalog::finish(self, metadata)
    }

    fn paint(&mut self, index: usize, items: &[Item]) -> Ref {
        let content = Painter::new(self, index).paint(items);
        self.file.stream(content)
    }
}

impl PageSink for Writer {
    fn add_page(&mut self, page: Page) {
        let index = self.sheets.len();
        let kept = self.options.keeps(self.current.len() + 1);
        self.current.push(kept.then_some(index));
        if kept {
            self.sheets.push(Sheet {
                id: self.file.id(),
                width: real(page.width).max(SMALLEST_PAGE),
                height: real(page.height).max(SMALLEST_PAGE),
                label: page.label,
                layers: Vec::with_capacity(2),
                annotations: Vec::new(),
                marks: Vec::new(),
            });
            self.add_overlay(index, &page.items);
        }
    }

    fn add_underlay(&mut self, index: usize, items: Vec<Item>) {
        if let Some(&Some(index)) = self.current.get(index).filter(|_| !items.is_empty()) {
            let layer = self.paint(index, &items);
            self.sheets[index].layers.insert(0, layer);
        }
    }
}
