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
type Panic = Box<dyn std::any::Any + Send>;

/// Locks a mutex whose contents no panic can leave half changed.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whoever takes the job out decides its fate: the helper runs it, the caller withdraws it.
#[derive(Default)]
pub(super) struct Mailbox {
    job: Mutex<Option<Job<'static>>>,
    panic: Mutex<Option<Panic>>,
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

    /// Withdraws the offered job, or waits a while for its end if it has begun. Tells whether the
    /// helper is rid of it. Once that is so, it must not be asked again.
    pub(super) fn settle(&self, timeout: Duration) -> bool {
        let is_withdrawn = lock(&self.job).take().is_some();
        is_withdrawn || self.finished.wait(timeout)
    }

    /// What the settled job panicked with, if it did.
    pub(super) fn take_panic(&self) -> Option<Panic> {
        lock(&self.panic).take()
    }

    /// A helper's whole life.
    pub(super) fn serve(&self) {
        loop {
            self.offered.wait(Duration::MAX);
            let Some(job) = lock(&self.job).take() else { continue };
            let panic = catch_unwind(AssertUnwindSafe(job)).err();
            *lock(&self.panic) = panic;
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

    /// Tells whether it was set in time.
    fn wait(&self, timeout: Duration) -> bool {
        if self.may_spin.load(Ordering::Relaxed) {
            let start = Instant::now();
            while !self.is_set.load(Ordering::Relaxed) && start.elapsed() < SPIN {
                thread::yield_now();
            }
        }
        let mut is_asleep = lock(&self.is_asleep);
        *is_asleep = true;
        let is_unset = |_: &mut bool| !self.is_set.load(Ordering::Relaxed);
        let woken = self.wake.wait_timeout_while(is_asleep, timeout, is_unset);
        *woken.unwrap_or_else(PoisonError::into_inner).0 = false;
        self.is_set.swap(false, Ordering::Acquire)
    }
}
