//! The first tree from the last one of a like problem, in one sweep each way.
//!
//! What the flow leaves of the supplies moves up the old tree. An arc that cannot take it, or could
//! not send any more up, gives way to an artificial arc.

use super::kernel::Kernel;
use super::tree::TreeNode;
use crate::network::{Instance, Int, NONE, State};

/// A node of the instance, its parent and the arc between them. Under the root, those are `NONE`.
struct Hanging {
    node: u32,
    parent: u32,
    arc: u32,
}

/// The nodes in preorder.
fn hangings<T: Int>(Kernel { tree, columns, .. }: &Kernel<T>) -> Vec<Hanging> {
    let mut node = vec![NONE; tree.links.len()];
    tree.number.iter().zip(0..).for_each(|(&number, own)| node[number as usize] = own);
    let hanging = |number: u32| {
        let (parent, column) = (tree.links[number as usize].parent, tree.column[number as usize]);
        let arc = if column == NONE { NONE } else { columns.arc(column as usize) };
        Hanging { node: node[number as usize], parent: node[parent as usize], arc }
    };
    tree.preorder().skip(1).map(hanging).collect()
}

/// The nodes, each after its parent, and the arcs of the tree in the order of their columns. The
/// `old` tree's arcs must be the instance's.
pub(super) fn old_basis<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    excess: &[T],
    old: &Kernel<T>,
) -> (Vec<TreeNode<T>>, Vec<u32>) {
    let (graph, mut excess) = (&instance.graph, excess.to_vec());
    let (State { flow, potential }, mut tree) = (state, hangings(old));
    // The room from a node to its parent, and back.
    let rooms = |node: u32, arc: usize, flow: T| {
        let ahead = graph.capacity[arc] - flow;
        if graph.tail[arc] == node { (ahead, flow) } else { (flow, ahead) }
    };
    for Hanging { node, parent, arc } in tree.iter_mut().rev().filter(|hanging| hanging.arc != NONE)
    {
        let (index, left) = (*arc as usize, excess[*node as usize]);
        let (up, down) = rooms(*node, index, flow[index]);
        let moved = left.clamp(-down, up);
        if moved != T::ZERO {
            flow[index] += if graph.tail[index] == *node { moved } else { -moved };
            excess[*node as usize] -= moved;
            excess[*parent as usize] += moved;
        }
        if moved != left || moved == up {
            (*parent, *arc) = (NONE, NONE);
        }
    }
    // As in a grown tree, this outweighs any path and any of the old potentials.
    let penalty = instance.path_bound() * T::narrow(5);
    let mut arcs = Vec::with_capacity(tree.len());
    let entry = |&Hanging { node, parent, arc }: &Hanging| {
        let (index, left) = (arc as usize, excess[node as usize]);
        let (column, (up, down), level) = match arc {
            NONE if left < T::ZERO => {
                (NONE, (-left, T::INFINITY), potential[node as usize] - penalty)
            }
            NONE => (NONE, (T::INFINITY, left), potential[node as usize]),
            _ => {
                arcs.push(arc);
                let rise = if graph.tail[index] == node {
                    instance.cost[index]
                } else {
                    -instance.cost[index]
                };
                (
                    arcs.len() as u32 - 1,
                    rooms(node, index, flow[index]),
                    potential[parent as usize] + rise,
                )
            }
        };
        potential[node as usize] = level;
        TreeNode { node, parent, column, up, down, potential: level }
    };
    (tree.iter().map(entry).collect(), arcs)
}
