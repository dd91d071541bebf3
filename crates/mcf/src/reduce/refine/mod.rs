//! Iterative refinement: exact answers for numbers of any length, from algorithms that work in 64 bits.
//!
//! - **Problem.** Min-cost flow or max flow on the numbers as given.
//! - **Notation.** Each *round* rounds what is left of the problem to about a dozen digits. Its
//!   answer is added on, and what is then left is smaller by as many digits.
//! - **Invariant.** The flow and the potentials are exact, and the flow is within its true bounds. So
//!   rounding chooses the way, and never the answer.
//! - **Cost.** On ordinary floats the first round has the right spanning tree, and one exact sweep
//!   along it gives every digit. Later rounds are cheap, since an arc with far more room than is left
//!   to send can be contracted.
//! - **Source.** Gleixner, Steffy and Wolter, "Iterative refinement for linear programming"; Orlin,
//!   "A faster strongly polynomial minimum cost flow algorithm".

mod amounts;
mod capacities;
mod contraction;
mod costs;
mod cycles;
mod forest;
mod iterate;
mod kernel;
mod max_flow;
mod min_cost;
mod scale;

pub(crate) use cycles::unlimited_negative_cycle;
pub(crate) use max_flow::MaxFlowRefinement;
pub(crate) use min_cost::MinCostRefinement;
