//! Converts each input to its own output, on all cores.

use std::{
    num::NonZero,
    path::Path,
    sync::{Mutex, PoisonError},
    thread,
};

use rtf2pdf::{Converter, Options};

use crate::{
    args::ConvertArgs,
    failure::Failure,
    input, output, plan,
    report::{Converted, Reporter},
    settings,
};

/// As much as the main thread usually has.
const STACK_BYTES: usize = 8 << 20;

pub fn run(args: &ConvertArgs) -> Result<bool, Failure> {
    let tasks = plan::tasks(args)?;
    let jobs = match tasks.len() {
        ..=1 => 1,
        count => args
            .jobs
            .or_else(|| thread::available_parallelism().ok())
            .map_or(1, NonZero::get)
            .min(count),
    };
    let converter = settings::converter(&args.fonts);
    let mut options = settings::options(args)?;
    options.single_threaded |= jobs > 1;

    let reporter = Reporter::new(args, tasks.len());
    let queue = Mutex::new(tasks.into_iter());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work = || {
        while let Some(task) = next() {
            let result = task
                .output
                .and_then(|output| convert(&converter, &options, args, &task.input, &output));
            reporter.file(&task.input, &result);
        }
    };
    thread::scope(|scope| {
        for _ in 1..jobs {
            // A thread that cannot start leaves its share to the others.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        }
        work();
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
