//! The plain integer problems that the engines take, and the raw answers that they give.
//!
//! Nodes and arcs are numbered from 0. Supply is positive at sources, and the reduced cost of an
//! arc is `cost - potential[tail] + potential[head]`.

use std::time::Duration;

use crate::solution::Method;

/// The most nodes, and the most arcs, that the engines can index.
pub(crate) const MAX_SIZE: usize = 1 << 30;

/// A min-cost flow problem. Every end is below `supply.len()`, and `lower <= upper` on every arc
/// that has a capacity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Network<'a> {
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
}

impl Network<'_> {
    #[inline]
    pub fn lower(&self, arc: usize) -> i64 {
        self.lower.get(arc).copied().unwrap_or(0)
    }
}

/// A max flow problem. The source and the sink differ, and no capacity is negative.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MaxNetwork<'a> {
    pub node_count: usize,
    pub source: u32,
    pub sink: u32,
    pub tail: &'a [u32],
    pub head: &'a [u32],
    /// Ignored where `uncapacitated` is set.
    pub capacity: &'a [i64],
    pub uncapacitated: &'a [bool],
    /// As [`Network::is_trimmed`].
    pub is_trimmed: bool,
}

/// An earlier solution to start from. Its values affect the time, never the optimum; missing
/// entries count as 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct WarmStart<'a> {
    pub flow: &'a [i128],
    /// Unused by a max flow.
    pub potential: &'a [i128],
}

/// What is proved about the optimal objective of a run that was stopped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bounds {
    pub lower: Option<i128>,
    pub upper: Option<i128>,
}

/// The answer to a [`Network`], with its certificate still to be checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum MinCostAnswer {
    /// A feasible flow and potentials in complementary slackness. The caller totals the cost.
    Optimal { flow: Vec<i128>, potential: Vec<i128> },
    /// Nodes, ascending, whose net supply is above the most that can leave the set or below the
    /// least that must. `unshipped` is what a largest flow leaves of each supply; it is empty if the
    /// supplies do not sum to zero.
    Infeasible { nodes: Vec<u32>, unshipped: Vec<i128> },
    /// A feasible flow, and the arcs of a negative cycle without capacities, in order.
    Unbounded { flow: Vec<i128>, cycle: Vec<u32> },
    /// The time limit or the cancel hook ended the run, at these potentials or before it had any.
    Stopped { bounds: Bounds, potential: Vec<i128> },
}

/// The answer to a [`MaxNetwork`], with its certificate still to be checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum MaxFlowAnswer {
    /// A maximum flow without cycles, and the nodes, ascending, of the smallest source side of a
    /// minimum cut.
    Optimal { flow: Vec<i128>, source_side: Vec<u32> },
    /// The arcs of a path from source to sink without capacities, in order.
    Unbounded { path: Vec<u32> },
    /// The time limit or the cancel hook ended the run.
    Stopped(Bounds),
}

/// Why a solve could not run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EngineError {
    /// The problem has more nodes or arcs than the engines can index.
    #[error("the problem has {count} {what}, but the limit is {MAX_SIZE}")]
    #[non_exhaustive]
    TooLarge {
        /// `"nodes"` or `"arcs"`.
        what: &'static str,
        /// How many there are.
        count: usize,
    },
    /// The method solves max flow only.
    #[error("the method `{0}` solves max flow only, and this problem has costs")]
    NeedsMaxFlow(Method),
    /// The method would take far too long. [`Options::force`](super::Options::force) runs it anyway.
    #[error(
        "`{method}` would take about {} on {arcs} arcs; use `{instead}`, or force it to go on",
        roughly(*estimate)
    )]
    #[non_exhaustive]
    BeyondReach {
        /// The method that was asked for.
        method: Method,
        /// The arcs in the problem.
        arcs: usize,
        /// A rough guess at its time.
        estimate: Duration,
        /// A method that suits this size.
        instead: Method,
    },
    /// The operating system refused the threads that were asked for.
    #[error("cannot start the threads: {0}")]
    Threads(String),
}

/// A duration in the largest unit of which it holds at least two.
fn roughly(duration: Duration) -> String {
    let units = [(31_557_600, "years"), (86_400, "days"), (3_600, "hours"), (60, "minutes")];
    let seconds = duration.as_secs();
    let fitting = units.into_iter().find(|&(length, _)| seconds >= 2 * length);
    let (length, unit) = fitting.unwrap_or((1, "seconds"));
    format!("{} {unit}", seconds / length)
}
