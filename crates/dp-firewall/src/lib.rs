#![doc = include_str!("../README.md")]

pub mod electrical;
mod error;
mod firewall;
mod gaussian;
mod options;
mod oracle;
mod simulator;

pub use elec_heavy_hitter;
pub use elec_heavy_hitter::{dyn_schur, lapsolve, morris_walk};
pub use error::Error;
pub use firewall::{Calibration, Firewall};
pub use options::{OnViolation, Options};
pub use oracle::{Evaluator, Locator, OracleError};
pub use simulator::{Report, Simulator};
