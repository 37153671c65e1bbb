//! Gives each input its output, before any is written.

use std::{
    collections::{HashMap, HashSet},
    io::IsTerminal,
    path::{Path, PathBuf},
};

use crate::{
    args::ConvertArgs,
    failure::Failure,
    input::{self, Input, is_standard_stream},
};

pub struct Task {
    pub input: PathBuf,
    pub output: Result<PathBuf, Failure>,
}

pub fn tasks(args: &ConvertArgs) -> Result<Vec<Task>, Failure> {
    let inputs = args.documents(&|_| false);
    let from_stdin = inputs.iter().any(|input| is_standard_stream(&input.path));
    if from_stdin && (inputs.len() > 1 || args.outdir.is_some()) {
        return Err(Failure::usage(
            "standard input must be the only input, and needs -o rather than --outdir",
        ));
    }
    if args.output.is_some() && inputs.len() > 1 {
        return Err(Failure::usage("-o takes one input; use --outdir or --merge for several"));
    }
    if args.output.as_deref().map_or(from_stdin, is_standard_stream) {
        check_stdout(args)?;
    }
    let sources = identities(&inputs, args);
    let mut claimed: HashMap<PathBuf, PathBuf> = HashMap::new();
    let task = |input: Input| {
        let output = output_of(&input, args);
        let place = identity(&output);
        let output = match (input.failure, claimed.get(&place)) {
            (Some(failure), _) => Err(failure),
            (None, _) if sources.contains(&place) => Err(Failure::ReplacesInput(output)),
            (None, Some(first)) => Err(Failure::SameOutput { output, first: first.clone() }),
            (None, None) => {
                claimed.insert(place, input.path.clone());
                Ok(output)
            }
        };
        Task { input: input.path, output }
    };
    Ok(inputs.into_iter().map(task).collect())
}

/// Whether the PDF may go to standard output.
pub fn check_stdout(args: &ConvertArgs) -> Result<(), Failure> {
    if args.json {
        return Err(Failure::usage("--json and the PDF cannot both go to standard output"));
    }
    if std::io::stdout().is_terminal() {
        return Err(Failure::usage("will not write a PDF to a terminal; use -o FILE"));
    }
    Ok(())
}

fn output_of(input: &Input, args: &ConvertArgs) -> PathBuf {
    match (&args.output, &args.outdir) {
        (Some(folder), _) if input::is_folder(folder) => {
            folder.join(&input.relative).with_extension("pdf")
        }
        (Some(file), _) => file.clone(),
        (None, Some(folder)) => folder.join(&input.relative).with_extension("pdf"),
        (None, None) if is_standard_stream(&input.path) => input.path.clone(),
        (None, None) => input.path.with_extension("pdf"),
    }
}

/// The files that no output may replace.
pub fn identities(inputs: &[Input], args: &ConvertArgs) -> HashSet<PathBuf> {
    let files = inputs.iter().map(|input| &input.path).filter(|path| !is_standard_stream(path));
    files.chain(&args.finish.letterhead).filter_map(|path| path.canonicalize().ok()).collect()
}

/// The same for two spellings of one file, which need not exist yet.
pub fn identity(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let in_real_folder =
        || Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?));
    path.canonicalize().ok().or_else(in_real_folder).unwrap_or(absolute)
}
