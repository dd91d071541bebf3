//! Highest-label push-relabel, with partial augmentations.
//!
//! - **Problem.** Move as much as possible from any number of excesses to any number of deficits.
//! - **Notation.** Each node has a distance *label*, and is *active* if it has an excess. Excess
//!   moves one label down at a time, along paths of a few arcs.
//! - **Invariant.** A label is a lower bound on the distance to a deficit in the residual graph. A
//!   global relabelling makes the labels exact now and then, and a label that no node has, a *gap*,
//!   cuts off everything above it.
//! - **Cost.** O(n²m) at worst, and some tens of passes in practice.
//! - **Source.** Goldberg and Tarjan, "A new approach to the maximum-flow problem"; Cherkassky and
//!   Goldberg, "On implementing the push-relabel method for the maximum flow problem".

mod buckets;
mod global_relabel;
mod preflow;

use preflow::Preflow;

use crate::network::residual::ResidualGraph;
use crate::network::{Graph, Int, Interrupted, Monitor};

/// Between two searches, pushes and relabels get this many times the work of the last search.
const WORK_PER_SEARCH: u64 = 3;

/// Moves as much excess to the deficits as there is room for, and returns the number of relabels.
/// Even when stopped, it leaves the two in step.
pub(crate) fn route<T: Int>(
    residual: &mut ResidualGraph<T>,
    excess: &mut [T],
    monitor: &mut Monitor,
) -> Result<u64, Interrupted> {
    let mut solver = Preflow::new(residual, excess);
    run(&mut solver, monitor).map(|()| solver.relabels)
}

/// As [`route`], on the open arcs of a graph under `flow`. Marks the nodes that the remaining excess
/// can reach.
pub(crate) fn route_in<T: Int>(
    graph: &Graph<T>,
    flow: &mut [T],
    excess: &mut [T],
    monitor: &mut Monitor,
) -> Result<Vec<bool>, Interrupted> {
    let mut residual = ResidualGraph::new(graph, |_, _| true, flow, monitor)?;
    let stranded = route(&mut residual, excess, monitor).map(|_| residual.reachable(excess));
    residual.store(graph, flow);
    stranded
}

fn run<T: Int>(solver: &mut Preflow<T>, monitor: &mut Monitor) -> Result<(), Interrupted> {
    let mut next_search = 0;
    loop {
        if monitor.work() >= next_search {
            let before = monitor.work();
            solver.global_relabel(monitor)?;
            next_search = monitor.work() + WORK_PER_SEARCH * (monitor.work() - before) + 64;
        }
        let Some(node) = solver.buckets.pop() else { return Ok(()) };
        monitor.spend(solver.discharge(node))?;
    }
}
