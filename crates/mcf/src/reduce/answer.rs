//! Exact answers, as the reductions hand them back.

use super::integer;
use crate::check::Duals;
use crate::error::Error;
use crate::model::Flow;
use crate::network::{Interrupted, Ints};
use crate::number::{Exact, Rounding};
use crate::solution::Stopped;

/// An exact answer, not yet checked. Any outcome but an optimum ends the step, as an error would.
pub(crate) type Answer = Result<Best, Exit>;

/// An optimal flow, and its proof.
pub(crate) struct Best {
    pub flow: Flow,
    pub duals: Duals,
}

impl Best {
    pub fn priced(flow: Flow, potential: Vec<Exact>) -> Self {
        Self { flow, duals: Duals { potential, cut: Vec::new() } }
    }

    pub fn cut(flow: Flow, cut: Vec<u32>) -> Self {
        Self { flow, duals: Duals { potential: Vec::new(), cut } }
    }
}

/// From a flow on each arc, in units of `10^-places`.
pub(super) fn exact_flow(units: Ints, places: i32) -> Flow {
    match units {
        Ints::Narrow(units) => Flow::from_units(units, places),
        Ints::Wide(units) => units.into_iter().map(|x| Exact::new(x, places)).enumerate().collect(),
    }
}

pub(crate) enum Exit {
    /// Nodes, ascending, whose border cannot carry what they need.
    Infeasible(Vec<u32>),
    /// A feasible flow, and a negative cycle or a path from source to sink without capacities.
    Unbounded {
        flow: Flow,
        arcs: Vec<u32>,
    },
    Stopped(Bounds),
    Failed(Error),
}

impl Exit {
    /// For a problem that only served to find another's answer: its bounds say nothing of that.
    pub fn without_bounds(self) -> Self {
        if let Self::Stopped(_) = self { Self::Stopped(Bounds::default()) } else { self }
    }
}

/// What is proved about the optimal objective.
#[derive(Default)]
pub(crate) struct Bounds {
    pub lower: Option<Exact>,
    pub upper: Option<Exact>,
}

impl Bounds {
    pub fn from_units(integer::Bounds { lower, upper }: integer::Bounds, places: i32) -> Self {
        let exact = |units| Exact::new(units, places);
        Self { lower: lower.map(exact), upper: upper.map(exact) }
    }
}

impl From<Bounds> for Stopped {
    fn from(Bounds { lower, upper }: Bounds) -> Self {
        let outwards = |bound: Option<Exact>, way| Some(bound?.shortened(way).to_decimal());
        Self::new(outwards(lower, Rounding::Down), outwards(upper, Rounding::Up))
    }
}

impl From<Interrupted> for Exit {
    fn from(_: Interrupted) -> Self {
        Self::Stopped(Bounds::default())
    }
}

impl From<Error> for Exit {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}
