//! A PDF from elsewhere.

use std::{
    panic::{RefUnwindSafe, UnwindSafe},
    path::Path,
    sync::Arc,
};

use crate::{Error, Limit, Limits, Location, Warning, WarningKind, job::guarded};

/// A PDF that has been read, to merge or to use as a letterhead or stamp. Clones share it, and a
/// PDF that shows it on many pages stores it once.
#[derive(Debug, Clone)]
pub struct PdfFile(pub(crate) Arc<pdf::Source>);

// It never changes once it is read, and `Options` must stay fit for `catch_unwind`.
impl UnwindSafe for PdfFile {}
impl RefUnwindSafe for PdfFile {}

impl PdfFile {
    pub(crate) const DAMAGED: Error = Error::Unusable { reason: "this PDF is damaged" };

    /// Fails if the file is damaged or encrypted. Of `limits`, those on bytes and pages count.
    pub fn read(bytes: &[u8], limits: &Limits) -> Result<Self, Error> {
        if bytes.len() as u64 > limits.input_bytes {
            return Err(Error::Limit(Limit::InputBytes));
        }
        let unusable = |reason| Error::Unusable { reason };
        let source = guarded(true, || {
            pdf::Source::read(bytes, limits.decompressed_bytes).map_err(|fault| match fault {
                pdf::Unusable::NotPdf => unusable("this is not a PDF"),
                pdf::Unusable::Locked => unusable("this PDF is locked with a password"),
                pdf::Unusable::Damaged => Self::DAMAGED,
                pdf::Unusable::TooLarge => Error::Limit(Limit::DecompressedBytes),
            })
        })?;
        if source.page_count() > limits.pages {
            return Err(Error::Limit(Limit::Pages));
        }
        Ok(Self(Arc::new(source)))
    }

    /// Whether `bytes` begin as a PDF does.
    pub fn is_pdf(bytes: &[u8]) -> bool {
        bytes
            .strip_prefix("\u{feff}".as_bytes())
            .unwrap_or(bytes)
            .trim_ascii_start()
            .starts_with(b"%PDF-")
    }

    /// Whether a file is to be read as a PDF, if only to say that it is none.
    pub(crate) fn is_meant(bytes: &[u8], name: &Path) -> bool {
        let is_named_pdf = name.extension().is_some_and(|end| end.eq_ignore_ascii_case("pdf"));
        Self::is_pdf(bytes) || is_named_pdf && !bytes.starts_with(b"{")
    }

    /// How many pages it has.
    pub fn page_count(&self) -> usize {
        self.0.page_count()
    }

    /// Fails if a PDF made with `options` could not keep its claims with a page of this one.
    pub(crate) fn check(&self, options: &pdf::Options, as_content: bool) -> Result<(), Error> {
        self.0
            .objection(options, as_content)
            .map_or(Ok(()), |reason| Err(Error::Conflict { reason }))
    }

    /// What is missing from the page at `index`.
    pub(crate) fn loss(&self, index: usize) -> Option<Warning> {
        (self.0.undrawn_annotations(index) > 0).then(|| Warning {
            kind: WarningKind::ContentLost,
            message: "a PDF's comment or field has no stored look, and is left out".into(),
            location: Location::Page(index + 1),
        })
    }
}
