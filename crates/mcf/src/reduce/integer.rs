//! Problems in 64-bit integers, and their raw answers.

use crate::network::{Ints, Terminals};

/// A min-cost flow problem. Every end is below `supply.len()`, and `lower <= upper` on every arc
/// that has a capacity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MinCostNetwork<'a> {
    pub supply: &'a [i64],
    pub tail: &'a [u32],
    pub head: &'a [u32],
    /// The bounds past its end are zero.
    pub lower: &'a [i64],
    /// Ignored where `uncapacitated` is set.
    pub upper: &'a [i64],
    pub uncapacitated: &'a [bool],
    pub cost: &'a [i64],
    /// The capacities have been cut down already, so none is a stand-in worth a search.
    pub is_trimmed: bool,
    pub start: Option<WarmStart<'a>>,
    /// The objective is in units of `10^-places`.
    pub places: i32,
}

impl MinCostNetwork<'_> {
    /// The answer, if the supplies do not sum to zero.
    pub fn imbalance(&self) -> Option<MinCostAnswer> {
        let total: i128 = self.supply.iter().map(|&supply| i128::from(supply)).sum();
        let nodes = 0..self.supply.len() as u32;
        (total != 0)
            .then(|| MinCostAnswer::Infeasible { nodes: nodes.collect(), unshipped: Vec::new() })
    }

    #[inline]
    pub fn lower(&self, arc: usize) -> i64 {
        self.lower.get(arc).copied().unwrap_or(0)
    }
}

/// A max flow problem. The source and the sink differ, and no capacity is negative.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MaxFlowNetwork<'a> {
    pub node_count: usize,
    pub terminals: Terminals,
    pub tail: &'a [u32],
    pub head: &'a [u32],
    /// Ignored where `uncapacitated` is set.
    pub capacity: &'a [i64],
    pub uncapacitated: &'a [bool],
    /// As [`MinCostNetwork::is_trimmed`].
    pub is_trimmed: bool,
    pub start: Option<WarmStart<'a>>,
    /// The objective is in units of `10^-places`.
    pub places: i32,
}

/// An earlier solution to start from. Its values affect the time, never the optimum; missing
/// entries count as 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WarmStart<'a> {
    pub flow: &'a Ints,
    /// Unused by a max flow.
    pub potential: &'a Ints,
}

/// What is proved about the optimal objective of a run that was stopped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bounds {
    pub lower: Option<i128>,
    pub upper: Option<i128>,
}

/// The answer to a [`MinCostNetwork`], with its certificate still to be checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum MinCostAnswer {
    /// A feasible flow and potentials in complementary slackness. The caller totals the cost.
    Optimal { flow: Ints, potential: Ints },
    /// Nodes, ascending, whose net supply is above the most that can leave the set or below the
    /// least that must. `unshipped` is what a largest flow leaves of each supply; it is empty if the
    /// supplies do not sum to zero.
    Infeasible { nodes: Vec<u32>, unshipped: Vec<i128> },
    /// A feasible flow, and the arcs of a negative cycle without capacities, in order.
    Unbounded { flow: Ints, cycle: Vec<u32> },
    /// The time limit or the cancel hook ended the run, at these potentials or before it had any.
    Stopped { bounds: Bounds, potential: Vec<i128> },
}

/// The answer to a [`MaxFlowNetwork`], with its certificate still to be checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum MaxFlowAnswer {
    /// A maximum flow without cycles, and the nodes, ascending, of the smallest source side of a
    /// minimum cut.
    Optimal { flow: Ints, source_side: Vec<u32> },
    /// The arcs of a path from source to sink without capacities, in order.
    Unbounded { path: Vec<u32> },
    /// The time limit or the cancel hook ended the run.
    Stopped(Bounds),
}
