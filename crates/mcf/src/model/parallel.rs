//! Building on two threads.

use robust_ipm::lapsolve::threads;

/// Runs both, side by side if `size` is large. Most of a large copy's time goes to the system
/// finding memory, which two threads share.
pub(super) fn both<A: Send, B: Send>(
    size: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if size < 1 << 16 { (a(), b()) } else { threads::join(a, b) }
}
