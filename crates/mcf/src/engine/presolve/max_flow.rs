//! Presolve for max flow: the capacity of any cut bounds the flow on every arc.

use std::borrow::Cow;

use super::{STAND_IN, UNLIMITED};
use crate::engine::MaxNetwork;
use crate::engine::groups::Groups;
use crate::engine::instance::Graph;
use crate::engine::int::{Int, NONE, fits_i64};

/// The two ends of a max flow.
#[derive(Clone, Copy, Debug)]
pub(in crate::engine) struct Terminals {
    pub source: usize,
    pub sink: usize,
}

/// A max flow network with a bound on its value.
pub(in crate::engine) struct TrimmedMax<'a> {
    network: &'a MaxNetwork<'a>,
    /// The capacity of some cut.
    pub bound: i128,
}

impl<'a> TrimmedMax<'a> {
    /// Fails with a path from source to sink without capacities, if there is one.
    pub fn new(network: &'a MaxNetwork) -> Result<Self, Vec<u32>> {
        let (source, sink) = (network.source as usize, network.sink as usize);
        let mut bound = cut(network, |node| node == source).min(cut(network, |node| node != sink));
        for wide in [STAND_IN, 1 << 50, UNLIMITED] {
            if bound < wide || network.is_trimmed {
                break;
            }
            let reached_by = search(network, wide);
            if reached_by[sink] == NONE {
                bound = bound.min(cut(network, |node| node == source || reached_by[node] != NONE));
                break;
            } else if wide == UNLIMITED {
                return Err(path(network, &reached_by));
            }
        }
        Ok(Self { network, bound })
    }

    pub fn terminals(&self) -> Terminals {
        Terminals { source: self.network.source as usize, sink: self.network.sink as usize }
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

    /// Self-loops, arcs into the source and arcs out of the sink could only carry cycles.
    #[inline]
    fn capacity(&self, arc: usize) -> i128 {
        let network = self.network;
        let (tail, head) = (network.tail[arc], network.head[arc]);
        let useless = tail == head || head == network.source || tail == network.sink;
        if useless { 0 } else { room(network, arc).min(self.bound + 1) }
    }
}

#[inline]
fn room(network: &MaxNetwork, arc: usize) -> i128 {
    if network.uncapacitated[arc] { UNLIMITED } else { network.capacity[arc].into() }
}

fn cut(network: &MaxNetwork, inside: impl Fn(usize) -> bool) -> i128 {
    (network.tail.iter().zip(network.head).enumerate())
        .filter(|&(_, (&tail, &head))| inside(tail as usize) && !inside(head as usize))
        .map(|(arc, _)| room(network, arc))
        .sum()
}

/// For each node, the arc by which a search from the source over `wide` arcs reaches it.
fn search(network: &MaxNetwork, wide: i128) -> Vec<u32> {
    let arcs = (0..network.tail.len()).filter(|&arc| room(network, arc) >= wide);
    let out = Groups::new(network.node_count, arcs.map(|arc| (network.tail[arc], arc as u32)));
    let mut reached_by = vec![NONE; network.node_count];
    let mut pending = vec![network.source];
    while let Some(node) = pending.pop() {
        for &arc in out.of(node as usize) {
            let head = network.head[arc as usize];
            if head != network.source && reached_by[head as usize] == NONE {
                reached_by[head as usize] = arc;
                pending.push(head);
            }
        }
    }
    reached_by
}

fn path(network: &MaxNetwork, reached_by: &[u32]) -> Vec<u32> {
    let into = |node: u32| Some(reached_by[node as usize]).filter(|&arc| arc != NONE);
    let backwards =
        std::iter::successors(into(network.sink), |&arc| into(network.tail[arc as usize]));
    let mut arcs: Vec<u32> = backwards.collect();
    arcs.reverse();
    arcs
}
