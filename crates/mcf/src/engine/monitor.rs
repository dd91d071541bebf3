//! The engines' one link to the clock and to the caller's hooks.

use std::time::{Duration, Instant};

use super::Options;
use crate::solution::{Method, Progress};

/// Counted work between two looks at the clock: about a millisecond.
const POLL_WORK: u64 = 1 << 17;
const PROGRESS_PERIOD: Duration = Duration::from_millis(100);

/// The time limit or the cancel hook has ended the run, or the budget of work is spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stopped;

/// Watches one solve. The clock can only end a run, never steer it, so answers are reproducible.
pub(crate) struct Monitor<'a> {
    options: &'a Options,
    start: Instant,
    stopped: bool,
    progress: Progress,
    work: u64,
    next_poll: u64,
    /// The work at which the current engine must give up.
    limit: u64,
}

impl<'a> Monitor<'a> {
    pub fn new(options: &'a Options) -> Self {
        let progress =
            Progress { method: options.method, iterations: 0, gap: None, elapsed: Duration::ZERO };
        Self {
            options,
            start: Instant::now(),
            stopped: false,
            progress,
            work: 0,
            next_poll: 0,
            limit: u64::MAX,
        }
    }

    /// Whether the run must end now. Once true, it stays true.
    pub fn should_stop(&mut self) -> bool {
        self.stopped = self.stopped || self.stop_signal()();
        self.stopped
    }

    /// The test behind [`Self::should_stop`], for code that needs a shareable closure.
    pub fn stop_signal(&self) -> impl Fn() -> bool + Send + Sync + Clone + use<> {
        let (start, limit) = (self.start, self.options.time_limit);
        let cancel = self.options.cancel.clone();
        move || {
            limit.is_some_and(|limit| start.elapsed() >= limit)
                || cancel.as_ref().is_some_and(|hook| hook())
        }
    }

    /// Tells the caller of an interior point iteration and its duality gap.
    pub fn iteration(&mut self, iterations: u64, gap: f64) {
        self.progress.iterations = iterations;
        self.progress.gap = gap.is_finite().then_some(gap);
        self.publish();
    }

    /// Notes that `method` starts.
    pub(super) fn begin(&mut self, method: Method) {
        self.progress = Progress { method, iterations: 0, gap: None, ..self.progress };
    }

    /// Counts `steps` of a combinatorial method.
    pub(super) fn count(&mut self, steps: u64) {
        self.progress.iterations += steps;
    }

    /// The steps of the current method so far.
    pub(super) fn iterations(&self) -> u64 {
        self.progress.iterations
    }

    /// The work counted so far, in arcs and nodes looked at.
    pub(super) fn work(&self) -> u64 {
        self.work
    }

    /// Lets the engines do `budget` more work, in place of any earlier budget.
    pub(super) fn grant(&mut self, budget: u64) {
        self.limit = self.work.saturating_add(budget);
    }

    /// Asks at once whether to stop.
    pub(super) fn check(&mut self) -> Result<(), Stopped> {
        if self.should_stop() { Err(Stopped) } else { Ok(()) }
    }

    /// Counts `work`, and now and then asks whether to stop.
    #[inline]
    pub(super) fn spend(&mut self, work: usize) -> Result<(), Stopped> {
        self.work += work as u64;
        if self.work < self.next_poll { Ok(()) } else { self.poll() }
    }

    #[cold]
    fn poll(&mut self) -> Result<(), Stopped> {
        if self.should_stop() || self.work >= self.limit {
            return Err(Stopped);
        }
        self.next_poll = self.work + POLL_WORK;
        if self.start.elapsed() >= self.progress.elapsed + PROGRESS_PERIOD {
            self.publish();
        }
        Ok(())
    }

    fn publish(&mut self) {
        self.progress.elapsed = self.start.elapsed();
        if let Some(hook) = &self.options.progress {
            hook(&self.progress);
        }
    }
}
