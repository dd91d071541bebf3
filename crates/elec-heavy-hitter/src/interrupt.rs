//! Stopping a long build from outside.

use std::fmt;
use std::sync::Arc;

use crate::Error;
use crate::lapsolve::{self, threads};

/// A condition that a build polls, on the calling thread. By default it never holds.
///
/// An interrupted build returns [`Error::Interrupted`]. No update is lost: the next query builds
/// again.
#[derive(Clone, Default)]
pub struct Interrupt(Option<Arc<dyn Fn() -> bool + Send + Sync>>);

impl Interrupt {
    /// Interrupts as soon as `condition` returns `true`.
    pub fn when(condition: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(condition)))
    }

    /// Runs `work`, whose walks and solves end once the condition holds, on whichever thread.
    pub(crate) fn during<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let Some(condition) = self.0.clone() else { return work() };
        threads::with_stop(move || condition(), work).map_err(|error| match error {
            Error::Laplacian(lapsolve::Error::Stopped)
            | Error::Schur(dyn_schur::Error::Laplacian(lapsolve::Error::Stopped)) => {
                Error::Interrupted
            }
            other => other,
        })
    }

    pub(crate) fn poll(&self) -> Result<(), Error> {
        match &self.0 {
            Some(condition) if condition() => Err(Error::Interrupted),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Interrupt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interrupt").field("set", &self.0.is_some()).finish()
    }
}
