//! What is put on finished pages: letterheads, watermarks and stamps, each stored once.

use std::sync::Arc;

use page::{Group, Item, Transform};
use pdf_writer::{Filter, Name, Rect, Ref};

use crate::{
    Source, Writer,
    content::{Ops, Painter},
    deflate::deflate,
    sheet::flipped,
};

/// A content stream that any number of pages of one size can share.
#[derive(Debug, Clone)]
pub struct Layer {
    stream: Ref,
    resources: Vec<Ref>,
}

pub use page::Depth;
#[derive(Debug, Clone, Copy)]
pub struct PageFacts {
    /// Counted from 0 in the order in which the pages came.
    pub index: usize,
    pub width: f32,
    pub height: f32,
    /// It is page one of its document.
    pub opens_document: bool,
}

impl Writer {
    /// The pages of the finished documents, as they will follow one another.
    pub fn pages(&self) -> Vec<PageFacts> {
        let facts = |index: usize| {
            let sheet = &self.sheets[index];
            let (width, height, opens_document) = (sheet.width, sheet.height, sheet.opens_document);
            PageFacts { index, width, height, opens_document }
        };
        self.order().into_iter().map(facts).collect()
    }

    /// A layer for pages like `like`, which is marked as no part of their content.
    pub fn watermark(&mut self, like: PageFacts, items: Vec<Item>, opacity: f32) -> Layer {
        let is_blended = opacity < 1.0 && !self.options.is_pdf_a1();
        let opacity_of_each = if is_blended { 1.0 } else { opacity };
        let all =
            Group { transform: Transform::IDENTITY, clip: None, opacity: opacity_of_each, items };
        let mut content =
            Painter::new(self, like.index).enclosed().paint(&[Item::Group(all.into())]);
        if is_blended {
            let form = self.blended_as_one(like, content);
            content = Painter::new(self, like.index)
                .enclosed()
                .paint_forms(&[(form, Transform::IDENTITY)], opacity);
        }
        let opening = b"/Artifact<</Type/Pagination/Subtype/Watermark>>BDC\n";
        content.bytes = [opening, &content.bytes[..], b"EMC\n"].concat();
        self.store(content)
    }

    /// Joined letters overlap, and would be darker there if each were blended by itself.
    fn blended_as_one(&mut self, like: PageFacts, mut content: Ops) -> Ref {
        let (id, resources) = (self.file.id(), self.file.id());
        let data = deflate(&content.bytes);
        let mut form = self.file.pdf.form_xobject(id, &data);
        form.bbox(Rect::new(0.0, 0.0, like.width, like.height)).filter(Filter::FlateDecode);
        form.pair(Name(b"Resources"), resources);
        form.group().transparency();
        sort_and_dedup(&mut content.resources);
        self.resources.forms.push(id);
        self.resources.lists_of_forms.push((resources, content.resources));
        id
    }

    /// A layer with copies of a page of another file. Each of `places` leads from that page to one
    /// like `like`, with y downwards on both.
    pub fn foreign_layer(
        &mut self,
        like: PageFacts,
        (source, page): (&Arc<Source>, usize),
        places: &[Transform],
        opacity: f32,
    ) -> Layer {
        let parts = self.imports.forms(&mut self.file, source, page);
        self.resources.forms.extend(parts.iter().map(|part| part.0));
        let copy = |place: &Transform| {
            let place = flipped(source.page_size(page).1).then(*place).then(flipped(like.height));
            parts.iter().map(move |&(form, transform)| (form, transform.then(place)))
        };
        let forms: Vec<_> = places.iter().flat_map(copy).collect();
        let content = Painter::new(self, like.index).paint_forms(&forms, opacity);
        self.store(content)
    }

    pub fn add_layer(&mut self, index: usize, layer: &Layer, depth: Depth) {
        let Some(sheet) = self.sheets.get_mut(index) else { return };
        let at = if depth == Depth::Above { sheet.layers.len() } else { 0 };
        sheet.layers.insert(at, layer.stream);
        sheet.resources.extend(&layer.resources);
        sort_and_dedup(&mut sheet.resources);
    }

    /// Has viewers and printers turn a page clockwise.
    pub fn turn(&mut self, index: usize, quarter_turns: u8) {
        if let Some(sheet) = self.sheets.get_mut(index) {
            sheet.quarter_turns = quarter_turns % 4;
        }
    }

    pub(crate) fn store(&mut self, content: Ops) -> Layer {
        let by_page = self.options.lists_resources_by_page();
        let mut resources = if by_page { content.resources } else { Vec::new() };
        sort_and_dedup(&mut resources);
        Layer { stream: self.file.stream(content.bytes), resources }
    }
}

fn sort_and_dedup(ids: &mut Vec<Ref>) {
    ids.sort_unstable();
    ids.dedup();
}
