//! Pages of other PDF files: covers, figures and letterheads.
//!
//! A [`Source`] is read once and can serve any number of writers. Each page becomes a form, of
//! which a writer copies only what it shows. Annotations become forms too, so that filled-in
//! fields and stamps stay visible.

mod annotations;
mod claims;
mod navigation;
mod objects;
mod pages;
mod soundness;

use std::{fmt, sync::Arc};

use hayro_syntax::{LoadPdfError, Pdf, object::Dict};
use page::{Heading, Item, Page, PageLabel, PageSink, Summary, Transform};
use pdf_writer::{Chunk, Name, Ref, TextStr, writers::Catalog};
use rustc_hash::FxHashMap;

use self::{claims::Claims, navigation::Places, objects::Objects};
use crate::{Depth, Options, PageFacts, Writer, file::File};

pub struct Source {
    /// By their number, which is none of the file's.
    objects: FxHashMap<Ref, Chunk>,
    /// There is at least one.
    pages: Vec<SourcePage>,
    outline: Vec<Heading>,
    title: Option<String>,
    /// The groups of optional content, each with whether it shows.
    optional: Vec<(Ref, bool)>,
    claims: Claims,
}

struct SourcePage {
    width: f32,
    height: f32,
    /// Each with its transform to the upright page, in PDF's coordinates.
    forms: Vec<(Ref, Transform)>,
    /// Its links and their anchors.
    items: Vec<Item>,
    /// Annotations that leave their look to the viewer.
    undrawn: usize,
}

/// Why a file cannot be imported.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unusable {
    NotPdf,
    Locked,
    Damaged,
    /// A stream unpacks to more than is allowed.
    TooLarge,
}

impl Source {
    pub fn read(bytes: &[u8], longest_stream: u64) -> Result<Self, Unusable> {
        let bytes = Arc::new(bytes.to_vec());
        let streams = soundness::check_file(&bytes, longest_stream)?;
        let pdf = Pdf::new(bytes).map_err(|error| match error {
            LoadPdfError::Decryption(_) => Unusable::Locked,
            LoadPdfError::Invalid => Unusable::Damaged,
        })?;
        let catalog: Dict = pdf.xref().get(pdf.xref().root_id()).ok_or(Unusable::Damaged)?;
        soundness::check_page_count(&catalog, pdf.pages().len())?;
        let mut objects = Objects::new(&pdf, &streams);
        let mut places = Places::new(&pdf, &catalog);
        let read = |page| pages::read(page, &mut objects, &mut places);
        let mut pages: Vec<SourcePage> = pdf.pages().iter().map(read).collect::<Result<_, _>>()?;
        let outline = places.outline(&catalog);
        for (page, anchor) in places.into_anchors() {
            pages[page].items.push(anchor);
        }
        let optional = objects.optional_content(&catalog);
        let (objects, fonts_give_text) = objects.finish()?;
        let claims = Claims::read(&catalog, fonts_give_text, &streams);
        let title = pdf.metadata().title.as_deref().map(navigation::text);
        let title = title.filter(|title| !title.trim().is_empty());
        Ok(Self { objects, pages, outline, title, optional, claims })
    }

    pub fn page_count(&self) -> usize {
        self.pages.len()
    }

    /// Upright. `index` must be that of a page.
    pub fn page_size(&self, index: usize) -> (f32, f32) {
        (self.pages[index].width, self.pages[index].height)
    }

    /// How many annotations of a page cannot be drawn.
    pub fn undrawn_annotations(&self, index: usize) -> usize {
        self.pages[index].undrawn
    }

    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// Why a file with these options could not keep its word with a page of this one in it.
    /// `as_content` is false for a letterhead or stamp.
    pub fn objection(&self, options: &Options, as_content: bool) -> Option<&'static str> {
        self.claims.objection(options, as_content)
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Source").field("pages", &self.pages.len()).finish_non_exhaustive()
    }
}

/// What a writer has copied so far.
#[derive(Default)]
pub struct Imports(Vec<(Arc<Source>, FxHashMap<Ref, Ref>)>);

impl Imports {
    /// The forms of a page, with all that they need copied into `file`.
    pub fn forms(
        &mut self,
        file: &mut File,
        source: &Arc<Source>,
        page: usize,
    ) -> Vec<(Ref, Transform)> {
        let known = self.0.iter().rposition(|(other, _)| Arc::ptr_eq(other, source));
        let at = known.unwrap_or_else(|| {
            self.0.push((source.clone(), FxHashMap::default()));
            self.0.len() - 1
        });
        let numbers = &mut self.0[at].1;
        let mut number = |file: &mut File, waiting: &mut Vec<Ref>, old: Ref| {
            *numbers.entry(old).or_insert_with(|| {
                waiting.push(old);
                file.id()
            })
        };
        let mut waiting = Vec::new();
        let forms = source.pages[page].forms.iter();
        let forms = forms.map(|&(old, place)| (number(file, &mut waiting, old), place)).collect();
        while let Some(old) = waiting.pop() {
            let Some(chunk) = source.objects.get(&old) else { continue };
            let mut copy = Chunk::with_settings(crate::file::COMPACT);
            chunk.renumber_into(&mut copy, |old| number(file, &mut waiting, old));
            file.pdf.extend(&copy);
        }
        forms
    }

    /// Without this list, viewers would show the layers that the sources hide.
    pub fn write_optional_content(&self, catalog: &mut Catalog) {
        let copied = self.0.iter().flat_map(|(source, numbers)| {
            source.optional.iter().filter_map(|(old, shows)| Some((*numbers.get(old)?, *shows)))
        });
        let groups: Vec<(Ref, bool)> = copied.collect();
        if groups.is_empty() {
            return;
        }
        let all = || groups.iter().map(|group| group.0);
        let mut properties = catalog.insert(Name(b"OCProperties")).dict();
        properties.insert(Name(b"OCGs")).array().items(all());
        let mut usual = properties.insert(Name(b"D")).dict();
        usual.pair(Name(b"Name"), TextStr("Default")).insert(Name(b"Order")).array().items(all());
        let hidden = groups.iter().filter(|group| !group.1).map(|group| group.0);
        usual.insert(Name(b"OFF")).array().items(hidden);
    }
}

impl Writer {
    /// Takes the pages of `source` as those of the current document, labelled from `first_number`.
    pub fn import(&mut self, source: &Arc<Source>, first_number: u32) -> Summary {
        for (place, page) in source.pages.iter().enumerate() {
            let (width, height) = (page.width, page.height);
            let label = PageLabel {
                number: first_number.saturating_add(place as u32),
                ..PageLabel::default()
            };
            self.add_page(Page { width, height, label, items: page.items.clone() });
            if let Some(&Some(index)) = self.current.last() {
                let like = PageFacts { index, width, height, opens_document: place == 0 };
                let layer = self.foreign_layer(like, (source, place), &[Transform::IDENTITY], 1.0);
                self.add_layer(index, &layer, Depth::Beneath);
            }
        }
        let page_count = source.pages.len();
        let outline = source.outline.clone();
        Summary { page_count, numbered_pages: page_count, outline, structure: Vec::new() }
    }
}
