//! A tree that is kept from one solve to the next, and mended in place where the problem has changed.

use super::basis::Basis;
use super::inactive::InactiveArcs;
use super::kernel::Kernel;
use super::tree::ROOT;
use crate::network::{Instance, Int, NONE, State};
use crate::vector::in_pieces;

/// With more changes than this, building the tree again is the quicker way.
const MOST_CHANGES: usize = 200;

/// Fits an old tree to the instance, and to a flow that leaves `excess`. If that takes more than a
/// few changes it gives the tree back, unless that is not even one of this instance's arcs.
pub(super) fn repair<T: Int>(
    mut kernel: Box<Kernel<T>>,
    instance: &Instance<T>,
    state: &State<T>,
    excess: &[T],
) -> Result<Basis<T>, Option<Box<Kernel<T>>>> {
    let stale = stale_nodes(&kernel, instance, state).ok_or(None)?;
    let unbalanced: Vec<usize> =
        (0..excess.len()).filter(|&node| excess[node] != T::ZERO).collect();
    let Kernel { tree, columns, .. } = &mut *kernel;
    // Potentials that have strayed so far could overflow.
    let level = tree.potential[ROOT as usize];
    let has_strayed = tree
        .potential
        .iter()
        .any(|&potential| (potential - level).abs() > T::INFINITY / T::narrow(16));
    if stale.len() + unbalanced.len() > MOST_CHANGES || has_strayed {
        return Err(Some(kernel));
    }
    for &node in &stale {
        let index = tree.column[node as usize] as usize;
        let arc = columns.arc(index) as usize;
        columns.reset(index, instance, &tree.number);
        let (column, link) = (columns.list[index], &mut tree.links[node as usize]);
        (link.up, link.down) = rooms(instance, state, arc, column.from == node);
        let reduced_cost = column.reduced_cost(&tree.potential);
        // Only this arc joins the subtree to the rest.
        tree.shift_potentials(node, if column.from == node { reduced_cost } else { -reduced_cost });
    }
    let mut touched = stale;
    for node in unbalanced {
        let mut at = tree.number[node];
        while at != ROOT {
            touched.push(at);
            let link = &mut tree.links[at as usize];
            (link.up, link.down, at) =
                (link.up - excess[node], link.down + excess[node], link.parent);
        }
    }
    let is_sound = |&node: &u32| {
        let link = tree.links[node as usize];
        link.up > T::ZERO && link.down >= T::ZERO && (link.parent != ROOT || link.down == T::ZERO)
    };
    if !touched.iter().all(is_sound) {
        return Err(Some(kernel));
    }
    columns.keep_basic();
    let mut inactive = InactiveArcs::new(instance, &state.flow);
    (0..columns.basic).for_each(|index| inactive.release(columns.arc(index) as usize));
    Ok(Basis { kernel: Kernel::new(kernel.tree, kernel.columns), inactive })
}

/// The room from a node to its parent and back, on an arc that points `upwards` or not.
#[inline]
fn rooms<T: Int>(instance: &Instance<T>, state: &State<T>, arc: usize, upwards: bool) -> (T, T) {
    let (ahead, back) = (instance.graph.capacity[arc] - state.flow[arc], state.flow[arc]);
    if upwards { (ahead, back) } else { (back, ahead) }
}

/// The tree's nodes whose arc to their parent has another cost or other rooms by now. `None` if one
/// has other ends.
fn stale_nodes<T: Int>(
    kernel: &Kernel<T>,
    instance: &Instance<T>,
    state: &State<T>,
) -> Option<Vec<u32>> {
    let (Kernel { tree, columns, .. }, graph) = (kernel, &instance.graph);
    (tree.number.len() == graph.node_count).then_some(())?;
    let pieces = in_pieces(tree.links.len(), |nodes| {
        let mut stale = Vec::new();
        for node in nodes.filter(|&node| tree.column[node] != NONE) {
            let link = tree.links[node];
            let arc = Some(columns.arc(tree.column[node] as usize) as usize)
                .filter(|&arc| arc < graph.arc_count())?;
            let ends =
                [tree.number[graph.tail[arc] as usize], tree.number[graph.head[arc] as usize]];
            let upwards = ends == [node as u32, link.parent];
            (upwards || ends == [link.parent, node as u32]).then_some(())?;
            let rise = tree.potential[node] - tree.potential[link.parent as usize];
            let is_tight = instance.cost[arc] == if upwards { rise } else { -rise };
            let is_turned = columns.tail(tree.column[node] as usize) != ends[0];
            if !is_tight
                || is_turned
                || (link.up, link.down) != rooms(instance, state, arc, upwards)
            {
                stale.push(node as u32);
            }
        }
        Some(stale)
    });
    Some(pieces.into_iter().collect::<Option<Vec<_>>>()?.concat())
}
