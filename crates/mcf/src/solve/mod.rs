//! From a problem to a checked solution: reduce, run an engine, check the certificate.

mod hubs;
mod run;

use std::time::Instant;

use run::{Answer, Run};

use crate::check::Certificate;
use crate::engine::{Bounds, WarmStart};
use crate::solution::Stopped;
use crate::{
    Claim, Decimal, Error, ErrorKind, Options, Outcome, Problem, Solution, Warning, WarningKind,
    check,
};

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
    /// If the objective does not fit in 128 bits, if the method does not solve this kind or size of
    /// problem, or if the threads cannot be started.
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
        let Some((flow, potential)) = start.into().into_start(self) else {
            let message = "the start is ignored, since it has no flow on any arc of this problem";
            let warned = self.with_warning(Warning::new(WarningKind::Ignored, message));
            return warned.solve_since(began, None, options);
        };
        self.solve_since(began, Some(WarmStart { flow: &flow, potential: &potential }), options)
    }

    fn solve_since(
        &self,
        began: Instant,
        warm: Option<WarmStart>,
        options: &Options,
    ) -> Result<Solution, Error> {
        let mut run = Run::new(self, options, began);
        let outcome = match run.answer(warm)? {
            Answer::Stopped(bounds) => Outcome::Stopped(self.stopped(bounds)),
            Answer::Certified(certificate) => {
                if check::strains_stand_ins(self, &certificate)
                    && let Some(coarser) = self.coarser()
                {
                    return coarser?.solve_since(began, None, options);
                }
                Outcome::checked(self, self.simplest(certificate)).map_err(blame_solver)?
            }
        };
        Ok(Solution::new(self.clone(), outcome, run.into_report(), began.elapsed()))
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

    fn stopped(&self, mut bounds: Bounds) -> Stopped {
        // A relaxed problem bounds the true objective only on the optimistic side.
        let stand_ins = self.stand_ins();
        if !stand_ins.capacity.is_empty() || !stand_ins.cost.is_empty() {
            match self.goal() {
                goal if !goal.maximises() => bounds.upper = None,
                goal if !goal.has_costs() => bounds.lower = None,
                _ => bounds = Bounds::default(),
            }
        }
        let decimal = |units| Decimal::new(units, self.objective_places());
        Stopped::new(bounds.lower.map(decimal), bounds.upper.map(decimal))
    }
}

fn blame_solver(error: Error) -> Error {
    if error.kind() != ErrorKind::Rejected {
        return error;
    }
    let message = format!("the solver's answer failed its check, which is a bug in mcf: {error}");
    Error::new(ErrorKind::Internal, message)
}
