//! The bookmarks in a viewer's side panel.

use page::Heading;
use pdf_writer::{Name, Ref, TextStr};

use crate::{file::File, links::Links, metadata::plain, sheet::Destination};

pub struct Bookmark {
    pub title: String,
    pub place: Destination,
    pub children: Vec<Bookmark>,
}

/// Puts each heading under the last one of a higher level. Those on no kept page are left out.
pub fn nest(headings: &[Heading], links: &Links) -> Vec<Bookmark> {
    let mut roots: Vec<Bookmark> = Vec::new();
    let mut levels: Vec<u8> = Vec::new();
    for heading in headings {
        let Some(place) = links.destination(heading.anchor) else { continue };
        levels.retain(|&level| level < heading.level);
        let mut siblings = &mut roots;
        for _ in &levels {
            let last = siblings.len() - 1;
            siblings = &mut siblings[last].children;
        }
        siblings.push(Bookmark { title: heading.title.clone(), place, children: Vec::new() });
        levels.push(heading.level);
    }
    roots
}

pub fn write(file: &mut File, bookmarks: &[Bookmark]) -> Option<Ref> {
    let root = bookmarks.first().map(|_| file.id())?;
    let (first, last) = write_siblings(file, root, bookmarks)?;
    file.pdf.outline(root).first(first).last(last).count(bookmarks.len() as i32);
    Some(root)
}

/// Gives the first and the last.
fn write_siblings(file: &mut File, parent: Ref, bookmarks: &[Bookmark]) -> Option<(Ref, Ref)> {
    let ids: Vec<Ref> = bookmarks.iter().map(|_| file.id()).collect();
    for (n, bookmark) in bookmarks.iter().enumerate() {
        let children = write_siblings(file, ids[n], &bookmark.children);
        let mut item = file.pdf.outline_item(ids[n]);
        item.parent(parent).title(TextStr(&plain(&bookmark.title)));
        if let Some(previous) = n.checked_sub(1) {
            item.prev(ids[previous]);
        }
        if let Some(&next) = ids.get(n + 1) {
            item.next(next);
        }
        if let Some((first, last)) = children {
            // Negative: closed.
            item.first(first).last(last).count(-(bookmark.children.len() as i32));
        }
        bookmark.place.write(item.insert(Name(b"Dest")).array());
    }
    Some((*ids.first()?, *ids.last()?))
}
