//! Presolve for max flow: the capacity of any cut bounds the flow on every arc.

use std::borrow::Cow;

use super::bounds::{STAND_IN, UNLIMITED};
use crate::network::{Graph, Int, SearchTree, Terminals, fits_i64};
use crate::reduce::integer::MaxFlowNetwork;
use crate::vector::{any, in_pieces, tabulated};

/// A max flow network with a bound on its value.
pub(crate) struct PresolvedMaxFlow<'a> {
    pub network: &'a MaxFlowNetwork<'a>,
    /// The capacity of some cut.
    pub bound: i128,
    /// Whether the capacities are used as they stand.
    is_plain: bool,
}

impl<'a> PresolvedMaxFlow<'a> {
    /// Fails with a path from source to sink without capacities, if there is one. Unless the
    /// method `needs_limits`, capacities are cut down only if their sum is too large.
    pub fn new(network: &'a MaxFlowNetwork, needs_limits: bool) -> Result<Self, Vec<u32>> {
        let Terminals { source, sink } = network.terminals;
        let [leaving, entering, total] = totals(network);
        let (mut bound, is_plain) = (leaving.min(entering), !needs_limits && fits_i64(4 * total));
        for wide in [STAND_IN, 1 << 50, UNLIMITED] {
            if bound < wide || network.is_trimmed || is_plain {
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
        Ok(Self { network, bound, is_plain })
    }

    pub fn fits_i64(&self) -> bool {
        let arc_count = self.network.tail.len();
        self.is_plain
            || fits_i64(2 * (self.bound + 1) * (arc_count as i128 + 1))
            || fits_i64(4 * (0..arc_count).map(|arc| self.capacity(arc)).sum::<i128>())
    }

    pub fn graph<T: Int>(&self) -> Graph<'a, T> {
        let network = self.network;
        Graph {
            node_count: network.node_count,
            tail: Cow::Borrowed(network.tail),
            head: Cow::Borrowed(network.head),
            capacity: match self.is_plain {
                true => T::view(network.capacity),
                false => tabulated(network.tail.len(), |arc| T::narrow(self.capacity(arc))).into(),
            },
        }
    }

    /// The earlier flow, as far as `graph` allows. Empty if there is none.
    pub fn first_flow<T: Int>(&self, graph: &Graph<T>) -> Vec<T> {
        self.network.start.map_or(Vec::new(), |start| {
            tabulated(graph.arc_count(), |arc| {
                T::narrow(start.flow.get(arc).clamp(0, graph.capacity[arc].wide()))
            })
        })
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

/// The room out of the source, into the sink, and on all arcs. The last is not exact if it is unlimited.
fn totals(network: &MaxFlowNetwork) -> [i128; 3] {
    let Terminals { source, sink } = network.terminals;
    let pieces = in_pieces(network.tail.len(), |arcs| {
        let (mut leaving, mut entering) = (0, 0);
        for (arc, (&tail, &head)) in
            arcs.clone().zip(network.tail[arcs.clone()].iter().zip(&network.head[arcs.clone()]))
        {
            if (tail as usize == source) | (head as usize == sink) && tail != head {
                leaving += room(network, arc) * i128::from(tail as usize == source);
                entering += room(network, arc) * i128::from(head as usize == sink);
            }
        }
        let limited: i128 =
            network.capacity[arcs.clone()].iter().map(|&room| i128::from(room)).sum();
        [
            leaving,
            entering,
            if any(&network.uncapacitated[arcs], |free| free) { UNLIMITED } else { limited },
        ]
    });
    std::array::from_fn(|at| pieces.iter().map(|piece| piece[at]).sum())
}

fn cut(network: &MaxFlowNetwork, inside: impl Fn(usize) -> bool) -> i128 {
    (network.tail.iter().zip(network.head).enumerate())
        .filter(|&(_, (&tail, &head))| inside(tail as usize) && !inside(head as usize))
        .map(|(arc, _)| room(network, arc))
        .sum()
}
