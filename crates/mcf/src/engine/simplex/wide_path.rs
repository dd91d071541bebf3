//! A feasible flow for free: one path that can carry the only supply to the only demand.
//!
//! Artificial arcs make the simplex ship all it can at any price, much of which it must take back
//! later. A real route for the whole supply sets a real price from the start.

use crate::engine::groups::Groups;
use crate::engine::instance::Instance;
use crate::engine::int::{Int, NONE};

/// Sends the supply along such a path, of the fewest arcs. Tells whether there is one.
pub(super) fn fill<T: Int>(Instance { graph, supply, .. }: &Instance<T>, flow: &mut [T]) -> bool {
    let mut terminals = (0..graph.node_count).filter(|&node| supply[node] != T::ZERO);
    let (Some(first), Some(second), None) = (terminals.next(), terminals.next(), terminals.next())
    else {
        return false;
    };
    let (source, sink) = if supply[first] > T::ZERO { (first, second) } else { (second, first) };
    let wide = graph.select(|arc| graph.capacity[arc] >= supply[source]);
    let entering =
        Groups::new(graph.node_count, wide.iter().map(|&arc| (graph.head[arc as usize], arc)));

    let mut onward = vec![NONE; graph.node_count];
    let (mut queue, mut done) = (vec![sink], 0);
    while let Some(&node) = queue.get(done) {
        done += 1;
        for &arc in entering.of(node) {
            let tail = graph.tail[arc as usize] as usize;
            if tail != sink && onward[tail] == NONE {
                onward[tail] = arc;
                queue.push(tail);
            }
        }
    }
    let mut node = source;
    while onward[node] != NONE {
        flow[onward[node] as usize] = supply[source];
        node = graph.head[onward[node] as usize] as usize;
    }
    node == sink
}
