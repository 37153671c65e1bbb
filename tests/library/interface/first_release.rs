//! The items of the first release.

use std::{
    fmt::{Debug, Display},
    path::PathBuf,
    sync::Arc,
    time::{Duration, SystemTime},
};

use rtf2pdf::*;

use super::{Key, Parsed, Plain, Small, Value};

traits! {
    Converter: Debug, Default, Sync;
    Error: Value, std::error::Error;
    FontOptions: Value, Default;
    FontReason: Key;
    FontUse: Value;
    InvalidValue: Value, std::error::Error;
    Limit: Key, Display;
    Limits: Small, Default;
    Location: Key;
    MergeOptions: Small, Default;
    Merger<'static>: Debug;
    Metadata: Value, Default;
    Options: Plain, Default;
    PageRanges: Value, Parsed;
    Paper: Small, Default, Parsed;
    Part: Plain;
    Pdf: Plain;
    PdfA: Small, Parsed;
    Warning: Value, Display;
    WarningKind: Key;
}

fields! {
    FontOptions { system_fonts: bool, folders: Vec<PathBuf>, substitutions: Vec<(String, String)> }
    FontUse { requested: String, used: String, metrics_of: Option<String>, reason: FontReason }
    Limits {
        input_bytes: u64, decompressed_bytes: u64, group_depth: usize, nesting: usize, pages: usize,
        picture_pixels: u64, metafile_records: usize, work_per_byte: u64, time: Option<Duration>,
    }
    MergeOptions { contents: bool, number_pages: bool }
    Metadata {
        title: Option<String>, author: Option<String>, subject: Option<String>,
        keywords: Option<String>,
    }
    Options {
        pages: Option<PageRanges>, paper: Paper, pdfa: Option<PdfA>, pdfua: bool,
        metadata: Metadata, strict: bool, update_fields: bool, show_revisions: bool,
        list_comments: bool, now: Option<SystemTime>, utc_offset: i32, file_name: Option<String>,
        picture_folder: Option<PathBuf>, rtfd_files: Vec<(String, Arc<[u8]>)>, limits: Limits,
        single_threaded: bool,
    }
    Part { title: String, page_count: usize, warnings: Vec<Warning>, fonts: Vec<FontUse> }
    Pdf { bytes: Vec<u8>, page_count: usize, warnings: Vec<Warning>, fonts: Vec<FontUse> }
    Warning { kind: WarningKind, message: String, location: Location }
}

items! {
    fn() -> Converter = Converter::new;
    fn(FontOptions) -> Converter = Converter::with_fonts;
    fn(&Converter, &[u8]) -> Result<Pdf, Error> = Converter::convert;
    fn(&Converter, &[u8], &Options) -> Result<Pdf, Error> = Converter::convert_with;
    fn(&Converter, &[u8], &Options) -> Result<Vec<FontUse>, Error> = Converter::fonts;
    for<'a> fn(&'a Converter, &Options, MergeOptions) -> Merger<'a> = Converter::merger;
    fn(&mut Merger<'static>, &[u8], &Options, Option<&str>) -> Result<Part, Error> = Merger::add;
    fn(Merger<'static>) -> Result<Pdf, Error> = Merger::finish;
    fn() -> FontOptions = FontOptions::bundled;
    usize = Limits::DEEPEST_NESTING;
    Paper = Paper::LETTER, Paper::A4;
    PdfA = PdfA::A1b, PdfA::A2b, PdfA::A3b;
    Error = Error::ImageSize, Error::Internal;
    fn(Limit) -> Error = Error::Limit;
    fn(Warning) -> Error = Error::Strict;
    Location = Location::Document;
    fn(usize) -> Location = Location::Byte, Location::Page;
    fn(WarningKind) -> bool = WarningKind::is_loss;
    fn(WarningKind) -> &'static str = WarningKind::name;
    fn(FontReason) -> &'static str = FontReason::name;
    fn(Limit) -> &'static str = Limit::name;

    // What a function cannot name: the fields of variants, and iterators with their lifetimes.
    fn(Error) -> Option<&'static str> =
        |error| if let Error::NotRtf { looks_like, .. } = error { Some(looks_like) } else { None };
    fn(Error) -> Option<usize> =
        |error| if let Error::NoPages { page_count, .. } = error { Some(page_count) } else { None };
    fn(&PageRanges) -> Box<dyn Iterator<Item = usize> + Send + Sync + '_> =
        |pages| Box::new(pages.numbers());
    fn(&Pdf, f32) -> Box<dyn Iterator<Item = Result<Vec<u8>, Error>> + Send + Sync> =
        |pdf, dpi| Box::new(pdf.page_images(dpi));
}

/// In their order, too, since programs may cast them to numbers.
#[test]
fn variants_keep_their_names() {
    macro_rules! names {
        ($type:ident: $($variant:ident),*) => {{
            let all = [$($type::$variant),*];
            assert!(all.iter().enumerate().all(|(at, variant)| *variant as usize == at));
            all.map($type::name).join(" ")
        }};
    }
    assert_eq!(
        names!(WarningKind: Truncated, Damaged, ContentLost, MissingGlyph, Approximated),
        "truncated damaged content-lost missing-glyph approximated"
    );
    assert_eq!(
        names!(FontReason: Substitution, Installed, Embedded, Alias, MetricTwin, StandIn, Alternate, Generic),
        "substitution installed embedded alias metric-twin stand-in alternate generic"
    );
    assert_eq!(
        names!(Limit: InputBytes, DecompressedBytes, GroupDepth, Nesting, Pages, PicturePixels,
            MetafileRecords, WorkPerByte, Time),
        "input-bytes decompressed-bytes group-depth nesting pages picture-pixels metafile-records \
         work-per-byte time"
    );
}
