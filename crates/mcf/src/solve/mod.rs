//! From a problem to a checked solution.
//!
//! ```text
//! problem → working set, if dense → goal → refinement, if long → engine
//! ```
//!
//! Each step hands an exact answer back to the one before, and the checker has the last word.

mod answer;
mod dense;
mod engines;
mod fixed;
mod goals;
mod hubs;
mod refine;

use std::time::Instant;

pub(crate) use answer::Start;
use answer::{Best, Exit};
use engines::Engines;

use crate::check::{self, Certificate};
use crate::engine::{self, EngineError, Options};
use crate::error::{Error, ErrorKind, Warning, WarningKind};
use crate::model::{Ends, Problem};
use crate::solution::{Claim, Outcome, Solution};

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
    /// If the method does not solve this kind or size of problem, if the threads cannot be started,
    /// or if a problem in 64-bit integers has an objective that does not fit in 128 bits.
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

    pub(crate) fn solve_since(
        &self,
        began: Instant,
        start: Option<&Start>,
        options: &Options,
    ) -> Result<Solution, Error> {
        let (network, goal) = (self.network(), self.goal());
        if goal.has_costs() && !options.method.handles_costs() {
            return Err(EngineError::NeedsMaxFlow(options.method).into());
        }
        let mut engines = Engines::new(options, began);
        let answer = engine::on_threads(options, || match network.ends {
            Ends::Listed { .. } => goals::solve(network, goal, start, &mut engines),
            Ends::Complete { .. } => dense::solve(network, goal, start, &mut engines),
        })?;
        let checked =
            |certificate| Outcome::checked(self, self.simplest(certificate)).map_err(blame_solver);
        let outcome = match answer {
            Ok(Best { flow, duals }) => checked(Certificate::Optimal { flow, duals })?,
            Err(Exit::Infeasible(nodes)) => checked(Certificate::Infeasible { nodes })?,
            Err(Exit::Unbounded { flow, arcs }) => checked(Certificate::Unbounded { flow, arcs })?,
            Err(Exit::Stopped(bounds)) => Outcome::Stopped(bounds.into()),
            Err(Exit::Failed(error)) => return Err(error),
        };
        Ok(Solution::new(self.clone(), outcome, engines.into_report(), began.elapsed()))
    }

    /// If the other side of a border proves infeasibility too, the smaller explains it better.
    fn simplest(&self, certificate: Certificate) -> Certificate {
        match &certificate {
            Certificate::Infeasible { nodes } if 2 * nodes.len() >= self.node_count() => {
                let all = 0..self.node_count() as u32;
                let nodes: Vec<_> = all.filter(|node| nodes.binary_search(node).is_err()).collect();
                check::infeasible(self, &nodes)
                    .map_or(certificate, |_| Certificate::Infeasible { nodes })
            }
            _ => certificate,
        }
    }
}

fn blame_solver(error: Error) -> Error {
    if error.kind() != ErrorKind::Rejected {
        return error;
    }
    let message = format!("the solver's answer failed its check, which is a bug in mcf: {error}");
    Error::new(ErrorKind::Internal, message)
}
