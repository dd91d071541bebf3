//! Electrical flows: `f = WBL⁺d`, the flow of least energy `Σ f²/w` with `Bᵀf = d`.

use super::common::drop_along;
use crate::error::check_vector;
use crate::{Error, Graph, Options, Report, Solver};

/// The share of a component's demands that may be left over, as rounding in the caller's data.
const BALANCE_TOLERANCE: f64 = 1e-9;

/// The currents and potentials in a resistor network.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ElectricalFlow {
    /// The current in each edge, positive from tail to head.
    pub currents: Vec<f64>,
    /// The potential of each vertex, with mean zero on each component.
    pub potentials: Vec<f64>,
    /// The power dissipated, `Σ f²/w`.
    pub energy: f64,
    /// How the solve went.
    pub report: Report,
}

/// The electrical flow when `demands[v]` is fed in at each vertex `v` (drawn off, if negative).
///
/// # Errors
/// [`Error::BadValue`] names the largest demand of a component whose demands do not sum to zero:
/// no flow routes those.
pub fn electrical_flow(
    graph: &Graph,
    demands: &[f64],
    options: Options,
) -> Result<ElectricalFlow, Error> {
    check_vector("demands", demands, graph.vertex_count())?;
    check_balance(graph, demands)?;
    let solution = Solver::new(graph, options)?.solve(demands)?;
    let potentials = solution.potentials;
    let currents = graph.edges().map(|edge| edge.conductance * drop_along(&edge, &potentials));
    Ok(ElectricalFlow {
        currents: currents.collect(),
        energy: graph.energy(&potentials)?,
        potentials,
        report: solution.report,
    })
}

fn check_balance(graph: &Graph, demands: &[f64]) -> Result<(), Error> {
    let components = graph.components();
    let mut net = vec![0.0; components.count()];
    let mut gross = vec![0.0; components.count()];
    for (vertex, demand) in graph.vertices().zip(demands) {
        net[components.of(vertex)] += demand;
        gross[components.of(vertex)] += demand.abs();
    }
    let unbalanced = |part: usize| f64::abs(net[part]) > BALANCE_TOLERANCE * gross[part];
    let culprits = graph.vertices().filter(|&vertex| unbalanced(components.of(vertex)));
    let size = |index: &usize| demands[*index].abs();
    match culprits.map(|vertex| vertex.index()).max_by(|a, b| size(a).total_cmp(&size(b))) {
        None => Ok(()),
        Some(index) => Err(Error::BadValue {
            name: "demands",
            index,
            value: demands[index],
            expected: "balanced by the other demands of its connected component",
        }),
    }
}
