//! A validated flow problem, with its numbers as they were given.

mod arrays;
mod balance;
mod builder;
mod changes;
mod expansion;
mod extras;
mod flow;
mod goal;
mod names;
mod network;
mod precision;
mod problem;
mod validate;

pub use arrays::{Arcs, Array, Element, Matrix};
pub use builder::{ArcBuilder, Builder};
pub(crate) use expansion::Expansion;
pub use extras::Quantity;
pub(crate) use extras::{Added, Extras, WayBack};
pub(crate) use flow::{Amount, Flow, Start};
pub use goal::Goal;
pub(crate) use names::{Names, tidy_name, whole_float};
pub(crate) use network::{Ends, ExactNetwork};
pub use problem::Problem;
