//! The command, run as a user runs it.

mod as_saved;
mod check;
mod desk;
mod electrical;
mod limits;
mod output;
mod readme;
mod release;
mod solve;
mod stops;
mod transcript;
