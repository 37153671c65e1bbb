//! The objects that tie the file together, written once all pages are known.

use pdf_writer::{Finish, Name, Rect, Ref, TextStr, writers::Catalog};
use rustc_hash::FxHashMap;

use crate::{
    Metadata, Options, Unfinished, Viewer, Writer,
    file::{File, deflated},
    labels,
    outline::{self, Bookmark},
    resources::Listing,
    rewrite,
    sheet::Sheet,
    writer::Part,
};

const SRGB: &[u8] = include_bytes!("../data/sRGB.icc");
/// PDF/A-1 limits an array to 8191 items, and viewers open a shallow wide tree slowly.
const PAGES_PER_NODE: usize = 512;

pub fn finish(writer: Writer, metadata: &Metadata) -> Result<Vec<u8>, Unfinished> {
    let order = writer.order();
    let Writer { options, mut file, resources, sheets, parts, structure, imports, .. } = writer;
    let metadata = metadata.completed(&options);
    let elements: Vec<Ref> = parts.iter().flat_map(|part| part.elements.iter().copied()).collect();
    let mut bookmarks = gather_bookmarks(parts);
    if let (true, Some(title), Some(&first)) =
        (options.accessible && bookmarks.is_empty(), &metadata.info.title, order.first())
    {
        bookmarks.push(Bookmark::new(title, sheets[first].top(), Vec::new()));
    }

    let resources = resources.write(&mut file);
    let pages = write_pages(&mut file, &sheets, &order, &resources, &options);
    let outline = outline::write(&mut file, &bookmarks, options.viewer.bookmark_levels);
    let labels = labels::write(&mut file, order.iter().map(|&index| &sheets[index].label));
    let structure = structure.map(|structure| structure.finish(&mut file, &sheets, &elements));
    let (info, xmp) = metadata.write(&mut file, &options);
    let profile = options.archival.map(|_| write_profile(&mut file));

    file.pdf.set_version(1, if options.is_pdf_a1() { 4 } else { 7 });
    let id = file.id();
    let mut catalog = file.pdf.catalog(id);
    catalog.pages(pages).metadata(xmp);
    catalog.pairs(labels.map(|labels| (Name(b"PageLabels"), labels)));
    catalog.pairs(outline.map(|outline| (Name(b"Outlines"), outline)));
    catalog.pairs(metadata.language.map(|language| (Name(b"Lang"), TextStr(language))));
    if let Some(structure) = structure {
        catalog.pair(Name(b"StructTreeRoot"), structure);
        catalog.mark_info().marked(true);
    }
    let show_title = options.viewer.show_title || options.accessible;
    let heights: Vec<_> = order.iter().map(|&n| (sheets[n].id, sheets[n].height)).collect();
    Viewer { show_title, ..options.viewer }.write(&mut catalog, &heights);
    imports.write_optional_content(&mut catalog);
    if let Some(profile) = profile {
        write_output_intent(&mut catalog, profile);
    }
    if options.encryption.is_some() {
        declare_encryption(&mut catalog);
    }
    catalog.finish();
    close(file, info, &options)
}

/// What PDF 1.7 calls the encryption of PDF 2.0.
fn declare_encryption(catalog: &mut Catalog) {
    let mut extensions = catalog.insert(Name(b"Extensions")).dict();
    let mut adobe = extensions.insert(Name(b"ADBE")).dict();
    adobe.pair(Name(b"BaseVersion"), Name(b"1.7")).pair(Name(b"ExtensionLevel"), 8);
}

fn close(mut file: File, info: Ref, options: &Options) -> Result<Vec<u8>, Unfinished> {
    file.collect();
    if options.is_pdf_a1() && !file.is_within_limits_of_pdf_a1() {
        return Err(Unfinished::TooMuchForPdfA1);
    }
    let (bytes, identifier) = file.finish();
    if !options.linearized && options.encryption.is_none() {
        return Ok(bytes);
    }
    rewrite::rewrite(bytes, info, identifier, options).ok_or(Unfinished::Internal)
}

fn gather_bookmarks(parts: Vec<Part>) -> Vec<Bookmark> {
    let mut all = Vec::new();
    for Part { bookmarks, groups, .. } in parts {
        bookmarks.into_iter().for_each(|bookmark| bookmark.file_under(&groups, &mut all));
    }
    all
}

fn write_output_intent(catalog: &mut Catalog, profile: Ref) {
    let mut intents = catalog.insert(Name(b"OutputIntents")).array();
    let mut intent = intents.push().dict();
    intent.pair(Name(b"Type"), Name(b"OutputIntent")).pair(Name(b"S"), Name(b"GTS_PDFA1"));
    intent.pair(Name(b"OutputConditionIdentifier"), TextStr("sRGB"));
    intent.pair(Name(b"Info"), TextStr("sRGB IEC61966-2.1"));
    intent.pair(Name(b"DestOutputProfile"), profile);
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
    listing: &Listing,
    options: &Options,
) -> Ref {
    let shared = (!options.lists_resources_by_page()).then(|| listing.write_all(file));
    let mut lists: FxHashMap<&[Ref], Ref> = FxHashMap::default();
    let root = file.id();
    let mut nodes = Vec::new();
    for group in order.chunks(PAGES_PER_NODE) {
        let node = file.id();
        nodes.push(node);
        let kids = group.iter().map(|&index| sheets[index].id);
        file.pdf.pages(node).parent(root).count(group.len() as i32).kids(kids);
        for &index in group {
            let sheet = &sheets[index];
            let resources = shared.unwrap_or_else(|| {
                *lists
                    .entry(&sheet.resources)
                    .or_insert_with(|| listing.write(file, &sheet.resources))
            });
            let mut page = file.pdf.page(sheet.id);
            page.parent(node).media_box(Rect::new(0.0, 0.0, sheet.width, sheet.height));
            page.contents_array(sheet.layers.iter().copied()).pair(Name(b"Resources"), resources);
            if !sheet.annotations.is_empty() {
                page.annotations(sheet.annotations.iter().copied());
            }
            if sheet.quarter_turns > 0 {
                page.rotate(i32::from(sheet.quarter_turns) * 90);
            }
            if options.accessible {
                page.struct_parents(sheet.id.get()).pair(Name(b"Tabs"), Name(b"S"));
            }
        }
    }
    file.pdf.pages(root).count(order.len() as i32).kids(nodes);
    root
}
