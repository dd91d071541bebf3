//! Running blocks on rayon's threads, with the same bits on any number of them.
//!
//! A solve alternates between parallel and serial parts about a millisecond long. Rayon's threads
//! go to sleep much sooner, and on a virtual machine waking one can take as long as the part it was
//! wanted for. So threads here wait awake for a moment before they sleep.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

/// How long an idle thread stays awake.
const LINGER: Duration = Duration::from_millis(5);

/// Runs `work` on each task and adds up the results in the tasks' order.
pub(super) fn sum_tasks<T>(
    tasks: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> f64 + Sync,
) -> f64 {
    let count = tasks.len();
    if count <= 1 || rayon::current_num_threads() == 1 {
        return tasks.map(work).sum();
    }
    let results: Vec<AtomicU64> = (0..count).map(|_| AtomicU64::default()).collect();
    let queue = Mutex::new(tasks.zip(&results));
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    share(rayon::current_num_threads().min(count) - 1, &|| {
        while let Some((task, result)) = next() {
            result.store(work(task).to_bits(), Ordering::Relaxed);
        }
    });
    results.iter().map(|result| f64::from_bits(result.load(Ordering::Relaxed))).sum()
}

/// Runs `work` on each task.
pub(super) fn run_tasks<T>(
    tasks: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) + Sync,
) {
    sum_tasks(tasks, |task| {
        work(task);
        0.0
    });
}

/// Runs `drain` on this thread and on `others` more.
fn share(others: usize, drain: &(dyn Fn() + Sync)) {
    let (owner, busy) = (thread::current().id(), AtomicUsize::new(others));
    rayon::in_place_scope(|scope| {
        for _ in 0..others {
            scope.spawn(|_| {
                drain();
                rayon::spawn(move || linger(owner));
                busy.fetch_sub(1, Ordering::Relaxed);
            });
        }
        drain();
        let start = Instant::now();
        while busy.load(Ordering::Relaxed) > 0 && start.elapsed() < LINGER {
            rayon::yield_local();
            thread::yield_now();
        }
    });
}

/// Keeps a thread looking for the pool's jobs until there has been none for [`LINGER`].
fn linger(owner: ThreadId) {
    thread_local!(static IS_LINGERING: Cell<bool> = const { Cell::new(false) });
    if thread::current().id() == owner || IS_LINGERING.replace(true) {
        return;
    }
    let mut last_job = Instant::now();
    while last_job.elapsed() < LINGER {
        match rayon::yield_now() {
            Some(rayon::Yield::Executed) => last_job = Instant::now(),
            _ => thread::yield_now(),
        }
    }
    IS_LINGERING.set(false);
}
