//! The HTTP service: `/convert`, `/merge`, Gotenberg's LibreOffice route, a page for browsers,
//! `/health` and `/metrics`.
//!
//! It keeps no state between requests, and reads no path and opens no address that a request
//! names. One thread serves the connections, and [`Config::workers`] threads convert. Logs are lines
//! of JSON on standard error, without document text or file names.

mod access;
mod browser;
mod connections;
mod convert;
mod documents;
mod gotenberg;
mod merge;
mod metrics;
mod parts;
mod pictures;
mod pool;
mod refusal;
mod reply;
mod routes;
mod settings;
mod upload;

use std::{io, net::SocketAddr, num::NonZero, sync::Arc, time::Duration};

pub use pictures::PictureSettings;
use rtf2pdf::{Converter, Options};

/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

pub struct Config {
    pub listen: SocketAddr,
    /// How many requests are converted at once.
    pub workers: NonZero<usize>,
    /// How many more may be uploading or waiting.
    pub queue: usize,
    pub max_body_bytes: usize,
    /// From the end of the upload to the answer, the wait in the queue included.
    pub deadline: Duration,
    /// For the headers, for the body, and for each pause in taking the answer.
    pub client_timeout: Duration,
    /// Every request but `/health` must bring one of these two, if either is set.
    pub token: Option<String>,
    /// `USER:PASSWORD`.
    pub login: Option<String>,
    /// Gives the options that a request starts from, with the clock set to now.
    pub options: Box<dyn Fn() -> Options + Send + Sync>,
}

struct Service {
    config: Config,
    converter: Converter,
    pool: pool::Pool,
    metrics: metrics::Metrics,
}

/// Serves until SIGTERM or SIGINT, then finishes the requests under way. Takes over the process's
/// logging and panic messages.
pub fn run(converter: Converter, config: Config) -> io::Result<()> {
    let logs = tracing_subscriber::fmt().json().flatten_event(true).with_target(false);
    logs.log_internal_errors(false).with_writer(io::stderr).init();
    // A panic's message may quote the document.
    std::panic::set_hook(Box::new(|panic| {
        tracing::error!(at = panic.location().map(ToString::to_string), "internal error");
    }));
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .max_blocking_threads(config.workers.get())
        .thread_stack_size(STACK_BYTES)
        .build()?;
    let pool = pool::Pool::new(&config);
    let metrics = metrics::Metrics::new(&pool);
    let service = Arc::new(Service { config, converter, pool, metrics });
    let result = runtime.block_on(connections::serve(&service.config, routes::all(&service)));
    // Whatever still runs has no client left.
    runtime.shutdown_background();
    result
}
