//! Grows a spanning tree round a flow, by Dijkstra's algorithm on the reduced costs.
//!
//! A node joins by an arc on which it can send flow towards the root, so the tree is strongly
//! feasible, and its potential rises until that arc has reduced cost 0. The node that has to rise
//! least joins first, which turns no reduced cost negative. Left to the simplex, each node without
//! flow would take a pivot, round a cycle as long as the tree is deep.

use std::collections::BinaryHeap;

use crate::engine::groups::Groups;
use crate::engine::instance::{Instance, State};
use crate::engine::int::{Int, NONE};
use crate::engine::monitor::{Monitor, Stopped};
use crate::union_find::UnionFind;

/// Marks a feeder's arc as having room both ways. Such an arc joins the tree at once, if it can.
const FREE: u32 = 1 << 31;

/// A node as it joins the tree.
#[derive(Clone, Copy)]
pub(super) struct Shoot<T> {
    pub node: u32,
    /// The arc to its parent, or `NONE` if it hangs from the root.
    pub arc: u32,
    /// What is added to its potential.
    pub rise: T,
}

/// A way for the node `from` to join: it can send flow over `arc`.
#[derive(Clone, Copy, Default)]
struct Feeder<T> {
    from: u32,
    arc: u32,
    reduced_cost: T,
}

/// All nodes, each after its parent. The tree grows out of the `deficits`. If there are none, it
/// grows out of the core: the largest component of the arcs that have room both ways.
pub(super) fn grow<T: Int>(
    instance: &Instance<T>,
    state: &State<T>,
    deficits: &[u32],
    monitor: &mut Monitor,
) -> Result<Vec<Shoot<T>>, Stopped> {
    let (n, m) = (instance.graph.node_count, instance.graph.arc_count());
    // Round a feasible flow, the potentials move by about as much as they are wrong. Dearer arcs
    // are unlikely to matter, and leaving them out saves most of the search.
    let (in_core, margin) = match deficits {
        [] => (core(instance, state), instance.worst_violation(state)),
        _ => (vec![false; n], T::INFINITY),
    };
    monitor.spend(2 * m)?;
    let mut growth = Growth {
        feeders: feeders(instance, state, margin, &in_core),
        offers: vec![(T::INFINITY, NONE); n],
        queue: BinaryHeap::new(),
        shoots: Vec::with_capacity(n),
    };
    monitor.spend(m)?;
    growth.spread(deficits, monitor)?;
    for node in in_core.iter().position(|&inside| inside).into_iter().chain(0..n) {
        if !growth.has_joined(node as u32) {
            growth.spread(&[node as u32], monitor)?;
        }
    }
    Ok(growth.shoots)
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

/// The feeders into each node. The core, which joins first, needs only its free arcs.
fn feeders<T: Int>(
    instance: &Instance<T>,
    state: &State<T>,
    margin: T,
    in_core: &[bool],
) -> Groups<Feeder<T>> {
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
    let mut feeders = Vec::with_capacity(arcs.len() + graph.node_count);
    for arc in arcs {
        let (ahead, back, reduced_cost) = useful(arc as usize);
        let (tail, head) = (graph.tail[arc as usize], graph.head[arc as usize]);
        let arc = if ahead && back { arc | FREE } else { arc };
        if ahead {
            feeders.push((head, Feeder { from: tail, arc, reduced_cost }));
        }
        if back {
            feeders.push((tail, Feeder { from: head, arc, reduced_cost: -reduced_cost }));
        }
    }
    Groups::new(graph.node_count, feeders.iter().copied())
}

/// Packs a node under its rise, so that the heap compares single words and the least rise is
/// greatest. The rounding can only cost a pivot or two.
fn key<T: Int>(rise: T, node: u32) -> i64 {
    let bits = (-rise.float() as f32).to_bits() as i32;
    i64::from(if bits < 0 { bits ^ i32::MAX } else { bits }) << 32 | i64::from(node)
}

struct Growth<T> {
    feeders: Groups<Feeder<T>>,
    /// The least rise offered to each node, and the arc. Minus infinity once it has joined.
    offers: Vec<(T, u32)>,
    queue: BinaryHeap<i64>,
    shoots: Vec<Shoot<T>>,
}

impl<T: Int> Growth<T> {
    fn has_joined(&self, node: u32) -> bool {
        self.offers[node as usize].0 == -T::INFINITY
    }

    fn join(&mut self, shoot: Shoot<T>) {
        self.offers[shoot.node as usize].0 = -T::INFINITY;
        self.shoots.push(shoot);
    }

    /// Hangs `seeds` from the root, and adds every node that can reach them.
    fn spread(&mut self, seeds: &[u32], monitor: &mut Monitor) -> Result<(), Stopped> {
        let mut scanned = self.shoots.len();
        seeds.iter().for_each(|&node| self.join(Shoot { node, arc: NONE, rise: T::ZERO }));
        loop {
            while let Some(&parent) = self.shoots.get(scanned) {
                scanned += 1;
                monitor.spend(8 + self.feeders.range(parent.node as usize).len())?;
                self.make_offers(parent);
            }
            let Some(node) = self.queue.pop().map(|key| key as u32) else { return Ok(()) };
            if !self.has_joined(node) {
                let (rise, arc) = self.offers[node as usize];
                self.join(Shoot { node, arc, rise });
            }
        }
    }

    fn make_offers(&mut self, parent: Shoot<T>) {
        for index in self.feeders.range(parent.node as usize) {
            let Feeder { from, arc, reduced_cost } = self.feeders.items[index];
            let rise = parent.rise + reduced_cost;
            if arc & FREE != 0 && !self.has_joined(from) {
                self.join(Shoot { node: from, arc: arc ^ FREE, rise });
            } else if rise < self.offers[from as usize].0 {
                self.offers[from as usize] = (rise, arc);
                self.queue.push(key(rise, from));
            }
        }
    }
}
