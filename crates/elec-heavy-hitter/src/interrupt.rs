//! Stopping a long build from outside.

use std::fmt;
use std::sync::Arc;

use crate::Error;

/// A condition that a build polls between its Laplacian solves, from any thread. By default it
/// never holds.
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
