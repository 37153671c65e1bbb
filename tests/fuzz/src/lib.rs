//! What the targets share.

use std::sync::LazyLock;

use model::Limits;
use text::{FontLibrary, Shaper};

/// The size at which metafiles are played, in points.
pub const SIZE: (f32, f32) = (200.0, 100.0);

/// Low enough that a run which uses much memory is a finding.
pub fn limits() -> Limits {
    Limits { picture_pixels: 4_000_000, decompressed_bytes: 1 << 24, ..Limits::default() }
}

pub fn shaper() -> Shaper<'static> {
    static FONTS: LazyLock<FontLibrary> = LazyLock::new(FontLibrary::bundled);
    Shaper::new(&FONTS)
}
