//! A feasible flow for free: one path that can carry the only supply to the only demand.
//!
//! Artificial arcs make the simplex ship all it can at any price, much of which it must take back
//! later. A real route for the whole supply sets a real price from the start.

use crate::network::{Instance, Int, SearchTree};

/// Sends the supply along such a path, of the fewest arcs. Tells whether there is one.
pub(super) fn fill<T: Int>(Instance { graph, supply, .. }: &Instance<T>, flow: &mut [T]) -> bool {
    let mut terminals = (0..graph.node_count).filter(|&node| supply[node] != T::ZERO);
    let (Some(first), Some(second), None) = (terminals.next(), terminals.next(), terminals.next())
    else {
        return false;
    };
    let (source, sink) = if supply[first] > T::ZERO { (first, second) } else { (second, first) };
    let wide = graph.select(|arc| graph.capacity[arc] >= supply[source]);
    let wide = wide.iter().map(|&arc| arc as usize);
    let backwards = |arc: usize| (graph.head[arc] as usize, graph.tail[arc] as usize);
    let path = SearchTree::new(graph.node_count, sink, wide, backwards).path_to(source);
    path.iter().flatten().for_each(|&arc| flow[arc as usize] = supply[source]);
    path.is_some()
}
