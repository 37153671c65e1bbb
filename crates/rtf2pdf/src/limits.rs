//! Bounds on the work that one document may cause.

use std::{
    fmt,
    time::{Duration, Instant},
};

use crate::Cancellation;

/// Bounds on one document. The defaults are far above what real files need.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of the input.
    pub input_bytes: u64,
    /// The size of compressed RTF or a compressed picture once unpacked.
    pub decompressed_bytes: u64,
    /// Braces inside braces.
    pub group_depth: usize,
    /// Tables, fields, notes, shapes and equations inside one another. Each level takes stack, so
    /// values above [`Self::DEEPEST_NESTING`] count as that.
    pub nesting: usize,
    /// The number of pages.
    pub pages: usize,
    /// The pixels of one picture.
    pub picture_pixels: u64,
    /// The drawing commands of one metafile.
    pub metafile_records: usize,
    /// Steps of layout for each byte of input, which keeps a small file from causing huge work.
    /// A step is about the setting of one character. Each file counts as 500 kB longer than it is.
    pub work_per_byte: u64,
    /// The time from the start of the conversion.
    pub time: Option<Duration>,
}

/// One of the [`Limits`], named like its field.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::input_bytes`].
    InputBytes,
    /// [`Limits::decompressed_bytes`].
    DecompressedBytes,
    /// [`Limits::group_depth`].
    GroupDepth,
    /// [`Limits::nesting`].
    Nesting,
    /// [`Limits::pages`].
    Pages,
    /// [`Limits::picture_pixels`].
    PicturePixels,
    /// [`Limits::metafile_records`].
    MetafileRecords,
    /// [`Limits::work_per_byte`].
    WorkPerByte,
    /// [`Limits::time`].
    Time,
}

impl Default for Limits {
    fn default() -> Self {
        let usual = model::Limits::default();
        Self {
            input_bytes: usual.input_bytes,
            decompressed_bytes: usual.decompressed_bytes,
            group_depth: usual.group_depth,
            nesting: usual.nesting,
            pages: usual.pages,
            picture_pixels: usual.picture_pixels,
            metafile_records: usual.metafile_records,
            work_per_byte: usual.work_per_byte,
            time: None,
        }
    }
}

impl Limits {
    /// The most that [`Self::nesting`] can be raised to.
    pub const DEEPEST_NESTING: usize = 100;

    pub(crate) fn starting_now(&self, cancellation: Option<&Cancellation>) -> model::Limits {
        model::Limits {
            input_bytes: self.input_bytes,
            decompressed_bytes: self.decompressed_bytes,
            group_depth: self.group_depth,
            nesting: self.nesting.min(Self::DEEPEST_NESTING),
            pages: self.pages,
            picture_pixels: self.picture_pixels,
            metafile_records: self.metafile_records,
            work_per_byte: self.work_per_byte,
            deadline: self.time.and_then(|time| Instant::now().checked_add(time)),
            cancelled: cancellation.map(|switch| switch.0.clone()),
        }
    }
}

impl Limit {
    /// A stable name for logs and JSON, such as `input-bytes`.
    pub fn name(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::InputBytes => ("input size", "input-bytes"),
            Self::DecompressedBytes => ("decompressed size", "decompressed-bytes"),
            Self::GroupDepth => ("group depth", "group-depth"),
            Self::Nesting => ("nesting", "nesting"),
            Self::Pages => ("pages", "pages"),
            Self::PicturePixels => ("picture pixels", "picture-pixels"),
            Self::MetafileRecords => ("metafile records", "metafile-records"),
            Self::WorkPerByte => ("work per byte of input", "work-per-byte"),
            Self::Time => ("time", "time"),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.words().0)
    }
}
