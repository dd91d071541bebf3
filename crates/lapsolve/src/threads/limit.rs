//! How many threads a loop may use.

use std::cell::Cell;
use std::error::Error;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// No input is cut finely enough to occupy more.
const MAX_THREADS: usize = 256;

thread_local! {
    /// Zero stands for the default.
    static LIMIT: Cell<usize> = const { Cell::new(0) };
}

/// Runs `f` on the calling thread, with at most `threads` threads for its loops. Zero asks for the
/// default: see [`count`].
pub fn with_limit<T>(threads: usize, f: impl FnOnce() -> T) -> T {
    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            LIMIT.set(self.0);
        }
    }
    let _outer = Restore(LIMIT.replace(threads));
    f()
}

/// The most threads that a loop begun here would use, the calling one included: the limit if one
/// is set, or else the size of the current `rayon` pool.
///
/// `rayon` tells the size of its global pool only by starting it, so small work should not ask.
pub fn count() -> usize {
    let threads = match LIMIT.get() {
        0 if rayon_core::current_thread_index().is_some() => rayon_core::current_num_threads(),
        0 => global_pool_size(),
        limit => limit,
    };
    threads.min(MAX_THREADS)
}

pub(super) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Only the first caller asks `rayon`, which takes a lock that a fork could leave held. Until it
/// has the answer, the others go by the cores.
fn global_pool_size() -> usize {
    static SIZE: AtomicUsize = AtomicUsize::new(0);
    if SIZE.load(Relaxed) == 0 && SIZE.compare_exchange(0, cores(), Relaxed, Relaxed).is_ok() {
        // An error with a source is a failure to start threads, after which `rayon` would panic.
        let built = rayon_core::ThreadPoolBuilder::new().build_global();
        let has_failed = built.is_err_and(|error| error.source().is_some());
        SIZE.store(if has_failed { 1 } else { rayon_core::current_num_threads() }, Relaxed);
    }
    SIZE.load(Relaxed)
}
