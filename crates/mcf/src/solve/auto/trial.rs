//! One choice of `auto`.

use crate::method::Method;

/// Work that takes too little time to be worth a change of engine.
pub(super) const GRACE: u64 = 4_000_000;

/// A method to try, and the work that it may do.
pub(in crate::solve) struct Trial {
    pub method: Method,
    pub reason: String,
    pub budget: u64,
    /// Whether it goes on from the state that there is.
    pub warm: bool,
}

impl Trial {
    pub(super) fn new(method: Method, reason: impl Into<String>, budget: u64) -> Self {
        Self { method, reason: reason.into(), budget, warm: false }
    }
}
