//! The public API. `cargo xtask verify firewall` holds the large statistical tests.

mod electrical;
mod generic;
