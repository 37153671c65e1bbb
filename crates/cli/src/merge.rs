//! Joins all inputs in one output. If one fails, all are still tried, but nothing is written.

use rtf2pdf::{MergeOptions, Part};

use crate::{
    args::ConvertArgs,
    failure::Failure,
    input::{self, Input},
    output, plan,
    report::{self, Converted, Reporter},
    settings,
};

pub fn run(args: &ConvertArgs) -> Result<bool, Failure> {
    let target = args.output.as_deref().ok_or(Failure::usage("--merge needs -o"))?;
    let titles =
        args.package.titles.as_deref().map(input::read_titles).transpose()?.unwrap_or_default();
    let inputs = args.documents(&|pdf| titles.by_full_name(pdf).is_some());
    if input::is_standard_stream(target) {
        plan::check_stdout(args)?;
    } else if plan::identities(&inputs, args).contains(&plan::identity(target)) {
        return Err(Failure::ReplacesInput(target.into()));
    }
    let converter = settings::converter(&args.fonts);
    let options = settings::options(args)?;
    let mut merge = MergeOptions::default();
    merge.contents = args.package.toc;
    merge.number_pages = args.package.number_pages;
    merge.continue_page_numbers = args.package.continue_page_numbers;

    let mut merger = converter.merger(&options, merge);
    let reporter = Reporter::new(args, inputs.len());
    let (mut complete, mut reported) = (true, Vec::new());
    for Input { path, relative, failure } in inputs {
        let line = titles.of(&path);
        if line.is_none() && args.package.titles.is_some() && !args.quiet {
            report::complain(format_args!(
                "{}: warning: not in the list of titles",
                path.display()
            ));
        }
        let result = failure.map_or_else(|| input::read(&path, &options), Err).and_then(
            |(bytes, options)| {
                let Part { page_count, warnings, fonts, .. } =
                    merger.add_file(&relative, &bytes, &options, line)?;
                reported.extend_from_slice(&warnings);
                Ok(Converted { outputs: vec![target.into()], pages: page_count, warnings, fonts })
            },
        );
        complete &= result.is_ok();
        reporter.file(&path, &result);
    }
    let succeeded = reporter.finish();
    if !complete {
        report::complain(format_args!(
            "{} was not written, as it would be incomplete",
            target.display()
        ));
        return Ok(succeeded);
    }
    let pdf = merger.finish()?;
    // Such as those about the watermark, which belong to no input.
    for warning in pdf.warnings.iter().filter(|warning| !args.quiet && !reported.contains(warning))
    {
        report::complain(format_args!("{}: warning: {warning}", target.display()));
    }
    output::save(&pdf, target, args)?;
    Ok(succeeded)
}
