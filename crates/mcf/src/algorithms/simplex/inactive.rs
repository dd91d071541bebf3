//! The arcs outside the working set. Their flow cannot change, so pricing them takes one pass.

use robust_ipm::lapsolve::threads;

use crate::network::{Instance, Int};

/// The arcs that one thread prices at a time.
const CHUNK: usize = 1 << 16;

/// The ways in which an arc's flow could change: neither, once the arc is in the working set.
#[derive(Clone, Copy, Default)]
struct Ways {
    up: bool,
    down: bool,
}

/// Empty if every arc is in the working set.
#[derive(Default)]
pub(super) struct InactiveArcs {
    ways: Vec<Ways>,
}

impl InactiveArcs {
    pub fn new<T: Int>(instance: &Instance<T>, flow: &[T]) -> Self {
        let ways =
            |(&flow, &capacity): (&T, &T)| Ways { up: flow < capacity, down: flow > T::ZERO };
        Self { ways: flow.iter().zip(&*instance.graph.capacity).map(ways).collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.ways.is_empty()
    }

    pub fn release(&mut self, arc: usize) {
        self.ways[arc] = Ways::default();
    }

    /// The arcs, ascending, whose flow could change at a reduced cost of at most 0.
    pub fn cheap_arcs<T: Int>(&self, instance: &Instance<T>, potential: &[T]) -> Vec<usize> {
        let price = |(chunk, ways): (usize, &[Ways])| -> Vec<usize> {
            let is_cheap = |&(ways, arc): &(&Ways, usize)| {
                let reduced_cost = instance.reduced_cost(arc, potential);
                // One test of a small number, so that the signs cost no branch.
                let signs =
                    u8::from(reduced_cost <= T::ZERO) | u8::from(reduced_cost >= T::ZERO) << 1;
                signs & (u8::from(ways.up) | u8::from(ways.down) << 1) != 0
            };
            ways.iter().zip(chunk * CHUNK..).filter(is_cheap).map(|(_, arc)| arc).collect()
        };
        match self.ways.len() > 2 * CHUNK {
            true => threads::map(self.ways.chunks(CHUNK).enumerate(), price).concat(),
            false => price((0, &self.ways)),
        }
    }
}
