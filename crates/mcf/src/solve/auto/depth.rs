//! How slowly a search spreads through a graph.

use crate::network::{Adjacency, Graph, Int, Interrupted, Monitor};

/// A node is a hub if its degree is this many times the mean.
const HUB_FACTOR: usize = 32;

/// The number of nodes over the mean width of a node's level in a breadth-first search: `n` on a
/// path, about `√n` on a square grid, and 2 or 3 on an expander. Components count by their nodes.
///
/// The search ignores directions. It also avoids hubs, since a few of those make any graph look
/// shallow and change little about how hard it is.
pub(super) fn depth<T: Int>(graph: &Graph<T>, monitor: &mut Monitor) -> Result<f64, Interrupted> {
    let n = graph.node_count;
    let ends = graph.tail.iter().zip(&*graph.head);
    let neighbours = Adjacency::watched(
        n,
        ends.flat_map(|(&tail, &head)| [(tail, head), (head, tail)]),
        monitor,
    )?;
    let hub_degree = HUB_FACTOR * neighbours.items.len().div_ceil(n.max(1));
    let is_left_out = |node| !(1..=hub_degree).contains(&neighbours.range(node).len());
    let mut seen: Vec<bool> = (0..n).map(is_left_out).collect();

    // The spare place takes the writes that do not count.
    let (mut queue, mut end) = (vec![0u32; n + 1], 0);
    let mut total = 0.0;
    for start in 0..n {
        if std::mem::replace(&mut seen[start], true) {
            continue;
        }
        queue[end] = start as u32;
        let (first, mut level, mut squared_widths) = (end, end..end + 1, 0.0);
        end += 1;
        while !level.is_empty() {
            squared_widths += (level.len() as f64).powi(2);
            for place in level.clone() {
                monitor.spend(neighbours.range(queue[place] as usize).len())?;
                for &next in neighbours.of(queue[place] as usize) {
                    queue[end] = next;
                    end += usize::from(!std::mem::replace(&mut seen[next as usize], true));
                }
            }
            level = level.end..end;
        }
        total += ((end - first) as f64).powi(3) / squared_widths;
    }
    Ok(total / end.max(1) as f64)
}
