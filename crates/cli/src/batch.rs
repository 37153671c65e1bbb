//! Converts each input to its own output, on all cores.

use std::path::Path;

use rtf2pdf::{Converter, Options};

use crate::{
    args::ConvertArgs,
    failure::Failure,
    input, output, plan,
    report::{Converted, Reporter},
    settings, workers,
};

pub fn run(args: &ConvertArgs) -> Result<bool, Failure> {
    let tasks = plan::tasks(args)?;
    let workers = workers::count(args.jobs, tasks.len());
    let converter = settings::converter(&args.fonts);
    let mut options = settings::options(args)?;
    options.single_threaded |= workers > 1;

    let reporter = Reporter::new(args, tasks.len());
    workers::for_each(tasks.into_iter(), workers, |task| {
        let result = task
            .output
            .and_then(|output| convert(&converter, &options, args, &task.input, &output));
        reporter.file(&task.input, &result);
    });
    Ok(reporter.finish())
}

fn convert(
    converter: &Converter,
    options: &Options,
    args: &ConvertArgs,
    input: &Path,
    output: &Path,
) -> Result<Converted, Failure> {
    let (rtf, options) = input::open(input, options)?;
    let pdf = converter.convert_from(rtf, &options)?;
    let outputs = output::save(&pdf, output, args)?;
    Ok(Converted { outputs, pages: pdf.page_count, warnings: pdf.warnings, fonts: pdf.fonts })
}
