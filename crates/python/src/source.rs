//! A document, as the Python side hands it over.

use std::{
    io,
    path::{Path, PathBuf},
};

use pyo3::prelude::*;
use rtf2pdf::{Converter, Error, Options, Pdf};
use rtf2pdf_cli::{failure::Failure, input};

/// `data` is there unless it is to be read from `path`.
#[derive(FromPyObject)]
pub struct Source {
    pub path: Option<PathBuf>,
    pub data: Option<Vec<u8>>,
    /// Of a PDF that this package wrote, empty if it has none. Other sources have `None`.
    pub password: Option<String>,
}

impl Source {
    pub fn on_disk(&self) -> Option<&Path> {
        self.path.as_deref().filter(|_| self.data.is_none())
    }

    /// A file is read while it is converted, and not held whole.
    pub fn convert(self, converter: &Converter, options: &Options) -> Result<Pdf, Failure> {
        let Some(path) = self.on_disk() else {
            let (rtf, options) = self.read(options)?;
            return Ok(converter.convert_with(&rtf, &options)?);
        };
        let (file, mut own) = input::open(path, options).map_err(|failure| failure.about(path))?;
        own.file_name = options.file_name.clone().or(own.file_name);
        converter.convert_from(file, &own).map_err(|error| match error {
            Error::Read { kind, message, .. } => {
                Failure::Read(io::Error::new(kind, message)).about(path)
            }
            error => error.into(),
        })
    }

    /// Gives its bytes, and `options` with what is particular to it. A `file_name` option wins.
    pub fn read(self, options: &Options) -> Result<(Vec<u8>, Options), Failure> {
        let path = self.path.unwrap_or_default();
        let (bytes, mut own) = match self.data {
            Some(data) => (data, options.clone()),
            None => input::read(&path, options).map_err(|failure| failure.about(&path))?,
        };
        let name = || path.file_name().map(|name| name.to_string_lossy().into_owned());
        own.file_name = options.file_name.clone().or_else(name);
        Ok((bytes, own))
    }
}
