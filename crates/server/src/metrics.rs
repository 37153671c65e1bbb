//! Counts for Prometheus. Labels come from fixed sets, so requests cannot make them grow.

use std::time::Duration;

use prometheus_client::{
    encoding::text::encode,
    metrics::{
        counter::Counter,
        family::Family,
        gauge::Gauge,
        histogram::{Histogram, exponential_buckets},
    },
    registry::Registry,
};

use crate::{pool::Pool, reply::Outcome};

pub const MEDIA_TYPE: &str = "application/openmetrics-text; version=1.0.0; charset=utf-8";

pub struct Metrics {
    registry: Registry,
    requests: Family<[(&'static str, String); 2], Counter>,
    seconds: Histogram,
    pages: Counter,
    warnings: Counter,
    held: Gauge,
    converting: Gauge,
}

impl Metrics {
    pub fn new(pool: &Pool) -> Self {
        let mut all = Self {
            registry: Registry::with_prefix("rtf2pdf"),
            requests: Family::default(),
            seconds: Histogram::new(exponential_buckets(0.001, 2.0, 16)),
            pages: Counter::default(),
            warnings: Counter::default(),
            held: Gauge::default(),
            converting: Gauge::default(),
        };
        let registry = &mut all.registry;
        registry.register("requests", "Answers by route and status", all.requests.clone());
        registry.register("conversion_seconds", "From request to PDF", all.seconds.clone());
        registry.register("pages", "Pages written", all.pages.clone());
        registry.register("warnings", "Warnings given", all.warnings.clone());
        registry.register("requests_held", "Uploading, waiting or converting", all.held.clone());
        registry.register("workers_busy", "Workers that are converting", all.converting.clone());
        registry.register("stopped", "Conversions ended by the deadline", pool.stopped.clone());
        all
    }

    pub fn record(&self, route: &str, status: u16, time: Duration, outcome: Option<Outcome>) {
        self.requests
            .get_or_create(&[("route", route.into()), ("status", status.to_string())])
            .inc();
        if let Some(outcome) = outcome {
            self.seconds.observe(time.as_secs_f64());
            self.pages.inc_by(outcome.pages as u64);
            self.warnings.inc_by(outcome.warnings as u64);
        }
    }

    pub fn text(&self, pool: &Pool) -> String {
        self.held.set(pool.held() as i64);
        self.converting.set(pool.converting() as i64);
        let mut text = String::new();
        // Writing to a string cannot fail.
        let _ = encode(&mut text, &self.registry);
        text
    }
}
