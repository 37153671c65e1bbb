//! The contents pages, which are written as RTF and laid out like any document.

use std::fmt::Write;

use page::{AnchorId, Item, LinkTarget, Page, PageSink, Summary};

use super::Entry;
use crate::{Converter, Error, Options, job::Job};

const TITLE: &str = "Contents";
/// Marks the links that lead to a page of the package. The domain is reserved, and never written.
const PAGE_ADDRESS: &str = "https://page.invalid/";
const MARGIN: f32 = 72.0;
const NUMBER_COLUMN: f32 = 36.0;
/// The contents take the size of the first page, unless that is smaller than this.
const SMALLEST_PAGE: (f32, f32) = (288.0, 288.0);

pub fn add(
    converter: &Converter,
    writer: &mut pdf::Writer,
    entries: &[Entry],
    tagged: bool,
) -> Result<(), Error> {
    let (width, height) = writer.page_size(0).unwrap_or_default();
    let size = (width.max(SMALLEST_PAGE.0), height.max(SMALLEST_PAGE.1));
    let options = Options { pdfua: tagged, ..Options::default() };
    let lay_out = |own_pages| -> Result<(Vec<Page>, Summary), Error> {
        let mut pages = Vec::new();
        let summary = Job::read(converter, source(entries, size, own_pages).as_bytes(), &options)?
            .lay_out(&mut pages)?;
        Ok((pages, summary))
    };
    // The numbers have a column of their own, so their values do not change the page count.
    let (pages, mut summary) = lay_out(lay_out(0)?.0.len())?;

    writer.keep_all_pages();
    for entry in entries {
        writer.anchor_page(anchor(entry.first_page), entry.first_page);
    }
    for mut page in pages {
        redirect(&mut page.items);
        writer.add_page(page);
    }
    summary.outline.clear();
    writer.end_document(&summary, Some(TITLE));
    Ok(())
}

/// From the far end of the range, away from the layout's own.
fn anchor(page: usize) -> AnchorId {
    AnchorId(u64::MAX - page as u64)
}

fn redirect(items: &mut [Item]) {
    for item in items {
        match item {
            Item::Group(group) => redirect(&mut group.items),
            Item::Link(_, target) => {
                if let LinkTarget::Address(address) = target
                    && let Some(Ok(page)) = address.strip_prefix(PAGE_ADDRESS).map(str::parse)
                {
                    *target = LinkTarget::Anchor(anchor(page));
                }
            }
            _ => {}
        }
    }
}

fn source(entries: &[Entry], (width, height): (f32, f32), own_pages: usize) -> String {
    let [width, height, margin, column] =
        [width, height, MARGIN, NUMBER_COLUMN].map(|points| (points * 20.0).round() as i32);
    let right = width - 2 * margin;
    let mut rtf = format!(
        r"{{\rtf1\uc0{{\fonttbl{{\f0 Arial;}}}}\paperw{width}\paperh{height}\margl{margin}\margr{margin}\pgnlcrm
{{\pard\outlinelevel0\sa240\f0\b\fs28 {TITLE}\par}}\pard\keep\sa80\ri{column}\tqr\tldot\tx{right}\f0\fs20 "
    );
    for Entry { title, first_page } in entries {
        let _ = write!(
            rtf,
            r#"{{\field{{\*\fldinst HYPERLINK "{PAGE_ADDRESS}{first_page}"}}{{\fldrslt "#
        );
        for unit in title.encode_utf16() {
            let _ = write!(rtf, r"\u{} ", unit.max(0x20) as i16);
        }
        let _ = write!(rtf, r"\tab {}}}}}\par ", own_pages + first_page + 1);
    }
    rtf + "}"
}
