//! Joins all inputs in one output. If one fails, all are still tried, but nothing is written.

use std::{
    collections::HashMap,
    fs,
    path::{Path, PathBuf},
};

use rtf2pdf::MergeOptions;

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
    let inputs = input::expand(&args.inputs);
    if input::is_standard_stream(target) {
        plan::check_stdout(args)?;
    } else if plan::identities(&inputs).contains(&plan::identity(target)) {
        return Err(Failure::ReplacesInput(target.into()));
    }
    let titles = args.package.titles.as_deref().map(read_titles).transpose()?.unwrap_or_default();
    let converter = settings::converter(&args.fonts);
    let options = settings::options(args)?;
    let mut merge = MergeOptions::default();
    merge.contents = args.package.toc;
    merge.number_pages = args.package.number_pages;

    let mut merger = converter.merger(&options, merge);
    let reporter = Reporter::new(args, inputs.len());
    let mut complete = true;
    for Input { path, relative, failure } in inputs {
        let names = [path.clone(), relative.clone(), relative.with_extension("")];
        let title = names.iter().find_map(|name| titles.get(name)).map(String::as_str);
        if title.is_none() && args.package.titles.is_some() && !args.quiet {
            report::complain(format_args!(
                "{}: warning: not in the list of titles",
                path.display()
            ));
        }
        let result =
            failure.map_or_else(|| input::read(&path, &options), Err).and_then(|(rtf, options)| {
                let part = merger.add(&rtf, &options, title)?;
                Ok(Converted {
                    outputs: vec![target.into()],
                    pages: part.page_count,
                    warnings: part.warnings,
                    fonts: part.fonts,
                })
            });
        complete &= result.is_ok();
        reporter.file(&path, &result);
    }
    let reported = reporter.finish();
    if complete {
        output::save(&merger.finish()?, target, args)?;
    } else {
        report::complain(format_args!(
            "{} was not written, as it would be incomplete",
            target.display()
        ));
    }
    Ok(reported)
}

fn read_titles(path: &Path) -> Result<HashMap<PathBuf, String>, Failure> {
    let list = fs::read_to_string(path).map_err(|error| Failure::Read(error).about(path))?;
    let lines = list.trim_start_matches('\u{feff}').lines().zip(1..);
    let entry = |(line, number): (&str, usize)| match line.split_once('\t') {
        Some((name, title)) => Ok((name.trim().into(), title.trim().to_owned())),
        None => Err(Failure::usage(format!(
            "{}: line {number} has no tab after the file name",
            path.display()
        ))),
    };
    lines.filter(|(line, _)| !line.trim().is_empty()).map(entry).collect()
}
