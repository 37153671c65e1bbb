//! The items that came after the first release.

use std::{
    cmp::Ordering,
    fmt::Display,
    io,
    path::{Path, PathBuf},
    str::FromStr,
};

use rtf2pdf::*;

use super::{Parsed, Plain, Small, Value};

traits! {
    Cancellation: Plain, Default;
    CodePage: Small, Parsed, TryFrom<u16, Error = InvalidValue>;
    CompareOptions: Plain, Default;
    Comparison: Plain, Display;
    ComparisonReport: Plain;
    FontFile: Value;
    LineWithoutTab: Value, std::error::Error;
    Outcome: Plain;
    PageChange: Plain, PartialEq, Display;
    PageLayout: Small;
    PagePictures: Plain;
    Panel: Small;
    PdfFile: Plain;
    Permissions: Small, Default, Parsed;
    Printout: Plain, From<Pdf>;
    Progress: Plain;
    Protection: Value, Default;
    Region: Plain, PartialEq, Parsed;
    Rotation: Value, Default;
    Stamp: Plain;
    TextPattern: Plain, Parsed;
    TitleLine: Value, Default;
    Titles: Plain, Default, FromStr<Err = LineWithoutTab>;
    Viewer: Small, Default;
    WordChange: Value, Display;
    Zoom: Small;
}

fields! {
    CompareOptions {
        dpi: f32, threshold: u8, tolerance: f64, pages: Option<PageRanges>,
        ignore: Vec<TextPattern>, ignore_regions: Vec<Region>, limits: Limits,
        cancellation: Option<Cancellation>,
    }
    Comparison { old: Printout, new: Printout, changes: Vec<PageChange> }
    FontOptions { files: Vec<FontFile> }
    MergeOptions { continue_page_numbers: bool }
    Options {
        code_page: Option<CodePage>, letterhead: Option<PdfFile>, watermark: Option<String>,
        stamps: Vec<Stamp>, protection: Option<Protection>, fast_web_view: bool, viewer: Viewer,
        rotation: Option<Rotation>, keep_dates: bool, shrink_to_fit: bool, skip_filler_pages: bool,
        text_folder: Option<PathBuf>, cancellation: Option<Cancellation>,
        progress: Option<Progress>, explain_faults: bool, max_picture_dpi: Option<u32>,
        jpeg_quality: Option<u8>, show_boxes: bool,
    }
    Outcome { page_count: usize, warnings: Vec<Warning>, fonts: Vec<FontUse> }
    PageChange {
        old_page: Option<usize>, new_page: Option<usize>, pixels: usize, percent: f64,
        words: Vec<WordChange>,
    }
    PagePictures { old: Option<Vec<u8>>, new: Option<Vec<u8>>, difference: Vec<u8> }
    Permissions {
        print: bool, copy: bool, modify: bool, annotate: bool, fill_forms: bool, assemble: bool,
    }
    Protection {
        password: Option<String>, owner_password: Option<String>, permissions: Permissions,
    }
    Rotation { quarter_turns: u8, pages: Option<PageRanges> }
    Stamp {
        pages: Option<PageRanges>, behind: bool, opacity: f32, angle: Option<f32>, share: f32,
        scale: Option<f32>, anchor: [f32; 2], offset: [f32; 2], font_size: Option<f32>,
        font: String, color: [u8; 3], tiled: bool,
    }
    TitleLine { title: Option<String>, groups: Vec<String> }
    Viewer {
        panel: Option<Panel>, page: Option<usize>, zoom: Option<Zoom>, layout: Option<PageLayout>,
        bookmark_levels: Option<usize>, fit_window: bool, center_window: bool, show_title: bool,
        hide_menubar: bool, hide_toolbar: bool, hide_window_controls: bool,
    }
    WordChange { context: String, old: String, new: String }
}

type Open = Merger<'static>;
type Bytes = Result<Vec<u8>, Error>;

items! {
    fn() -> Cancellation = Cancellation::new;
    fn(&Cancellation) = Cancellation::cancel;
    fn(&Cancellation) -> bool = Cancellation::is_cancelled;
    fn(CodePage) -> u16 = CodePage::number;
    fn(&Comparison) -> bool = Comparison::is_same;
    fn(&Comparison, &PageChange) -> Result<PagePictures, Error> = Comparison::pictures;
    fn(&str) -> ComparisonReport = ComparisonReport::new;
    fn(&mut ComparisonReport, &str, &Comparison) = ComparisonReport::add;
    fn(&mut ComparisonReport, &str) = ComparisonReport::add_same;
    fn(&mut ComparisonReport, &str, &str) = ComparisonReport::add_note;
    fn(&ComparisonReport) -> Result<String, Error> = ComparisonReport::html;
    fn(&Converter, io::Empty, &Options) -> Result<Pdf, Error> = Converter::convert_from;
    fn(&Converter, &[u8], &Options, io::Sink) -> Result<Outcome, Error> = Converter::convert_to;
    fn(&Converter, &[u8], &Options) -> Result<Printout, Error> = Converter::printout;
    fn(Vec<u8>) -> Result<FontFile, Error> = FontFile::read;
    fn(&'static [u8]) -> Result<FontFile, Error> = FontFile::read;
    fn(&mut Open, PageRanges) = Merger::select;
    fn(&mut Open, &[String]) = Merger::set_groups;
    fn(&mut Open, &[&'static str]) = Merger::set_groups;
    fn(&mut Open, &PdfFile, &Options, Option<&str>) -> Result<Part, Error> = Merger::add_pdf;
    fn(&mut Open, &Path, &[u8], &Options, Option<&TitleLine>) -> Result<Part, Error> =
        Merger::add_file;
    fn(&Options) -> Result<(), Error> = Options::check;
    fn(Vec<u8>, Option<&str>) -> Result<Pdf, Error> = Pdf::from_bytes;
    fn(&Pdf, usize, f32) -> Bytes = Pdf::page_image;
    fn(&Pdf, io::Sink) -> io::Result<()> = Pdf::write_to;
    fn(&[u8], &Limits) -> Result<PdfFile, Error> = PdfFile::read;
    fn(&[u8]) -> bool = PdfFile::is_pdf;
    fn(&PdfFile) -> usize = PdfFile::page_count;
    fn(&[u8], &Limits) -> Result<Printout, Error> = Printout::of_pdf;
    fn(Vec<Vec<u8>>) -> Printout = Printout::of_images;
    fn(&Printout) -> usize = Printout::page_count;
    fn(&Printout) -> &[Warning] = Printout::warnings;
    fn(&Printout, &Printout, &CompareOptions) -> Result<Comparison, Error> = Printout::compare;
    fn(fn(usize)) -> Progress = Progress::new;
    fn(&str) -> Stamp = Stamp::text;
    fn(&[u8]) -> Stamp = Stamp::picture;
    fn(PdfFile) -> Stamp = Stamp::page;
    for<'a> fn(&'a Titles, &Path) -> Option<&'a TitleLine> = Titles::of, Titles::by_full_name;
    fn(&Path, &Path) -> Ordering = natural_order;
    Error = Error::Cancelled;
    PageLayout = PageLayout::Single, PageLayout::Continuous, PageLayout::PairsFromLeft,
        PageLayout::PairsFromRight;
    Panel = Panel::Hidden, Panel::Bookmarks, Panel::Thumbnails, Panel::FullScreen;
    Zoom = Zoom::FitPage, Zoom::FitWidth, Zoom::FitContent;
    fn(u16) -> Zoom = Zoom::Percent;

    fn(Error) -> Option<&'static str> = |error| match error {
        Error::Unusable { reason, .. } | Error::Conflict { reason, .. } => Some(reason),
        _ => None,
    };
    fn(Error) -> Option<(Option<io::ErrorKind>, String)> = |error| match error {
        Error::Fault { cause, .. } => Some((None, cause)),
        Error::Read { kind, message, .. } | Error::Write { kind, message, .. } => {
            Some((Some(kind), message))
        }
        _ => None,
    };
    fn(&Pdf, u16) -> Box<dyn Iterator<Item = Bytes> + Send + Sync> =
        |pdf, pixels| Box::new(pdf.page_previews(pixels));
}
