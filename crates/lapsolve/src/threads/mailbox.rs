//! How one caller hands a job to one helper, and how each waits for the other.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// How long a waiting thread stays awake. A solve alternates between short parallel and serial
/// parts, and on a virtual machine waking a thread can take as long as the part it is wanted for.
const SPIN: Duration = Duration::from_micros(400);

pub(super) type Job<'a> = &'a (dyn Fn() + Sync);

/// Locks a mutex whose contents no panic can leave half changed.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whoever takes the job out decides its fate: the helper runs it, the caller withdraws it.
#[derive(Default)]
pub(super) struct Mailbox {
    job: Mutex<Option<Job<'static>>>,
    outcome: Mutex<Option<thread::Result<()>>>,
    offered: Event,
    finished: Event,
}

impl Mailbox {
    pub(super) fn offer(&self, job: Job<'static>, may_spin: bool) {
        *lock(&self.job) = Some(job);
        self.offered.may_spin.store(may_spin, Ordering::Relaxed);
        self.finished.may_spin.store(may_spin, Ordering::Relaxed);
        self.offered.signal();
    }

    /// Withdraws the offered job, or waits for its end if it has begun. Once for each offer.
    pub(super) fn settle(&self) -> thread::Result<()> {
        if lock(&self.job).take().is_some() {
            return Ok(());
        }
        self.finished.wait();
        lock(&self.outcome).take().unwrap_or(Ok(()))
    }

    /// A helper's whole life.
    pub(super) fn serve(&self) {
        loop {
            self.offered.wait();
            let Some(job) = lock(&self.job).take() else { continue };
            let outcome = catch_unwind(AssertUnwindSafe(job));
            *lock(&self.outcome) = Some(outcome);
            self.finished.signal();
        }
    }
}

/// A flag that one thread waits for and clears.
#[derive(Default)]
struct Event {
    is_set: AtomicBool,
    may_spin: AtomicBool,
    is_asleep: Mutex<bool>,
    wake: Condvar,
}

impl Event {
    fn signal(&self) {
        self.is_set.store(true, Ordering::Release);
        if *lock(&self.is_asleep) {
            self.wake.notify_one();
        }
    }

    fn wait(&self) {
        if self.may_spin.load(Ordering::Relaxed) {
            let start = Instant::now();
            while !self.is_set.load(Ordering::Relaxed) && start.elapsed() < SPIN {
                thread::yield_now();
            }
        }
        let mut is_asleep = lock(&self.is_asleep);
        while !self.is_set.swap(false, Ordering::Acquire) {
            *is_asleep = true;
            is_asleep = self.wake.wait(is_asleep).unwrap_or_else(PoisonError::into_inner);
        }
        *is_asleep = false;
    }
}
