//! What can go wrong, each said in one line.

use std::{io, net::SocketAddr, path::PathBuf};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error("cannot read it: {0}")]
    Read(#[from] io::Error),
    #[error("cannot write {}: {}", .0.display(), .1.kind())]
    Write(PathBuf, io::Error),
    #[error("cannot write to standard output: {0}")]
    Stdout(io::Error),
    #[error("{0}{hint}", hint = hint(.0))]
    Convert(#[from] rtf2pdf::Error),
    #[error("{} is already the output of {}", .output.display(), .first.display())]
    SameOutput { output: PathBuf, first: PathBuf },
    #[error("the output {} would replace an input", .0.display())]
    ReplacesInput(PathBuf),
    #[error("cannot serve on {0}: {1}")]
    Serve(SocketAddr, io::Error),
    #[error("no .rtf files in this folder")]
    EmptyFolder,
    #[error("{path}: {1}", path = .0.display())]
    In(PathBuf, Box<Failure>),
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self::Usage(message.into())
    }

    pub fn about(self, path: impl Into<PathBuf>) -> Self {
        Self::In(path.into(), Box::new(self))
    }
}

fn hint(error: &rtf2pdf::Error) -> String {
    match error {
        rtf2pdf::Error::Limit(limit) => format!("; raise it with {}", limit.flag()),
        _ => String::new(),
    }
}
