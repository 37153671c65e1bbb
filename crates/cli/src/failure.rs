//! What can go wrong, each said in one line.

use std::{io, net::SocketAddr, path::PathBuf};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error("cannot read it: {0}")]
    Read(#[from] io::Error),
    #[error("cannot write {}: {}", .0.display(), cause(.1))]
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

/// The error's own message would name the temporary file.
fn cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "no such folder".into(),
        kind => kind.to_string(),
    }
}

fn hint(error: &rtf2pdf::Error) -> String {
    match error {
        rtf2pdf::Error::Limit(rtf2pdf::Limit::Time) => "; raise it with --timeout".into(),
        rtf2pdf::Error::Limit(limit) => format!("; raise it with --max-{}", limit.name()),
        _ => String::new(),
    }
}
