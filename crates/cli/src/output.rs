//! Writes results so that a failure leaves no partial file and spoils no existing one.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
};

use rtf2pdf::Pdf;
use tempfile::TempPath;

use crate::{
    args::ConvertArgs,
    failure::Failure,
    input::{has_extension, is_standard_stream},
};

/// Writes the PDF or its page images, and gives the files' names.
pub fn save(pdf: &Pdf, path: &Path, args: &ConvertArgs) -> Result<Vec<PathBuf>, Failure> {
    if is_standard_stream(path) {
        return write_stdout(&pdf.bytes).map(|()| vec![path.into()]);
    }
    if let (Some(_), Some(folder)) = (&args.outdir, path.parent()) {
        fs::create_dir_all(folder).map_err(|error| Failure::Write(folder.into(), error))?;
    }
    if !has_extension(path, "png") {
        return write_file(path, &pdf.bytes).map(|()| vec![path.into()]);
    }
    // Images keep the numbers that their pages have in the document.
    let selection = args.document.pages.as_ref().filter(|_| !args.package.merge);
    let numbers: Vec<usize> = match selection {
        Some(pages) => pages.numbers().take(pdf.page_count).collect(),
        None => (1..=pdf.page_count).collect(),
    };
    let stage = |(image, number): (Result<Vec<u8>, _>, usize)| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}.png"));
        let path = if pdf.page_count == 1 { path.into() } else { path.with_file_name(name) };
        Staged::new(path, &image.map_err(Failure::Convert)?)
    };
    let staged: Vec<Staged> =
        pdf.page_images(args.dpi.into()).zip(numbers).map(stage).collect::<Result<_, _>>()?;
    staged.into_iter().map(Staged::commit).collect()
}

pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    Staged::new(path.into(), bytes)?.commit().map(drop)
}

pub fn write_stdout(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(Failure::Stdout)
}

/// A complete file beside its destination, which is removed unless it is committed.
struct Staged {
    path: PathBuf,
    /// With the file that it replaces. Devices and pipes are written directly, and have none.
    temporary: Option<(TempPath, PathBuf)>,
}

impl Staged {
    fn new(path: PathBuf, bytes: &[u8]) -> Result<Self, Failure> {
        match stage(&path, bytes) {
            Ok(temporary) => Ok(Self { path, temporary }),
            Err(error) => Err(Failure::Write(path, error)),
        }
    }

    fn commit(self) -> Result<PathBuf, Failure> {
        match self.temporary.map(|(temporary, target)| temporary.persist(target)) {
            Some(Err(failed)) => Err(Failure::Write(self.path, failed.error)),
            _ => Ok(self.path),
        }
    }
}

fn stage(path: &Path, bytes: &[u8]) -> io::Result<Option<(TempPath, PathBuf)>> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes).map(|()| None);
    }
    // A link stays a link.
    let target = if existing.is_some() { path.canonicalize()? } else { std::path::absolute(path)? };
    let folder = target.parent().unwrap_or(&target);
    // Created like any new file, so that the umask decides who may read it.
    let mut file = tempfile::Builder::new()
        .prefix(".rtf2pdf-")
        .make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file_mut().write_all(bytes)?;
    Ok(Some((file.into_temp_path(), target)))
}
