//! Work without the interpreter's lock that Ctrl-C, or an exception in a hook, can end.
//!
//! The library calls its hooks on the thread that asked for the work, so the state is the thread's.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use pyo3::marker::Ungil;
use pyo3::prelude::*;

/// Taking the lock from a busy thread costs its switch interval, 5 ms, so it is done rarely.
const PERIOD: Duration = Duration::from_millis(100);

thread_local! {
    static LAST_LOOK: Cell<Instant> = Cell::new(Instant::now());
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// Runs `work` without the lock. An exception that was raised meanwhile replaces its result.
pub fn detached<T: Ungil>(py: Python<'_>, work: impl Ungil + FnOnce() -> T) -> PyResult<T> {
    let result = py.detach(work);
    RAISED.take().map_or(Ok(result), Err)
}

/// The cancel hook: runs Python's signal handlers now and then, and tells whether anything raised.
pub fn should_stop() -> bool {
    let now = Instant::now();
    if now - LAST_LOOK.get() >= PERIOD {
        LAST_LOOK.set(now);
        call(|py| py.check_signals());
    }
    has_raised()
}

/// Runs Python code from inside [`detached`] work, which ends if it raises.
pub fn call(code: impl FnOnce(Python<'_>) -> PyResult<()>) {
    if !has_raised()
        && let Some(Err(error)) = Python::try_attach(code)
    {
        RAISED.set(Some(error));
    }
}

fn has_raised() -> bool {
    RAISED.with_borrow(Option::is_some)
}
