//! Floats of any range and problems from arrays, held against exact rational arithmetic.

mod arrays;
mod balance;
mod case;
mod claims;
mod dense;
mod properties;
mod rational;
mod reports;
