//! The residual graph of some arcs, with all arcs between the same two nodes merged into one edge.

use std::ops::Range;

use robust_ipm::lapsolve::pages;

use super::acyclic::FlowArc;
use super::adjacency::Adjacency;
use super::instance::Graph;
use super::int::{Int, NONE};
use super::monitor::{Interrupted, Monitor};

/// One direction of an edge.
#[derive(Clone, Copy, Default)]
pub(crate) struct ResidualArc<T> {
    pub to: u32,
    /// Twice the arc of the other direction, plus 1 if that has room. A backward search can then
    /// stay within one node's arcs.
    reverse: u32,
    pub room: T,
}

impl<T: Int> ResidualArc<T> {
    #[inline]
    pub fn reverse(&self) -> usize {
        (self.reverse >> 1) as usize
    }

    #[inline]
    pub fn reverse_has_room(&self) -> bool {
        self.reverse & 1 == 1
    }
}

/// Sends `amount` along the arc at `index` of a stretch of arcs that begins with arc `first`.
#[inline(always)]
pub(crate) fn push<T: Int>(arcs: &mut [ResidualArc<T>], first: usize, index: usize, amount: T) {
    let arc = &mut arcs[index];
    arc.room -= amount;
    arc.reverse |= 1;
    let (reverse, has_room) = (arc.reverse(), arc.room > T::ZERO);
    let reverse = &mut arcs[reverse - first];
    reverse.room += amount;
    reverse.reverse = ((first + index) as u32) << 1 | u32::from(has_room);
}

pub(crate) struct ResidualGraph<T> {
    /// Where each node's arcs begin, and then their number.
    pub start: Vec<u32>,
    pub arcs: Vec<ResidualArc<T>>,
    /// The residual arc along each arc of the graph that it was built from.
    along: Vec<u32>,
}

impl<T: Int> ResidualGraph<T> {
    /// Leaves out self-loops, closed arcs, and those whose ends fail `is_wanted`. An empty `flow` is zero.
    pub fn new(
        graph: &Graph<T>,
        is_wanted: impl Fn(u32, u32) -> bool,
        flow: &[T],
        monitor: &mut Monitor,
    ) -> Result<Self, Interrupted> {
        let n = graph.node_count;
        let ends = graph.tail.iter().zip(&*graph.head).zip(&*graph.capacity).zip(0u32..);
        let by_low = ends.filter_map(
            #[inline(always)]
            |(((&tail, &head), &capacity), arc)| {
                let is_open = (tail != head) & (capacity > T::ZERO) & is_wanted(tail, head);
                is_open.then_some((tail.min(head), [tail.max(head), arc]))
            },
        );
        let by_low = Adjacency::watched(n, by_low, monitor)?;

        // While the edges are laid, `start[v + 1]` is the next free arc of `v`.
        let mut start = degrees(&by_low);
        (2..start.len()).for_each(|node| start[node] += start[node - 1]);
        let count = start[n + 1] as usize;
        let mut arcs = pages::collect(std::iter::repeat_n(ResidualArc::default(), count));
        let mut along = pages::collect(std::iter::repeat_n(NONE, graph.arc_count()));
        // The latest arc from a lower node to each node.
        let mut latest = pages::collect(std::iter::repeat_n(NONE, n));
        for low in 0..n {
            let first = start[low + 1];
            for &[high, arc] in by_low.of(low) {
                let (high, arc) = (high as usize, arc as usize);
                if latest[high].wrapping_add(1) <= first {
                    let [up, down] = [low, high].map(|node| start[node + 1]);
                    (start[low + 1], start[high + 1], latest[high]) = (up + 1, down + 1, up);
                    arcs[up as usize] =
                        ResidualArc { to: high as u32, reverse: down << 1, room: T::ZERO };
                    arcs[down as usize] =
                        ResidualArc { to: low as u32, reverse: up << 1, room: T::ZERO };
                }
                let (up, down) = (latest[high] as usize, arcs[latest[high] as usize].reverse());
                let (ahead, back) =
                    if graph.tail[arc] as usize == low { (up, down) } else { (down, up) };
                let flow = flow.get(arc).copied().unwrap_or_default();
                let room = graph.capacity[arc] - flow;
                along[arc] = ahead as u32;
                arcs[ahead].room += room;
                arcs[ahead].reverse |= u32::from(flow > T::ZERO);
                arcs[back].room += flow;
                arcs[back].reverse |= u32::from(room > T::ZERO);
            }
            monitor.spend(by_low.range(low).len())?;
        }
        start.pop();
        Ok(Self { start, arcs, along })
    }

    #[inline]
    pub fn range(&self, node: usize) -> Range<usize> {
        self.start[node] as usize..self.start[node + 1] as usize
    }

    /// Marks the nodes that some excess can reach.
    pub fn reachable(&self, excess: &[T]) -> Vec<bool> {
        let mut reached: Vec<bool> = excess.iter().map(|&excess| excess > T::ZERO).collect();
        let mut pending: Vec<u32> =
            (0..excess.len() as u32).filter(|&node| reached[node as usize]).collect();
        while let Some(node) = pending.pop() {
            for arc in &self.arcs[self.range(node as usize)] {
                if arc.room > T::ZERO && !std::mem::replace(&mut reached[arc.to as usize], true) {
                    pending.push(arc.to);
                }
            }
        }
        reached
    }

    /// Shares out what has moved along each edge among its arcs. `flow` must be that of `new`.
    pub fn store(mut self, graph: &Graph<T>, flow: &mut [T]) {
        let present = || self.along.iter().enumerate().filter(|&(_, &along)| along != NONE);
        // Less the rooms that it had at first, an edge has what has moved against it.
        for (arc, &along) in present() {
            let back = self.arcs[along as usize].reverse();
            self.arcs[along as usize].room -= graph.capacity[arc] - flow[arc];
            self.arcs[back].room -= flow[arc];
        }
        for (arc, &along) in present() {
            let moved = -self.arcs[along as usize].room;
            let share = moved.max(-flow[arc]).min(graph.capacity[arc] - flow[arc]);
            flow[arc] += share;
            let back = self.arcs[along as usize].reverse();
            self.arcs[along as usize].room += share;
            self.arcs[back].room -= share;
        }
    }

    /// The net flow along each residual arc, where that is positive, in the same memory.
    pub fn into_net_flow(mut self, graph: &Graph<T>) -> NetFlow<T> {
        for (&along, &capacity) in self.along.iter().zip(&*graph.capacity) {
            if let Some(arc) = self.arcs.get_mut(along as usize) {
                arc.room -= capacity;
            }
        }
        let flow_arc = |ResidualArc { to, reverse, room }: ResidualArc<T>| FlowArc {
            arc: reverse >> 1,
            to,
            amount: (-room).max(T::ZERO),
        };
        let arcs = Adjacency::from_parts(self.start, self.arcs.into_iter().map(flow_arc).collect());
        NetFlow { arcs, along: self.along }
    }
}

/// The number of each node's neighbours, two places further on.
fn degrees(by_low: &Adjacency<[u32; 2]>) -> Vec<u32> {
    let mut degree = pages::zeros(by_low.node_count() + 2);
    let mut latest = pages::collect(std::iter::repeat_n(NONE, by_low.node_count()));
    for low in 0..by_low.node_count() {
        for &[high, _] in by_low.of(low) {
            let is_new = std::mem::replace(&mut latest[high as usize], low as u32) != low as u32;
            degree[low + 2] += u32::from(is_new);
            degree[high as usize + 2] += u32::from(is_new);
        }
    }
    degree
}

/// A flow on the edges of a residual graph.
pub(crate) struct NetFlow<T> {
    /// The `arc` of each is the place of its reverse.
    pub arcs: Adjacency<FlowArc<T>>,
    along: Vec<u32>,
}

impl<T: Int> NetFlow<T> {
    /// The flow on each arc of the graph, with none on those that were left out.
    pub fn share_out(mut self, graph: &Graph<T>) -> Vec<T> {
        let mut flow = pages::zeros(self.along.len());
        for ((flow, &along), &capacity) in flow.iter_mut().zip(&self.along).zip(&*graph.capacity) {
            if let Some(FlowArc { amount, .. }) = self.arcs.items.get_mut(along as usize) {
                *flow = capacity.min(*amount);
                *amount -= *flow;
            }
        }
        flow
    }
}
