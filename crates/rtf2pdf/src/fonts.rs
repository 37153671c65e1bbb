//! Which fonts may be used, and which were.

use std::{fmt, path::PathBuf, sync::Arc};

use text::{FontLibrary, Reason};

use crate::Error;

/// Where fonts come from, beside the bundled ones.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct FontOptions {
    /// Use the fonts installed on this machine. On by default.
    pub system_fonts: bool,
    /// Fonts in memory. They are found by their names, as those in the folders are.
    pub files: Vec<FontFile>,
    /// Folders to search before all others.
    pub folders: Vec<PathBuf>,
    /// Pairs of a name in documents and the font to use for it.
    pub substitutions: Vec<(String, String)>,
}

impl Default for FontOptions {
    fn default() -> Self {
        Self { system_fonts: true, ..Self::bundled() }
    }
}

impl FontOptions {
    /// Only the bundled fonts, which gives the same pages on every machine.
    pub fn bundled() -> Self {
        Self {
            system_fonts: false,
            files: Vec::new(),
            folders: Vec::new(),
            substitutions: Vec::new(),
        }
    }

    pub(crate) fn into_library(self) -> FontLibrary {
        let Self { system_fonts, files, folders, substitutions } = self;
        let files = files.iter().map(FontFile::data).collect();
        FontLibrary::new(text::FontOptions { system_fonts, files, folders, substitutions })
    }
}

/// A TrueType or OpenType font, or a collection of them. Clones share it.
#[derive(Clone, PartialEq, Eq)]
pub struct FontFile(Arc<Vec<u8>>);

impl FontFile {
    /// Fails if `bytes` hold no font that can be used.
    pub fn read(bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        let file = Self(Arc::new(bytes.into()));
        let reason = "this is no TrueType or OpenType font that can be read";
        text::is_font(file.data()).then_some(file).ok_or(Error::Unusable { reason })
    }

    fn data(&self) -> page::FontData {
        self.0.clone()
    }
}

impl fmt::Debug for FontFile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("FontFile").field("bytes", &self.0.len()).finish()
    }
}

/// What one of a document's fonts became.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct FontUse {
    /// The name in the document, without control characters.
    pub requested: String,
    /// The face that draws it.
    pub used: String,
    /// For a bundled face, the font whose metrics it is laid out with.
    pub metrics_of: Option<String>,
    /// Why that face.
    pub reason: FontReason,
}

/// Why a font became the face that it did, in the order in which the reasons are tried.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FontReason {
    /// One of [`FontOptions::substitutions`].
    Substitution,
    /// The font itself is installed.
    Installed,
    /// The document carries the font.
    Embedded,
    /// Windows takes the name for another font's.
    Alias,
    /// A bundled face has the same widths.
    MetricTwin,
    /// A bundled face of similar look takes on the font's metrics, as far as they are known.
    StandIn,
    /// The document's own second choice.
    Alternate,
    /// The name is unknown, so its family, pitch and character set decided.
    Generic,
}

impl FontReason {
    /// A stable name for logs and JSON, such as `stand-in`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Substitution => "substitution",
            Self::Installed => "installed",
            Self::Embedded => "embedded",
            Self::Alias => "alias",
            Self::MetricTwin => "metric-twin",
            Self::StandIn => "stand-in",
            Self::Alternate => "alternate",
            Self::Generic => "generic",
        }
    }
}

impl FontUse {
    pub(crate) fn of(entry: &model::FontEntry, library: &FontLibrary) -> Self {
        let explanation = library.explain(entry);
        let printable = |name: &str| name.chars().filter(|c| !c.is_control()).collect();
        Self {
            requested: printable(&entry.name),
            used: printable(&explanation.face),
            metrics_of: explanation.metrics_of.map(str::to_owned),
            reason: match explanation.reason {
                Reason::Substitution => FontReason::Substitution,
                Reason::Installed => FontReason::Installed,
                Reason::Embedded => FontReason::Embedded,
                Reason::Alias => FontReason::Alias,
                Reason::Twin => FontReason::MetricTwin,
                Reason::StandIn => FontReason::StandIn,
                Reason::Alternate => FontReason::Alternate,
                Reason::Generic => FontReason::Generic,
            },
        }
    }

    /// Sorted by name, each once.
    pub(crate) fn distinct(mut fonts: Vec<Self>) -> Vec<Self> {
        fonts.sort_by(|a, b| (&a.requested, &a.used).cmp(&(&b.requested, &b.used)));
        fonts.dedup();
        fonts
    }
}
