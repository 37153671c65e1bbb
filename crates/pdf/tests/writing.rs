//! The writer's output, read back as bytes.

use std::{io::Read, sync::Arc};

use model::{Info, NumberFormat};
use page::*;
use rtf2pdf_pdf::{Archival, Metadata, Options, Writer};

fn font() -> Font {
    let data = fonts_core::FILES.find("LiberationMono", "Regular").unwrap();
    Arc::new(FontFile {
        data: Arc::new(data),
        index: 0,
        variations: Vec::new(),
        embolden: false,
        slant: false,
        fitting: None,
        blank: 3,
    })
}

/// Every character is drawn with the glyph of "A".
fn run(font: &Font, text: &str) -> Item {
    let glyph = |(at, _)| Glyph { id: 36, cluster: at as u32, advance: 0.6, dx: 0.0, dy: 0.0 };
    Item::Text(GlyphRun {
        font: font.clone(),
        size: 10.0,
        origin: Point::new(72.0, 100.0),
        x_scale: 1.0,
        color: Color::BLACK,
        hollow: false,
        glyphs: text.char_indices().map(glyph).collect(),
        text: text.into(),
    })
}

fn page(number: u32, items: Vec<Item>) -> Page {
    let label = PageLabel { prefix: String::new(), format: NumberFormat::Decimal, number };
    Page { width: 612.0, height: 792.0, label, items }
}

fn write(options: Options, pages: Vec<Page>, summary: &Summary) -> Vec<u8> {
    let mut writer = Writer::new(options);
    pages.into_iter().for_each(|page| writer.add_page(page));
    writer.end_document(summary, None, &[]);
    let info = Info { title: Some("<a> (b)\u{1b}".into()), ..Info::default() };
    writer.finish(&Metadata { info, language: None }).unwrap()
}

/// The file followed by its streams, inflated.
fn readable(pdf: &[u8]) -> String {
    let mut all = pdf.to_vec();
    for start in (7..pdf.len()).filter(|&at| pdf[..at].ends_with(b"stream\n")) {
        let _ = flate2::read::ZlibDecoder::new(&pdf[start..]).read_to_end(&mut all);
    }
    String::from_utf8_lossy(&all).into_owned()
}

fn one_page(options: Options, items: Vec<Item>) -> String {
    readable(&write(options, vec![page(1, items)], &Summary::default()))
}

#[test]
fn a_shared_glyph_copies_as_each_of_its_characters() {
    let pdf = one_page(Options::default(), vec![run(&font(), "AΑA")]);
    assert!(pdf.contains("[(\0\x01\0\x02\0\x01)]TJ"));
    assert!(pdf.contains("<0001> <0041>") && pdf.contains("<0002> <0391>"));
}

#[test]
fn threads_do_not_change_the_bytes() {
    let font = font();
    let pages =
        || (1..200).map(|n| page(n, vec![run(&font, &n.to_string().repeat(500))])).collect();
    let alone = Options { single_threaded: true, ..Options::default() };
    assert_eq!(
        write(alone, pages(), &Summary::default()),
        write(Options::default(), pages(), &Summary::default())
    );
}

#[test]
fn equal_images_are_stored_once_and_pdf_a1_has_no_soft_mask() {
    let image = || {
        let samples = Samples::Raw(vec![0, 9]);
        let raster = Raster {
            width: 2,
            height: 1,
            colors: ColorModel::Gray,
            bits: 8,
            samples,
            alpha: Some(vec![0, 99]),
        };
        Item::Image(Arc::new(raster), Rect::new(0.0, 0.0, 9.0, 9.0))
    };
    assert_eq!(one_page(Options::default(), vec![image(), image()]).matches("/SMask").count(), 1);
    let archival =
        one_page(Options { archival: Some(Archival::A1b), ..Options::default() }, vec![image()]);
    assert!(archival.starts_with("%PDF-1.4") && archival.contains("/GTS_PDFA1"));
    assert!(archival.contains("/ImageMask true") && !archival.contains("/SMask"));
}

#[test]
fn links_to_dropped_pages_are_dropped() {
    let link = |id| Item::Link(Rect::new(0.0, 0.0, 9.0, 9.0), LinkTarget::Anchor(AnchorId(id)));
    let anchor = |id| Item::Anchor(Point::new(10.0, 92.0), AnchorId(id));
    let pages = vec![page(1, vec![anchor(1)]), page(2, vec![link(1), link(2), anchor(2)])];
    let options = Options { pages: Some(vec![2..=2]), ..Options::default() };
    let pdf = readable(&write(options, pages, &Summary::default()));
    assert_eq!(pdf.matches("/XYZ 10 700 null").count(), 1);
    assert_eq!(pdf.matches("/MediaBox").count(), 1);
    assert!(pdf.contains("/St 2"));
}

#[test]
fn structure_is_pruned_completed_and_levelled() {
    let node =
        |role, key| Node { role, key: Some(ContentKey(key)), language: None, children: Vec::new() };
    let structure = vec![node(Role::Heading(2), 1), node(Role::Note, 9), node(Role::Heading(5), 2)];
    let font = font();
    let items = (1..=3).flat_map(|key| [Item::Tag(Tag::Content(ContentKey(key))), run(&font, "x")]);
    let options = Options { accessible: true, ..Options::default() };
    let pdf = readable(&write(
        options,
        vec![page(1, items.collect())],
        &Summary { structure, ..Summary::default() },
    ));
    let roles = pdf.split("/StructElem/S/").skip(1).filter_map(|rest| rest.split('/').next());
    assert_eq!(roles.collect::<Vec<_>>(), ["H1", "H2", "P", "Document"]);
    assert!(pdf.contains("&lt;a&gt; (b)<"));
}

#[test]
fn tables_get_a_header_and_a_closed_grid_unless_they_are_one_row() {
    let roles = |rows: &[u64]| {
        let node = |role, key, children| Node { role, key, language: None, children };
        let cell = |key| {
            node(Role::Cell { header: false, columns: 1, rows: 1 }, Some(ContentKey(key)), vec![])
        };
        let rows = rows.iter().map(|&cells| node(Role::Row, None, (0..cells).map(cell).collect()));
        let structure = vec![node(Role::Table, None, rows.collect())];
        let pages = vec![page(1, vec![Item::Tag(Tag::Content(ContentKey(0))), run(&font(), "x")])];
        let options = Options { accessible: true, ..Options::default() };
        let pdf = readable(&write(options, pages, &Summary { structure, ..Summary::default() }));
        let roles = pdf.split("/StructElem/S/").skip(1).filter_map(|rest| rest.split('/').next());
        roles.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(roles(&[2, 1]), "TH TH TR TD TD TR Table Document");
    assert_eq!(roles(&[2]), "Div Div Div Document");
}

#[test]
fn a_tagged_link_says_where_it_leads() {
    let target = LinkTarget::Address("https://a.example/".into());
    let options = Options { accessible: true, ..Options::default() };
    let pdf = one_page(options, vec![Item::Link(Rect::new(0.0, 0.0, 9.0, 9.0), target)]);
    assert!(pdf.contains("/Alt(https://a.example/)"));
}
