#![doc = include_str!("../README.md")]

mod counter;
mod error;
mod network;
mod options;
mod shortcut;
mod walk;
mod walker;

pub use counter::MorrisCounter;
pub use error::Error;
pub use lapsolve;
pub use network::Network;
pub use options::{Method, Options};
pub use walk::{End, StopRule, Visit, Walk};
pub use walker::Walker;
