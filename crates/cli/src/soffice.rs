//! Accepts the command lines that scripts pass to LibreOffice.

use clap::Args;
use rtf2pdf::PdfA;
use serde_json::{Map, Value};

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

/// Export options that only tune size or say what is always done.
const HARMLESS: [&str; 7] = [
    "ExportBookmarks",
    "Quality",
    "UseLosslessCompression",
    "ReduceImageResolution",
    "MaxImageResolution",
    "EmbedStandardFonts",
    "ExportFormFields",
];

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
        for (name, option) in &options {
            let value =
                option["value"].as_str().map_or_else(|| option["value"].to_string(), str::to_owned);
            set(&mut args, name, &value)
                .ok_or_else(|| Failure::usage(format!("--convert-to: cannot honour {name}")))?;
        }
    }
    Ok(args)
}

fn set(args: &mut ConvertArgs, name: &str, value: &str) -> Option<()> {
    let document = &mut args.document;
    match (name, value) {
        ("PageRange", _) => document.pages = Some(value.parse().ok()?),
        ("SelectPdfVersion", "0" | "17") => {}
        ("SelectPdfVersion", _) => document.pdfa = Some(format!("{value}b").parse::<PdfA>().ok()?),
        ("UseTaggedPDF" | "PDFUACompliance", "true") => document.pdfua = true,
        ("ExportNotes", "true") => document.list_comments = true,
        (_, "false") => {}
        _ => return HARMLESS.contains(&name).then_some(()),
    }
    Some(())
}
