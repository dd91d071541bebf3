//! The tasks behind `cargo xtask`.

mod checkout;
pub mod compare;
pub mod dist;
pub mod floats;
mod generated;
pub mod picture;
pub mod scaling;
mod text;
pub mod verify;

/// The result of a step that can fail for any reason worth showing to the user.
pub type Fallible<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;
