//! The first tree round a flow that is already near the optimum.
//!
//! What the flow leaves of the supplies goes through artificial arcs, as from a cold start. The
//! tree grows out of the deficits and is cut above each excess, so the first pivots send the
//! excesses along their shortest paths.

use super::shortest_path_tree::{Settled, shortest_path_tree};
use super::tree::TreeNode;
use crate::network::{Instance, Int, Interrupted, Monitor, NONE, State};

/// The nodes, each after its parent, and the arcs of the tree in the order of their columns.
pub(super) fn warm_basis<T: Int>(
    instance: &Instance<T>,
    state: &State<T>,
    excess: &[T],
    monitor: &mut Monitor,
) -> Result<(Vec<TreeNode<T>>, Vec<u32>), Interrupted> {
    let (graph, n) = (&instance.graph, instance.graph.node_count);
    let deficits: Vec<u32> =
        (0..n as u32).filter(|&node| excess[node as usize] < T::ZERO).collect();
    // Grown potentials lie within twice the bound of 0, so this outweighs any path and any of them.
    let penalty = instance.path_bound() * T::narrow(5);
    let mut below_deficit = vec![false; n];
    let mut arcs = Vec::with_capacity(n);
    let entry = |Settled { node, arc, rise }| {
        let (index, left) = (node as usize, excess[node as usize]);
        let (parent, column, up, down) = if left < T::ZERO {
            (NONE, NONE, -left, T::INFINITY)
        } else if left > T::ZERO || arc == NONE {
            (NONE, NONE, T::INFINITY, left)
        } else {
            let (tail, head) = (graph.tail[arc as usize], graph.head[arc as usize]);
            let (back, column) = (state.flow[arc as usize], arcs.len() as u32);
            let ahead = graph.capacity[arc as usize] - back;
            arcs.push(arc);
            if node == tail { (head, column, ahead, back) } else { (tail, column, back, ahead) }
        };
        below_deficit[index] =
            if parent == NONE { left < T::ZERO } else { below_deficit[parent as usize] };
        let fall = if below_deficit[index] { penalty } else { T::ZERO };
        TreeNode { node, parent, column, up, down, potential: state.potential[index] + rise - fall }
    };
    let nodes =
        shortest_path_tree(instance, state, &deficits, monitor)?.into_iter().map(entry).collect();
    Ok((nodes, arcs))
}
