//! Comparing two documents or folders, as the command does.

use std::{num::NonZero, path::PathBuf};

use pyo3::{prelude::*, types::PyDict};
use rtf2pdf::{CompareOptions, Converter, Pdf, Printout};
use rtf2pdf_cli::{
    compare::{Comparer, Finding, pairings, write_report},
    failure::Failure,
    input,
};
use serde_json::Value;

use crate::{
    settings::{Argument, Engine, Settings},
    source::Source,
    watch::Watch,
};

#[derive(Default)]
struct Plan {
    how: CompareOptions,
    report: Option<PathBuf>,
    jobs: Option<NonZero<usize>>,
}

/// Gives the command's JSON for each pair of files, with the command's text as `text`.
#[pyfunction]
pub fn compare(
    py: Python,
    engine: &Engine,
    settings: &Settings,
    watch: Watch,
    sides: (Source, Source),
    arguments: &Bound<PyDict>,
) -> PyResult<String> {
    let (converter, Plan { how, report, jobs }) = (engine.0.clone(), Plan::read(arguments)?);
    watch.run(py, settings.now()?, move |options| {
        let switch = options.cancellation.clone().unwrap_or_default();
        let (comparer, (old, new)) = (Comparer::new(&converter, options, how), sides);
        let title =
            format!("From {} to {}", name(&old, "old").display(), name(&new, "new").display());
        let findings = match old.on_disk().zip(new.on_disk()) {
            Some((old, new)) if input::is_folder(old) || input::is_folder(new) => {
                comparer.all(pairings(old, new)?, jobs)
            }
            _ => vec![of_documents(&converter, &comparer, old, new)?],
        };
        // After Ctrl-C, the findings say only that each file was cancelled.
        if let Some(target) = report.filter(|_| !switch.is_cancelled()) {
            write_report(&findings, &title, &target)?;
        }
        let described = |finding: &Finding| {
            let mut fields = finding.as_json();
            fields["text"] = finding.to_string().into();
            fields
        };
        Ok(findings.iter().map(described).collect::<Value>().to_string())
    })
}

fn name(source: &Source, otherwise: &str) -> PathBuf {
    source.path.clone().unwrap_or_else(|| otherwise.into())
}

fn of_documents(
    converter: &Converter,
    comparer: &Comparer,
    old: Source,
    new: Source,
) -> Result<Finding, Failure> {
    let printout = |source: Source, side| -> Result<Printout, Failure> {
        let (name, password) = (name(&source, side), source.password.clone());
        let (bytes, options) = source.read(comparer.options())?;
        let read = match password {
            Some(password) => Pdf::from_bytes(bytes, Some(&password)).map(Printout::from),
            None => converter.printout(&bytes, &options),
        };
        read.map_err(|error| Failure::from(error).about(name))
    };
    let paths = [old.path.clone(), new.path.clone()];
    let named = paths.iter().flatten().filter_map(|path| path.file_name()).next_back();
    let name = named.map_or("document".into(), |name| name.to_string_lossy().into_owned());
    Ok(Finding::of(name, paths, comparer.compare(&printout(old, "old")?, &printout(new, "new")?)?))
}

impl Plan {
    fn read(arguments: &Bound<PyDict>) -> PyResult<Self> {
        let mut plan = Self::default();
        Argument::each(arguments, |given| {
            match given.name {
                "dpi" => plan.how.dpi = given.within(1.0, 2400.0)?,
                "threshold" => plan.how.threshold = given.get()?,
                "tolerance" => plan.how.tolerance = given.within(0.0, 100.0)?,
                "ignore" => plan.how.ignore = given.parse_each()?,
                "ignore_regions" => plan.how.ignore_regions = given.parse_each()?,
                "report" => plan.report = given.get()?,
                "jobs" => plan.jobs = given.get()?,
                _ => return Err(given.unknown()),
            }
            Ok(())
        })?;
        Ok(plan)
    }
}
