//! The contents pages, which are written as RTF and laid out like any document.

use std::fmt::Write;

use page::{AnchorId, Item, LinkTarget, PageSink};

use super::package::{Entry, Package};
use crate::{
    Converter, Error, Options,
    generated::{Escaped, Laid, lay_out},
};

const TITLE: &str = "Contents";
/// Marks the links that lead to a page of the package. The domain is reserved, and never written.
const PAGE_ADDRESS: &str = "https://page.invalid/";
const MARGIN: f32 = 72.0;
const NUMBER_COLUMN: f32 = 36.0;
/// In twips, for each group that a line is in, up to so many.
const INDENT: usize = 280;
const MOST_INDENTS: usize = 6;
/// The contents take the size of the first page, unless that is smaller than this.
const SMALLEST_PAGE: (f32, f32) = (288.0, 288.0);

/// The numbers have a column of their own, so their values do not change the page count.
pub fn page_count(
    converter: &Converter,
    package: &Package,
    options: &Options,
) -> Result<usize, Error> {
    Ok(lay_out(converter, &source(package, 0), options)?.pages.len())
}

/// `own_pages` is what [`page_count`] gave.
pub fn add(
    converter: &Converter,
    package: &mut Package,
    own_pages: usize,
    options: &Options,
) -> Result<(), Error> {
    let Laid { pages, mut summary, .. } = lay_out(converter, &source(package, own_pages), options)?;
    let writer = &mut package.writer;
    writer.keep_all_pages();
    for entry in &package.entries {
        writer.anchor_page(anchor(entry.first_page), entry.first_page);
    }
    for mut page in pages {
        redirect(&mut page.items);
        writer.add_page(page);
    }
    summary.outline.clear();
    writer.end_document(&summary, Some(TITLE), &[]);
    writer.lead_with_last_document();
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

fn source(package: &Package, own_pages: usize) -> String {
    let (width, height) = package.writer.page_size(0).unwrap_or_default();
    let (width, height) = (width.max(SMALLEST_PAGE.0), height.max(SMALLEST_PAGE.1));
    let [width, height, margin, column] =
        [width, height, MARGIN, NUMBER_COLUMN].map(|points| (points * 20.0).round() as i32);
    let right = width - 2 * margin;
    let mut rtf = format!(
        r"{{\rtf1\uc0{{\fonttbl{{\f0 Arial;}}}}\paperw{width}\paperh{height}\margl{margin}\margr{margin}\pgnlcrm
{{\pard\outlinelevel0\sa240\f0\b\fs28 {TITLE}\par}}\pard\keep\sa80\ri{column}\tqr\tldot\tx{right}\f0\fs20 "
    );
    let mut open: &[String] = &[];
    for Entry { title, groups, first_page, number } in &package.entries {
        let number = number.unwrap_or(own_pages + first_page + 1);
        let mut line = |depth: usize, text: &str, look: &str| {
            let (indent, text) = (depth.min(MOST_INDENTS) * INDENT, Escaped(text));
            let link = format!(r#"{{\*\fldinst HYPERLINK "{PAGE_ADDRESS}{first_page}"}}"#);
            let _ = write!(
                rtf,
                r"{{\li{indent}{look} {{\field{link}{{\fldrslt {text}\tab {number}}}}}\par}}"
            );
        };
        let shared = open.iter().zip(groups).take_while(|(open, group)| open == group).count();
        for (depth, group) in groups.iter().enumerate().skip(shared) {
            line(depth, group, r"\keepn\sb80\b");
        }
        line(groups.len(), title, "");
        open = groups;
    }
    rtf + "}"
}
