//! The first tree and the first working set.

use super::basis::Basis;
use super::columns::{Columns, scattered};
use super::inactive::InactiveArcs;
use super::kernel::Kernel;
use super::old_basis::old_basis;
use super::tree::{Tree, TreeNode};
use super::warm_basis::warm_basis;
use crate::network::{Instance, Int, Interrupted, Monitor, NONE, State};

/// Every node meets its supply through an artificial arc to the root, or one from it that costs
/// `penalty`.
pub(super) fn star<T: Int>(supply: &[T], penalty: T) -> Tree<T> {
    let entry = |(&supply, node): (&T, u32)| {
        let (up, down, potential) = match supply < T::ZERO {
            true => (-supply, T::INFINITY, -penalty),
            false => (T::INFINITY, supply, T::ZERO),
        };
        TreeNode { node, parent: NONE, column: NONE, up, down, potential }
    };
    Tree::new(&supply.iter().zip(0..).map(entry).collect::<Vec<_>>(), penalty)
}

/// From no flow, with a penalty above the cost of any path. Every arc is in the working set.
pub(super) fn cold<T: Int>(
    instance: &Instance<T>,
    monitor: &mut Monitor,
) -> Result<Basis<T>, Interrupted> {
    let tree = star(&instance.supply, instance.path_bound());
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
    Ok(Basis { kernel: Kernel::new(tree, columns), inactive: InactiveArcs::default() })
}

/// From a flow that leaves `excess`, and any `old` tree. Only the arcs of the new tree are in the
/// working set.
pub(super) fn warm<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    excess: &[T],
    old: Option<Box<Kernel<T>>>,
    monitor: &mut Monitor,
) -> Result<Basis<T>, Interrupted> {
    let graph = &instance.graph;
    let (nodes, arcs) = match old {
        Some(old) => old_basis(instance, state, excess, &old),
        None => warm_basis(instance, state, excess, monitor)?,
    };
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
    Ok(Basis { kernel: Kernel::new(tree, columns), inactive })
}
