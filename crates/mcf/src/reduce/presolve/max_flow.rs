//! Presolve for max flow: the capacity of any cut bounds the flow on every arc.

use std::borrow::Cow;

use super::bounds::{STAND_IN, UNLIMITED};
use crate::network::{Graph, Int, SearchTree, Terminals, fits_i64};
use crate::reduce::integer::MaxFlowNetwork;

/// A max flow network with a bound on its value.
pub(crate) struct PresolvedMaxFlow<'a> {
    pub network: &'a MaxFlowNetwork<'a>,
    /// The capacity of some cut.
    pub bound: i128,
}

impl<'a> PresolvedMaxFlow<'a> {
    /// Fails with a path from source to sink without capacities, if there is one.
    pub fn new(network: &'a MaxFlowNetwork) -> Result<Self, Vec<u32>> {
        let Terminals { source, sink } = network.terminals;
        let mut bound = cut(network, |node| node == source).min(cut(network, |node| node != sink));
        for wide in [STAND_IN, 1 << 50, UNLIMITED] {
            if bound < wide || network.is_trimmed {
                break;
            }
            let arcs = (0..network.tail.len()).filter(|&arc| room(network, arc) >= wide);
            let ends = |arc: usize| (network.tail[arc] as usize, network.head[arc] as usize);
            let tree = SearchTree::new(network.node_count, source, arcs, ends);
            match tree.path_to(sink) {
                Some(path) if wide == UNLIMITED => return Err(path),
                Some(_) => {}
                None => {
                    let mut inside = vec![false; network.node_count];
                    tree.nodes().chain([source]).for_each(|node| inside[node] = true);
                    bound = bound.min(cut(network, |node| inside[node]));
                    break;
                }
            }
        }
        Ok(Self { network, bound })
    }

    pub fn fits_i64(&self) -> bool {
        let arc_count = self.network.tail.len();
        fits_i64(2 * (self.bound + 1) * (arc_count as i128 + 1))
            || fits_i64(4 * (0..arc_count).map(|arc| self.capacity(arc)).sum::<i128>())
    }

    pub fn graph<T: Int>(&self) -> Graph<'a, T> {
        let network = self.network;
        Graph {
            node_count: network.node_count,
            tail: Cow::Borrowed(network.tail),
            head: Cow::Borrowed(network.head),
            capacity: (0..network.tail.len()).map(|arc| T::narrow(self.capacity(arc))).collect(),
        }
    }

    /// The earlier flow, if there is one, as far as `graph` allows.
    pub fn first_flow<T: Int>(&self, graph: &Graph<T>) -> Vec<T> {
        let mut flow = vec![T::ZERO; graph.arc_count()];
        let earlier = self.network.start.unwrap_or_default().flow;
        for ((flow, &old), capacity) in flow.iter_mut().zip(earlier).zip(&*graph.capacity) {
            *flow = T::narrow(old.clamp(0, capacity.wide()));
        }
        flow
    }

    /// Self-loops, arcs into the source and arcs out of the sink could only carry cycles.
    #[inline]
    fn capacity(&self, arc: usize) -> i128 {
        let network = self.network;
        let (tail, head) = (network.tail[arc] as usize, network.head[arc] as usize);
        let useless =
            tail == head || head == network.terminals.source || tail == network.terminals.sink;
        if useless { 0 } else { room(network, arc).min(self.bound + 1) }
    }
}

#[inline]
fn room(network: &MaxFlowNetwork, arc: usize) -> i128 {
    if network.uncapacitated[arc] { UNLIMITED } else { network.capacity[arc].into() }
}

fn cut(network: &MaxFlowNetwork, inside: impl Fn(usize) -> bool) -> i128 {
    (network.tail.iter().zip(network.head).enumerate())
        .filter(|&(_, (&tail, &head))| inside(tail as usize) && !inside(head as usize))
        .map(|(arc, _)| room(network, arc))
        .sum()
}
