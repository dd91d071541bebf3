#![doc = include_str!("../README.md")]

mod backed;
mod copies;
mod epoch;
mod error;
mod evaluator;
mod exact;
mod interrupt;
mod locator;
mod mark;
mod norm;
mod options;
mod potential;
mod responses;
pub mod sketch;
mod sketched;
mod watch;

pub use dyn_schur;
pub use dyn_schur::{lapsolve, morris_walk};
pub use error::Error;
pub use evaluator::Evaluator;
pub use interrupt::Interrupt;
pub use locator::Locator;
pub use options::{Options, Stats};
pub use potential::Potential;
pub use watch::{Load, Watch};
