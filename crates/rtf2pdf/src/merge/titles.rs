//! The list that names the documents of a package, and their groups.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    str::FromStr,
};

use unicode_normalization::UnicodeNormalization;

/// Parses from lines of a file's name, its title and its groups, with tabs between.
///
/// ```
/// let titles: rtf2pdf::Titles = "t1\tAge\tTables\tBaseline".parse()?;
/// let line = titles.of("study/t1.rtf".as_ref()).unwrap();
/// assert_eq!(line.title.as_deref(), Some("Age"));
/// assert_eq!(line.groups, ["Tables", "Baseline"]);
/// # Ok::<(), rtf2pdf::LineWithoutTab>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Titles(HashMap<PathBuf, TitleLine>);

/// What a list of [`Titles`] says of one file.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TitleLine {
    /// `None` if it is left empty.
    pub title: Option<String>,
    /// Outermost first.
    pub groups: Vec<String>,
}

/// Why a text is no list of [`Titles`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {0} has no tab after the file name")]
pub struct LineWithoutTab(usize);

impl FromStr for Titles {
    type Err = LineWithoutTab;

    fn from_str(list: &str) -> Result<Self, LineWithoutTab> {
        let entry = |(line, number): (&str, usize)| {
            let (name, rest) = line.split_once('\t').ok_or(LineWithoutTab(number))?;
            let filled = |text| Some(column(text)).filter(|text| !text.is_empty());
            let mut columns = rest.split('\t').map(filled);
            Ok((
                column(name).nfc().collect::<String>().into(),
                TitleLine { title: columns.next().flatten(), groups: columns.flatten().collect() },
            ))
        };
        let list = list.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let lines = list.split(['\n', '\r']).zip(1..);
        lines
            .filter(|(line, _)| !line.trim().is_empty())
            .map(entry)
            .collect::<Result<_, _>>()
            .map(Self)
    }
}

/// Spreadsheets and R put quotes around a column, and double those inside it.
fn column(text: &str) -> String {
    let text = text.trim();
    let inner = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let inner = inner.filter(|inner| !inner.replace("\"\"", "").contains('"'));
    inner.map_or_else(|| text.into(), |inner| inner.replace("\"\"", "\""))
}

impl Titles {
    /// The line that names the longest end of `path`, with its extension or else without.
    pub fn of(&self, path: &Path) -> Option<&TitleLine> {
        self.by_full_name(path).or_else(|| self.by_full_name(&path.with_extension("")))
    }

    /// Likewise, but only with its extension.
    pub fn by_full_name(&self, path: &Path) -> Option<&TitleLine> {
        // macOS may give a name with its accents apart.
        let path = PathBuf::from(path.to_string_lossy().nfc().collect::<String>());
        let mut rest = path.components();
        let ends = std::iter::from_fn(|| Some(rest.as_path()).filter(|_| rest.next().is_some()));
        ends.into_iter().find_map(|end| self.0.get(end))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_reads_as_spreadsheets_write_it() {
        let titles: Titles =
            "\"é.rtf\"\t\"Age, \"\"raw\"\"\"\rb\t\"A\" and \"B\"\r\n".parse().unwrap();
        let title = |name: &str| titles.of(name.as_ref()).unwrap().title.clone().unwrap();
        assert_eq!(["x/e\u{301}.rtf", "b.rtf"].map(title), [r#"Age, "raw""#, r#""A" and "B""#]);
    }
}
