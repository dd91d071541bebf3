//! The residual graph of the arcs that take part in a phase.

use std::cmp::Ordering;
use std::ops::Range;

use crate::engine::instance::{Instance, State};
use crate::engine::int::Int;
use crate::engine::monitor::{Monitor, Stopped};

/// One direction of an arc.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot<T> {
    pub to: u32,
    twin: u32,
    pub cost: T,
    pub room: T,
    /// The room of the twin, kept here so that a backward search need not jump to it.
    pub back: T,
}

pub(super) struct Residual<T> {
    start: Vec<u32>,
    pub slots: Vec<Slot<T>>,
    /// Each arc that takes part, and its forward slot.
    arcs: Vec<(u32, u32)>,
    /// What the first flow of the slots leaves of the supplies.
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

impl<T: Int> Residual<T> {
    /// Takes the arcs whose reduced cost is within `horizon`. It also takes those on which it has
    /// the wrong sign, and moves their flow to the bound that it calls for.
    pub fn new(
        instance: &Instance<T>,
        state: &State<T>,
        scale: T,
        horizon: T,
        monitor: &mut Monitor,
    ) -> Result<Self, Stopped> {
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
        let mut slots = vec![Slot::default(); 2 * chosen.len()];
        let mut arcs = Vec::with_capacity(chosen.len());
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
            slots[forward as usize] = Slot { to: head as u32, twin: backward, cost, room, back };
            slots[backward as usize] =
                Slot { to: tail as u32, twin: forward, cost: -cost, room: back, back: room };
            arcs.push((arc as u32, forward));
        }
        Ok(Self { start, slots, arcs, excess })
    }

    /// Writes out the flows, and counts those that differ.
    pub fn store(self, flow: &mut [T]) -> usize {
        let changes = |&&(arc, slot): &&(u32, u32)| {
            let new = self.slots[slot as usize].back;
            std::mem::replace(&mut flow[arc as usize], new) != new
        };
        self.arcs.iter().filter(changes).count()
    }

    #[inline]
    pub fn range(&self, node: usize) -> Range<usize> {
        self.start[node] as usize..self.start[node + 1] as usize
    }

    /// Pushes as much of `wanted` as fits over a slot, and returns that.
    #[inline]
    pub fn push(&mut self, index: usize, wanted: T) -> T {
        let slot = &mut self.slots[index];
        let (amount, twin) = (slot.room.min(wanted), slot.twin as usize);
        let (room, back) = (slot.room - amount, slot.back + amount);
        (slot.room, slot.back) = (room, back);
        (self.slots[twin].room, self.slots[twin].back) = (back, room);
        amount
    }
}
