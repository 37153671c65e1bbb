//! From characters to glyphs: font choice, fallback, shaping and line-break chances.
//!
//! Every request for a font gives a [`Typeface`], and every character a real glyph. Where the
//! requested font is missing but known, advances and [`Metrics`] are still that font's own.
//! Lengths are ems. No font is opened before it is used.

mod barcode;
mod breaks;
mod bundled;
mod character;
mod complex;
mod east_asian;
mod embedded;
mod face;
mod fallback;
mod family;
mod foreign;
mod hyphenation;
mod installed;
mod kerning;
mod library;
mod metrics;
mod name;
mod printer;
mod resolve;
mod shaper;
mod split;
mod stand_in;
mod typeface;
mod vertical;
mod widths;

pub use breaks::{BreakRules, line_breaks};
pub use bundled::bundled_file;
pub use hyphenation::hyphenation_points;
pub use installed::is_font;
pub use library::{FontLibrary, FontOptions};
pub use metrics::Metrics;
pub use resolve::{Explanation, Reason};
pub use shaper::{Segment, ShapeOptions, Shaped, Shaper};
pub use typeface::Typeface;
pub use vertical::turns_with_line;
