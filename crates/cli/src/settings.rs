//! From flags to the library's options.

use std::{
    path::Path,
    time::{Duration, SystemTime},
};

use rtf2pdf::{Converter, FontOptions, Limits, Options, PdfFile, Protection};

use crate::{
    args::{ConvertArgs, DocumentArgs, FinishArgs, FontArgs, LimitArgs},
    failure::Failure,
    input,
};

pub fn converter(args: &FontArgs) -> Converter {
    let mut fonts = FontOptions::default();
    fonts.system_fonts = !args.no_system_fonts;
    fonts.folders.clone_from(&args.font_dir);
    fonts.substitutions.clone_from(&args.substitute);
    Converter::with_fonts(fonts)
}

pub fn options(args: &ConvertArgs) -> Result<Options, Failure> {
    let mut options = for_document(&args.document, &args.limits)?;
    options.single_threaded = args.jobs.is_some_and(|jobs| jobs.get() == 1);
    options.watermark.clone_from(&args.finish.watermark);
    options.fast_web_view = args.finish.fast_web_view;
    options.max_picture_dpi = args.finish.max_picture_dpi;
    options.jpeg_quality = args.finish.jpeg_quality;
    options.protection = protection(&args.finish)?;
    options.check().map_err(|conflict| Failure::usage(conflict.to_string()))?;
    if let Some(path) = &args.finish.letterhead {
        set_letterhead(&mut options, path)?;
    }
    Ok(options)
}

pub fn for_document(document: &DocumentArgs, bounds: &LimitArgs) -> Result<Options, Failure> {
    let mut options = clocked()?;
    options.pages.clone_from(&document.pages);
    options.paper = document.paper;
    options.code_page = document.code_page;
    options.pdfa = document.pdfa;
    options.pdfua = document.pdfua;
    options.metadata.title.clone_from(&document.title);
    options.strict = document.strict;
    options.update_fields = document.update_fields;
    options.shrink_to_fit = document.shrink_to_fit;
    options.show_boxes = document.show_boxes;
    options.keep_dates = document.keep_dates;
    options.show_revisions = document.show_revisions;
    options.list_comments = document.list_comments;
    options.picture_folder.clone_from(&document.picture_dir);
    options.text_folder.clone_from(&document.text_dir);
    options.limits = limits(bounds);
    Ok(options)
}

/// Fails if the file does not suit the other options.
pub fn set_letterhead(options: &mut Options, path: &Path) -> Result<(), Failure> {
    let mut set = || {
        let bytes = input::read_file(path, &mut options.limits.input_bytes.clone())?;
        options.letterhead = Some(PdfFile::read(&bytes, &options.limits)?);
        Ok(options.check()?)
    };
    set().map_err(|failure: Failure| failure.about(path))
}

fn protection(args: &FinishArgs) -> Result<Option<Protection>, Failure> {
    let mut protection = Protection::default();
    protection.password = args.password_file.as_deref().map(password).transpose()?;
    protection.owner_password = args.owner_password_file.as_deref().map(password).transpose()?;
    protection.permissions = args.permissions.unwrap_or_default();
    Ok((protection != Protection::default()).then_some(protection))
}

/// The first line of a file. An empty one would protect nothing, and is surely a mistake.
pub fn password(path: &Path) -> Result<String, Failure> {
    let text = input::read_text(path)?;
    let line = text.split(['\r', '\n']).next().filter(|line| !line.is_empty());
    let empty = || Failure::usage(format!("{}: its first line holds no password", path.display()));
    line.map(str::to_owned).ok_or_else(empty)
}

pub fn limits(args: &LimitArgs) -> Limits {
    let mut limits = Limits::default();
    limits.time = args.timeout;
    limits.input_bytes = args.max_input_bytes;
    limits.decompressed_bytes = args.max_decompressed_bytes;
    limits.group_depth = args.max_group_depth;
    limits.nesting = args.max_nesting;
    limits.pages = args.max_pages;
    limits.picture_pixels = args.max_picture_pixels;
    limits.metafile_records = args.max_metafile_records;
    limits.work_per_byte = args.max_work_per_byte;
    limits
}

/// The default options, with the clock set and faults explained.
pub fn clocked() -> Result<Options, Failure> {
    let (now, utc_offset) = clock()?;
    let mut options = Options::default();
    (options.now, options.utc_offset) = (Some(now), utc_offset);
    options.explain_faults = true;
    Ok(options)
}

/// The time, and its zone's offset in seconds. A fixed clock is in UTC, to be the same everywhere.
fn clock() -> Result<(SystemTime, i32), Failure> {
    let Some(epoch) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|value| !value.is_empty())
    else {
        return Ok((SystemTime::now(), local_offset()));
    };
    let seconds = epoch.to_str().and_then(|text| text.parse().ok());
    let time = seconds
        .and_then(|seconds| SystemTime::UNIX_EPOCH.checked_add(Duration::from_secs(seconds)));
    time.map(|time| (time, 0)).ok_or(Failure::usage("SOURCE_DATE_EPOCH is not a number of seconds"))
}

fn local_offset() -> i32 {
    // Finding the zone by name lists the whole zone database, which takes longer than a letter.
    let unnamed =
        std::env::var_os("TZ").is_none().then(|| std::fs::read("/etc/localtime").ok()).flatten();
    let zone = unnamed.and_then(|data| jiff::tz::TimeZone::tzif("local", &data).ok());
    zone.unwrap_or_else(jiff::tz::TimeZone::system).to_offset(jiff::Timestamp::now()).seconds()
}
