//! Iterative refinement: exact answers for numbers of any length, from engines that work in 64 bits.
//!
//! The flow and the potentials are held exactly. Each *round* rounds what is left of the problem
//! around them to about a dozen digits, has an engine solve that, and adds the answer on. What is
//! then left is smaller by as many digits, and the next round looks at it more closely. So rounding
//! chooses the way, and never the answer.
//!
//! Later rounds are cheap, since an arc with far more room than is left to send can be contracted.
//! On ordinary floats the first round has the right spanning tree, and one exact sweep along it
//! gives every digit.
//!
//! Gleixner, Steffy and Wolter, "Iterative refinement for linear programming"; Orlin, "A faster
//! strongly polynomial minimum cost flow algorithm".

mod amounts;
mod costs;
mod cycles;
mod forest;
mod iterate;
mod kernel;
mod max_flow;
mod min_cost;
mod residual;
mod rooms;
mod scale;

pub(super) use max_flow::solve as max_flow;
pub(super) use min_cost::solve as min_cost;
