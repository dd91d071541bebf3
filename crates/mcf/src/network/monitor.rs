//! The algorithms' one link to the clock, to the caller's hooks and to their budget of work.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

/// Counted work between two looks at the clock: about a millisecond.
const POLL_WORK: u64 = 1 << 17;
const PROGRESS_PERIOD: Duration = Duration::from_millis(100);

/// The time limit or the cancel hook has ended the run, or the budget of work is spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interrupted;

pub(crate) type CancelHook = Arc<dyn Fn() -> bool + Send + Sync>;

/// Whether a solve must end. Once true, it stays true. The default never is.
#[derive(Clone, Default)]
pub(crate) struct StopSignal {
    deadline: Option<Instant>,
    cancel: Option<Arc<Cancel>>,
}

struct Cancel {
    hook: CancelHook,
    /// The only thread that may call the hook.
    caller: ThreadId,
    has_fired: AtomicBool,
}

impl StopSignal {
    /// For a solve on this thread.
    pub fn new(deadline: Option<Instant>, hook: Option<CancelHook>) -> Self {
        let cancel =
            |hook| Cancel { hook, caller: thread::current().id(), has_fired: false.into() };
        Self { deadline, cancel: hook.map(cancel).map(Arc::new) }
    }

    pub fn is_raised(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
            || self.cancel.as_deref().is_some_and(Cancel::poll)
    }
}

impl Cancel {
    fn poll(&self) -> bool {
        let has_fired = || self.has_fired.load(Ordering::Relaxed);
        if !has_fired() && thread::current().id() == self.caller && (self.hook)() {
            self.has_fired.store(true, Ordering::Relaxed);
        }
        has_fired()
    }
}

/// Is told a method's steps so far, and its duality gap if it keeps one.
struct Listener {
    tell: Box<dyn Fn(u64, Option<f64>)>,
    last_told: Instant,
}

/// Watches one run. The clock can only end it, never steer it, so answers are reproducible.
pub(crate) struct Monitor {
    signal: StopSignal,
    listener: Option<Listener>,
    iterations: u64,
    gap: Option<f64>,
    work: u64,
    next_poll: u64,
    /// The work at which the current method must give up.
    limit: u64,
}

impl Default for Monitor {
    fn default() -> Self {
        Self::new(StopSignal::default())
    }
}

impl Monitor {
    pub fn new(signal: StopSignal) -> Self {
        Self {
            signal,
            listener: None,
            iterations: 0,
            gap: None,
            work: 0,
            next_poll: 0,
            limit: u64::MAX,
        }
    }

    /// Whether the solve must end now, whatever the budget.
    pub fn should_stop(&self) -> bool {
        self.signal.is_raised()
    }

    /// The test behind [`Self::should_stop`], for code that needs a shareable closure.
    pub fn stop_signal(&self) -> impl Fn() -> bool + Send + Sync + Clone + use<> {
        let signal = self.signal.clone();
        move || signal.is_raised()
    }

    /// What another thread needs to make a monitor of its own.
    pub fn signal(&self) -> StopSignal {
        self.signal.clone()
    }

    /// The work that the budget still allows.
    pub fn remaining(&self) -> u64 {
        self.limit.saturating_sub(self.work)
    }

    /// Notes that a method starts, and whom to tell of its steps and its gap.
    pub fn begin(&mut self, tell: Option<impl Fn(u64, Option<f64>) + 'static>) {
        self.listener =
            tell.map(|tell| Listener { tell: Box::new(tell), last_told: Instant::now() });
        (self.iterations, self.gap) = (0, None);
    }

    /// Tells of an interior point iteration and its duality gap.
    pub fn iteration(&mut self, iterations: u64, gap: f64) {
        (self.iterations, self.gap) = (iterations, Some(gap));
        self.tell_after(Duration::ZERO);
    }

    /// Counts `steps` of a combinatorial method.
    pub fn count(&mut self, steps: u64) {
        self.iterations += steps;
    }

    /// The steps of the current method so far.
    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    /// The work counted so far, in arcs and nodes looked at.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Lets the engines do `budget` more work, in place of any earlier budget.
    pub fn grant(&mut self, budget: u64) {
        self.limit = self.work.saturating_add(budget);
    }

    /// Asks at once whether to stop.
    pub fn check(&self) -> Result<(), Interrupted> {
        if self.should_stop() { Err(Interrupted) } else { Ok(()) }
    }

    /// Counts `work`, and now and then asks whether to stop.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Interrupted> {
        self.work += work as u64;
        if self.work < self.next_poll { Ok(()) } else { self.poll() }
    }

    #[cold]
    fn poll(&mut self) -> Result<(), Interrupted> {
        if self.should_stop() || self.work >= self.limit {
            return Err(Interrupted);
        }
        self.next_poll = self.work + POLL_WORK;
        self.tell_after(PROGRESS_PERIOD);
        Ok(())
    }

    /// Tells the listener, unless it has been told within `silence`.
    fn tell_after(&mut self, silence: Duration) {
        if let Some(listener) = self.listener.as_mut().filter(|l| l.last_told.elapsed() >= silence)
        {
            listener.last_told = Instant::now();
            (listener.tell)(self.iterations, self.gap);
        }
    }
}
