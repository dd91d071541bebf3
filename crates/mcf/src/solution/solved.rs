//! What a solve returns.

use std::time::Duration;

use super::{Optimum, Outcome, Status};
use crate::error::{Error, ErrorKind};
use crate::model::Problem;
use crate::report::Report;

/// The result of a solve: the outcome, and how it was found.
#[derive(Clone, Debug)]
pub struct Solution {
    problem: Problem,
    outcome: Outcome,
    report: Report,
    elapsed: Duration,
}

impl Solution {
    pub(crate) fn new(
        problem: Problem,
        outcome: Outcome,
        report: Report,
        elapsed: Duration,
    ) -> Self {
        Self { problem, outcome, report, elapsed }
    }

    /// How the solve ended.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// The kind of outcome.
    pub fn status(&self) -> Status {
        self.outcome.status()
    }

    /// The best flow, if there is one.
    pub fn optimum(&self) -> Option<&Optimum> {
        match &self.outcome {
            Outcome::Optimal(optimum) => Some(optimum),
            _ => None,
        }
    }

    /// The best flow.
    ///
    /// # Errors
    /// If there is none. The message explains why.
    pub fn into_optimum(self) -> Result<Optimum, Error> {
        match self.outcome {
            Outcome::Optimal(optimum) => Ok(optimum),
            other => Err(Error::new(ErrorKind::NotOptimal, other.to_string())),
        }
    }

    /// The problem as it was solved. Its [`warnings`](Problem::warnings) include any that only the
    /// solve gave rise to.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Which method ran, why, and its counts.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The time of the whole solve, with the certificate check.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    pub(crate) fn into_outcome(self) -> Outcome {
        self.outcome
    }
}
