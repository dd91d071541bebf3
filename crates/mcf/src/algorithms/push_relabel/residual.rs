//! The residual graph of some arcs, with all arcs between the same two nodes merged into one edge.

use std::ops::Range;

use crate::network::{Adjacency, Graph, Int, Interrupted, Monitor, NONE};

/// One direction of an edge.
#[derive(Clone, Copy, Default)]
pub(super) struct ResidualArc<T> {
    pub to: u32,
    /// Twice the arc of the other direction, plus 1 if that has room. A backward search can then
    /// stay within one node's arcs.
    reverse: u32,
    pub room: T,
}

impl<T> ResidualArc<T> {
    #[inline]
    fn reverse(&self) -> usize {
        (self.reverse >> 1) as usize
    }

    #[inline]
    pub fn reverse_has_room(&self) -> bool {
        self.reverse & 1 == 1
    }
}

pub(super) struct ResidualGraph<T> {
    start: Vec<u32>,
    pub arcs: Vec<ResidualArc<T>>,
    edges: Vec<Edge<T>>,
    /// The edge of each arc given to `new`.
    edge_of: Vec<u32>,
}

/// An edge as it was built, seen from its lower-numbered end.
struct Edge<T> {
    upward: u32,
    room: T,
}

impl<T: Int> ResidualGraph<T> {
    pub fn new(
        graph: &Graph<T>,
        arcs: &[u32],
        flow: &[T],
        monitor: &mut Monitor,
    ) -> Result<Self, Interrupted> {
        let n = graph.node_count;
        let ordered = |&arc: &u32| {
            let (tail, head) = (graph.tail[arc as usize], graph.head[arc as usize]);
            (tail.min(head), tail.max(head))
        };
        let by_low = arcs.iter().map(ordered).zip(0u32..).map(|((low, high), i)| (low, (high, i)));
        let by_low = Adjacency::watched(n, by_low, monitor)?;

        // Number the edges, and count each node's arcs.
        let mut start = vec![0u32; n + 2];
        let mut edge_of = vec![0u32; arcs.len()];
        let mut ends: Vec<(u32, u32)> = Vec::with_capacity(arcs.len());
        let mut latest = vec![NONE; n];
        for low in 0..n {
            let first = ends.len() as u32;
            for &(high, index) in by_low.of(low) {
                let edge = &mut latest[high as usize];
                if *edge == NONE || *edge < first {
                    *edge = ends.len() as u32;
                    ends.push((low as u32, high));
                    start[low + 2] += 1;
                    start[high as usize + 2] += 1;
                }
                edge_of[index as usize] = *edge;
            }
        }
        drop(by_low);
        monitor.spend(arcs.len())?;
        for node in 2..start.len() {
            start[node] += start[node - 1];
        }

        let mut directions = vec![ResidualArc::default(); 2 * ends.len()];
        let place = |(low, high): (u32, u32)| {
            let [up, down] = [low, high].map(|node| {
                start[node as usize + 1] += 1;
                start[node as usize + 1] - 1
            });
            directions[up as usize] = ResidualArc { to: high, reverse: down << 1, room: T::ZERO };
            directions[down as usize] = ResidualArc { to: low, reverse: up << 1, room: T::ZERO };
            Edge { upward: up, room: T::ZERO }
        };
        let edges = ends.into_iter().map(place).collect();
        monitor.spend(arcs.len())?;
        let mut residual = Self { start, arcs: directions, edges, edge_of };
        residual.add_rooms(graph, arcs, flow);
        Ok(residual)
    }

    fn add_rooms(&mut self, graph: &Graph<T>, arcs: &[u32], flow: &[T]) {
        for (&arc, &edge) in arcs.iter().zip(&self.edge_of) {
            let (arc, edge) = (arc as usize, &mut self.edges[edge as usize]);
            let (ahead, back) = (graph.capacity[arc] - flow[arc], flow[arc]);
            let (up, down) =
                if graph.tail[arc] < graph.head[arc] { (ahead, back) } else { (back, ahead) };
            edge.room += up;
            let arc = &mut self.arcs[edge.upward as usize];
            arc.room += up;
            arc.reverse |= u32::from(down > T::ZERO);
            let reverse = arc.reverse();
            self.arcs[reverse].room += down;
            self.arcs[reverse].reverse |= u32::from(up > T::ZERO);
        }
    }

    /// Shares out what has moved along each edge among its arcs, which must be those of `new`.
    pub fn store(mut self, graph: &Graph<T>, arcs: &[u32], flow: &mut [T]) {
        for edge in &mut self.edges {
            edge.room -= self.arcs[edge.upward as usize].room;
        }
        for (&arc, &edge) in arcs.iter().zip(&self.edge_of) {
            let (arc, moved) = (arc as usize, &mut self.edges[edge as usize].room);
            let upwards = graph.tail[arc] < graph.head[arc];
            let wanted = if upwards { *moved } else { -*moved };
            let share = wanted.max(-flow[arc]).min(graph.capacity[arc] - flow[arc]);
            flow[arc] += share;
            *moved -= if upwards { share } else { -share };
        }
    }

    #[inline]
    pub fn range(&self, node: usize) -> Range<usize> {
        self.start[node] as usize..self.start[node + 1] as usize
    }

    #[inline]
    pub fn push(&mut self, index: usize, amount: T) {
        let arc = &mut self.arcs[index];
        arc.room -= amount;
        arc.reverse |= 1;
        let (reverse, has_room) = (arc.reverse(), arc.room > T::ZERO);
        let reverse = &mut self.arcs[reverse];
        reverse.room += amount;
        reverse.reverse = (index as u32) << 1 | u32::from(has_room);
    }

    /// Marks the nodes that some excess can reach.
    pub fn reachable(&self, excess: &[T]) -> Vec<bool> {
        let mut reached: Vec<bool> = excess.iter().map(|&excess| excess > T::ZERO).collect();
        let mut pending: Vec<usize> = (0..excess.len()).filter(|&node| reached[node]).collect();
        while let Some(node) = pending.pop() {
            for arc in &self.arcs[self.range(node)] {
                if arc.room > T::ZERO && !std::mem::replace(&mut reached[arc.to as usize], true) {
                    pending.push(arc.to as usize);
                }
            }
        }
        reached
    }
}
