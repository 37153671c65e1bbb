//! The HTTP service and the CUPS filter, as real processes on loopback and in folders of their own.
#![cfg(unix)]

mod bounds;
mod cups;
mod gotenberg;
mod replicas;
mod routes;
mod support;
