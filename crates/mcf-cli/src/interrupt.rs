//! Ctrl-C. It stops a solve in good order; at any other time, or a second time, it ends the command.

use std::process;
use std::sync::atomic::{AtomicBool, Ordering};

use mcf::io::Output;

use crate::failure::tell;

/// The exit code of a stopped solve.
pub const STOPPED: u8 = 5;

static SOLVING: AtomicBool = AtomicBool::new(false);
static REQUESTED: AtomicBool = AtomicBool::new(false);

/// Takes over Ctrl-C. If the system refuses, Ctrl-C simply kills the process.
pub fn install() {
    let handler = || {
        if REQUESTED.swap(true, Ordering::SeqCst) || !SOLVING.load(Ordering::SeqCst) {
            let _no_more_writes = Output::discard_unfinished();
            tell("stopped: interrupted");
            process::exit(STOPPED.into());
        }
    };
    ctrlc::set_handler(handler).ok();
}

/// Runs `solve`, which must end soon after [`requested`] turns true.
pub fn deferred_during<T>(solve: impl FnOnce() -> T) -> T {
    SOLVING.store(true, Ordering::SeqCst);
    let result = solve();
    SOLVING.store(false, Ordering::SeqCst);
    result
}

/// Whether Ctrl-C has been pressed.
pub fn requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}
