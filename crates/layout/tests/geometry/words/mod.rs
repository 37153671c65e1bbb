//! Runs the tables of control words in this folder. `README.md` there gives their form.

mod facts;

use std::path::Path;

use crate::harness::{CELL, P, PNG, file_of};

struct Row {
    place: String,
    /// With `^` before each word under test.
    source: String,
    expected: Vec<String>,
}

fn rows_of(path: &Path) -> Vec<Row> {
    let table = std::fs::read_to_string(path).unwrap();
    let (mut subject, mut template, mut rows) = ("", "@", Vec::new());
    for (index, line) in table.lines().enumerate() {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let place = format!("{}:{}", path.file_name().unwrap().display(), index + 1);
        let (left, right) = line.split_once(" | ").unwrap_or_else(|| panic!("{place} has no |"));
        if let Some(name) = left.strip_prefix('=') {
            (subject, template) = (name.trim(), right);
            continue;
        }
        let expected = right.split(" & ").map(|one| format!("{subject} {one}").trim().to_owned());
        let source = expanded(&template.replace('@', left.trim_end()));
        rows.push(Row { place, source, expected: expected.collect() });
    }
    rows
}

fn expanded(source: &str) -> String {
    let mut source = source.replace("$PNG", PNG).replace("$P", P).replace("$C", CELL);
    source = source.replace('⟦', r"{\field{\*\fldinst ").replace('⟧', r"}{\fldrslt }}");
    while let Some((before, rest)) = source.split_once('‹') {
        let (property, after) = rest.split_once('›').unwrap();
        let (name, value) = property.split_once(' ').unwrap();
        source = format!(r"{before}{{\sp{{\sn {name}}}{{\sv {value}}}}}{after}");
    }
    while let Some((before, rest)) = source.split_once('«') {
        let (repeat, after) = rest.split_once('»').unwrap();
        let (count, text) = repeat.split_once('*').unwrap();
        source = format!("{before}{}{after}", text.repeat(count.parse().unwrap()));
    }
    if source.starts_with(r"{\rtf") { source } else { file_of(&source) }
}

impl Row {
    fn words(&self) -> impl Iterator<Item = &str> {
        let marked = self.source.split('^').skip(1);
        marked.map(|rest| rest.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap())
    }

    /// The file as it reads to a parser that does not know `unknown`.
    fn file_without(&self, unknown: &str) -> String {
        let mut parts = self.source.split('^');
        let mut file = parts.next().unwrap().to_owned();
        for (part, word) in parts.zip(self.words()) {
            file += if word == unknown { r"\unknown" } else { r"\" };
            file += part;
        }
        file
    }

    fn faults(&self) -> Vec<String> {
        let mut faults = Vec::new();
        let (unmet, warnings) = facts::check(&self.file_without(""), &self.expected);
        faults.extend(unmet);
        if !self.expected.iter().any(|one| one.starts_with("warns")) {
            faults.extend(warnings.iter().map(|warning| format!("warns: {}", warning.message)));
        }
        for word in self.words() {
            if facts::check(&self.file_without(word), &self.expected).0.is_empty() {
                faults.push(format!("holds without \\{word} too"));
            }
        }
        faults.into_iter().map(|fault| format!("{}: {fault}", self.place)).collect()
    }
}

#[test]
fn each_row_holds_and_fails_without_its_words() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/geometry/words");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let tables = paths.filter(|path| path.extension().is_some_and(|ending| ending == "txt"));
    let rows: Vec<Row> = tables.flat_map(|path| rows_of(&path)).collect();
    let faults: Vec<String> = rows.iter().flat_map(Row::faults).collect();
    assert!(!rows.is_empty() && faults.is_empty(), "\n{}", faults.join("\n"));
}
