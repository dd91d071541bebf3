//! What cuts a phase short.

use crate::network::{Halt, Int, Interrupted};

/// Potentials stay below about this, so that no reduced cost overflows.
pub(super) fn ceiling<T: Int>() -> T {
    T::INFINITY / T::narrow(4)
}

/// Why a phase ended early.
pub(super) enum Abort {
    Halt(Halt),
    /// A potential is about to outgrow its type.
    Overflow,
}

impl From<Interrupted> for Abort {
    fn from(stopped: Interrupted) -> Self {
        Self::Halt(stopped.into())
    }
}
