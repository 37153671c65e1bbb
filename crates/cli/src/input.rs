//! Finds and reads the documents that the command line names.

use std::{
    fs::{self, File},
    io::{self, Cursor, Read},
    path::{Path, PathBuf},
};

use rtf2pdf::{Error, Limit, Options, Titles};

use crate::failure::Failure;

/// The text of an `.rtfd` folder.
const BUNDLE_TEXT: &str = "TXT.rtf";

pub struct Input {
    pub path: PathBuf,
    /// Its place below an output folder.
    pub relative: PathBuf,
    /// Known before reading it.
    pub failure: Option<Failure>,
}

impl Input {
    pub fn of_file(path: &Path) -> Self {
        Self {
            path: path.into(),
            relative: path.file_name().unwrap_or_default().into(),
            failure: None,
        }
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

fn is_bundle(path: &Path) -> bool {
    has_extension(path, "rtfd") && path.is_dir()
}

pub fn is_folder(path: &Path) -> bool {
    !is_standard_stream(path) && path.is_dir() && !is_bundle(path)
}

/// Replaces each folder by the RTF files in and below it, in the order of their names. A folder's
/// PDFs may well be earlier results, so only those count that are `listed`.
pub fn expand(paths: &[PathBuf], listed: &dyn Fn(&Path) -> bool) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in paths {
        let known = inputs.len();
        let mut failure = None;
        if is_folder(path) {
            walk(path, Path::new(""), listed, &mut inputs);
            failure = Some(Failure::EmptyFolder);
        }
        if inputs.len() == known {
            inputs.push(Input { failure, ..Input::of_file(path) });
        }
    }
    inputs
}

fn walk(folder: &Path, relative: &Path, listed: &dyn Fn(&Path) -> bool, inputs: &mut Vec<Input>) {
    let mut entries = match fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
        Ok(entries) => entries,
        Err(error) => {
            let failure = Some(error.into());
            return inputs.push(Input { path: folder.into(), relative: relative.into(), failure });
        }
    };
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let (path, name) = (entry.path(), entry.file_name());
        // Hidden files and Word's lock files are no documents.
        if name.as_encoded_bytes().starts_with(b".") || name.as_encoded_bytes().starts_with(b"~$") {
            continue;
        }
        let input = Input { path, relative: relative.join(name), failure: None };
        let is_document = has_extension(&input.path, "rtf")
            || has_extension(&input.path, "pdf") && listed(&input.path);
        if is_bundle(&input.path) || is_document && input.path.is_file() {
            inputs.push(input);
        } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            walk(&input.path, &input.relative, listed, inputs);
        }
    }
}

/// As [`read`], but leaves a plain file to be read while it is converted. The time limit would
/// count the wait for a pipe, so that is read first.
pub fn open(path: &Path, options: &Options) -> Result<(Box<dyn Read>, Options), Failure> {
    let size = match fs::metadata(path) {
        Ok(facts) if facts.is_file() && !is_standard_stream(path) => facts.len(),
        _ => return read(path, options).map(|(rtf, own)| (Box::new(Cursor::new(rtf)) as _, own)),
    };
    if size > options.limits.input_bytes {
        return Err(Error::Limit(Limit::InputBytes).into());
    }
    let mut options = options.clone();
    options.file_name = name_of(path);
    Ok((Box::new(File::open(path)?), options))
}

fn name_of(path: &Path) -> Option<String> {
    path.file_name().map(|name| name.to_string_lossy().into_owned())
}

/// Gives a document's bytes, and `options` with what is particular to it.
pub fn read(path: &Path, options: &Options) -> Result<(Vec<u8>, Options), Failure> {
    let mut options = options.clone();
    let mut allowance = options.limits.input_bytes;
    if is_standard_stream(path) {
        return Ok((read_within(io::stdin().lock(), 0, &mut allowance)?, options));
    }
    options.file_name = name_of(path);
    if !is_bundle(path) {
        return Ok((read_file(path, &mut allowance)?, options));
    }
    for entry in fs::read_dir(path)? {
        let entry = entry?;
        // A link could lead out of the folder.
        if entry.file_type()?.is_file() && entry.file_name() != BUNDLE_TEXT {
            let name = entry.file_name().to_string_lossy().into_owned();
            options.rtfd_files.push((name, read_file(&entry.path(), &mut allowance)?.into()));
        }
    }
    Ok((read_file(&path.join(BUNDLE_TEXT), &mut allowance)?, options))
}

/// A list or password, in UTF-8 or in the UTF-16 that Excel and PowerShell write.
pub fn read_text(path: &Path) -> Result<String, Failure> {
    let bytes = fs::read(path).map_err(|error| Failure::Read(error).about(path))?;
    match encoding_rs::UTF_8.decode(&bytes) {
        (text, _, false) => Ok(text.into()),
        _ => Err(Failure::Read(io::Error::other("it is not in UTF-8 or UTF-16")).about(path)),
    }
}

pub fn read_titles(path: &Path) -> Result<Titles, Failure> {
    let list = read_text(path)?;
    list.parse().map_err(|fault| Failure::usage(format!("{}: {fault}", path.display())))
}

pub fn read_file(path: &Path, allowance: &mut u64) -> Result<Vec<u8>, Failure> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    read_within(file, size, allowance)
}

fn read_within(source: impl Read, expected: u64, allowance: &mut u64) -> Result<Vec<u8>, Failure> {
    let too_large = Error::Limit(Limit::InputBytes);
    if expected > *allowance {
        return Err(too_large.into());
    }
    let mut bytes = Vec::with_capacity(expected as usize);
    source.take(allowance.saturating_add(1)).read_to_end(&mut bytes)?;
    *allowance = allowance.checked_sub(bytes.len() as u64).ok_or(too_large)?;
    Ok(bytes)
}
