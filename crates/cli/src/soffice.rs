//! Accepts the command lines that scripts pass to LibreOffice.

use clap::Args;
use rtf2pdf::PdfA;
use serde_json::{Map, Value};
use server::PictureSettings;

use crate::{args::ConvertArgs, failure::Failure};

#[derive(Args)]
#[command(next_help_heading = "As in soffice")]
pub struct SofficeArgs {
    /// Write to --outdir or the current folder. FORMAT is pdf[:FILTER[:JSON]]; --headless and
    /// the like are accepted too
    #[arg(long, value_name = "FORMAT", conflicts_with = "output")]
    pub convert_to: Option<String>,
    #[arg(long, hide = true)]
    #[arg(aliases = ["invisible", "norestore", "nologo", "nodefault", "nofirststartwizard", "nolockcheck", "nocrashreport", "writer"])]
    headless: bool,
    #[arg(long, hide = true)]
    infilter: Option<String>,
}

/// Export options that say what is always done.
const HARMLESS: [&str; 3] = ["ExportBookmarks", "EmbedStandardFonts", "ExportFormFields"];

/// Turns `--convert-to` into our own options.
pub fn apply(mut args: ConvertArgs) -> Result<ConvertArgs, Failure> {
    let Some(format) = args.soffice.convert_to.clone() else { return Ok(args) };
    let mut parts = format.splitn(3, ':');
    if !parts.next().is_some_and(|extension| extension.eq_ignore_ascii_case("pdf")) {
        return Err(Failure::usage("--convert-to: only pdf is written"));
    }
    args.outdir.get_or_insert_with(|| ".".into());
    if let Some(json) = parts.nth(1).filter(|json| !json.is_empty()) {
        let options: Map<String, Value> = serde_json::from_str(json).map_err(|error| {
            Failure::usage(format!("--convert-to: the options are not JSON: {error}"))
        })?;
        let mut pictures = PictureSettings::default();
        for (name, option) in &options {
            let value =
                option["value"].as_str().map_or_else(|| option["value"].to_string(), str::to_owned);
            set(&mut args, &mut pictures, name, &value)
                .ok_or_else(|| Failure::usage(format!("--convert-to: cannot honour {name}")))?;
        }
        let finish = &mut args.finish;
        finish.jpeg_quality = pictures.jpeg_quality().or(finish.jpeg_quality);
        // Unlike Gotenberg, soffice reduces unless it is told not to.
        pictures.reduce = pictures.reduce.or(pictures.resolution.map(|_| true));
        finish.max_picture_dpi = pictures.max_dpi().or(finish.max_picture_dpi);
    }
    Ok(args)
}

fn set(
    args: &mut ConvertArgs,
    pictures: &mut PictureSettings,
    name: &str,
    value: &str,
) -> Option<()> {
    let document = &mut args.document;
    match (name, value) {
        ("PageRange", _) => document.pages = Some(value.parse().ok()?),
        ("SelectPdfVersion", "0" | "17") => {}
        ("SelectPdfVersion", _) => document.pdfa = Some(format!("{value}b").parse::<PdfA>().ok()?),
        ("UseTaggedPDF" | "PDFUACompliance", "true") => document.pdfua = true,
        ("ExportNotes", "true") => document.list_comments = true,
        ("Quality", _) => pictures.quality = Some(value.parse::<u32>().ok()?.clamp(1, 100) as u8),
        ("UseLosslessCompression", _) => pictures.lossless = Some(value == "true"),
        ("ReduceImageResolution", _) => pictures.reduce = Some(value == "true"),
        ("MaxImageResolution", _) => pictures.resolution = Some(value.parse::<u32>().ok()?.max(1)),
        (_, "false") => {}
        _ => return HARMLESS.contains(&name).then_some(()),
    }
    Some(())
}
