//! From failures to the package's exceptions.

use std::{fmt::Display, io, path::Path};

use pyo3::prelude::*;
use rtf2pdf::{Error, Limit};
use rtf2pdf_cli::{failure::Failure, report::warning_as_json};
use serde_json::{Value, json};

/// `details` become attributes.
fn make(class: &str, message: impl Display, details: Value) -> PyErr {
    Python::attach(|py| {
        let arguments = (class, message.to_string(), details.to_string());
        let made =
            py.import("rtf2pdf._errors").and_then(|errors| errors.call_method1("make", arguments));
        made.map_or_else(|error| error, PyErr::from_value)
    })
}

pub fn invalid(message: impl Display) -> PyErr {
    make("OptionError", message, json!({}))
}

pub fn of_error(error: Error) -> PyErr {
    of_failure(error.into())
}

pub fn of_failure(failure: Failure) -> PyErr {
    about(None, failure)
}

fn about(path: Option<&Path>, failure: Failure) -> PyErr {
    let of_system = |class, error: &io::Error, path: Option<&Path>| {
        make(
            class,
            error,
            json!({ "errno": error.raw_os_error(), "filename": path.map(Path::to_string_lossy) }),
        )
    };
    let (class, message, details) = match failure {
        Failure::In(path, inner) => return about(Some(&path), *inner),
        Failure::Read(error) if error.kind() == io::ErrorKind::NotFound => {
            return of_system("MissingFileError", &error, path);
        }
        Failure::Read(error) => return of_system("ReadError", &error, path),
        Failure::Write(path, error) => return of_system("WriteError", &error, Some(&path)),
        Failure::Convert(error) => described(&error),
        Failure::EmptyFolder => ("ReadError", failure.to_string(), json!({})),
        _ => ("OptionError", failure.to_string(), json!({})),
    };
    match path {
        Some(path) => make(class, format_args!("{}: {message}", path.display()), details),
        None => make(class, message, details),
    }
}

fn described(error: &Error) -> (&'static str, String, Value) {
    let (class, details) = match error {
        Error::NotRtf { looks_like, .. } => ("NotRtfError", json!({ "looks_like": looks_like })),
        Error::Limit(limit) => {
            let (class, option) = match limit {
                Limit::Time => ("TimeLimitError", "timeout".into()),
                _ => ("LimitError", format!("max_{}", limit.name().replace('-', "_"))),
            };
            return (
                class,
                format!("{error}; raise it with {option}"),
                json!({ "option": option }),
            );
        }
        Error::Strict(warning) => {
            ("ContentLostError", json!({ "warning": warning_as_json(warning) }))
        }
        Error::NoPages { page_count, .. } => ("NoSuchPageError", json!({ "pages": page_count })),
        Error::ImageSize => ("ImageSizeError", json!({})),
        Error::Unusable { .. } => ("UnusableFileError", json!({})),
        Error::Conflict { .. } => ("OptionError", json!({})),
        Error::Cancelled => ("CancelledError", json!({})),
        Error::Fault { cause, .. } => ("InternalError", json!({ "cause": cause })),
        _ => ("InternalError", json!({ "cause": error.to_string() })),
    };
    (class, error.to_string(), details)
}
