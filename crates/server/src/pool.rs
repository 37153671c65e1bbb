//! Bounds how many requests are held, how many are converted at once, and for how long.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use prometheus_client::metrics::counter::Counter;
use rtf2pdf::{Error, Limit, Options};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use crate::{Config, refusal::Refusal};

pub struct Pool {
    places: Arc<Semaphore>,
    workers: Arc<Semaphore>,
    place_count: usize,
    worker_count: usize,
    allowed: Duration,
    /// Conversions that ended early because their time was up.
    pub stopped: Counter,
}

/// The right to have a body in memory.
pub struct Place {
    _permit: OwnedSemaphorePermit,
}

/// The time that one request has for all its documents.
#[derive(Clone, Copy)]
pub struct Deadline {
    started: Instant,
    allowed: Duration,
}

impl Deadline {
    /// Makes the next conversion stop itself when the time is up.
    pub fn bind(self, options: &mut Options) -> Result<(), Error> {
        let left = self.allowed.checked_sub(self.started.elapsed());
        options.limits.time = Some(left.ok_or(Error::Limit(Limit::Time))?);
        options.single_threaded = true;
        Ok(())
    }
}

impl Pool {
    pub fn new(config: &Config) -> Self {
        let (worker_count, place_count) =
            (config.workers.get(), config.workers.get() + config.queue);
        Self {
            places: Arc::new(Semaphore::new(place_count)),
            workers: Arc::new(Semaphore::new(worker_count)),
            place_count,
            worker_count,
            allowed: config.deadline,
            stopped: Counter::default(),
        }
    }

    pub fn admit(&self) -> Result<Place, Refusal> {
        let permit = self.places.clone().try_acquire_owned();
        permit.map(|_permit| Place { _permit }).map_err(|_| Refusal::busy())
    }

    /// Waits for a worker. The place and the worker stay taken until the work has really ended,
    /// even if the client has left or has been told that the time is up.
    pub async fn run<T: Send + 'static>(
        &self,
        place: Place,
        work: impl FnOnce(Deadline) -> Result<T, Refusal> + Send + 'static,
    ) -> Result<T, Refusal> {
        let deadline = Deadline { started: Instant::now(), allowed: self.allowed };
        let stopped = self.stopped.clone();
        let turn = async {
            let taken = (place, self.workers.clone().acquire_owned().await);
            let work = move || {
                let _taken = taken;
                work(deadline)
                    .inspect_err(|refusal| _ = stopped.inc_by(refusal.is_deadline().into()))
            };
            tokio::task::spawn_blocking(work).await.map_err(|_| Error::Internal)?
        };
        tokio::time::timeout(self.allowed, turn).await.map_err(|_| Error::Limit(Limit::Time))?
    }

    pub fn held(&self) -> usize {
        self.place_count - self.places.available_permits()
    }

    pub fn converting(&self) -> usize {
        self.worker_count - self.workers.available_permits()
    }
}
