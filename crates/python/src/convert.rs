//! Converting, merging and drawing.

use std::path::{Path, PathBuf};

use pyo3::{prelude::*, types::PyDict};
use rtf2pdf::{
    FontUse, MergeOptions, Merger, Options, PageRanges, Pdf, TitleLine, Titles, Warning,
};
use rtf2pdf_cli::{
    failure::Failure,
    input::{self, Input},
    report::{font_as_json, warning_as_json},
};
use serde_json::{Value, json};

use crate::{
    errors,
    settings::{Argument, Engine, Settings},
    source::Source,
    watch::Watch,
};

/// The PDF, and the JSON of what there is to say about it.
type Converted = (Vec<u8>, String);

fn facts(pages: usize, warnings: &[Warning], fonts: &[FontUse]) -> Value {
    json!({
        "pages": pages,
        "warnings": warnings.iter().map(warning_as_json).collect::<Value>(),
        "fonts": fonts.iter().map(font_as_json).collect::<Value>(),
    })
}

fn converted(pdf: Pdf, parts: Vec<Value>) -> Converted {
    let mut facts = facts(pdf.page_count, &pdf.warnings, &pdf.fonts);
    facts["parts"] = parts.into();
    (pdf.bytes, facts.to_string())
}

#[pyfunction]
pub fn convert(
    py: Python,
    engine: &Engine,
    settings: &Settings,
    watch: Watch,
    source: Source,
) -> PyResult<Converted> {
    let converter = engine.0.clone();
    watch.run(py, settings.now()?, move |options| {
        Ok(converted(source.convert(&converter, &options)?, Vec::new()))
    })
}

#[pyfunction]
pub fn fonts(
    py: Python,
    engine: &Engine,
    settings: &Settings,
    watch: Watch,
    source: Source,
) -> PyResult<String> {
    let converter = engine.0.clone();
    watch.run(py, settings.now()?, move |options| {
        let (rtf, options) = source.read(&options)?;
        Ok(converter.fonts(&rtf, &options)?.iter().map(font_as_json).collect::<Value>().to_string())
    })
}

#[pyfunction]
pub fn page_image(
    py: Python,
    pdf: Vec<u8>,
    password: String,
    number: i64,
    dpi: f32,
) -> PyResult<Vec<u8>> {
    Watch::default().run(py, Options::default(), move |_| {
        Ok(Pdf::from_bytes(pdf, Some(&password))?
            .page_image(number.try_into().unwrap_or(0), dpi)?)
    })
}

/// A source of a merge, with its title, its groups and any options of its own.
type Given<'py> = (Source, Option<String>, Option<Vec<String>>, Option<PyRef<'py, Settings>>);

#[derive(Default)]
struct Plan {
    merge: MergeOptions,
    natural_order: bool,
    titles: Titles,
    select: Option<PageRanges>,
}

struct Entry {
    source: Source,
    /// Its folders are its groups, unless `line` has some.
    relative: PathBuf,
    line: TitleLine,
    options: Options,
}

#[pyfunction]
pub fn merge(
    py: Python,
    engine: &Engine,
    settings: &Settings,
    watch: Watch,
    sources: Vec<Given>,
    arguments: &Bound<PyDict>,
) -> PyResult<Converted> {
    let (converter, plan, options) = (engine.0.clone(), Plan::read(arguments)?, settings.now()?);
    let mut entries = Vec::new();
    for (source, title, groups, own) in sources {
        let options = own.map_or_else(|| Ok(options.clone()), |own| own.now())?;
        for (source, relative) in plan.expand(source).map_err(errors::of_failure)? {
            let listed = source.path.as_deref().and_then(|path| plan.titles.of(path));
            let mut line = listed.cloned().unwrap_or_default();
            line.title = title.clone().or(line.title);
            line.groups = groups.clone().unwrap_or(line.groups);
            entries.push(Entry { source, relative, line, options: options.clone() });
        }
    }
    if plan.natural_order {
        entries.sort_by(|a, b| rtf2pdf::natural_order(a.path(), b.path()));
    }
    watch.run(py, options, move |options| {
        let mut merger = converter.merger(&options, plan.merge);
        if let Some(pages) = plan.select {
            merger.select(pages);
        }
        let add = |(entry, number): (Entry, usize)| entry.add_to(&mut merger, number);
        let parts = entries.into_iter().zip(1..).map(add).collect::<Result<_, _>>()?;
        Ok(converted(merger.finish()?, parts))
    })
}

impl Plan {
    fn read(arguments: &Bound<PyDict>) -> PyResult<Self> {
        let mut plan = Self::default();
        Argument::each(arguments, |given| {
            match given.name {
                "toc" => plan.merge.contents = given.get()?,
                "number_pages" => plan.merge.number_pages = given.get()?,
                "continue_page_numbers" => plan.merge.continue_page_numbers = given.get()?,
                "natural_order" => plan.natural_order = given.get()?,
                "select" => plan.select = Some(given.parse()?),
                "titles" => {
                    plan.titles =
                        input::read_titles(&given.get::<PathBuf>()?).map_err(errors::of_failure)?
                }
                _ => return Err(given.unknown()),
            }
            Ok(())
        })?;
        Ok(plan)
    }

    /// A folder stands for its files, as it does for the command.
    fn expand(&self, source: Source) -> Result<Vec<(Source, PathBuf)>, Failure> {
        let Some(path) = source.on_disk() else {
            let name = Input::of_file(source.path.as_deref().unwrap_or("".as_ref())).relative;
            return Ok(vec![(source, name)]);
        };
        let file = |Input { path, relative, failure }| match failure {
            Some(failure) => Err(failure.about(path)),
            None => Ok((Source { path: Some(path), data: None, password: None }, relative)),
        };
        input::expand(&[path.into()], &|pdf| self.titles.by_full_name(pdf).is_some())
            .into_iter()
            .map(file)
            .collect()
    }
}

impl Entry {
    fn path(&self) -> &Path {
        self.source.path.as_deref().unwrap_or("".as_ref())
    }

    fn add_to(self, merger: &mut Merger, number: usize) -> Result<Value, Failure> {
        let name = self.source.path.clone().unwrap_or_else(|| format!("source {number}").into());
        let (bytes, options) = self.source.read(&self.options)?;
        let added = merger.add_file(&self.relative, &bytes, &options, Some(&self.line));
        let part = added.map_err(|error| Failure::from(error).about(name))?;
        let mut facts = facts(part.page_count, &part.warnings, &part.fonts);
        facts["title"] = part.title.into();
        Ok(facts)
    }
}

/// Replaces a file only once the new one is whole.
#[pyfunction]
pub fn save(py: Python, path: PathBuf, data: &[u8]) -> PyResult<()> {
    py.detach(|| rtf2pdf_cli::output::write_file(&path, data)).map_err(errors::of_failure)
}
