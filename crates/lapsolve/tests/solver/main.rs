//! The graph type and the solver, against dense algebra and closed forms.

mod accuracy;
mod dense;
mod exact;
mod refusals;
mod reuse;
