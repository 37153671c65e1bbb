//! The objects that tie the file together, written once all pages are known.

use pdf_writer::{Finish, Name, Rect, Ref, TextStr};

use crate::{
    Metadata, Writer,
    file::{File, deflated},
    labels,
    outline::{self, Bookmark},
    sheet::Sheet,
};

const SRGB: &[u8] = include_bytes!("../data/sRGB.icc");
/// PDF/A-1 limits an array to 8191 items, and viewers open a shallow wide tree slowly.
const PAGES_PER_NODE: usize = 512;

pub fn finish(writer: Writer, metadata: &Metadata) -> Vec<u8> {
    let Writer { options, mut file, resources, sheets, parts, structure, .. } = writer;
    let metadata = metadata.completed(&options);
    let order: Vec<usize> = parts.iter().flat_map(|part| part.sheets.clone()).collect();
    let elements: Vec<Ref> = parts.iter().flat_map(|part| part.elements.iter().copied()).collect();
    let mut bookmarks: Vec<Bookmark> = parts.into_iter().flat_map(|part| part.bookmarks).collect();
    if let (true, Some(title), Some(&first)) =
        (options.accessible && bookmarks.is_empty(), &metadata.info.title, order.first())
    {
        bookmarks.push(Bookmark {
            title: title.clone(),
            place: sheets[first].top(),
            children: Vec::new(),
        });
    }

    let resources = resources.write(&mut file);
    let pages = write_pages(&mut file, &sheets, &order, resources, options.accessible);
    let outline = outline::write(&mut file, &bookmarks);
    let structure = structure.map(|structure| structure.finish(&mut file, &sheets, &elements));
    let xmp = metadata.write(&mut file, &options);
    let profile = options.archival.map(|_| write_profile(&mut file));

    file.pdf.set_version(1, if options.is_pdf_a1() { 4 } else { 7 });
    let id = file.id();
    let mut catalog = file.pdf.catalog(id);
    catalog.pages(pages).metadata(xmp);
    labels::write(&mut catalog, order.iter().map(|&index| &sheets[index].label));
    if let Some(outline) = outline {
        catalog.outlines(outline);
    }
    if let Some(language) = metadata.language {
        catalog.lang(TextStr(language));
    }
    if let Some(structure) = structure {
        catalog.pair(Name(b"StructTreeRoot"), structure);
        catalog.mark_info().marked(true);
        catalog.viewer_preferences().display_doc_title(true);
    }
    if let Some(profile) = profile {
        let mut intents = catalog.insert(Name(b"OutputIntents")).array();
        let mut intent = intents.push().dict();
        intent.pair(Name(b"Type"), Name(b"OutputIntent")).pair(Name(b"S"), Name(b"GTS_PDFA1"));
        intent.pair(Name(b"OutputConditionIdentifier"), TextStr("sRGB"));
        intent.pair(Name(b"Info"), TextStr("sRGB IEC61966-2.1"));
        intent.pair(Name(b"DestOutputProfile"), profile);
    }
    catalog.finish();
    file.finish()
}

fn write_profile(file: &mut File) -> Ref {
    let id = file.id();
    deflated(&mut file.pdf, id, SRGB, |stream| {
        stream.pair(Name(b"N"), 3);
    });
    id
}

fn write_pages(
    file: &mut File,
    sheets: &[Sheet],
    order: &[usize],
    resources: Ref,
    tagged: bool,
) -> Ref {
    let root = file.id();
    let mut nodes = Vec::new();
    for group in order.chunks(PAGES_PER_NODE) {
        let node = file.id();
        nodes.push(node);
        let kids = group.iter().map(|&index| sheets[index].id);
        file.pdf.pages(node).parent(root).count(group.len() as i32).kids(kids);
        for &index in group {
            let sheet = &sheets[index];
            let mut page = file.pdf.page(sheet.id);
            page.parent(node).media_box(Rect::new(0.0, 0.0, sheet.width, sheet.height));
            page.contents_array(sheet.layers.iter().copied()).pair(Name(b"Resources"), resources);
            if !sheet.annotations.is_empty() {
                page.annotations(sheet.annotations.iter().copied());
            }
            if tagged {
                page.struct_parents(sheet.id.get()).pair(Name(b"Tabs"), Name(b"S"));
            }
        }
    }
    file.pdf.pages(root).count(order.len() as i32).kids(nodes);
    root
}
