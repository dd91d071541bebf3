//! Transport and assignment on a dense matrix, in vector instructions.
//!
//! - **Problem.** Ship the rows' supplies to the columns' demands at least cost, with costs in
//!   doubles that are trusted to a *unit*. If the two sides differ, a last *slack* node makes up the
//!   difference, at no cost.
//! - **Notation.** An optimum uses about one entry in each row and column. So the simplex works on
//!   the entries that look cheapest, and a pass over the matrix *prices* the rest and adds some of
//!   negative reduced cost. The first potentials come from a coarser copy of the problem.
//! - **Invariant.** The tree is optimal for the entries so far, and is kept from pass to pass.
//! - **Cost.** Some five to fifteen passes, and a few pivots for each node.
//! - **Source.** Schmitzer, "A sparse multiscale algorithm for dense optimal transport"; Gottschlich
//!   and Schuhmacher, "The shortlist method for fast computation of the earth mover's distance".

mod assignment;
mod clusters;
mod coarse;
mod passes;

use assignment::Matching;

use super::simplex::GrowingSimplex;
use crate::network::{Interrupted, Monitor, NONE, Plan, Transport};
use crate::vector::vectorised;

/// The entries of each row and column that the simplex starts with, and the most that a pass adds.
const FIRST: usize = 8;
const MORE: usize = 4;

/// An optimal plan. `None` if it finds none, as when forbidden entries leave none. A `guess` at the
/// potentials takes the place of the coarser problem.
pub(crate) fn solve(
    problem: &Transport,
    guess: Option<Vec<f64>>,
    monitor: &mut Monitor,
) -> Result<Option<Plan>, Interrupted> {
    let guess = guess.map_or_else(|| first_potentials(problem, monitor), Ok)?;
    let mut simplex = GrowingSimplex::new(&problem.supply, problem.penalty());
    let mut arcs = passes::cheapest(problem, &guess, FIRST, f64::INFINITY);
    arcs.extend(problem.slack_arcs());
    loop {
        simplex.add(&arcs, |arc| (problem.ends(arc), problem.units(arc)));
        simplex.optimize(monitor)?;
        monitor.spend(problem.cost.len() / 4)?;
        let units: Vec<i64> = simplex.potentials().collect();
        let level = if problem.has_slack() { units[units.len() - 1] } else { units[0] };
        let potential: Vec<f64> =
            units.iter().map(|&p| (p - level) as f64 * problem.unit).collect();
        arcs = passes::cheapest(problem, &potential, MORE, -0.75 * problem.unit);
        arcs.retain(|&arc| {
            let (tail, head) = problem.ends(arc);
            problem.units(arc) < units[tail] - units[head]
        });
        if arcs.is_empty() {
            return Ok(simplex.flows().map(|flow| Plan { flow, potential }));
        }
    }
}

/// Potentials under which the entries of an optimum are likely to be among the cheapest.
pub(crate) fn first_potentials(
    problem: &Transport,
    monitor: &mut Monitor,
) -> Result<Vec<f64>, Interrupted> {
    monitor.spend(problem.cost.len() / 4)?;
    let mut priced: Vec<(u32, f64)> = Vec::new();
    if let Some((coarse, columns)) = coarse::coarsen(problem)
        && let Some(plan) = solve(&coarse, None, monitor)?
    {
        priced.extend(columns.into_iter().zip(plan.potential[coarse.rows..].iter().copied()));
    }
    Ok(passes::extend_potentials(problem, &priced))
}

/// An optimal plan for a problem whose masses are all 1. `None` if forbidden entries leave none.
pub(crate) fn assign(
    problem: &Transport,
    monitor: &mut Monitor,
) -> Result<Option<Plan>, Interrupted> {
    let Transport { rows, columns, .. } = *problem;
    let is_tall = rows > columns;
    let mut turned = Vec::new();
    if is_tall {
        (0..columns)
            .for_each(|column| turned.extend(problem.cost[column..].iter().step_by(columns)));
    }
    let mut matching =
        Matching::new(if is_tall { &turned } else { &problem.cost }, rows.max(columns));
    if !vectorised(
        #[inline(always)]
        || matching.complete(monitor),
    )? {
        return Ok(None);
    }
    let arc = |(column, &row): (usize, &u32)| match row {
        NONE => problem.cost.len() + column,
        _ if is_tall => column * columns + row as usize,
        _ => row as usize * columns + column,
    };
    let flow = matching.row_of.iter().enumerate().map(|pair| (arc(pair) as u32, 1)).collect();
    let (level, price) = (matching.level.iter(), matching.price.iter());
    let mut potential: Vec<f64> = match is_tall {
        true => price.chain(level).map(|potential| -potential).collect(),
        false => level.chain(price).copied().collect(),
    };
    potential.resize(problem.supply.len(), 0.0);
    Ok(Some(Plan { flow, potential }))
}
