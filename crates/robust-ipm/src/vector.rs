//! Loops over vectors, on threads.

use crate::lapsolve::threads;

/// Entries of a vector that one task handles.
pub(crate) const CHUNK: usize = 16_384;

/// Calls `each` with every entry of `to` and the matching one of `from`.
pub(crate) fn update(to: &mut [f64], from: &[f64], each: impl Fn(&mut f64, f64) + Sync) {
    threads::for_each(to.chunks_mut(CHUNK).zip(from.chunks(CHUNK)), |(to, from)| {
        to.iter_mut().zip(from).for_each(|(to, &from)| each(to, from));
    });
}
