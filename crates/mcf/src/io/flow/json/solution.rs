//! The document of a solution, on the way out.

use std::borrow::Cow;
use std::marker::PhantomData;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::scalars::{Portable, Spelling, Spelt, Version};
use super::sequence::Each;
use crate::ids::{ArcId, NodeId};
use crate::solution::{Outcome, Path, Solution};

/// A part of a solution beyond its summary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Detail {
    /// The flow on each arc.
    Flows,
    /// The potentials and the reduced costs.
    Duals,
    /// The min cut, the set that proves infeasibility, or the cycle that proves unboundedness.
    Cut,
    /// The flow split into paths.
    Paths,
}

/// What a check needs.
pub(super) const CERTIFICATE: &[Detail] = &[Detail::Flows, Detail::Duals, Detail::Cut];

pub(super) struct Outgoing<'a, N> {
    solution: &'a Solution,
    details: &'a [Detail],
    spelling: PhantomData<N>,
}

#[derive(Serialize)]
struct ArcOut<'a, N> {
    from: Cow<'a, str>,
    to: Cow<'a, str>,
    flow: N,
    #[serde(skip_serializing_if = "Option::is_none")]
    reduced_cost: Option<N>,
}

#[derive(Serialize)]
struct NodeOut<'a, N> {
    name: Cow<'a, str>,
    potential: N,
    #[serde(skip_serializing_if = "Option::is_none")]
    toll: Option<N>,
}

#[derive(Serialize)]
struct PathOut<'a, N> {
    flow: N,
    nodes: Vec<Cow<'a, str>>,
    arcs: Vec<usize>,
}

fn number(arc: &ArcId) -> usize {
    arc.index() + 1
}

impl<'a, N: Spelling> Outgoing<'a, N> {
    pub fn new(solution: &'a Solution, details: &'a [Detail]) -> Self {
        Self { solution, details, spelling: PhantomData }
    }

    fn summary<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        let (solution, problem) = (self.solution, self.solution.problem());
        map.serialize_entry("version", &Version)?;
        map.serialize_entry("status", &solution.status())?;
        map.serialize_entry(
            "objective",
            &solution.optimum().map(|best| Spelt::<N>::from(best.objective())),
        )?;
        match solution.outcome() {
            Outcome::Optimal(best) => {
                map.serialize_entry("objective_error", &Spelt::<N>::from(best.objective_error()))?;
                map.serialize_entry("shipped", &Spelt::<N>::from(best.shipped()))?;
            }
            Outcome::Stopped(stopped) => {
                map.serialize_entry("lower_bound", &stopped.lower_bound().map(Spelt::<N>::from))?;
                map.serialize_entry("upper_bound", &stopped.upper_bound().map(Spelt::<N>::from))?;
            }
            Outcome::Infeasible(_) | Outcome::Unbounded(_) => {}
        }
        map.serialize_entry("message", &solution.outcome().to_string())?;
        map.serialize_entry("goal", problem.goal().name())?;
        if let Some(amount) = super::problem::amount::<N>(problem) {
            map.serialize_entry("amount", &amount)?;
        }
        if problem.is_maximizing() {
            map.serialize_entry("maximize", &true)?;
        }
        map.serialize_entry("node_count", &problem.node_count())?;
        map.serialize_entry("arc_count", &problem.arc_count())?;
        let report = solution.report();
        map.serialize_entry("method", &report.method)?;
        map.serialize_entry("reason", &report.reason)?;
        map.serialize_entry("takeover", &report.takeover)?;
        map.serialize_entry("solve_seconds", &solution.elapsed().as_secs_f64())?;
        map.serialize_entry("stats", &report.stats)?;
        map.serialize_entry("warnings", problem.warnings())
    }

    fn details<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        let (problem, outcome) = (self.solution.problem(), self.solution.outcome());
        let wants = |detail| self.details.contains(&detail);
        let name = |node: &NodeId| problem.name(*node);
        let optimum = self.solution.optimum();
        let duals = optimum.filter(|_| wants(Detail::Duals) && problem.goal().has_costs());
        if let Some(flow) = outcome.flow().filter(|_| wants(Detail::Flows) || duals.is_some()) {
            let arc = |arc: ArcId| ArcOut {
                from: name(&problem.ends(arc).0),
                to: name(&problem.ends(arc).1),
                flow: Spelt::<N>::from(flow.get(arc.index())),
                reduced_cost: duals
                    .and_then(|best| best.exact_reduced_cost(arc))
                    .map(Spelt::<N>::from),
            };
            map.serialize_entry("arcs", &Each(|| problem.arcs().map(arc)))?;
        }
        if let Some(best) = duals {
            let node = |v: NodeId| NodeOut {
                name: name(&v),
                potential: Spelt::<N>::from(best.potential[v.index()].clone()),
                toll: best.toll(v).map(Spelt::<N>::from),
            };
            map.serialize_entry("nodes", &Each(|| problem.nodes().map(node)))?;
        }
        if wants(Detail::Cut) && !outcome.cut().is_empty() {
            map.serialize_entry("cut", &Each(|| outcome.cut().iter().map(name)))?;
        }
        if wants(Detail::Cut) && !outcome.bottlenecks().is_empty() {
            map.serialize_entry("bottlenecks", &Each(|| outcome.bottlenecks().iter().map(name)))?;
        }
        if wants(Detail::Cut) && !outcome.cycle().is_empty() {
            map.serialize_entry("cycle", &Each(|| outcome.cycle().iter().map(number)))?;
        }
        if let Some(best) = optimum.filter(|_| wants(Detail::Paths)) {
            let path = |path: Path| PathOut {
                flow: Spelt::<N>::from(path.amount()),
                nodes: path.nodes().iter().map(name).collect(),
                arcs: path.arcs().iter().map(number).collect(),
            };
            map.serialize_entry("paths", &Each(|| best.paths().map(path)))?;
        }
        Ok(())
    }
}

impl<N: Spelling> Serialize for Outgoing<'_, N> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut map = out.serialize_map(None)?;
        self.summary(&mut map)?;
        self.details(&mut map)?;
        map.end()
    }
}

/// The same document as a JSON solution file. It deserializes as a [`Claim`](crate::Claim).
impl Serialize for Solution {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        Outgoing::<Portable>::new(self, CERTIFICATE).serialize(out)
    }
}
