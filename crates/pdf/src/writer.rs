//! Takes pages, document by document, and ends with the file.

use std::ops::{Range, RangeInclusive};

use page::{AnchorId, Item, Page, PageSink, Summary};
use pdf_writer::Ref;

use crate::{
    Depth, Metadata, Options, catalog,
    content::Painter,
    file::File,
    import::Imports,
    links::Links,
    options::is_selected,
    outline::{self, Bookmark},
    resources::Resources,
    see_through,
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
    pub(crate) imports: Imports,
    /// The sheet of each page of the current document, if it is kept.
    pub(crate) current: Vec<Option<usize>>,
    /// Which to keep of the pages that the documents give together, and how many they gave so far.
    selection: Option<Vec<RangeInclusive<usize>>>,
    offered: usize,
}

/// Why there is no file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unfinished {
    /// A page has more tags, links or resources than that standard allows.
    TooMuchForPdfA1,
    /// The system gave no random numbers, or the file could not be read again.
    Internal,
}

/// A finished document.
pub(crate) struct Part {
    pub sheets: Range<usize>,
    pub bookmarks: Vec<Bookmark>,
    /// The bookmarks above its own, outermost first.
    pub groups: Vec<String>,
    pub elements: Vec<Ref>,
}

/// The least side that PDF allows a page.
const SMALLEST_PAGE: f32 = 3.0;

impl Writer {
    pub fn new(options: Options) -> Self {
        let mut file = File::new(options.single_threaded);
        Self {
            structure: options.accessible.then(|| Structure::new(&mut file, options.is_pdf_a1())),
            resources: Resources::new(&options),
            options,
            file,
            sheets: Vec::new(),
            parts: Vec::new(),
            links: Links::default(),
            imports: Imports::default(),
            current: Vec::new(),
            selection: None,
            offered: 0,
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

    /// Keeps only these pages, counted from 1 through all documents.
    pub fn select(&mut self, pages: Vec<RangeInclusive<usize>>) {
        self.selection = Some(pages);
    }

    /// Changes which pages are kept from here on.
    pub fn keep_all_pages(&mut self) {
        (self.options.pages, self.selection) = (None, None);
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
            self.paint(index, items, Depth::Above);
        }
    }

    /// Ends the current document. With a `title`, its outline hangs from one bookmark, and that
    /// from those of its `groups`, which it shares with the documents next to it.
    pub fn end_document(&mut self, summary: &Summary, title: Option<&str>, groups: &[String]) {
        let sheets = self.parts.last().map_or(0, |part| part.sheets.end)..self.sheets.len();
        let mut bookmarks = outline::nest(&summary.outline, &self.links);
        if let (Some(title), Some(first)) = (title, self.sheets.get(sheets.start)) {
            let children = std::mem::take(&mut bookmarks);
            bookmarks.push(Bookmark::new(title, first.top(), children));
        }
        self.links.write(&mut self.file, &mut self.sheets, self.structure.as_mut());
        let elements = match &mut self.structure {
            Some(structure) => {
                structure.write_document(&mut self.file, &mut self.sheets, &summary.structure)
            }
            None => Vec::new(),
        };
        self.parts.push(Part { sheets, bookmarks, groups: groups.to_vec(), elements });
        self.current.clear();
    }

    /// Moves the last document to the front, as a table of contents must that could only be made
    /// after the others. No document may follow.
    pub fn lead_with_last_document(&mut self) {
        let last = self.parts.len().min(1);
        self.parts.rotate_right(last);
    }

    pub fn finish(self, metadata: &Metadata) -> Result<Vec<u8>, Unfinished> {
        catalog::finish(self, metadata)
    }

    /// The sheets of the finished documents, as they will follow one another.
    pub(crate) fn order(&self) -> Vec<usize> {
        self.parts.iter().flat_map(|part| part.sheets.clone()).collect()
    }

    fn paint(&mut self, index: usize, items: &[Item], depth: Depth) {
        let flat = self.options.is_pdf_a1().then(|| see_through::flattened(items));
        let content = Painter::new(self, index).paint(flat.as_deref().unwrap_or(items));
        let layer = self.store(content);
        self.add_layer(index, &layer, depth);
    }

    /// Whether the next page is to be kept.
    fn takes_page(&mut self) -> bool {
        let in_document = is_selected(self.options.pages.as_deref(), self.current.len() + 1);
        self.offered += usize::from(in_document);
        in_document && is_selected(self.selection.as_deref(), self.offered)
    }
}

impl PageSink for Writer {
    fn add_page(&mut self, page: Page) {
        self.write_page(&page);
    }

    fn add_to_page(&mut self, index: usize, items: Vec<Item>, depth: Depth) {
        self.write_layer(index, &items, depth);
    }
}

impl Writer {
    pub(crate) fn write_page(&mut self, page: &Page) {
        let index = self.sheets.len();
        let kept = self.takes_page();
        if kept {
            self.sheets.push(Sheet {
                id: self.file.id(),
                width: real(page.width).max(SMALLEST_PAGE),
                height: real(page.height).max(SMALLEST_PAGE),
                label: page.label.clone(),
                layers: Vec::with_capacity(2),
                resources: Vec::new(),
                opens_document: self.current.is_empty(),
                quarter_turns: 0,
                annotations: Vec::new(),
                marks: Vec::new(),
            });
            self.paint(index, &page.items, Depth::Above);
        }
        self.current.push(kept.then_some(index));
    }

    pub(crate) fn write_layer(&mut self, index: usize, items: &[Item], depth: Depth) {
        if let Some(&Some(index)) = self.current.get(index).filter(|_| !items.is_empty()) {
            self.paint(index, items, depth);
        }
    }
}
