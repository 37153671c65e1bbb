//! Whether a page of another file may go into one that claims to meet a standard.
//!
//! Only a validator could tell for any page. So a file is taken at its word if it claims the same
//! standard itself, and refused otherwise.

use hayro_syntax::object::{Array, Dict, Stream};

use super::soundness::Streams;
use crate::Options;

pub struct Claims {
    /// The part of PDF/A.
    archival: Option<u32>,
    /// Its device colours are not those of a press.
    suits_rgb: bool,
    tagged: bool,
    fonts_give_text: bool,
}

impl Claims {
    pub fn read(catalog: &Dict, fonts_give_text: bool, streams: &Streams) -> Self {
        let xmp = catalog.get::<Stream>(b"Metadata");
        let xmp = xmp.and_then(|stream| streams.decoded(&stream, 0).ok());
        let intents = catalog.get::<Array>(b"OutputIntents").unwrap_or_default();
        let mut profiles =
            intents.iter::<Dict>().filter_map(|intent| intent.get::<Stream>(b"DestOutputProfile"));
        Self {
            archival: xmp.and_then(|xmp| claimed_part(&String::from_utf8_lossy(&xmp))),
            suits_rgb: profiles.all(|profile| profile.dict().get::<u8>(b"N") != Some(4)),
            tagged: catalog.contains_key(b"StructTreeRoot"),
            fonts_give_text,
        }
    }

    pub fn objection(&self, options: &Options, as_content: bool) -> Option<&'static str> {
        match (options.archival, self.archival) {
            (None, _) => {}
            (Some(_), Some(_)) if !self.suits_rgb => {
                return Some("this PDF/A file is made for CMYK, and the result would be for RGB");
            }
            (Some(_), Some(1)) if options.is_pdf_a1() => {}
            (Some(_), _) if options.is_pdf_a1() => {
                return Some("this PDF is not PDF/A-1, so the result could not be either");
            }
            // These two parts ask the same of a page.
            (Some(_), Some(2 | 3)) => {}
            (Some(_), _) => {
                return Some(
                    "this PDF is neither PDF/A-2 nor PDF/A-3, so the result could not be either",
                );
            }
        }
        let is_fit_artifact = self.archival.is_some() && self.fonts_give_text && !self.tagged;
        match options.accessible {
            true if as_content => {
                Some("an imported page has no tags, so the result could not be PDF/UA")
            }
            true if !is_fit_artifact => Some(
                "for PDF/UA, a letterhead or stamp must be PDF/A without tags, with text that can be copied",
            ),
            _ => None,
        }
    }
}

/// From an element or an attribute.
fn claimed_part(xmp: &str) -> Option<u32> {
    let (_, rest) = xmp.split_once("pdfaid:part")?;
    let value =
        rest.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '>' | '=' | '"' | '\''));
    value.chars().next()?.to_digit(10)
}
