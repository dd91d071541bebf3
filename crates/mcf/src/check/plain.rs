//! A filter for the commonest answer: a flow in 64-bit units, on the scale of the capacities.
//!
//! Each test takes many arcs at once and no branch. It may only say that all of them are in order.
//! If it does not, they are judged one by one.

use std::ops::Range;

use crate::model::{Ends, ExactNetwork, Flow};
use crate::number::Column;
use crate::vector::vectorised;

/// Some arcs whose lower bounds are zero.
pub(super) struct PlainArcs<'a> {
    tail: &'a [u32],
    head: &'a [u32],
    flow: &'a [i64],
    upper: &'a [i64],
    uncapacitated: &'a [bool],
}

impl<'a> PlainArcs<'a> {
    /// `None` unless the network and the flow are of that kind on these arcs.
    pub fn of(network: &'a ExactNetwork, flow: &'a Flow, arcs: Range<usize>) -> Option<Self> {
        let (Ends::Listed { tail, head }, Column::Fixed { units, places }) =
            (&network.ends, &network.upper)
        else {
            return None;
        };
        let (bulk, flow_places) = flow.bulk();
        (flow_places == *places
            && network.lower.len() <= arcs.start
            && flow.listed().next().is_none())
        .then_some(())?;
        Some(Self {
            tail: &tail[arcs.clone()],
            head: &head[arcs.clone()],
            flow: bulk.get(arcs.clone())?,
            upper: units.get(arcs.clone())?,
            uncapacitated: network.uncapacitated.get(arcs)?,
        })
    }

    pub fn are_within_bounds(&self) -> bool {
        let arcs = self.flow.iter().zip(self.upper).zip(self.uncapacitated);
        vectorised(
            #[inline(always)]
            || arcs.fold(true, |all, ((&x, &upper), &free)| all & (x >= 0) & (free | (x <= upper))),
        )
    }

    /// Whether each arc is at the bound that is `wanted`: at its lower one, or at its capacity. That
    /// is given the arc's place among these, and its ends.
    #[inline(always)]
    pub fn are_at_bounds(&self, wanted: impl Fn(usize, usize, usize) -> [bool; 2]) -> bool {
        let numbers = self.flow.iter().zip(self.upper).zip(self.uncapacitated);
        let arcs = self.tail.iter().zip(self.head).zip(numbers).enumerate();
        arcs.fold(true, |all, (place, ((&tail, &head), ((&x, &upper), &free)))| {
            let [empty, full] = wanted(place, tail as usize, head as usize);
            all & (!empty | (x == 0)) & (!full | (!free & (x == upper)))
        })
    }
}
