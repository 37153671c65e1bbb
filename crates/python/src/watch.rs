//! Does the work on a thread of its own, while the caller's waits without the GIL.
//!
//! Only that lets Ctrl-C end the call at once, whatever the work is at, and gives the work a stack
//! of known size.

use std::{
    sync::mpsc::{RecvTimeoutError, SyncSender, sync_channel},
    thread,
    time::Duration,
};

use pyo3::prelude::*;
use rtf2pdf::{Cancellation, Error, Options, Progress};
use rtf2pdf_cli::{failure::Failure, workers::STACK_BYTES};

use crate::errors;

const PAUSE: Duration = Duration::from_millis(25);

/// The options that stay on the caller's thread.
#[derive(Default, FromPyObject)]
pub struct Watch<'py> {
    /// Such as a `threading.Event`.
    cancel: Option<Bound<'py, PyAny>>,
    progress: Option<Bound<'py, PyAny>>,
}

enum News<T> {
    Page(usize),
    Done(Result<T, Failure>),
}

impl Watch<'_> {
    /// `work` gets `options` back, tied to this watch.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python,
        mut options: Options,
        work: impl FnOnce(Options) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        // Without a buffer, the work stays within a page of the function that hears of it.
        let (tell, mut hear) = sync_channel(0);
        let switch = options.cancellation.insert(Cancellation::new()).clone();
        options.progress = self.progress.is_some().then(|| reporting(tell.clone()));
        self.check(py)?;
        let worker = thread::Builder::new().stack_size(STACK_BYTES);
        worker.spawn(move || _ = tell.send(News::Done(work(options))))?;
        let mut wait = || loop {
            let hear = &mut hear;
            match (py.detach(move || hear.recv_timeout(PAUSE)), &self.progress) {
                (Ok(News::Done(result)), _) => return result.map_err(errors::of_failure),
                (Ok(News::Page(pages)), Some(progress)) => _ = progress.call1((pages,))?,
                (Err(RecvTimeoutError::Disconnected), _) => {
                    return Err(errors::of_error(Error::Internal));
                }
                _ => {}
            }
            self.check(py)?;
        };
        wait().inspect_err(|_| switch.cancel())
    }

    fn check(&self, py: Python) -> PyResult<()> {
        py.check_signals()?;
        match &self.cancel {
            Some(event) if event.call_method0("is_set")?.is_truthy()? => {
                Err(errors::of_error(Error::Cancelled))
            }
            _ => Ok(()),
        }
    }
}

fn reporting<T: Send + 'static>(tell: SyncSender<News<T>>) -> Progress {
    Progress::new(move |pages| _ = tell.send(News::Page(pages)))
}
