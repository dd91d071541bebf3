//! A dense matrix, solved on a working set of its entries: column generation.
//!
//! An optimum uses about one entry in each row and column. So solve on the entries that look
//! cheapest, price the whole matrix with the potentials, add entries whose reduced cost is negative,
//! and solve again from there. When there is none, the potentials prove the plan optimal.

mod guess;
mod pricing;

use pricing::Prices;

use super::answer::{Answer, Best, Bounds, Exit, Start};
use super::{Engines, goals};
use crate::model::{Ends, ExactNetwork, Flow, Goal};
use crate::number::{Exact, Total};

/// The entries of each row and column in the first working set, and the most that pricing adds.
const FIRST: usize = 12;
const MORE: usize = 6;
/// A working set is no gain unless the matrix has this many entries for each row and column.
const DENSE: usize = 4 * FIRST;

#[derive(Clone, Copy)]
struct Matrix<'a> {
    network: &'a ExactNetwork,
    rows: usize,
    columns: usize,
}

pub(super) fn solve(
    network: &ExactNetwork,
    goal: Goal,
    start: Option<&Start>,
    engines: &mut Engines,
) -> Answer {
    match network.ends {
        Ends::Complete { rows, columns } if network.arc_count() > DENSE * network.node_count => {
            Matrix { network, rows: rows as usize, columns: columns as usize }
                .solve(goal, start, engines)
        }
        _ => goals::solve(
            &network.select(&Vec::from_iter(0..network.arc_count() as u32)),
            goal,
            start,
            engines,
        ),
    }
}

impl Matrix<'_> {
    fn solve(self, goal: Goal, start: Option<&Start>, engines: &mut Engines) -> Answer {
        let mut known = start.cloned();
        let mut arcs = self.first_working_set(goal, start, engines)?;
        let (mut upper, mut widening) = (None, MORE);
        loop {
            arcs.sort_unstable();
            arcs.dedup();
            let more = match self.solve_on(&arcs, goal, known.take(), engines) {
                Ok(best) => match self.violated(&best.duals.potential, MORE) {
                    more if more.is_empty() => return Ok(best),
                    more => {
                        upper = Some(self.cost(&best.flow));
                        known = Some(Start { flow: best.flow, potential: best.duals.potential });
                        more
                    }
                },
                Err(Exit::Infeasible(nodes)) => {
                    widening *= 2;
                    self.crossing(&nodes, &arcs, goal, widening).ok_or(Exit::Infeasible(nodes))?
                }
                // A working set may lack the entries that an optimum uses, so it bounds only above.
                Err(Exit::Stopped(bounds)) => {
                    let upper = bounds.upper.into_iter().chain(upper).min();
                    return Err(Exit::Stopped(Bounds {
                        lower: Some(self.least_cost(goal)),
                        upper,
                    }));
                }
                Err(exit) => return Err(exit),
            };
            arcs.extend(more);
        }
    }

    fn first_working_set(
        self,
        goal: Goal,
        start: Option<&Start>,
        engines: &mut Engines,
    ) -> Result<Vec<u32>, Exit> {
        let prices = match start.filter(|start| start.potential.len() == self.network.node_count) {
            Some(start) => Prices::of(&start.potential),
            None => engines.aside(|engines| self.guess_prices(goal, engines))?,
        };
        let in_use =
            start.into_iter().flat_map(|start| start.flow.iter()).map(|(arc, _)| arc as u32);
        Ok(in_use.chain(self.staircase()).chain(self.cheapest(&prices, FIRST)).collect())
    }

    /// Solves with only these ascending arcs. The start and the answer use the matrix's numbers.
    fn solve_on(
        self,
        arcs: &[u32],
        goal: Goal,
        start: Option<Start>,
        engines: &mut Engines,
    ) -> Answer {
        let place =
            |(arc, x): (usize, &Exact)| Some((arcs.binary_search(&(arc as u32)).ok()?, x.clone()));
        let start = start
            .map(|start| Start { flow: start.flow.iter().filter_map(place).collect(), ..start });
        let Best { flow, duals } =
            goals::solve(&self.network.select(arcs), goal, start.as_ref(), engines)?;
        Ok(Best {
            flow: flow.iter().map(|(place, x)| (arcs[place] as usize, x.clone())).collect(),
            duals,
        })
    }

    /// The entries of the north-west corner rule, which can ship all that can be shipped unless some
    /// are forbidden.
    fn staircase(self) -> Vec<u32> {
        let mass = |node| self.network.supply.get(node);
        let (mut row, mut column, mut surplus) = (0, 0, mass(0) + mass(self.rows));
        let mut arcs = Vec::with_capacity(self.rows + self.columns);
        while row < self.rows && column < self.columns {
            arcs.push((row * self.columns + column) as u32);
            *if surplus.is_positive() { &mut column } else { &mut row } += 1;
            surplus += &mass(if surplus.is_positive() { self.rows + column } else { row });
        }
        arcs
    }

    fn cost(self, flow: &Flow) -> Exact {
        let mut total = Total::default();
        flow.iter().for_each(|(arc, x)| total.add_product(x, &self.network.cost.get(arc)));
        total.value()
    }

    /// What it would cost to ship everything at the lowest cost, or for nothing.
    fn least_cost(self, goal: Goal) -> Exact {
        let side = if goal == Goal::MeetDemand { Exact::is_negative } else { Exact::is_positive };
        let cost = &self.network.cost;
        let negative = (0..cost.len()).filter(|&arc| cost.approximate(arc).is_sign_negative());
        let least = negative.map(|arc| cost.get(arc)).min().unwrap_or_default();
        &self.network.supply.values().filter(side).sum::<Exact>().abs() * &least
    }
}
