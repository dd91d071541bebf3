//! One round of a max flow, in integers.

use super::iterate::Iterate;
use super::kernel::Kernel;
use super::rooms::Rooms;
use crate::engine::{Groups, MaxNetwork};
use crate::model::Flow;
use crate::number::{Exact, Rounding};

/// The source and the sink.
pub(super) type Terminals = (usize, usize);

/// The residual network of a kernel, in units of `10^-places`.
pub(super) struct Residual {
    node_count: usize,
    pub places: i32,
    tail: Vec<u32>,
    head: Vec<u32>,
    room: Vec<i64>,
    uncapacitated: Vec<bool>,
    /// Twice the kernel's index of each arc, plus 1 if it runs backwards.
    origin: Vec<u32>,
}

impl Residual {
    /// Room is cut off just above `reach`.
    pub fn new(kernel: &Kernel, iterate: &Iterate, reach: &Exact) -> Self {
        let Rooms { places, rise, fall, .. } =
            Rooms::new(kernel, iterate, reach, &[], Rounding::Down);
        let [mut tail, mut head, mut origin] =
            [(); 3].map(|()| Vec::with_capacity(kernel.arc_count()));
        let mut room = Vec::with_capacity(kernel.arc_count());
        for (way, rooms, [from, to]) in
            [(0, rise, [&kernel.tail, &kernel.head]), (1, fall, [&kernel.head, &kernel.tail])]
        {
            for (index, units) in rooms.into_iter().enumerate().filter(|&(_, units)| units > 0) {
                tail.push(from[index]);
                head.push(to[index]);
                room.push(units);
                origin.push(2 * index as u32 + way);
            }
        }
        Self {
            node_count: kernel.node_count,
            places,
            uncapacitated: vec![false; room.len()],
            tail,
            head,
            room,
            origin,
        }
    }

    pub fn network(&self, (source, sink): Terminals) -> MaxNetwork<'_> {
        let Self { node_count, ref tail, ref head, room: ref capacity, ref uncapacitated, .. } =
            *self;
        MaxNetwork {
            node_count,
            source: source as u32,
            sink: sink as u32,
            tail,
            head,
            capacity,
            uncapacitated,
            is_trimmed: true,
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
        kernel: &Kernel,
        flow: &[i128],
        source: usize,
        iterate: &mut Iterate,
    ) -> Exact {
        let mut value = 0;
        for ((&units, &step), &tail) in
            flow.iter().zip(&self.origin).zip(&self.tail).filter(|((units, _), _)| **units != 0)
        {
            let (arc, change) =
                (kernel.arc(step as usize / 2), if step % 2 == 0 { units } else { -units });
            iterate.set_flow(arc, iterate.flow(arc) + &Exact::new(change, self.places));
            value += if tail as usize == source { units } else { 0 };
        }
        Exact::new(value, self.places)
    }

    /// The kernel's indices of a tree out of the source and of one into the sink, each on its side
    /// of the cut, whose arcs have more room than `gap` under `flow`.
    pub fn abundant_trees(
        &self,
        flow: &[i128],
        gap: &Exact,
        (source, sink): Terminals,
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
        let steps = Groups::new(self.node_count, steps.iter().copied());
        let trees = [source, sink].map(|root| steps.search(root, |&(node, _)| node as usize));
        trees.into_iter().flatten().map(|(_, index)| index as usize)
    }
}
