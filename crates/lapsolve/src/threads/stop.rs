//! Ending long work early, at a hook's word.
//!
//! The hook runs only on the thread that set it. Helpers see its verdict through a flag.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The least time between two calls of a hook, which may be slow.
pub(super) const POLL_PERIOD: Duration = Duration::from_millis(5);

/// Items that a loop may visit between two polls: some milliseconds, if each misses the cache.
pub(crate) const POLL_ITEMS: usize = 1 << 16;

/// The hook of [`with_stop`] has ended the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

type Hook = Box<dyn Fn() -> bool>;

struct Signal {
    is_stopped: Arc<AtomicBool>,
    /// With the time from which it may be called again. A helper has none.
    hook: Option<(Hook, Instant)>,
}

thread_local! {
    static SIGNAL: RefCell<Option<Signal>> = const { RefCell::new(None) };
}

/// Runs `f`, in which building a solver, factoring and solving fail with an error soon after
/// `should_stop` has once returned `true`. A solver that was stopped can be used again afterwards.
pub fn with_stop<T>(should_stop: impl Fn() -> bool + 'static, f: impl FnOnce() -> T) -> T {
    let hook: Hook = Box::new(should_stop);
    with_signal(Signal { is_stopped: Arc::default(), hook: Some((hook, Instant::now())) }, f)
}

/// An error if the work should end. Cheap enough to call every few microseconds.
pub fn poll() -> Result<(), Stopped> {
    // The hook is taken out while it runs: it may solve something itself.
    if let Some(hook) = inspect(Signal::due_hook) {
        let verdict = hook();
        inspect(|signal| {
            signal.is_stopped.store(verdict, Relaxed);
            signal.hook.replace((hook, Instant::now() + POLL_PERIOD))
        });
    }
    inspect(|signal| signal.is_stopped.load(Relaxed).then_some(Stopped)).map_or(Ok(()), Err)
}

/// Calls `each` with every item in turn, and polls on the way.
#[inline(always)]
pub(crate) fn polling<T>(items: &[T], mut each: impl FnMut(&T)) -> Result<(), Stopped> {
    for chunk in items.chunks(POLL_ITEMS) {
        poll()?;
        chunk.iter().for_each(&mut each);
    }
    Ok(())
}

/// The calling thread's flag, for its helpers.
pub(super) struct Flag(Option<Arc<AtomicBool>>);

impl Flag {
    pub(super) fn current() -> Self {
        Self(inspect(|signal| Some(Arc::clone(&signal.is_stopped))))
    }

    /// Runs `f`, in which [`poll`] reads this flag.
    pub(super) fn obey(&self, f: impl FnOnce()) {
        match self.0.clone() {
            Some(is_stopped) => with_signal(Signal { is_stopped, hook: None }, f),
            None => f(),
        }
    }
}

impl Signal {
    fn due_hook(&mut self) -> Option<Hook> {
        let is_running = !self.is_stopped.load(Relaxed);
        self.hook.take_if(|(_, due)| is_running && Instant::now() >= *due).map(|(hook, _)| hook)
    }
}

/// `None` if this thread has no signal, or is ending.
fn inspect<T>(f: impl FnOnce(&mut Signal) -> Option<T>) -> Option<T> {
    SIGNAL.try_with(|signal| signal.borrow_mut().as_mut().and_then(f)).ok().flatten()
}

fn with_signal<T>(signal: Signal, f: impl FnOnce() -> T) -> T {
    struct Restore(Option<Signal>);
    impl Drop for Restore {
        fn drop(&mut self) {
            let _ = SIGNAL.try_with(|signal| signal.replace(self.0.take()));
        }
    }
    let _outer = Restore(SIGNAL.try_with(|own| own.replace(Some(signal))).ok().flatten());
    f()
}
