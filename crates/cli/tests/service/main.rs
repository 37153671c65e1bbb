//! The HTTP service and the CUPS filter, as real processes on loopback and in folders of their own.
#![cfg(unix)]

mod bounds;
mod browser;
mod cups;
mod gotenberg;
mod interface;
mod packages;
mod replicas;
mod routes;
mod support;
