//! The first tree and the first working set.

use super::columns::Columns;
use super::tree::{Graft, Tree};
use crate::engine::groups::Groups;
use crate::engine::instance::{Instance, State};
use crate::engine::int::{Int, NONE};
use crate::engine::knob;

/// From no flow: every node meets its supply through an artificial arc to or from the root, and
/// the arcs from the root cost more than any path.
pub(super) fn cold<T: Int>(instance: &Instance<T>) -> (Tree<T>, Columns<T>) {
    let penalty = instance.path_bound();
    let graft = |(&supply, node): (&T, u32)| {
        let (up, down, potential) = match supply < T::ZERO {
            true => (-supply, T::INFINITY, -penalty),
            false => (T::INFINITY, supply, T::ZERO),
        };
        Graft { node, parent: NONE, column: NONE, up, down, potential }
    };
    let grafts: Vec<_> = instance.supply.iter().zip(0..).map(graft).collect();
    let tree = Tree::new(&grafts, penalty);
    let mut columns = Columns::default();
    let (n, m) = (instance.graph.node_count, instance.graph.arc_count());
    if (m as f64) <= knob("DENSE", 12.0) * n as f64 {
        // Neighbours in the input are often neighbours in the graph: a block should hold a mixture.
        let stride = knob("STRIDE", (m / n.max(1)).max(3) as f64) as usize;
        for arc in (0..stride).flat_map(|first| (first..m).step_by(stride)) {
            columns.load(instance, &tree.number, arc, T::ZERO);
        }
    }
    (tree, columns)
}

/// From a feasible flow: a forest of the arcs that have reduced cost 0 and room both ways, so that
/// every node keeps its potential.
pub(super) fn warm<T: Int>(instance: &Instance<T>, state: &State<T>) -> (Tree<T>, Columns<T>) {
    let (graph, State { flow, potential }) = (&instance.graph, state);
    let free = |&arc: &usize| {
        (flow[arc] > T::ZERO && flow[arc] < graph.capacity[arc])
            && instance.reduced_cost(arc, potential) == T::ZERO
    };
    let free: Vec<usize> = (0..graph.arc_count()).filter(free).collect();
    let ends =
        free.iter().flat_map(|&arc| [(graph.tail[arc], arc as u32), (graph.head[arc], arc as u32)]);
    let incident = Groups::new(graph.node_count, ends);

    let mut grafts = Vec::with_capacity(graph.node_count);
    let mut tree_arcs = Vec::new();
    let mut joined = vec![false; graph.node_count];
    let mut done = 0;
    for root in 0..graph.node_count {
        if std::mem::replace(&mut joined[root], true) {
            continue;
        }
        let (node, potential_at) = (root as u32, |node: usize| potential[node]);
        let (up, down) = (T::INFINITY, T::ZERO);
        grafts.push(Graft {
            node,
            parent: NONE,
            column: NONE,
            up,
            down,
            potential: potential_at(root),
        });
        while let Some(&Graft { node: parent, .. }) = grafts.get(done) {
            done += 1;
            for &arc in incident.of(parent as usize) {
                let (arc, (tail, head)) = (arc as usize, graph.ends(arc as usize));
                let node = tail + head - parent as usize;
                if !std::mem::replace(&mut joined[node], true) {
                    let (ahead, back) = (graph.capacity[arc] - flow[arc], flow[arc]);
                    let (up, down) = if node == tail { (ahead, back) } else { (back, ahead) };
                    let (column, potential) = (tree_arcs.len() as u32, potential_at(node));
                    grafts.push(Graft { node: node as u32, parent, column, up, down, potential });
                    tree_arcs.push(arc);
                }
            }
        }
    }
    let tree = Tree::new(&grafts, instance.path_bound());
    let mut columns = Columns::default();
    // The tree knows how the room on these arcs is split, so each takes one whole column.
    tree_arcs.into_iter().for_each(|arc| columns.load(instance, &tree.number, arc, T::ZERO));
    (tree, columns)
}
