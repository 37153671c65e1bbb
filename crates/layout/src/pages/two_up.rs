//! Joins pages in pairs on sheets of twice their size.

use page::{Depth, Item, Page, PageSink, Point};

pub struct TwoUp<'s> {
    sink: &'s mut dyn PageSink,
    first_half: Option<Page>,
    /// For each sheet, where its second page lies.
    offsets: Vec<Point>,
    /// The sheet whose layers are being gathered, and what goes beneath and above it.
    layers: Option<(usize, [Vec<Item>; 2])>,
}

impl<'s> TwoUp<'s> {
    pub fn new(sink: &'s mut dyn PageSink) -> Self {
        Self { sink, first_half: None, offsets: Vec::new(), layers: None }
    }

    /// Returns the number of sheets.
    pub fn finish(mut self) -> usize {
        self.flush_sheet(Vec::new());
        self.flush_layers();
        self.offsets.len()
    }

    fn flush_sheet(&mut self, mut second: Vec<Item>) {
        let Some(mut sheet) = self.first_half.take() else { return };
        let (dx, dy) =
            if sheet.width < sheet.height { (sheet.width, 0.0) } else { (0.0, sheet.height) };
        second.iter_mut().for_each(|item| item.translate(dx, dy));
        sheet.items.append(&mut second);
        self.offsets.push(Point::new(dx, dy));
        self.sink.add_page(Page { width: sheet.width + dx, height: sheet.height + dy, ..sheet });
    }

    fn flush_layers(&mut self) {
        let Some((sheet, layers)) = self.layers.take() else { return };
        for (items, depth) in layers.into_iter().zip([Depth::Beneath, Depth::Above]) {
            self.sink.add_to_page(sheet, items, depth);
        }
    }
}

impl PageSink for TwoUp<'_> {
    fn add_page(&mut self, page: Page) {
        match self.first_half {
            None => self.first_half = Some(page),
            Some(_) => self.flush_sheet(page.items),
        }
    }

    /// Layers come in order, after all pages.
    fn add_to_page(&mut self, index: usize, mut items: Vec<Item>, depth: Depth) {
        self.flush_sheet(Vec::new());
        let sheet = index / 2;
        if let Some(offset) = self.offsets.get(sheet).filter(|_| index % 2 == 1) {
            items.iter_mut().for_each(|item| item.translate(offset.x, offset.y));
        }
        if self.layers.as_ref().is_some_and(|(open, _)| *open != sheet) {
            self.flush_layers();
        }
        self.layers.get_or_insert_with(|| (sheet, Default::default())).1[depth as usize]
            .append(&mut items);
    }
}
