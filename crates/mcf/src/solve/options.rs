//! What a caller can choose about a solve.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::method::Method;
use crate::network::{CancelHook, StopSignal};
use crate::report::Progress;

pub(super) type ProgressHook = Arc<dyn Fn(&Progress) + Send + Sync>;

/// The settings of a solve. The hooks are left out of serialization.
#[derive(Clone, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) force: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) cancel: Option<CancelHook>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) progress: Option<ProgressHook>,
}

impl Options {
    /// The defaults: [`Method::Auto`], seed 0, as many threads as `rayon` has, no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs this method.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Seeds all random choices. The same problem and seed give the same flow.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Uses at most this many threads, or with 0 as many as the current `rayon` pool has. The flow
    /// does not depend on it, and a small solve uses only the calling thread.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Stops the solve after this long, with the bounds known so far.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Runs [`Method::Robust`] or [`Method::Dynamic`] even on a problem far beyond its reach.
    #[must_use]
    pub fn force(self, force: bool) -> Self {
        Self { force, ..self }
    }

    /// Stops the solve once `hook` returns `true`. It is called many times a second, on the
    /// thread that asked for the solve.
    #[must_use]
    pub fn cancel_when(self, hook: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { cancel: Some(Arc::new(hook)), ..self }
    }

    /// Calls `hook` after each interior point iteration, and several times a second otherwise, on
    /// the thread that asked for the solve.
    #[must_use]
    pub fn on_progress(self, hook: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(hook)), ..self }
    }

    /// For work that `began` on this thread.
    pub(super) fn stop_signal(&self, began: Instant) -> StopSignal {
        StopSignal::new(
            self.time_limit.and_then(|limit| began.checked_add(limit)),
            self.cancel.clone(),
        )
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("seed", &self.seed)
            .field("threads", &self.threads)
            .field("time_limit", &self.time_limit)
            .field("force", &self.force)
            .finish_non_exhaustive()
    }
}
