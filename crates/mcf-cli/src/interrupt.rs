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
    #[cfg(unix)]
    discard_on_termination();
}

/// SIGTERM ends the command as it would have anyway, but leaves no half-written file.
#[cfg(unix)]
fn discard_on_termination() {
    use signal_hook::{consts::SIGTERM, iterator::Signals, low_level};
    let watch = || {
        if let Some(signal) =
            Signals::new([SIGTERM]).ok().and_then(|mut signals| signals.forever().next())
        {
            let _no_more_writes = Output::discard_unfinished();
            low_level::emulate_default_handler(signal).ok();
        }
    };
    std::thread::Builder::new().spawn(watch).ok();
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
