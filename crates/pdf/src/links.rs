//! Links and their targets, which meet at the end of each document.

use std::fmt::Write;

use page::{AnchorId, ContentKey, LinkTarget};
use pdf_writer::{
    Name, Rect, Str, TextStr,
    types::{AnnotationFlags, AnnotationType},
};
use rustc_hash::FxHashMap;

use crate::{
    file::File,
    metadata::plain,
    sheet::{Destination, Sheet},
    structure::Structure,
};

const SCHEMES: [&str; 3] = ["http", "https", "mailto"];
const LONGEST_ADDRESS: usize = 8000;

#[derive(Default)]
pub struct Links {
    anchors: FxHashMap<AnchorId, Destination>,
    links: Vec<Link>,
}

pub struct Link {
    pub sheet: usize,
    pub area: Rect,
    pub target: LinkTarget,
    /// The content that it lies in.
    pub key: Option<ContentKey>,
}

enum Action {
    Open(String),
    Go(Destination),
}

impl Links {
    pub fn add_anchor(&mut self, anchor: AnchorId, place: Destination) {
        self.anchors.entry(anchor).or_insert(place);
    }

    pub fn add_link(&mut self, link: Link) {
        self.links.push(link);
    }

    pub fn destination(&self, anchor: AnchorId) -> Option<Destination> {
        self.anchors.get(&anchor).copied()
    }

    /// Writes the links that lead somewhere, and forgets the document.
    pub fn write(
        &mut self,
        file: &mut File,
        sheets: &mut [Sheet],
        mut structure: Option<&mut Structure>,
    ) {
        for link in std::mem::take(&mut self.links) {
            let action = match &link.target {
                LinkTarget::Address(address) => uri(address).map(Action::Open),
                LinkTarget::Anchor(anchor) => self.destination(*anchor).map(Action::Go),
            };
            let Some(action) = action else { continue };
            let id = file.id();
            sheets[link.sheet].annotations.push(id);
            let mut annotation = file.pdf.annotation(id);
            annotation.subtype(AnnotationType::Link).rect(link.area).flags(AnnotationFlags::PRINT);
            annotation.insert(Name(b"Border")).array().items([0, 0, 0]);
            let description = match &action {
                Action::Open(uri) => {
                    let mut action = annotation.insert(Name(b"A")).dict();
                    action.pair(Name(b"S"), Name(b"URI")).pair(Name(b"URI"), Str(uri.as_bytes()));
                    uri
                }
                Action::Go(place) => {
                    place.write(annotation.insert(Name(b"Dest")).array());
                    "Link within this document"
                }
            };
            if let Some(structure) = &mut structure {
                let description = plain(description);
                annotation.contents(TextStr(&description)).struct_parent(id.get());
                structure.add_link(&link, id, description);
            }
        }
        self.anchors.clear();
    }
}

/// The address in ASCII, if it is of a kind that is safe to open.
fn uri(address: &str) -> Option<String> {
    let address = address.trim();
    let (scheme, _) = address.split_once(':').filter(|_| address.len() <= LONGEST_ADDRESS)?;
    SCHEMES.iter().find(|known| known.eq_ignore_ascii_case(scheme))?;
    let mut uri = String::new();
    for byte in address.bytes() {
        match byte {
            b'!'..=b'~' => uri.push(byte.into()),
            _ => write!(uri, "%{byte:02X}").ok()?,
        }
    }
    Some(uri)
}

#[cfg(test)]
mod tests {
    use super::uri;

    #[test]
    fn only_web_and_mail_addresses_are_linked() {
        assert_eq!(uri("HTTPS://a.example/ü b").as_deref(), Some("HTTPS://a.example/%C3%BC%20b"));
        assert_eq!(["file:///a", "javascript:a", "a.doc"].map(uri), [None, None, None]);
    }
}
