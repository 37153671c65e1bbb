//! Copies the objects that pages need out of a file, each into a chunk of its own.

use hayro_syntax::{
    Pdf,
    object::{Array, Dict, Name, ObjRef, Object},
};
use pdf_writer::{Chunk, Ref};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Unusable, soundness::Streams};
use crate::{copy::Copier, file::COMPACT};

/// These tie an object to parts of its file that stay behind, or to other files.
const LEFT_OUT: [&[u8]; 9] = [
    b"AF",
    b"LastModified",
    b"Metadata",
    b"OPI",
    b"PieceInfo",
    b"PtData",
    b"Ref",
    b"StructParent",
    b"StructParents",
];

pub struct Objects<'a> {
    pdf: &'a Pdf,
    pub streams: &'a Streams,
    next: Ref,
    numbers: FxHashMap<ObjRef, Option<Ref>>,
    waiting: Vec<(Ref, Object<'a>)>,
    chunks: FxHashMap<Ref, Chunk>,
    /// Every font so far says what text its codes stand for.
    fonts_give_text: bool,
    /// An object that the pages name is not there.
    lacks_one: bool,
}

impl<'a> Objects<'a> {
    pub fn new(pdf: &'a Pdf, streams: &'a Streams) -> Self {
        let (numbers, waiting, chunks) = Default::default();
        let next = Ref::new(1);
        Self {
            pdf,
            streams,
            next,
            numbers,
            waiting,
            chunks,
            fonts_give_text: true,
            lacks_one: false,
        }
    }

    /// Adds an object that `write` makes.
    pub fn add(&mut self, write: impl FnOnce(&mut Self, &mut Chunk, Ref)) -> Ref {
        let id = self.next.bump();
        self.store(id, write);
        id
    }

    fn store(&mut self, id: Ref, write: impl FnOnce(&mut Self, &mut Chunk, Ref)) {
        let mut chunk = Chunk::with_settings_and_capacity(COMPACT, 0);
        write(self, &mut chunk, id);
        self.chunks.insert(id, chunk);
    }

    pub fn optional_content(&mut self, catalog: &Dict) -> Vec<(Ref, bool)> {
        let properties = catalog.get::<Dict>(b"OCProperties").unwrap_or_default();
        let usual = properties.get::<Dict>(b"D").unwrap_or_default();
        let named = |dict: &Dict, key: &[u8]| -> Vec<ObjRef> {
            let list = dict.get::<Array>(key).unwrap_or_default();
            list.raw_iter().filter_map(|item| item.as_obj_ref()).collect()
        };
        let most_show = usual.get::<Name>(b"BaseState").is_none_or(|state| &*state != b"OFF");
        let exceptions =
            FxHashSet::from_iter(named(&usual, if most_show { b"OFF" } else { b"ON" }));
        let state = |group| Some((self.number(group)?, most_show != exceptions.contains(&group)));
        named(&properties, b"OCGs").into_iter().filter_map(state).collect()
    }

    /// Copies all that is named so far. Gives the objects, and whether all fonts give their text.
    pub fn finish(mut self) -> Result<(FxHashMap<Ref, Chunk>, bool), Unusable> {
        while let Some((id, object)) = self.waiting.pop() {
            if let Object::Stream(stream) = &object {
                self.streams.check(stream)?;
            }
            self.store(id, |objects, chunk, id| objects.indirect(&object, chunk, id));
        }
        if self.lacks_one {
            Err(Unusable::Damaged)
        } else {
            Ok((self.chunks, self.fonts_give_text))
        }
    }
}

impl Copier for Objects<'_> {
    fn number(&mut self, old: ObjRef) -> Option<Ref> {
        *self.numbers.entry(old).or_insert_with(|| {
            let object: Option<Object> = self.pdf.xref().get(old.into());
            self.lacks_one |= object.is_none();
            if let Some(Object::Dict(dict)) = &object {
                match dict.get::<Name>(b"Type").as_deref() {
                    // They would bring the whole file along.
                    Some(b"Page" | b"Pages" | b"Catalog") => return None,
                    Some(b"Font") if !dict.contains_key(b"CIDSystemInfo") => {
                        self.fonts_give_text &= dict.contains_key(b"ToUnicode");
                    }
                    _ => {}
                }
            }
            let id = self.next.bump();
            self.waiting.push((id, object?));
            Some(id)
        })
    }

    fn keeps(&self, key: &[u8]) -> bool {
        !LEFT_OUT.contains(&key)
    }
}
