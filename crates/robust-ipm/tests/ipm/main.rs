//! The robust method and general linear programs, through the public interface.

mod dynamic;
mod flows;
mod incremental;
#[cfg(feature = "linear")]
mod linear;
mod long_step;
mod robust;
