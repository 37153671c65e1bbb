//! A finished file as a response. Text from a request or a document reaches headers only escaped.

use axum::{
    body::Body,
    http::{HeaderValue, header},
    response::Response,
};
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};
use rtf2pdf::{Pdf, Warning};

// Together these keep the headers within the 4 KiB that proxies allow by default.
const MOST_WARNINGS: usize = 8;
const LONGEST_WARNING: usize = 240;
const LONGEST_NAME: usize = 200;

/// A comma would read as the end of the value once a client has joined repeated headers.
const IN_WARNINGS: &AsciiSet = &CONTROLS.add(b'%').add(b',');
const IN_NAMES: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');

pub struct Reply {
    pub bytes: Vec<u8>,
    pub media_type: &'static str,
    /// Offers the file as a download. It has been through [`safe_name`].
    pub name: Option<String>,
    pub pages: usize,
    pub warnings: Vec<Warning>,
}

/// Travels with a response, for the log and the metrics.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub pages: usize,
    pub warnings: usize,
}

impl Reply {
    pub fn pdf(pdf: Pdf, name: Option<String>) -> Self {
        let Pdf { bytes, page_count: pages, warnings, .. } = pdf;
        Self { bytes, media_type: "application/pdf", name, pages, warnings }
    }

    pub fn into_response(self) -> Response {
        let mut response = Response::new(Body::from(self.bytes));
        let outcome = Outcome { pages: self.pages, warnings: self.warnings.len() };
        response.extensions_mut().insert(outcome);
        let headers = response.headers_mut();
        headers.insert(header::CONTENT_TYPE, HeaderValue::from_static(self.media_type));
        headers.insert("rtf2pdf-pages", outcome.pages.into());
        headers.insert("rtf2pdf-warning-count", outcome.warnings.into());
        if let Some(Ok(value)) = self.name.map(|name| attachment(&name).try_into()) {
            headers.insert(header::CONTENT_DISPOSITION, value);
        }
        for warning in self.warnings.iter().take(MOST_WARNINGS) {
            if let Ok(value) = describe(warning).try_into() {
                headers.append("rtf2pdf-warning", value);
            }
        }
        response
    }
}

fn describe(warning: &Warning) -> String {
    let mut value = format!("{}: ", warning.kind.name());
    for c in warning.to_string().chars() {
        if value.len() >= LONGEST_WARNING {
            break;
        }
        value.extend(utf8_percent_encode(c.encode_utf8(&mut [0; 4]), IN_WARNINGS));
    }
    value
}

/// The last part of a path, harmless as the name of a file on any system.
pub fn safe_name(path: &str) -> String {
    let last = path.rsplit(['/', '\\']).next().unwrap_or(path).trim_start_matches(['.', ' ']);
    let name = last.replace(|c: char| c.is_control() || "\"*:<>?|".contains(c), "_");
    if name.is_empty() {
        return "document".into();
    }
    name[..name.floor_char_boundary(LONGEST_NAME)].into()
}

fn attachment(name: &str) -> String {
    let plain = name.replace(|c: char| !c.is_ascii() || c == '%', "_");
    if plain == name {
        return format!("attachment; filename=\"{name}\"");
    }
    let exact = utf8_percent_encode(name, IN_NAMES);
    format!("attachment; filename=\"{plain}\"; filename*=UTF-8''{exact}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_cannot_leave_their_folder_or_their_header() {
        assert_eq!(safe_name(r"..\../etc/a.rtf"), "a.rtf");
        assert_eq!(safe_name(".."), "document");
        assert_eq!(safe_name(&"語".repeat(99)), "語".repeat(66));
        assert_eq!(
            attachment(&safe_name("é\"\r\nX: 1")),
            "attachment; filename=\"____X_ 1\"; filename*=UTF-8''%C3%A9___X_%201"
        );
    }
}
