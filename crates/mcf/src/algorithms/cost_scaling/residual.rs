//! The residual graph of the arcs that take part in a phase.

use std::cmp::Ordering;
use std::ops::Range;

use crate::network::{Instance, Int, Interrupted, Monitor, State};

/// One direction of an arc.
#[derive(Clone, Copy, Default)]
pub(super) struct ResidualArc<T> {
    pub to: u32,
    reverse: u32,
    pub cost: T,
    pub room: T,
    /// The room of the reverse, kept here so that a backward search need not jump to it.
    pub back: T,
}

pub(super) struct ResidualGraph<T> {
    start: Vec<u32>,
    pub arcs: Vec<ResidualArc<T>>,
    /// Each arc that takes part, and the place of its forward direction.
    origin: Vec<(u32, u32)>,
    /// What the first flow of the arcs leaves of the supplies.
    pub excess: Vec<T>,
}

#[inline]
pub(super) fn scaled_reduced_cost<T: Int>(
    instance: &Instance<T>,
    state: &State<T>,
    scale: T,
    arc: usize,
) -> T {
    let (tail, head) = instance.graph.ends(arc);
    instance.cost[arc] * scale - state.potential[tail] + state.potential[head]
}

impl<T: Int> ResidualGraph<T> {
    /// Takes the arcs whose reduced cost is within `horizon`. It also takes those on which it has
    /// the wrong sign, and moves their flow to the bound that it calls for.
    pub fn new(
        instance: &Instance<T>,
        state: &State<T>,
        scale: T,
        horizon: T,
        monitor: &mut Monitor,
    ) -> Result<Self, Interrupted> {
        let graph = &instance.graph;
        let chosen = graph.select(|arc| {
            let reduced_cost = scaled_reduced_cost(instance, state, scale, arc);
            let near = (reduced_cost.abs() <= horizon) & (graph.capacity[arc] > T::ZERO);
            near | instance.violates(arc, state.flow[arc], reduced_cost)
        });
        monitor.spend(graph.arc_count())?;
        let mut start = vec![0u32; graph.node_count + 2];
        for &arc in &chosen {
            let (tail, head) = graph.ends(arc as usize);
            start[tail + 2] += 1;
            start[head + 2] += 1;
        }
        for node in 2..start.len() {
            start[node] += start[node - 1];
        }
        let mut arcs = vec![ResidualArc::default(); 2 * chosen.len()];
        let mut origin = Vec::with_capacity(chosen.len());
        let mut excess = instance.excess(&state.flow);
        for arc in chosen.into_iter().map(|arc| arc as usize) {
            monitor.spend(2)?;
            let reduced_cost = scaled_reduced_cost(instance, state, scale, arc);
            let back = match reduced_cost.cmp(&T::ZERO) {
                Ordering::Less => graph.capacity[arc],
                Ordering::Equal => state.flow[arc],
                Ordering::Greater => T::ZERO,
            };
            let (tail, head) = graph.ends(arc);
            excess[tail] -= back - state.flow[arc];
            excess[head] += back - state.flow[arc];
            let [forward, backward] = [tail, head].map(|node| {
                start[node + 1] += 1;
                start[node + 1] - 1
            });
            let (cost, room) = (instance.cost[arc] * scale, graph.capacity[arc] - back);
            arcs[forward as usize] =
                ResidualArc { to: head as u32, reverse: backward, cost, room, back };
            arcs[backward as usize] = ResidualArc {
                to: tail as u32,
                reverse: forward,
                cost: -cost,
                room: back,
                back: room,
            };
            origin.push((arc as u32, forward));
        }
        Ok(Self { start, arcs, origin, excess })
    }

    /// Writes out the flows, and counts those that differ.
    pub fn store(self, flow: &mut [T]) -> usize {
        let changes = |&&(arc, forward): &&(u32, u32)| {
            let new = self.arcs[forward as usize].back;
            std::mem::replace(&mut flow[arc as usize], new) != new
        };
        self.origin.iter().filter(changes).count()
    }

    #[inline]
    pub fn range(&self, node: usize) -> Range<usize> {
        self.start[node] as usize..self.start[node + 1] as usize
    }

    /// Puts each node's current arc back to its first.
    pub fn rewind(&self, current: &mut [u32]) {
        current.copy_from_slice(&self.start[..current.len()]);
    }

    /// Pushes as much of `wanted` as fits over a arc, and returns that.
    #[inline]
    pub fn push(&mut self, index: usize, wanted: T) -> T {
        let arc = &mut self.arcs[index];
        let (amount, reverse) = (arc.room.min(wanted), arc.reverse as usize);
        let (room, back) = (arc.room - amount, arc.back + amount);
        (arc.room, arc.back) = (room, back);
        (self.arcs[reverse].room, self.arcs[reverse].back) = (back, room);
        amount
    }
}
