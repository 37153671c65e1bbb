//! The CUPS filter, which `packaging/rtftopdf` starts.
//!
//! CUPS obeys each line on standard error, so those lines never hold text from the document or the
//! job. One copy of all pages is written: `pdftopdf`, next in the chain, applies the job's options.

use std::{
    collections::BTreeMap,
    env,
    ffi::OsString,
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use clap::Args;
use rtf2pdf::{Converter, Paper, Warning};

use crate::{failure::Failure, input, output, settings};

/// A job that never ends would block its queue.
const TIME_LIMIT: Duration = Duration::from_secs(300);

#[derive(Args)]
pub struct FilterArgs {
    job: OsString,
    user: OsString,
    title: OsString,
    copies: OsString,
    options: OsString,
    /// Standard input if absent
    file: Option<PathBuf>,
}

/// Tells whether the job was converted.
pub fn run(args: &FilterArgs) -> bool {
    // A panic's message may quote the document.
    std::panic::set_hook(Box::new(|_| {}));
    let warnings = match convert(args) {
        Ok(warnings) => warnings,
        Err(failure) => {
            tell("ERROR", &failure.to_string());
            return false;
        }
    };
    let mut counts = BTreeMap::new();
    for Warning { kind, .. } in warnings {
        *counts.entry((kind.name(), kind.is_loss())).or_insert(0) += 1;
    }
    for ((kind, is_loss), count) in counts {
        tell(if is_loss { "WARNING" } else { "DEBUG" }, &format!("{kind} ({count})"));
    }
    true
}

fn tell(level: &str, message: &str) {
    let _ = io::stderr().write_all(format!("{level}: rtf2pdf: {message}\n").as_bytes());
}

fn convert(args: &FilterArgs) -> Result<Vec<Warning>, Failure> {
    let mut options = settings::clocked()?;
    options.limits.time = Some(TIME_LIMIT);
    options.paper =
        job_paper(&args.options.to_string_lossy()).or_else(queue_paper).unwrap_or_default();
    let (rtf, mut options) = input::read(args.file.as_deref().unwrap_or(Path::new("-")), &options)?;
    // The spool file's name means nothing; the title is usually the document's.
    options.file_name = Some(args.title.to_string_lossy().into_owned());
    let pdf = Converter::new().convert_with(&rtf, &options)?;
    output::write_stdout(&pdf.bytes)?;
    Ok(pdf.warnings)
}

fn job_paper(options: &str) -> Option<Paper> {
    let words = words(options);
    let is_size = |name: &str| ["media", "PageSize"].iter().any(|n| n.eq_ignore_ascii_case(name));
    let mut pairs = words.iter().filter_map(|word| word.split_once('='));
    pairs.find_map(|(name, value)| value.split(',').find_map(paper).filter(|_| is_size(name)))
}

fn queue_paper() -> Option<Paper> {
    let ppd = fs::read(env::var_os("PPD")?).ok()?;
    let ppd = String::from_utf8_lossy(&ppd);
    paper(ppd.lines().find_map(|line| line.strip_prefix("*DefaultPageSize:"))?.trim())
}

/// Reads `A4`, `A4.Borderless`, `iso_a4_210x297mm` and `Custom.210x297mm`.
fn paper(name: &str) -> Option<Paper> {
    let size = name.rsplit('_').next()?.trim_start_matches("Custom.");
    size.parse().or_else(|_| size.split('.').next().unwrap_or(size).parse()).ok()
}

/// Splits at spaces that are not quoted or escaped.
fn words(text: &str) -> Vec<String> {
    let (mut words, mut word, mut quote) = (Vec::new(), String::new(), None);
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        match (c, quote) {
            ('\\', _) => word.extend(chars.next()),
            ('\'' | '"', None) => quote = Some(c),
            _ if Some(c) == quote => quote = None,
            (' ' | '\t', None) => words.push(std::mem::take(&mut word)),
            _ => word.push(c),
        }
    }
    words.push(word);
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_paper_is_found_among_job_options() {
        for options in [
            "media=A4",
            "landscape media=Upper,iso_a4_210x297mm",
            r"job-name='a media=legal' x=b\ media=legal PageSize=A4.Borderless",
            "PageSize=Custom.210x297mm",
        ] {
            assert_eq!(job_paper(options), Some(Paper::A4), "{options}");
        }
        assert_eq!(job_paper("job-name=a4 media=Glossy"), None);
    }
}
