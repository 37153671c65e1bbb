//! `rtf2pdf._native`. The Python files beside it are the interface: they hand over plain values,
//! and get the command's JSON back.
#![cfg(feature = "module")]

mod compare;
mod convert;
mod errors;
mod marks;
mod settings;
mod source;
mod watch;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        compare::compare,
        convert::{convert, fonts, merge, page_image, save},
        settings::{Engine, Settings},
    };

    #[pymodule_init]
    fn describe(module: &Bound<PyModule>) -> PyResult<()> {
        module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
        module.add("MAX_INPUT_BYTES", rtf2pdf::Limits::default().input_bytes)
    }

    /// Runs the command.
    #[pyfunction]
    fn main(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| rtf2pdf_cli::main(arguments.into_iter()))
    }
}
