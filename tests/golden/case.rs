//! A golden file, and what it says about its own conversion in `{\*\golden WORD...}`.

use std::{collections::BTreeSet, fs, path::Path};

use libtest_mimic::Failed;
use rtf2pdf::Options;

pub struct Case {
    pub rtf: Vec<u8>,
    pub options: Options,
    /// The kinds that must be warned of. No other may be.
    pub warnings: BTreeSet<String>,
}

impl Case {
    pub fn read(path: &Path) -> Result<Self, Failed> {
        Self::parse(fs::read(path)?)
    }

    pub fn parse(rtf: Vec<u8>) -> Result<Self, Failed> {
        let (mut options, mut warnings) = (Options::default(), BTreeSet::new());
        let text = String::from_utf8_lossy(&rtf);
        let group = text.split_once(r"{\*\golden").and_then(|(_, rest)| rest.split_once('}'));
        for word in group.map_or("", |(words, _)| words).split_whitespace() {
            match word.split_once('=').unwrap_or((word, "")) {
                ("show-revisions", "") => options.show_revisions = true,
                ("list-comments", "") => options.list_comments = true,
                ("update-fields", "") => options.update_fields = true,
                ("shrink-to-fit", "") => options.shrink_to_fit = true,
                ("show-boxes", "") => options.show_boxes = true,
                ("text-dir", name) => {
                    options.text_folder = Some(Path::new(crate::GOLDEN).join(name))
                }
                ("pdfa", level) => options.pdfa = Some(level.parse()?),
                ("pages", ranges) => options.pages = Some(ranges.parse()?),
                ("warns", kind) => _ = warnings.insert(kind.to_owned()),
                _ => return Err(format!("unknown word in \\golden: {word}").into()),
            }
        }
        Ok(Self { rtf, options, warnings })
    }
}
