//! The residual graph of some arcs, with all arcs between the same two nodes merged into one edge.

use std::ops::Range;

use crate::engine::groups::Groups;
use crate::engine::instance::Graph;
use crate::engine::int::{Int, NONE};
use crate::engine::monitor::{Monitor, Stopped};

/// One direction of an edge.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot<T> {
    pub to: u32,
    /// Twice the slot of the other direction, plus 1 if that has room. A backward search can then
    /// stay within one node's slots.
    twin: u32,
    pub room: T,
}

impl<T> Slot<T> {
    #[inline]
    fn twin(&self) -> usize {
        (self.twin >> 1) as usize
    }

    #[inline]
    pub fn twin_has_room(&self) -> bool {
        self.twin & 1 == 1
    }
}

pub(super) struct Residual<T> {
    start: Vec<u32>,
    pub slots: Vec<Slot<T>>,
    edges: Vec<Edge<T>>,
    /// The edge of each arc given to `new`.
    edge_of: Vec<u32>,
}

/// An edge as it was built, seen from its lower-numbered end.
struct Edge<T> {
    slot: u32,
    room: T,
}

impl<T: Int> Residual<T> {
    pub fn new(
        graph: &Graph<T>,
        arcs: &[u32],
        flow: &[T],
        monitor: &mut Monitor,
    ) -> Result<Self, Stopped> {
        let n = graph.node_count;
        let ordered = |&arc: &u32| {
            let (tail, head) = (graph.tail[arc as usize], graph.head[arc as usize]);
            (tail.min(head), tail.max(head))
        };
        let by_low = arcs.iter().map(ordered).zip(0u32..).map(|((low, high), i)| (low, (high, i)));
        let by_low = Groups::watched(n, by_low, monitor)?;

        // Number the edges, and count each node's slots.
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

        let mut slots = vec![Slot::default(); 2 * ends.len()];
        let place = |(low, high): (u32, u32)| {
            let [up, down] = [low, high].map(|node| {
                start[node as usize + 1] += 1;
                start[node as usize + 1] - 1
            });
            slots[up as usize] = Slot { to: high, twin: down << 1, room: T::ZERO };
            slots[down as usize] = Slot { to: low, twin: up << 1, room: T::ZERO };
            Edge { slot: up, room: T::ZERO }
        };
        let edges = ends.into_iter().map(place).collect();
        monitor.spend(arcs.len())?;
        let mut residual = Self { start, slots, edges, edge_of };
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
            let slot = &mut self.slots[edge.slot as usize];
            slot.room += up;
            slot.twin |= u32::from(down > T::ZERO);
            let twin = slot.twin();
            self.slots[twin].room += down;
            self.slots[twin].twin |= u32::from(up > T::ZERO);
        }
    }

    /// Shares out what has moved along each edge among its arcs, which must be those of `new`.
    pub fn store(mut self, graph: &Graph<T>, arcs: &[u32], flow: &mut [T]) {
        for edge in &mut self.edges {
            edge.room -= self.slots[edge.slot as usize].room;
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
        let slot = &mut self.slots[index];
        slot.room -= amount;
        slot.twin |= 1;
        let (twin, has_room) = (slot.twin(), slot.room > T::ZERO);
        let twin = &mut self.slots[twin];
        twin.room += amount;
        twin.twin = (index as u32) << 1 | u32::from(has_room);
    }

    /// Marks the nodes that some excess can reach.
    pub fn reach(&self, excess: &[T]) -> Vec<bool> {
        let mut reached: Vec<bool> = excess.iter().map(|&excess| excess > T::ZERO).collect();
        let mut pending: Vec<usize> = (0..excess.len()).filter(|&node| reached[node]).collect();
        while let Some(node) = pending.pop() {
            for slot in &self.slots[self.range(node)] {
                if slot.room > T::ZERO && !std::mem::replace(&mut reached[slot.to as usize], true) {
                    pending.push(slot.to as usize);
                }
            }
        }
        reached
    }
}
