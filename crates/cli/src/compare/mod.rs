//! The `compare` subcommand. The Python package calls its parts too.

mod finding;
mod pairing;

use std::{
    num::NonZero,
    path::{Path, PathBuf},
    sync::OnceLock,
};

use clap::Args;
use rtf2pdf::{
    CompareOptions, Comparison, ComparisonReport, Converter, Options, Printout, Region, TextPattern,
};

pub use self::{
    finding::{Finding, Verdict},
    pairing::{Pairing, pairings},
};
use crate::{
    args::{DocumentArgs, FontArgs, LimitArgs},
    failure::Failure,
    input::{self, Input},
    output, plan, report, settings, workers,
};

const EXAMPLES: &str = r"Examples:
  rtf2pdf compare old.rtf new.rtf
  rtf2pdf compare march/ june/ --ignore 'Run on .*' --report changes.html

Exit status: 0 the pages look the same; 1 they differ; 2 wrong usage, or a file cannot be read.";

#[derive(Args)]
#[command(after_help = EXAMPLES, args_override_self = true)]
pub struct CompareArgs {
    /// An RTF file, a PDF, or a folder of them
    old: PathBuf,
    /// Likewise. Files in folders are matched by name, whatever their extension
    new: PathBuf,
    /// Write one web page with old, new and difference side by side
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Let text change that this regular expression matches within a line; may be repeated
    #[arg(long, value_name = "PATTERN")]
    ignore: Vec<TextPattern>,
    /// Let a rectangle change: [PAGES:]X,Y,WIDTH,HEIGHT in points from the top left corner, or
    /// followed by mm, cm or in. A negative X or Y counts from the far edge; may be repeated
    #[arg(long, value_name = "REGION", allow_hyphen_values = true)]
    ignore_region: Vec<Region>,
    /// The percentage of a page's pixels that may differ, as long as no word changes
    #[arg(long, value_name = "PERCENT", default_value = "0", value_parser = percentage)]
    tolerance: f64,
    /// How far, of 255, a pixel's colour may be off before it differs
    #[arg(long, value_name = "N", default_value_t = CompareOptions::default().threshold)]
    threshold: u8,
    /// The resolution at which pages are compared
    #[arg(long, default_value_t = 96, value_parser = clap::value_parser!(u16).range(1..=2400))]
    dpi: u16,
    /// How many files to compare at once [default: one per core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    /// Print a line of JSON for each file
    #[arg(long)]
    json: bool,
    /// Print only errors
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    document: DocumentArgs,
    /// Put this PDF behind the pages of each RTF file
    #[arg(long, value_name = "FILE")]
    letterhead: Option<PathBuf>,
    /// Write this text across the pages of each RTF file
    #[arg(long, value_name = "TEXT")]
    watermark: Option<String>,
    #[command(flatten)]
    fonts: FontArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

fn percentage(text: &str) -> Result<f64, &'static str> {
    let number = text.trim_end_matches('%').parse().ok();
    number.filter(|n| (0.0..=100.0).contains(n)).ok_or("expected a number from 0 to 100")
}

/// Gives the exit status.
pub fn run(args: &CompareArgs) -> Result<u8, Failure> {
    // A damaged PDF can make its reader panic, which is reported as that file's error.
    std::panic::set_hook(Box::new(|_| {}));
    let mut options = settings::for_document(&args.document, &args.limits)?;
    options.watermark.clone_from(&args.watermark);
    if let Some(path) = &args.letterhead {
        settings::set_letterhead(&mut options, path)?;
    }
    let mut how = CompareOptions::default();
    (how.dpi, how.threshold, how.tolerance) = (args.dpi.into(), args.threshold, args.tolerance);
    (how.ignore, how.ignore_regions) = (args.ignore.clone(), args.ignore_region.clone());

    let pairings = pairings(&args.old, &args.new)?;
    if let Some(target) = &args.report {
        check_target(target, &pairings)?;
    }
    let converter = settings::converter(&args.fonts);
    let findings = Comparer::new(&converter, options, how).all(pairings, args.jobs);
    tell(&findings, args)?;
    if let Some(target) = &args.report {
        let title = format!("From {} to {}", args.old.display(), args.new.display());
        write_report(&findings, &title, target)?;
    }
    Ok(findings.iter().map(|finding| finding.verdict.exit_status()).max().unwrap_or(0))
}

fn check_target(target: &Path, pairings: &[Pairing]) -> Result<(), Failure> {
    if input::is_standard_stream(target) {
        return Err(Failure::usage("--report needs the name of a file"));
    }
    let place = plan::identity(target);
    let mut inputs = pairings.iter().flat_map(|pairing| &pairing.sides).flatten();
    match inputs.any(|input| plan::identity(&input.path) == place) {
        true => Err(Failure::ReplacesInput(target.into())),
        false => Ok(()),
    }
}

fn tell(findings: &[Finding], args: &CompareArgs) -> Result<(), Failure> {
    for finding in findings {
        if let Verdict::Unreadable(failure) = &finding.verdict {
            report::complain(format_args!("{failure}"));
        }
        if args.json {
            output::write_stdout(format!("{}\n", finding.as_json()).as_bytes())?;
        } else if !args.quiet {
            // What a conversion lost may have changed unseen.
            for (path, loss) in finding.losses() {
                report::complain(format_args!("{}: warning: {loss}", path.display()));
            }
            if !matches!(finding.verdict, Verdict::Same | Verdict::Unreadable(_)) {
                output::write_stdout(finding.to_string().as_bytes())?;
            }
        }
    }
    if findings.len() > 1 && !args.quiet {
        let same = findings.iter().filter(|finding| matches!(finding.verdict, Verdict::Same));
        report::complain(format_args!(
            "{} of {} files look the same",
            same.count(),
            findings.len()
        ));
    }
    Ok(())
}

pub fn write_report(findings: &[Finding], title: &str, target: &Path) -> Result<(), Failure> {
    let mut report = ComparisonReport::new(title);
    for Finding { name, verdict, .. } in findings {
        match verdict {
            Verdict::Same => report.add_same(name),
            Verdict::Changed(comparison) => report.add(name, comparison),
            _ => report.add_note(name, &verdict.to_string()),
        }
    }
    output::write_file(target, report.html()?.as_bytes())
}

pub struct Comparer<'a> {
    converter: &'a Converter,
    options: Options,
    how: CompareOptions,
}

impl<'a> Comparer<'a> {
    /// The selection of pages moves to the comparison, so that it holds for PDFs too and pages
    /// keep their numbers.
    pub fn new(converter: &'a Converter, mut options: Options, mut how: CompareOptions) -> Self {
        (how.pages, how.limits) = (options.pages.take(), options.limits);
        how.cancellation.clone_from(&options.cancellation);
        Self { converter, options, how }
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    /// In the order of the `pairings`.
    pub fn all(mut self, pairings: Vec<Pairing>, jobs: Option<NonZero<usize>>) -> Vec<Finding> {
        let workers = workers::count(jobs, pairings.len());
        self.options.single_threaded |= workers > 1;
        let findings: Vec<OnceLock<Finding>> = pairings.iter().map(|_| OnceLock::new()).collect();
        workers::for_each(pairings.into_iter().zip(&findings), workers, |(pairing, place)| {
            place.get_or_init(|| self.one(pairing));
        });
        findings.into_iter().filter_map(OnceLock::into_inner).collect()
    }

    fn one(&self, Pairing { name, sides }: Pairing) -> Finding {
        let paths = sides.each_ref().map(|side| side.as_ref().map(|input| input.path.clone()));
        let compared = match sides {
            [Some(old), Some(new)] => self.compare_files(&name, old, new),
            [Some(Input { path, failure: Some(failure), .. }), _]
            | [_, Some(Input { path, failure: Some(failure), .. })] => Err(failure.about(path)),
            [Some(_), None] => return Finding::new(name, paths, Verdict::Removed),
            [None, _] => return Finding::new(name, paths, Verdict::Added),
        };
        match compared {
            Ok(comparison) => Finding::of(name, paths, comparison),
            Err(failure) => Finding::new(name, paths, Verdict::Unreadable(failure)),
        }
    }

    fn compare_files(&self, name: &str, old: Input, new: Input) -> Result<Comparison, Failure> {
        let read = |Input { path, failure, .. }| {
            failure.map_or_else(|| self.read(&path), Err).map_err(|failure| failure.about(&path))
        };
        self.compare(&read(old)?, &read(new)?).map_err(|failure| failure.about(name))
    }

    pub fn read(&self, path: &Path) -> Result<Printout, Failure> {
        let (bytes, options) = input::read(path, &self.options)?;
        Ok(self.converter.printout(&bytes, &options)?)
    }

    pub fn compare(&self, old: &Printout, new: &Printout) -> Result<Comparison, Failure> {
        Ok(old.compare(new, &self.how)?)
    }
}
