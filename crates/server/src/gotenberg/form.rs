//! Reads the multipart form into files and options.

use std::collections::HashSet;

use axum::{
    body::Bytes,
    extract::{FromRequest, Multipart, Request, multipart::MultipartError},
    http::StatusCode,
};
use rtf2pdf::Options;

use super::fields;
use crate::{refusal::Refusal, reply::safe_name};

/// Files and fields together. A few bytes of form can stand for a whole PDF.
const MOST_PARTS: usize = 1000;
/// Parts whose files are not documents to convert.
const OTHER_FILES: [&str; 3] = ["embeds", "stamp", "watermark"];

pub struct Form {
    /// At least one, in the order of their names, which are safe and differ.
    pub files: Vec<File>,
    pub options: Options,
    pub merge: bool,
}

pub struct File {
    pub name: String,
    pub rtf: Bytes,
}

impl Form {
    pub async fn read(request: Request, options: Options) -> Result<Self, Refusal> {
        let mut parts = Multipart::from_request(request, &()).await.map_err(|_| {
            let message = "expected multipart/form-data with a boundary";
            Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, "not-multipart", message)
        })?;
        let malformed = |error: MultipartError| Refusal::bad_request(error.body_text());
        let mut form = Self { files: Vec::new(), options, merge: false };
        for _ in 0..=MOST_PARTS {
            let Some(part) = parts.next_field().await.map_err(malformed)? else {
                return form.completed();
            };
            let field = part.name().unwrap_or_default().to_owned();
            let path = part.file_name().map(str::to_owned);
            let content = part.bytes().await.map_err(malformed)?;
            let taken = match &path {
                Some(path) => form.add_file(&field, path, content),
                None => fields::set(&mut form, &field, &String::from_utf8_lossy(&content)),
            };
            let subject = || safe_name(path.as_ref().unwrap_or(&field));
            taken.map_err(|error| Refusal::bad_request(error.to_string()).about(&subject()))?;
        }
        Err(Refusal::too_large(format!("the form has more than {MOST_PARTS} parts")))
    }

    fn add_file(&mut self, field: &str, path: &str, rtf: Bytes) -> fields::Outcome {
        if OTHER_FILES.contains(&field) {
            return Err(format!("{field} is not supported").into());
        }
        if !path.to_ascii_lowercase().ends_with(".rtf") {
            return Err("only .rtf files are converted".into());
        }
        self.files.push(File { name: safe_name(path), rtf });
        Ok(())
    }

    fn completed(mut self) -> Result<Self, Refusal> {
        if self.files.is_empty() {
            return Err(Refusal::bad_request("no form file found for extensions: [.rtf]"));
        }
        self.files.sort_by_cached_key(|file| alphanumeric(&file.name));
        let mut taken = HashSet::new();
        for (file, position) in self.files.iter_mut().zip(1..) {
            while !taken.insert(file.name.to_lowercase()) {
                file.name = format!("{position}-{}", file.name);
            }
        }
        Ok(self)
    }
}

/// Orders runs of digits by their value, so that `2.rtf` comes before `10.rtf`.
fn alphanumeric(name: &str) -> Vec<(u8, usize, Vec<u8>)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    let key = |run: &[u8]| {
        if !run[0].is_ascii_digit() {
            return (run[0], 0, Vec::new());
        }
        let digits: Vec<u8> = run.iter().copied().skip_while(|&digit| digit == b'0').collect();
        (b'0', digits.len(), digits)
    };
    runs.map(key).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_in_names_count_by_value() {
        let mut names = ["t10.rtf", "b.rtf", "10_a.rtf", "t9.rtf", "002_z.rtf", "t.rtf"];
        names.sort_by_key(|name| super::alphanumeric(name));
        assert_eq!(names, ["002_z.rtf", "10_a.rtf", "b.rtf", "t.rtf", "t9.rtf", "t10.rtf"]);
    }
}
