//! From a problem to a checked solution. This file is the flow chart.
//!
//! ```text
//! problem → models → matrix → goal → numbers → engine → check → solution
//!                      ↑                ↑________|  refine
//!                      |_________________________|  price
//! ```
//!
//! Each function below takes one step to the right through a [reduction](crate::reduce), and hands
//! an exact answer back. The [`engine`] runs the algorithms, and the checker has the last word.

mod auto;
mod certify;
mod engine;
mod journal;
mod kept;
mod limits;
mod options;
mod verify;

use std::ops::ControlFlow::Break;
use std::time::Instant;

use engine::Dense;
use journal::Journal;
pub use kept::Solver;
pub use options::Options;
use robust_ipm::lapsolve::threads;

use crate::error::{Error, Warning, WarningKind};
use crate::model::{ExactNetwork, Expansion, Goal, Problem, Start};
use crate::network::Terminals;
use crate::number::Column;
use crate::reduce::answer::{Answer, Best, Bounds, Exit};
use crate::reduce::dense::{Matrix, Prices, RestrictedMaster, Rounded};
use crate::reduce::goals::Extended;
use crate::reduce::refine::{self, MaxFlowRefinement, MinCostRefinement};
use crate::reduce::scaling::Scaled;
use crate::solution::{Claim, Solution};

impl Problem {
    /// Solves the problem with the default [`Options`].
    ///
    /// # Errors
    /// As for [`solve_with`](Self::solve_with).
    pub fn solve(&self) -> Result<Solution, Error> {
        self.solve_with(&Options::new())
    }

    /// Solves the problem. The answer's certificate has been checked in exact arithmetic.
    ///
    /// # Errors
    /// If the method does not solve this kind or size of problem, or if a problem in 64-bit
    /// integers has an objective that does not fit in 128 bits.
    pub fn solve_with(&self, options: &Options) -> Result<Solution, Error> {
        self.solve_since(Instant::now(), None, options)
    }

    /// Solves the problem, starting from a [`Solution`] of a similar one, or from a [`Claim`].
    ///
    /// Arcs are matched by their ends, and nodes by name. The start affects the time, and which of
    /// several optimal flows is found, but never the objective. One that has nothing to do with the
    /// problem is ignored, with a warning on the solution's [`problem`](Solution::problem).
    ///
    /// # Errors
    /// As for [`solve_with`](Self::solve_with).
    pub fn solve_from(
        &self,
        start: impl Into<Claim>,
        options: &Options,
    ) -> Result<Solution, Error> {
        let began = Instant::now();
        let Some(start) = start.into().to_start(self) else {
            let message = "the start is ignored, since it has no flow on any arc of this problem";
            let warned = self.with_warning(Warning::new(WarningKind::Ignored, message));
            return warned.solve_since(began, None, options);
        };
        self.solve_since(began, Some(&start), options)
    }

    fn solve_since(
        &self,
        began: Instant,
        start: Option<&Start>,
        options: &Options,
    ) -> Result<Solution, Error> {
        threads::with_limit(options.threads, || {
            self.solve_in(start, &mut Journal::new(options, began))
        })
    }

    /// Solves many problems side by side, which suits small ones. The results are in order, and are
    /// those of [`solve_with`](Self::solve_with).
    ///
    /// The time limit and the cancel hook hold for the whole batch. The progress hook is not called.
    pub fn solve_batch(problems: &[Self], options: &Options) -> Vec<Result<Solution, Error>> {
        let (signal, quiet) =
            (options.stop_signal(Instant::now()), Options { progress: None, ..options.clone() });
        let solve = |problem: &Self| {
            problem.solve_in(None, &mut Journal::under(signal.clone(), &quiet, Instant::now()))
        };
        threads::with_limit(options.threads, || threads::map(problems.iter(), solve))
    }

    fn solve_in(&self, start: Option<&Start>, journal: &mut Journal) -> Result<Solution, Error> {
        limits::admit_goal(journal.options.method, self.goal())?;
        let mut certified = |plain: &Self, start: Option<&Start>| {
            certify::certify(plain, solve(plain.network(), plain.goal(), start, journal))
        };
        let outcome = match Expansion::of(self)? {
            None => certified(self, start)?,
            Some(models) => models.lift(certified(
                &models.plain,
                start.map(|start| models.expand_start(start)).as_ref(),
            )?),
        };
        Ok(Solution::new(self.clone(), outcome, journal.report(), journal.began.elapsed()))
    }
}

/// A matrix is solved in doubles first. Mostly that leaves only the digits to be filled in.
fn solve(
    network: &ExactNetwork,
    goal: Goal,
    start: Option<&Start>,
    journal: &mut Journal,
) -> Answer {
    let Some(matrix) = Matrix::of(network) else {
        return solve_goal(network, goal, start, journal);
    };
    let stopped = |_| Exit::Stopped(Bounds { lower: Some(matrix.least_cost(goal)), upper: None });
    let mut prices = start.and_then(|start| matrix.prices(start));
    if let Some(rounded) = Rounded::new(matrix, goal) {
        match engine::transport(&rounded, prices.as_ref(), journal).map_err(stopped)? {
            Dense::Planned(plan) => {
                return rounded
                    .vertex(&plan)
                    .or_else(|near| solve_matrix(matrix, goal, None, Some(&near), journal));
            }
            Dense::Priced(guess) => prices = prices.or(guess),
        }
    }
    solve_matrix(matrix, goal, prices, start, journal)
}

/// A large one is solved on a working set of its entries, which grows until pricing finds no more.
fn solve_matrix(
    matrix: Matrix,
    goal: Goal,
    prices: Option<Prices>,
    start: Option<&Start>,
    journal: &mut Journal,
) -> Answer {
    if !matrix.is_large() {
        return solve_goal(matrix.network, goal, start, journal);
    }
    let mut master = RestrictedMaster::new(matrix, goal, prices, start);
    loop {
        let (network, start) = master.restriction();
        if let Break(answer) = master.price(solve_goal(&network, goal, start.as_ref(), journal)) {
            return answer;
        }
    }
}

/// A goal with slack gets a super-source and a super-sink.
fn solve_goal(
    network: &ExactNetwork,
    goal: Goal,
    start: Option<&Start>,
    journal: &mut Journal,
) -> Answer {
    match goal {
        Goal::MinCost => min_cost(network, start, journal),
        Goal::MaxFlow { source, sink } if network.lower.is_zero() => max_flow(
            network,
            Terminals { source: source.index(), sink: sink.index() },
            start,
            journal,
        ),
        _ => {
            let mut extended = Extended::new(network, goal);
            let answer = match (goal.maximises(), goal.has_costs()) {
                (false, _) => cheapest(&extended, start, journal),
                (true, false) => largest(&extended, start, journal),
                (true, true) => cheapest_of_largest(&mut extended, start, journal),
            };
            extended.lift(answer)
        }
    }
}

fn cheapest(extended: &Extended, start: Option<&Start>, journal: &mut Journal) -> Answer {
    min_cost(&extended.network, start.map(|start| extended.extend_start(start)).as_ref(), journal)
}

fn largest(extended: &Extended, start: Option<&Start>, journal: &mut Journal) -> Answer {
    if extended.network.lower.is_zero() {
        let start = start.map(|start| extended.extend_start(start));
        return max_flow(&extended.network, extended.terminals(), start.as_ref(), journal);
    }
    limits::admit_lower_bounds(journal.method())?;
    extended.without_return_arc(min_cost(&extended.with_return_arc(), None, journal))
}

fn cheapest_of_largest(
    extended: &mut Extended,
    start: Option<&Start>,
    journal: &mut Journal,
) -> Answer {
    let largest = largest(extended, start, journal).map_err(Exit::without_bounds)?;
    extended.fix_amount(&{ largest.flow });
    journal.begin_phase();
    let mut best = cheapest(extended, start, journal)?;
    best.duals.cut = largest.duals.cut;
    Ok(best)
}

/// Short numbers go to the engine as they are, and long ones a dozen digits at a time.
fn min_cost(network: &ExactNetwork, start: Option<&Start>, journal: &mut Journal) -> Answer {
    if let Some(scaled) = Scaled::with_costs(network, start) {
        return scaled.lift_min_cost(engine::min_cost(&scaled.min_cost(), journal)?);
    }
    if let Some(arcs) = refine::unlimited_negative_cycle(network, &mut journal.monitor())? {
        let feasibility = ExactNetwork { cost: Column::default(), ..network.clone() };
        let Best { flow, .. } =
            min_cost(&feasibility, None, journal).map_err(Exit::without_bounds)?;
        return Err(Exit::Unbounded { flow, arcs });
    }
    let mut refinement = MinCostRefinement::new(network, start)?;
    loop {
        let answer = engine::min_cost(&refinement.network(), journal)?;
        if refinement.absorb(answer, &mut journal.monitor())?.is_break() {
            return refinement.finish(&mut journal.monitor());
        }
    }
}

/// As [`min_cost`]. The lower bounds must be zero.
fn max_flow(
    network: &ExactNetwork,
    terminals: Terminals,
    start: Option<&Start>,
    journal: &mut Journal,
) -> Answer {
    if let Some(scaled) = Scaled::without_costs(network, start) {
        return scaled.lift_max_flow(engine::max_flow(&scaled.max_flow(terminals), journal)?);
    }
    let mut refinement = MaxFlowRefinement::new(network, terminals, start)?;
    loop {
        let answer = engine::max_flow(&refinement.network(), journal)?;
        if let Break(best) = refinement.absorb(answer, &mut journal.monitor())? {
            return Ok(best);
        }
    }
}
