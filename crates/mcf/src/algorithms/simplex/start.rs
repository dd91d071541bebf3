//! The first tree and the first working set.

use super::columns::Columns;
use super::inactive::InactiveArcs;
use super::tree::{Tree, TreeNode};
use super::warm_basis::warm_basis;
use crate::network::{Instance, Int, Interrupted, Monitor, NONE, State};

/// Where the simplex begins.
pub(super) struct Basis<T> {
    pub tree: Tree<T>,
    pub columns: Columns<T>,
    pub inactive: InactiveArcs,
}

/// From no flow: every node meets its supply through an artificial arc to or from the root, and
/// the arcs from the root cost more than any path. Every arc is in the working set.
pub(super) fn cold<T: Int>(
    instance: &Instance<T>,
    monitor: &mut Monitor,
) -> Result<Basis<T>, Interrupted> {
    let penalty = instance.path_bound();
    let entry = |(&supply, node): (&T, u32)| {
        let (up, down, potential) = match supply < T::ZERO {
            true => (-supply, T::INFINITY, -penalty),
            false => (T::INFINITY, supply, T::ZERO),
        };
        TreeNode { node, parent: NONE, column: NONE, up, down, potential }
    };
    let nodes: Vec<_> = instance.supply.iter().zip(0..).map(entry).collect();
    let tree = Tree::new(&nodes, penalty);
    let (n, m) = (instance.graph.node_count, instance.graph.arc_count());
    let mut columns = Columns::with_capacity(m);
    // A run of neighbours is quicker to read, and does no harm where the blocks are long.
    let run = (m / n.max(1) / 8).clamp(1, 32);
    for first in scattered(m.div_ceil(run)).map(|index| index * run) {
        monitor.spend(4 + run)?;
        for arc in first..m.min(first + run) {
            columns.load(instance, &tree.number, arc, T::ZERO);
        }
    }
    Ok(Basis { tree, columns, inactive: InactiveArcs::default() })
}

/// From a flow that leaves `excess`. Only the arcs of the tree are in the working set.
pub(super) fn warm<T: Int>(
    instance: &Instance<T>,
    state: &State<T>,
    excess: &[T],
    monitor: &mut Monitor,
) -> Result<Basis<T>, Interrupted> {
    let graph = &instance.graph;
    let (nodes, arcs) = warm_basis(instance, state, excess, monitor)?;
    let tree = Tree::new(&nodes, instance.path_bound());
    drop(nodes);
    monitor.spend(8 * graph.node_count)?;

    let mut columns = Columns::with_capacity(2 * graph.node_count);
    let mut inactive = InactiveArcs::new(instance, &state.flow);
    for arc in arcs {
        // The tree knows how the room on its arcs is split, so each takes one whole column.
        columns.load(instance, &tree.number, arc as usize, T::ZERO);
        inactive.release(arc as usize);
    }
    columns.basic = columns.list.len();
    Ok(Basis { tree, columns, inactive })
}

/// The numbers below `count` in an order that spreads every stretch evenly over the whole range.
/// Neighbours in the input are often neighbours in the graph, and a block should hold a mixture.
pub(super) fn scattered(count: usize) -> impl Iterator<Item = usize> {
    fn coprime(a: usize, b: usize) -> bool {
        if b == 0 { a == 1 } else { coprime(b, a % b) }
    }
    let golden = (count as f64 * 0.618_033_988_75) as usize;
    let step = (golden..count).find(|&step| coprime(count, step)).unwrap_or(1);
    let next =
        move |&at: &usize| Some(if at + step < count { at + step } else { at + step - count });
    std::iter::successors(Some(0), next).take(count)
}
