//! The public API, against dense linear algebra.

mod dense;
mod sketch;
mod structures;
mod watch;
