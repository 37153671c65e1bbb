//! What was found of one pair of files, as text and as JSON.

use std::{
    fmt,
    path::{Path, PathBuf},
};

use rtf2pdf::{Comparison, PageChange, Warning, WordChange};
use serde_json::{Value, json};

use crate::{
    failure::Failure,
    report::{printable, warning_as_json},
};

/// The JSON and the report have them all.
const MOST_LINES_FOR_A_PAGE: usize = 20;
const LONGEST_PASSAGE: usize = 120;

pub struct Finding {
    pub name: String,
    pub verdict: Verdict,
    /// The old side first, here and below.
    paths: [Option<PathBuf>; 2],
    page_counts: [Option<usize>; 2],
    warnings: [Vec<Warning>; 2],
}

pub enum Verdict {
    Same,
    Changed(Box<Comparison>),
    Added,
    Removed,
    Unreadable(Failure),
}

impl Verdict {
    pub fn exit_status(&self) -> u8 {
        match self {
            Self::Same => 0,
            Self::Changed(_) | Self::Added | Self::Removed => 1,
            Self::Unreadable(_) => 2,
        }
    }
}

impl Finding {
    pub fn new(name: String, paths: [Option<PathBuf>; 2], verdict: Verdict) -> Self {
        Self { name, verdict, paths, page_counts: [None; 2], warnings: Default::default() }
    }

    /// Lets go of the pages if they are the same, as most of a large delivery are.
    pub fn of(name: String, paths: [Option<PathBuf>; 2], comparison: Comparison) -> Self {
        let sides = [&comparison.old, &comparison.new];
        let page_counts = sides.map(|side| Some(side.page_count()));
        let warnings = sides.map(|side| side.warnings().to_vec());
        let verdict =
            if comparison.is_same() { Verdict::Same } else { Verdict::Changed(comparison.into()) };
        Self { name, verdict, paths, page_counts, warnings }
    }

    pub fn losses(&self) -> impl Iterator<Item = (&Path, &Warning)> {
        self.paths.iter().zip(&self.warnings).flat_map(|(path, warnings)| {
            let path = path.as_deref().unwrap_or(self.name.as_ref());
            warnings.iter().filter(|warning| warning.kind.is_loss()).map(move |loss| (path, loss))
        })
    }

    fn changes(&self) -> &[PageChange] {
        match &self.verdict {
            Verdict::Changed(comparison) => &comparison.changes,
            _ => &[],
        }
    }

    pub fn as_json(&self) -> Value {
        let (status, error) = match &self.verdict {
            Verdict::Same => ("same", None),
            Verdict::Changed(_) => ("changed", None),
            Verdict::Added => ("added", None),
            Verdict::Removed => ("removed", None),
            Verdict::Unreadable(failure) => ("error", Some(failure.to_string())),
        };
        let words = |words: &WordChange| json!({ "context": words.context, "old": words.old, "new": words.new });
        let page = |page: &PageChange| {
            json!({
                "old_page": page.old_page,
                "new_page": page.new_page,
                "pixels": page.pixels,
                "percent": page.percent,
                "words": page.words.iter().map(words).collect::<Value>(),
            })
        };
        let [old, new] =
            self.paths.each_ref().map(|path| path.as_deref().map(Path::to_string_lossy));
        let warnings =
            |side: usize| self.warnings[side].iter().map(warning_as_json).collect::<Value>();
        json!({
            "name": self.name,
            "status": status,
            "old": old,
            "new": new,
            "old_pages": self.page_counts[0],
            "new_pages": self.page_counts[1],
            "old_warnings": warnings(0),
            "new_warnings": warnings(1),
            "changes": self.changes().iter().map(page).collect::<Value>(),
            "error": error,
        })
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Same => f.write_str("looks the same"),
            Self::Changed(comparison) => comparison.fmt(f),
            Self::Added => f.write_str("was added"),
            Self::Removed => f.write_str("was removed"),
            Self::Unreadable(failure) => failure.fmt(f),
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut line = |text: fmt::Arguments| writeln!(f, "{}", printable(text));
        line(format_args!("{}: {}", self.name, self.verdict))?;
        for page in self.changes() {
            line(format_args!("  {page}"))?;
            for words in page.words.iter().take(MOST_LINES_FOR_A_PAGE) {
                line(format_args!("    {}", shortened(words)))?;
            }
            if let more @ 1.. = page.words.len().saturating_sub(MOST_LINES_FOR_A_PAGE) {
                line(format_args!("    and {more} more"))?;
            }
        }
        Ok(())
    }
}

fn shortened(words: &WordChange) -> WordChange {
    let mut words = words.clone();
    for text in [&mut words.context, &mut words.old, &mut words.new] {
        if let Some((end, _)) = text.char_indices().nth(LONGEST_PASSAGE) {
            text.replace_range(end.., "...");
        }
    }
    words
}
