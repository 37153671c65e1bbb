//! Matches the files of two sides by name.

use std::{
    collections::BTreeMap,
    iter,
    path::{Path, PathBuf},
};

use crate::{
    failure::Failure,
    input::{self, Input},
};

pub struct Pairing {
    pub name: String,
    /// The old file and the new.
    pub sides: [Option<Input>; 2],
}

/// The files of one side that differ only in their extension.
#[derive(Default)]
struct Namesakes {
    documents: Vec<Input>,
    pdfs: Vec<Input>,
}

/// In natural order. A file beside a folder is matched with its namesake in that.
pub fn pairings(old: &Path, new: &Path) -> Result<Vec<Pairing>, Failure> {
    let paths = [old, new];
    if paths.iter().all(|path| input::is_standard_stream(path)) {
        return Err(Failure::usage("only one side can be standard input"));
    }
    if !paths.iter().any(|path| input::is_folder(path)) {
        let [old, new] = paths.map(Input::of_file);
        let name = match old.relative == new.relative {
            true => new.relative.display().to_string(),
            false => format!("{} -> {}", old.relative.display(), new.relative.display()),
        };
        return Ok(vec![Pairing { name, sides: [Some(old), Some(new)] }]);
    }
    let mut by_name: BTreeMap<PathBuf, [Namesakes; 2]> = BTreeMap::new();
    for (side, path) in paths.into_iter().enumerate() {
        for file in files(path)? {
            let same = &mut by_name.entry(stem(&file.relative)).or_default()[side];
            let is_pdf = input::has_extension(&file.path, "pdf");
            if is_pdf { &mut same.pdfs } else { &mut same.documents }.push(file);
        }
    }
    if let Some(file) = paths.into_iter().find(|path| !input::is_folder(path)) {
        by_name.retain(|name, _| *name == stem(&Input::of_file(file).relative));
    }
    let mut all: Vec<Pairing> = by_name.into_values().flat_map(matched).collect();
    all.sort_by(|a, b| rtf2pdf::natural_order(a.name.as_ref(), b.name.as_ref()));
    match all.is_empty() {
        true => Err(Failure::usage("neither folder holds an .rtf or .pdf file")),
        false => Ok(all),
    }
}

fn stem(name: &Path) -> PathBuf {
    name.with_extension("")
}

fn files(path: &Path) -> Result<Vec<Input>, Failure> {
    // Or a mistyped folder would count as a file that was added.
    path.metadata().map_err(|error| Failure::Read(error).about(path))?;
    let mut files = input::expand(&[path.into()], &|_| true);
    files.retain(|file| !matches!(file.failure, Some(Failure::EmptyFolder)));
    Ok(files)
}

/// A PDF beside its RTF may well be an earlier result, so it counts only if both sides have both.
fn matched(sides: [Namesakes; 2]) -> Vec<Pairing> {
    if sides.iter().all(|side| !side.documents.is_empty() && !side.pdfs.is_empty()) {
        let [old, new] = sides;
        return zipped([old.documents, new.documents])
            .chain(zipped([old.pdfs, new.pdfs]))
            .collect();
    }
    zipped(sides.map(|side| if side.documents.is_empty() { side.pdfs } else { side.documents }))
        .collect()
}

fn zipped(files: [Vec<Input>; 2]) -> impl Iterator<Item = Pairing> {
    let [mut old, mut new] = files.map(Vec::into_iter);
    iter::from_fn(move || {
        let sides = [old.next(), new.next()];
        let name = sides.iter().flatten().next_back()?.relative.display().to_string();
        Some(Pairing { name, sides })
    })
}
