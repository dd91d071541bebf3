//! One round of a max flow, in integers.

use super::capacities::ResidualCapacities;
use super::contraction::Contraction;
use super::iterate::Iterate;
use crate::model::Flow;
use crate::network::{Adjacency, Terminals};
use crate::number::{Exact, Rounding};
use crate::reduce::integer::MaxFlowNetwork;

/// The residual network of a contracted graph, in units of `10^-places`.
#[derive(Default)]
pub(super) struct ResidualNetwork {
    node_count: usize,
    pub places: i32,
    tail: Vec<u32>,
    head: Vec<u32>,
    room: Vec<i64>,
    uncapacitated: Vec<bool>,
    /// Twice the contracted graph's index of each arc, plus 1 if it runs backwards.
    origin: Vec<u32>,
}

impl ResidualNetwork {
    /// Room is cut off just above `reach`.
    pub fn new(graph: &Contraction, iterate: &Iterate, reach: &Exact) -> Self {
        let ResidualCapacities { places, rise, fall, .. } =
            ResidualCapacities::new(graph, iterate, reach, &[], Rounding::Down);
        let [mut tail, mut head, mut origin] =
            [(); 3].map(|()| Vec::with_capacity(graph.arc_count()));
        let mut room = Vec::with_capacity(graph.arc_count());
        for (way, rooms, [from, to]) in
            [(0, rise, [&graph.tail, &graph.head]), (1, fall, [&graph.head, &graph.tail])]
        {
            for (index, units) in rooms.into_iter().enumerate().filter(|&(_, units)| units > 0) {
                tail.push(from[index]);
                head.push(to[index]);
                room.push(units);
                origin.push(2 * index as u32 + way);
            }
        }
        Self {
            node_count: graph.node_count,
            places,
            uncapacitated: vec![false; room.len()],
            tail,
            head,
            room,
            origin,
        }
    }

    pub fn network(&self, terminals: Terminals) -> MaxFlowNetwork<'_> {
        let Self { node_count, ref tail, ref head, room: ref capacity, ref uncapacitated, .. } =
            *self;
        MaxFlowNetwork {
            node_count,
            terminals,
            tail,
            head,
            capacity,
            uncapacitated,
            is_trimmed: true,
            start: None,
            places: self.places,
        }
    }

    /// An earlier flow on the whole network, for the arcs of the first round.
    pub fn share_of(&self, flow: &Flow) -> Vec<i128> {
        let mut flow_on = flow.cursor();
        let units = |&step: &u32| flow_on(step as usize / 2)?.units(self.places, Rounding::Down);
        self.origin.iter().map(units).map(Option::unwrap_or_default).collect()
    }

    /// Adds a flow to the iterate, and returns its value.
    pub fn apply(
        &self,
        graph: &Contraction,
        flow: &[i128],
        source: usize,
        iterate: &mut Iterate,
    ) -> Exact {
        let mut value = 0;
        for ((&units, &step), &tail) in
            flow.iter().zip(&self.origin).zip(&self.tail).filter(|((units, _), _)| **units != 0)
        {
            let (arc, change) =
                (graph.arc(step as usize / 2), if step % 2 == 0 { units } else { -units });
            iterate.set_flow(arc, iterate.flow(arc) + &Exact::new(change, self.places));
            value += if tail as usize == source { units } else { 0 };
        }
        Exact::new(value, self.places)
    }

    /// The contracted graph's indices of a tree out of the source and of one into the sink, each on its side
    /// of the cut, whose arcs have more room than `gap` under `flow`.
    pub fn abundant_trees(
        &self,
        flow: &[i128],
        gap: &Exact,
        Terminals { source, sink }: Terminals,
        inside: &[bool],
    ) -> impl Iterator<Item = usize> {
        let gap = gap.units(self.places, Rounding::Up).unwrap_or(i128::MAX);
        let mut steps = Vec::with_capacity(flow.len());
        for (arc, (&flow, &room)) in flow.iter().zip(&self.room).enumerate() {
            let (tail, head, index) = (self.tail[arc], self.head[arc], self.origin[arc] / 2);
            let side = inside[tail as usize];
            for (from, to, room) in [(tail, head, i128::from(room) - flow), (head, tail, flow)] {
                if room > gap && inside[head as usize] == side {
                    steps.push(if side { (from, (to, index)) } else { (to, (from, index)) });
                }
            }
        }
        let steps = Adjacency::new(self.node_count, steps.iter().copied());
        let trees = [source, sink].map(|root| steps.search(root, |&(node, _)| node as usize));
        trees.into_iter().flatten().map(|(_, index)| index as usize)
    }
}
