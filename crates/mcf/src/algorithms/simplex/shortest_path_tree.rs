//! Grows a spanning tree round a flow, by Dijkstra's algorithm on the reduced costs.
//!
//! A node joins by an arc on which it can send flow towards the root, so the tree is strongly
//! feasible, and its potential rises until that arc has reduced cost 0. The node that has to rise
//! least joins first, which turns no reduced cost negative. Left to the simplex, each node without
//! flow would take a pivot, round a cycle as long as the tree is deep.

use std::collections::BinaryHeap;

use crate::network::{Adjacency, Instance, Int, Interrupted, Monitor, NONE, State};
use robust_ipm::lapsolve::UnionFind;

/// Marks a arc as having room both ways. Such an arc joins the tree at once, if it can.
const FREE: u32 = 1 << 31;

/// A node as it joins the tree.
#[derive(Clone, Copy)]
pub(super) struct Settled<T> {
    pub node: u32,
    /// The arc to its parent, or `NONE` if it hangs from the root.
    pub arc: u32,
    /// What is added to its potential.
    pub rise: T,
}

/// A way for the node `from` to join: it can send flow over `arc`.
#[derive(Clone, Copy, Default)]
struct InArc<T> {
    from: u32,
    arc: u32,
    reduced_cost: T,
}

/// All nodes, each after its parent. The tree grows out of the `deficits`. If there are none, it
/// grows out of the core: the largest component of the arcs that have room both ways.
pub(super) fn shortest_path_tree<T: Int>(
    instance: &Instance<T>,
    state: &State<T>,
    deficits: &[u32],
    monitor: &mut Monitor,
) -> Result<Vec<Settled<T>>, Interrupted> {
    let (n, m) = (instance.graph.node_count, instance.graph.arc_count());
    // Round a feasible flow, the potentials move by about as much as they are wrong. Dearer arcs
    // are unlikely to matter, and leaving them out saves most of the search.
    let (in_core, margin) = match deficits {
        [] => (core(instance, state), instance.worst_violation(state)),
        _ => (vec![false; n], T::INFINITY),
    };
    monitor.spend(2 * m)?;
    let mut search = Dijkstra {
        in_arcs: in_arcs(instance, state, margin, &in_core),
        labels: vec![(T::INFINITY, NONE); n],
        queue: BinaryHeap::new(),
        settled: Vec::with_capacity(n),
    };
    monitor.spend(m)?;
    search.spread(deficits, monitor)?;
    for node in in_core.iter().position(|&inside| inside).into_iter().chain(0..n) {
        if !search.has_joined(node as u32) {
            search.spread(&[node as u32], monitor)?;
        }
    }
    Ok(search.settled)
}

fn core<T: Int>(Instance { graph, .. }: &Instance<T>, state: &State<T>) -> Vec<bool> {
    let mut components = UnionFind::new(graph.node_count);
    for (arc, (&flow, &capacity)) in state.flow.iter().zip(&*graph.capacity).enumerate() {
        if flow > T::ZERO && flow < capacity {
            components.join(graph.ends(arc));
        }
    }
    components.largest()
}

/// The in_arcs into each node. The core, which joins first, needs only its free arcs.
fn in_arcs<T: Int>(
    instance: &Instance<T>,
    state: &State<T>,
    margin: T,
    in_core: &[bool],
) -> Adjacency<InArc<T>> {
    let graph = &instance.graph;
    let useful = |arc: usize| {
        let ((tail, head), reduced_cost) =
            (graph.ends(arc), instance.reduced_cost(arc, &state.potential));
        let (rises, falls) = (state.flow[arc] < graph.capacity[arc], state.flow[arc] > T::ZERO);
        let ahead = rises & (falls | (!in_core[tail] & (reduced_cost <= margin)));
        let back = falls & (rises | (!in_core[head] & (-reduced_cost <= margin)));
        (ahead, back, reduced_cost)
    };
    let arcs = graph.select(|arc| useful(arc).0 | useful(arc).1);
    let mut in_arcs = Vec::with_capacity(arcs.len() + graph.node_count);
    for arc in arcs {
        let (ahead, back, reduced_cost) = useful(arc as usize);
        let (tail, head) = (graph.tail[arc as usize], graph.head[arc as usize]);
        let arc = if ahead && back { arc | FREE } else { arc };
        if ahead {
            in_arcs.push((head, InArc { from: tail, arc, reduced_cost }));
        }
        if back {
            in_arcs.push((tail, InArc { from: head, arc, reduced_cost: -reduced_cost }));
        }
    }
    Adjacency::new(graph.node_count, in_arcs.iter().copied())
}

/// Packs a node under its rise, so that the heap compares single words and the least rise is
/// greatest. The rounding can only cost a pivot or two.
fn key<T: Int>(rise: T, node: u32) -> i64 {
    let bits = (-rise.float() as f32).to_bits() as i32;
    i64::from(if bits < 0 { bits ^ i32::MAX } else { bits }) << 32 | i64::from(node)
}

struct Dijkstra<T> {
    in_arcs: Adjacency<InArc<T>>,
    /// The least rise offered to each node, and the arc. Minus infinity once it has joined.
    labels: Vec<(T, u32)>,
    queue: BinaryHeap<i64>,
    settled: Vec<Settled<T>>,
}

impl<T: Int> Dijkstra<T> {
    fn has_joined(&self, node: u32) -> bool {
        self.labels[node as usize].0 == -T::INFINITY
    }

    fn join(&mut self, label: Settled<T>) {
        self.labels[label.node as usize].0 = -T::INFINITY;
        self.settled.push(label);
    }

    /// Hangs `seeds` from the root, and adds every node that can reach them.
    fn spread(&mut self, seeds: &[u32], monitor: &mut Monitor) -> Result<(), Interrupted> {
        let mut scanned = self.settled.len();
        seeds.iter().for_each(|&node| self.join(Settled { node, arc: NONE, rise: T::ZERO }));
        loop {
            while let Some(&parent) = self.settled.get(scanned) {
                scanned += 1;
                monitor.spend(8 + self.in_arcs.range(parent.node as usize).len())?;
                self.relax_arcs(parent);
            }
            let Some(node) = self.queue.pop().map(|key| key as u32) else { return Ok(()) };
            if !self.has_joined(node) {
                let (rise, arc) = self.labels[node as usize];
                self.join(Settled { node, arc, rise });
            }
        }
    }

    fn relax_arcs(&mut self, parent: Settled<T>) {
        for index in self.in_arcs.range(parent.node as usize) {
            let InArc { from, arc, reduced_cost } = self.in_arcs.items[index];
            let rise = parent.rise + reduced_cost;
            if arc & FREE != 0 && !self.has_joined(from) {
                self.join(Settled { node: from, arc: arc ^ FREE, rise });
            } else if rise < self.labels[from as usize].0 {
                self.labels[from as usize] = (rise, arc);
                self.queue.push(key(rise, from));
            }
        }
    }
}
