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
mod residual;

use preflow::Preflow;
use residual::ResidualGraph;

use crate::network::{Graph, Int, Interrupted, Monitor};

/// Between two searches, pushes and relabels get this many times the work of the last search.
const WORK_PER_SEARCH: u64 = 3;

/// What [`route`] did.
pub(crate) struct Routed {
    pub relabels: u64,
    /// The nodes that the remaining excess can reach. None of them has a deficit.
    pub stranded: Vec<bool>,
}

/// Moves as much excess to the deficits as `arcs` can carry. Even when stopped, it leaves `flow`
/// and `excess` in step.
pub(crate) fn route<T: Int>(
    graph: &Graph<T>,
    arcs: &[u32],
    flow: &mut [T],
    excess: &mut [T],
    monitor: &mut Monitor,
) -> Result<Routed, Interrupted> {
    let mut solver = Preflow::new(ResidualGraph::new(graph, arcs, flow, monitor)?, excess);
    let outcome = run(&mut solver, monitor);
    let Preflow { residual, excess, relabels, .. } = solver;
    let routed = outcome.map(|()| Routed { relabels, stranded: residual.reachable(excess) });
    residual.store(graph, arcs, flow);
    routed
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
