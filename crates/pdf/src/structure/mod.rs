//! The structure tree of a tagged file.
//!
//! Pages and annotations use their object numbers as keys in the parent tree.

mod element;
mod table;

use page::{ContentKey, Node, Role};
use pdf_writer::{Name, Ref, Str};
use rustc_hash::FxHashMap;

use self::element::{Element, ElementWriter, Index, Kid};
use crate::{file::File, links::Link, metadata::plain, sheet::Sheet};

/// A marked sequence of a page's content.
#[derive(Debug, Clone, Copy)]
pub struct Mark {
    pub sheet: usize,
    pub number: usize,
}

pub struct Structure {
    /// The element that holds all others.
    document: Ref,
    /// What the current document's pages hold, and its keys in the order of their first use.
    content: FxHashMap<ContentKey, Vec<Kid>>,
    keys: Vec<ContentKey>,
    /// Links in page furniture.
    loose: Vec<Kid>,
    index: Index,
}

impl Structure {
    pub fn new(file: &mut File) -> Self {
        Self {
            document: file.id(),
            content: FxHashMap::default(),
            keys: Vec::new(),
            loose: Vec::new(),
            index: Index::default(),
        }
    }

    fn kids(&mut self, key: ContentKey) -> &mut Vec<Kid> {
        self.content.entry(key).or_insert_with(|| {
            self.keys.push(key);
            Vec::with_capacity(1)
        })
    }

    pub fn add_content(&mut self, key: ContentKey, mark: Mark) {
        self.kids(key).push(Kid::Content(mark));
    }

    pub fn add_figure(&mut self, key: ContentKey, mark: Mark, description: &str, continued: bool) {
        let kids = self.kids(key);
        match kids.last_mut() {
            Some(Kid::Element(figure)) if continued => figure.kids.push(Kid::Content(mark)),
            _ => {
                let description = Some(plain(description)).filter(|text| !text.is_empty());
                let description = description.unwrap_or_else(|| "Picture".to_owned());
                kids.push(Element::figure(description, mark).into());
            }
        }
    }

    pub fn add_link(&mut self, link: &Link, annotation: Ref, description: String) {
        let element = Element::link(description, link.sheet, annotation).into();
        match link.key {
            Some(key) => self.kids(key).push(element),
            None => self.loose.push(element),
        }
    }

    /// Writes the current document's elements, and gives the topmost.
    pub fn write_document(
        &mut self,
        file: &mut File,
        sheets: &mut [Sheet],
        nodes: &[Node],
    ) -> Vec<Ref> {
        let mut elements: Vec<Element> = nodes
            .iter()
            .map(|node| self.element(node))
            .filter(|element| element.has_content)
            .collect();
        let unclaimed =
            std::mem::take(&mut self.keys).into_iter().filter_map(|key| self.content.remove(&key));
        let unclaimed =
            unclaimed.chain([std::mem::take(&mut self.loose)]).filter(|kids| !kids.is_empty());
        elements.extend(unclaimed.map(|kids| Element::new(Role::Paragraph, kids)));
        let mut writer = ElementWriter::new(file, sheets, &mut self.index);
        elements.iter().map(|element| writer.write(element, self.document)).collect()
    }

    /// Empty rows, cells and item bodies stay, because their parents are invalid without them.
    fn element(&mut self, node: &Node) -> Element {
        let mut kids = node.key.and_then(|key| self.content.remove(&key)).unwrap_or_default();
        for child in &node.children {
            let element = self.element(child);
            if element.has_content
                || matches!(child.role, Role::Row | Role::Cell { .. } | Role::ListBody)
            {
                kids.push(element.into());
            }
        }
        let mut element = Element::new(node.role, kids);
        if node.role == Role::Table {
            table::complete(&mut element);
        }
        element.in_language(node.language.and_then(model::Language::tag))
    }

    /// Gives the tree's root.
    pub fn finish(self, file: &mut File, sheets: &[Sheet], elements: &[Ref]) -> Ref {
        let mut parents = self.index.annotations;
        for sheet in sheets {
            let id = file.id();
            let owners = sheet.marks.iter().map(|owner| owner.unwrap_or(self.document));
            file.pdf.indirect(id).array().items(owners);
            parents.push((sheet.id, id));
        }
        parents.sort_unstable();

        let root = file.id();
        file.pdf
            .indirect(self.document)
            .dict()
            .pair(Name(b"Type"), Name(b"StructElem"))
            .pair(Name(b"S"), Name(b"Document"))
            .pair(Name(b"P"), root)
            .insert(Name(b"K"))
            .array()
            .items(elements.iter().copied());
        let mut tree = file.pdf.indirect(root).dict();
        tree.pair(Name(b"Type"), Name(b"StructTreeRoot")).pair(Name(b"K"), self.document);
        tree.pair(Name(b"ParentTreeNextKey"), root.get());
        {
            let mut parent_tree = tree.insert(Name(b"ParentTree")).dict();
            let mut numbers = parent_tree.insert(Name(b"Nums")).array();
            for (child, parent) in parents {
                numbers.item(child.get()).item(parent);
            }
        }
        if !self.index.notes.is_empty() {
            let mut id_tree = tree.insert(Name(b"IDTree")).dict();
            let mut names = id_tree.insert(Name(b"Names")).array();
            for note in self.index.notes {
                names.item(Str(element::note_name(note).as_bytes())).item(note);
            }
        }
        root
    }
}
