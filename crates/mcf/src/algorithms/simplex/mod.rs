//! The primal network simplex, on a working set of arcs.
//!
//! - **Problem.** Min-cost flow, from scratch or from any flow and potentials.
//! - **Notation.** The basis is a spanning tree under an artificial root. A *column* is a direction
//!   in which an arc's flow can change. Only the columns of the working set are priced at each
//!   pivot. When none has a negative reduced cost, one pass over the inactive arcs adds those that
//!   have; when that finds none, the flow is optimal.
//! - **Invariant.** Tree arcs have reduced cost 0, and the tree is strongly feasible: every node can
//!   send flow to the root. That rules out cycling.
//! - **Cost.** A pivot takes the length of its cycle plus the smaller side of the tree that it
//!   splits. The number of pivots has no polynomial bound, and is a few times `n` in practice.
//! - **Source.** Cunningham, "A network simplex method"; Király and Kovács, "Efficient
//!   implementations of minimum-cost flow algorithms".

mod basis;
mod columns;
mod growing;
mod inactive;
mod kept;
mod kernel;
mod old_basis;
mod pivot;
mod pricing;
mod shortest_path_tree;
mod start;
mod tree;
mod warm_basis;
mod wide_path;

pub(crate) use growing::GrowingSimplex;
pub(crate) use kept::KeptTree;
use kept::repair;

use crate::network::{Halt, Instance, Int, Monitor, State};

/// Solves from scratch; `state` must hold no flow.
pub(crate) fn solve<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    if wide_path::fill(instance, &mut state.flow) {
        return improve(instance, state, &vec![T::ZERO; instance.graph.node_count], monitor);
    }
    start::cold(instance, monitor)?.solve(instance, state, monitor).map(drop)
}

/// Makes a flow that leaves `excess` optimal. The nearer it is already, the fewer pivots it takes.
pub(crate) fn improve<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    excess: &[T],
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    start::warm(instance, state, excess, None, monitor)?.solve(instance, state, monitor).map(drop)
}

/// As [`improve`], from the tree of a like problem if that is `kept`. It then keeps its own.
pub(crate) fn resume<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    kept: &mut KeptTree,
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    let excess = instance.excess(&state.flow);
    let basis =
        match kept.take().ok_or(None).and_then(|kernel| repair(kernel, instance, state, &excess)) {
            Ok(basis) => basis,
            Err(old) => start::warm(instance, state, &excess, old, monitor)?,
        };
    basis.solve(instance, state, monitor).map(|kernel| kept.put(kernel))
}
