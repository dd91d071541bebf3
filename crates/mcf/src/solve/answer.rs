//! What the steps of a solve hand one another: starts on the way in, and answers on the way out.

use crate::check::Duals;
use crate::engine::{self, EngineError};
use crate::error::Error;
use crate::model::Flow;
use crate::number::{Exact, Rounding};
use crate::solution::Stopped;

/// An earlier solution. It affects the time, never the optimum; missing potentials count as 0.
#[derive(Clone, Debug)]
pub(crate) struct Start {
    pub flow: Flow,
    pub potential: Vec<Exact>,
}

/// An exact answer, not yet checked. Any outcome but an optimum ends the step, as an error would.
pub(super) type Answer = Result<Best, Exit>;

/// An optimal flow, and its proof.
pub(super) struct Best {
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

pub(super) enum Exit {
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

/// What is proved about the optimal objective.
#[derive(Default)]
pub(super) struct Bounds {
    pub lower: Option<Exact>,
    pub upper: Option<Exact>,
}

impl Bounds {
    pub fn from_units(engine::Bounds { lower, upper }: engine::Bounds, places: i32) -> Self {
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

impl From<engine::Stopped> for Exit {
    fn from(_: engine::Stopped) -> Self {
        Self::Stopped(Bounds::default())
    }
}

impl From<EngineError> for Exit {
    fn from(error: EngineError) -> Self {
        Self::Failed(error.into())
    }
}
