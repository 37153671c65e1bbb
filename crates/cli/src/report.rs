//! Tells the user how each file went: as lines on standard error, or as JSON.

use std::{
    fmt,
    io::{self, Write},
    path::{Path, PathBuf},
    sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
    time::Instant,
};

use indicatif::ProgressBar;
use rtf2pdf::{FontUse, Location, Warning};
use serde_json::{Value, json};

use crate::{args::ConvertArgs, failure::Failure, output};

/// What became of one input.
#[derive(Default)]
pub struct Converted {
    pub outputs: Vec<PathBuf>,
    pub pages: usize,
    pub warnings: Vec<Warning>,
    pub fonts: Vec<FontUse>,
}

pub struct Reporter<'a> {
    args: &'a ConvertArgs,
    total: usize,
    bar: Option<ProgressBar>,
    started: Instant,
    failed: AtomicUsize,
    pages: AtomicUsize,
    stdout_failed: AtomicBool,
}

/// File names may hold anything, and must not steer the terminal.
pub fn printable(message: fmt::Arguments) -> String {
    message.to_string().replace(char::is_control, "?")
}

/// Prints a line on standard error. If that is closed, there is nobody left to tell.
pub fn complain(message: fmt::Arguments) {
    let _ = io::stderr().write_all(format!("rtf2pdf: {}\n", printable(message)).as_bytes());
}

impl<'a> Reporter<'a> {
    pub fn new(args: &'a ConvertArgs, total: usize) -> Self {
        Self {
            args,
            total,
            // It hides itself unless standard error is a terminal.
            bar: (total > 1 && !args.quiet).then(|| ProgressBar::new(total as u64)),
            started: Instant::now(),
            failed: AtomicUsize::new(0),
            pages: AtomicUsize::new(0),
            stdout_failed: AtomicBool::new(false),
        }
    }

    pub fn file(&self, input: &Path, result: &Result<Converted, Failure>) {
        match result {
            Ok(converted) => self.pages.fetch_add(converted.pages, Relaxed),
            Err(_) => self.failed.fetch_add(1, Relaxed),
        };
        match &self.bar {
            Some(bar) => {
                bar.suspend(|| self.describe(input, result));
                bar.inc(1);
            }
            None => self.describe(input, result),
        }
    }

    fn describe(&self, input: &Path, result: &Result<Converted, Failure>) {
        let name = input.display();
        if self.args.json {
            self.print(as_json(input, result).to_string());
        }
        match result {
            Err(failure) => complain(format_args!("{name}: {failure}")),
            Ok(_) if self.args.json || self.args.quiet => {}
            Ok(converted) => {
                for warning in &converted.warnings {
                    complain(format_args!("{name}: warning: {warning}"));
                }
                // Scripts read the output's name from this line.
                if let (Some(_), [output]) = (&self.args.soffice.convert_to, &converted.outputs[..])
                {
                    let output = output.display();
                    self.print(printable(format_args!(
                        "convert {name} -> {output} using filter : writer_pdf_Export"
                    )));
                }
            }
        }
    }

    fn print(&self, line: String) {
        if let Err(failure) = output::write_stdout((line + "\n").as_bytes())
            && !self.stdout_failed.swap(true, Relaxed)
        {
            complain(format_args!("{failure}"));
        }
    }

    /// Sums up a batch, and tells whether all went well.
    pub fn finish(self) -> bool {
        let (failed, pages) = (self.failed.into_inner(), self.pages.into_inner());
        if let Some(bar) = self.bar {
            bar.finish_and_clear();
            let (total, seconds) = (self.total, self.started.elapsed().as_secs_f32());
            let converted = total - failed;
            complain(format_args!(
                "{converted} of {total} files converted, {pages} pages in {seconds:.2} s"
            ));
        }
        failed == 0 && !self.stdout_failed.into_inner()
    }
}

fn as_json(input: &Path, result: &Result<Converted, Failure>) -> Value {
    let nothing = Converted::default();
    let converted = result.as_ref().unwrap_or(&nothing);
    let outputs: Vec<_> = converted.outputs.iter().map(|path| path.to_string_lossy()).collect();
    json!({
        "input": input.to_string_lossy(),
        "output": outputs.first(),
        "outputs": outputs,
        "pages": converted.pages,
        "warnings": converted.warnings.iter().map(warning_as_json).collect::<Value>(),
        "fonts": converted.fonts.iter().map(font_as_json).collect::<Value>(),
        "error": result.as_ref().err().map(Failure::to_string),
    })
}

pub fn warning_as_json(warning: &Warning) -> Value {
    let mut fields = json!({ "kind": warning.kind.name(), "message": warning.message });
    match warning.location {
        Location::Byte(offset) => fields["byte"] = offset.into(),
        Location::Page(number) => fields["page"] = number.into(),
        _ => {}
    }
    fields
}

pub fn font_as_json(font: &FontUse) -> Value {
    json!({
        "requested": font.requested,
        "used": font.used,
        "metrics_of": font.metrics_of,
        "reason": font.reason.name(),
    })
}
