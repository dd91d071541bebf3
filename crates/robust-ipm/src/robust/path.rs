//! The main loop (the paper's Algorithm 9). With phases of one step and the exact maintainer it is
//! Algorithm 8.
//!
//! Invariant: `anchor` is feasible and centred for its own `μ̄`. A phase starts there, and replaces
//! it only by a point that is centred too.

use std::ops::ControlFlow;

use super::lazy::{LazyGradient, OffPath};
use super::{
    Approximator, ExactMaintainer, Maintainer, Outcome, Parameters, Phase, Point, Progress,
    Projector, Refresh, Replay, Report, Status,
};
use crate::{Error, NormalEquations, Program};

/// Follows the central path from the centred point `start`, with exact projections.
///
/// `callback` is called before each step, and can end the run.
pub fn solve(
    program: &Program,
    equations: &mut dyn NormalEquations,
    start: Point,
    parameters: &Parameters,
    callback: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Outcome, Error> {
    let mut maintainer = ExactMaintainer::new(parameters);
    follow(program, equations, start, parameters, &mut maintainer, &mut Replay, callback)
}

/// Follows the central path from the centred point `start`, with any maintainer and approximator.
///
/// `callback` is called before each step, and can end the run.
pub fn follow(
    program: &Program,
    equations: &mut dyn NormalEquations,
    start: Point,
    parameters: &Parameters,
    maintainer: &mut dyn Maintainer,
    approximator: &mut dyn Approximator,
    mut callback: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Outcome, Error> {
    parameters.check()?;
    let mut projector = Projector::new(program, equations, parameters.solve_tolerance)?;
    projector.check(&start)?;
    if !start.is_centred(program, parameters.centrality_limit) {
        return Err(Error::NotCentred);
    }
    let mut run = Run {
        report: Report { gap: start.gap(program), ..Report::default() },
        mu: start.mu,
        anchor: start,
        pace: 1.0,
        gradient: None,
        program,
        parameters,
        projector: &mut projector,
        maintainer,
        approximator,
        callback: &mut callback,
    };
    let status = run.follow()?;
    Ok(Outcome { status, point: run.anchor, report: run.report })
}

struct Run<'a, 'p> {
    program: &'p Program,
    parameters: &'a Parameters,
    projector: &'a mut Projector<'p>,
    maintainer: &'a mut dyn Maintainer,
    approximator: &'a mut dyn Approximator,
    callback: &'a mut dyn FnMut(&Progress) -> ControlFlow<()>,
    anchor: Point,
    /// `μ`, which shrinks at each step. The point follows it in jumps.
    mu: f64,
    pace: f64,
    /// `None` if the maintainer does not stand at `anchor`.
    gradient: Option<LazyGradient<'p>>,
    report: Report,
}

/// Why a phase did not end centred.
enum Break {
    OffPath,
    Stopped,
    Failed(Error),
}

impl From<OffPath> for Break {
    fn from(_: OffPath) -> Self {
        Self::OffPath
    }
}

impl From<Error> for Break {
    fn from(error: Error) -> Self {
        match error {
            Error::Firewall(cause) if cause.is_interrupted() => Self::Stopped,
            error => Self::Failed(error),
        }
    }
}

impl<'p> Run<'_, 'p> {
    fn follow(&mut self) -> Result<Status, Error> {
        while !self.has_converged() {
            match self.phase() {
                Ok(end) => self.accept(end)?,
                Err(Break::OffPath) => self.back_up(),
                Err(Break::Stopped) => return Ok(Status::Stopped),
                Err(Break::Failed(error)) => return Err(error),
            }
            self.report.solves = self.projector.solves();
            if self.pace < self.parameters.slowest_pace {
                return Ok(Status::Stalled);
            }
        }
        Ok(Status::Converged)
    }

    fn has_converged(&self) -> bool {
        let Parameters { absolute_gap, relative_gap, .. } = self.parameters;
        let cost: f64 =
            self.program.cost().iter().zip(&self.anchor.primal).map(|(c, x)| c * x).sum();
        self.report.gap <= absolute_gap + relative_gap * cost.abs()
    }

    /// Takes `k` steps from `anchor`, and returns the centred point that they reach.
    fn phase(&mut self) -> Result<Point, Break> {
        let (mut phase, mut gradient) = self.start_phase()?;
        for _ in 0..self.parameters.phase_length {
            if (self.callback)(&Progress { point: &self.anchor, report: &self.report }).is_break() {
                return Err(Break::Stopped);
            }
            let step = gradient.step(self.pace.sqrt() * self.parameters.step_length)?;
            let refreshes = self.maintainer.step(&step, self.projector)?;
            phase.steps.push(step);
            self.report.steps += 1;
            self.mu *= 1.0 - self.pace * self.parameters.shrink;
            self.refresh(&mut gradient, refreshes);
        }
        let end = match self.maintainer.point() {
            Some(point) => point.clone(),
            None => self.approximator.approximate(&phase, self.projector)?,
        };
        if !end.is_centred(self.program, self.parameters.centrality_limit) {
            return Err(Break::OffPath);
        }
        self.gradient = Some(gradient);
        Ok(end)
    }

    /// Brings the maintainer to `anchor`: anew if `s` is due to be rescaled, which changes every
    /// coordinate, and otherwise by a list of changes.
    fn start_phase(&mut self) -> Result<(Phase, LazyGradient<'p>), Break> {
        let lag = 1.0 - self.mu / self.anchor.mu;
        let (start, gradient) = match self.gradient.take() {
            Some(mut gradient) if lag < self.pace * self.parameters.rescale_at => {
                let refreshes = self.maintainer.start_phase(&self.anchor)?;
                self.refresh(&mut gradient, refreshes);
                (self.anchor.clone(), gradient)
            }
            _ => {
                let start = self.anchor.rescaled(self.mu);
                let gradient = LazyGradient::new(self.program, &start, self.parameters.sharpness)?;
                self.maintainer.initialize(&start, &gradient.weights, &gradient.direction)?;
                self.report.initializations += 1;
                (start, gradient)
            }
        };
        let (weights, direction) = (gradient.weights.clone(), gradient.direction.clone());
        Ok((Phase { start, weights, direction, steps: Vec::new() }, gradient))
    }

    fn refresh(&mut self, gradient: &mut LazyGradient, list: Vec<Refresh>) {
        self.report.refreshes += list.len() as u64;
        gradient.refresh(list);
    }

    fn accept(&mut self, end: Point) -> Result<(), Error> {
        self.report.phases += 1;
        self.report.gap = end.gap(self.program);
        // If the phases between rescalings counted, a rescaling that fails could recur for ever.
        if end.mu < self.anchor.mu {
            self.pace = (self.pace * self.parameters.recovery).min(1.0);
        }
        self.anchor = end;
        if self.has_converged() { self.polish() } else { Ok(()) }
    }

    /// Routes the demand that the last solve left unmet, as the next step would have done.
    fn polish(&mut self) -> Result<(), Error> {
        let Some(gradient) = self.gradient.take() else { return Ok(()) };
        let mut point = self.anchor.clone();
        self.projector.restore(&mut point, &gradient.weights)?;
        if point.is_centred(self.program, self.parameters.centrality_limit) {
            self.report.gap = point.gap(self.program);
            self.anchor = point;
        }
        Ok(())
    }

    /// Returns to `anchor` and its `μ̄`, to go on with shorter steps.
    fn back_up(&mut self) {
        self.report.retries += 1;
        self.mu = self.anchor.mu;
        self.pace *= self.parameters.backoff;
    }
}
