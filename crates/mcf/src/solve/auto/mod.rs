//! How `auto` chooses an engine.
//!
//! An engine whose work is hard to foresee runs on a budget, and a steadier one takes over when that
//! is spent. Only sizes and counted work decide, never the clock, so the choice is the same on every
//! run.

mod depth;
mod locality;
mod min_cost;
mod trial;

pub(super) use min_cost::Plan;
use trial::GRACE;
pub(super) use trial::Trial;

use crate::method::Method;
use crate::network::Int;
use crate::network::Transport;
use crate::network::residual::ResidualGraph;

/// A max flow is a graph cut if at least one node in so many is joined to a terminal.
const SPARSEST_CUT: usize = 100;
/// The passes over a graph cut that IBFS may make.
const IBFS_PASSES: u64 = 60;
/// Up to this many entries, augmenting paths are the quickest way even through a square matrix.
const SMALL_MATRIX: usize = 150 * 150;
/// The passes over a matrix that they may make.
const AUGMENTING_PASSES: u64 = 4;

/// After [`Method::Ibfs`] comes push-relabel, from where that left off.
pub(super) fn for_max_flow<T: Int>(residual: &ResidualGraph<T>, excess: &[T]) -> Trial {
    let joined = excess.iter().filter(|&&excess| excess != T::ZERO).count();
    let push_relabel = |reason: String| Trial::new(Method::PushRelabel, reason, u64::MAX);
    if SPARSEST_CUT * joined < excess.len() {
        push_relabel(format!(
            "only {joined} of the max flow's {} nodes are joined to a terminal",
            excess.len()
        ))
    } else if locality::is_local(residual, excess, joined) {
        let reason =
            format!("the max flow is a graph cut, with {joined} nodes joined to a terminal");
        Trial::new(Method::Ibfs, reason, IBFS_PASSES * residual.arcs.len() as u64)
    } else {
        push_relabel("the max flow's terminals are weak beside its edges, so paths are long".into())
    }
}

/// After [`Method::ShortestPaths`] comes the simplex.
pub(super) fn for_matrix(problem: &Transport, is_assignment: bool, is_warm: bool) -> Trial {
    let Transport { rows, columns, .. } = *problem;
    let budget = GRACE / 8 + AUGMENTING_PASSES * (rows * columns) as u64;
    if is_assignment && 8 * rows.min(columns) <= 7 * rows.max(columns) {
        Trial::new(Method::ShortestPaths, "the assignment has many places to spare", budget)
    } else if is_assignment && rows * columns <= SMALL_MATRIX {
        Trial::new(Method::ShortestPaths, "the assignment is small", budget)
    } else if is_warm {
        Trial::new(Method::Simplex, "there is an earlier solution to start from", u64::MAX)
    } else {
        Trial::new(Method::Simplex, "the graph is dense: a whole matrix", u64::MAX)
    }
}
