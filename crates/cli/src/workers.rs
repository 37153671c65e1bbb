//! Spreads files over the cores.

use std::{
    num::NonZero,
    sync::{Mutex, PoisonError},
    thread,
};

/// As much as the main thread usually has.
pub const STACK_BYTES: usize = 8 << 20;

/// One per core, unless another number is `asked` for.
pub fn count(asked: Option<NonZero<usize>>, tasks: usize) -> usize {
    match tasks {
        ..=1 => 1,
        _ => asked
            .or_else(|| thread::available_parallelism().ok())
            .map_or(1, NonZero::get)
            .min(tasks),
    }
}

/// The calling thread is one of the `workers`.
pub fn for_each<T>(tasks: impl Iterator<Item = T> + Send, workers: usize, work: impl Fn(T) + Sync) {
    let queue = Mutex::new(tasks);
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work = || std::iter::from_fn(next).for_each(&work);
    thread::scope(|scope| {
        for _ in 1..workers {
            // A thread that cannot start leaves its share to the others.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        }
        work();
    });
}
