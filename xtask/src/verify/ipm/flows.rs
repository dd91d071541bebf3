//! Flow problems to follow the path on, and measures that are worked out here from `x`, `s` and `y`.

use std::ops::ControlFlow;

use instances::flow::{Family, Goal};
use mcf::lapsolve::{Graph, Seed};
use mcf::robust_ipm::robust::{
    self, Approximator, FlowStart, Maintainer, Outcome, Parameters, Point, Progress, Report,
    SchurApproximator, SchurSettings, Status,
};
use mcf::robust_ipm::{LaplacianEquations, Program};

use crate::verify::{Fallible, largest};

/// A widened flow problem.
pub(super) struct Flow {
    pub start: FlowStart,
    pub seed: Seed,
}

/// An arc: tail, head, capacity and cost.
pub(super) type Arc = (usize, usize, f64, f64);

/// The arcs and the supplies of a min-cost family.
pub(super) fn generate(family: Family, arcs: usize, seed: Seed) -> Fallible<(Vec<Arc>, Vec<f64>)> {
    let problem = family.generate(arcs, seed.value());
    let Goal::MinCost { supply } = problem.goal else { return Err("no costs".into()) };
    let arcs = (problem.arcs.iter())
        .map(|arc| (arc.tail as usize, arc.head as usize, arc.capacity as f64, arc.cost as f64));
    Ok((arcs.collect(), supply.iter().map(|&supply| supply as f64).collect()))
}

impl Flow {
    pub fn new(arcs: &[Arc], supply: Vec<f64>, seed: Seed) -> Fallible<Self> {
        let graph = Graph::from_edges(supply.len(), arcs.iter().map(|arc| (arc.0, arc.1, 1.0)))?;
        let (upper, cost) = arcs.iter().map(|arc| (arc.2, arc.3)).unzip();
        let program = Program::new(cost, supply, vec![0.0; arcs.len()], upper)?;
        Ok(Self { start: FlowStart::new(&graph, &program)?, seed })
    }

    pub fn generate(family: Family, arcs: usize, seed: Seed) -> Fallible<Self> {
        let (arcs, supply) = generate(family, arcs, seed)?;
        Self::new(&arcs, supply, seed)
    }

    /// `m`, with the star.
    pub fn size(&self) -> usize {
        self.start.graph().edge_count()
    }

    /// These constants for this size, aiming at a gap of a half as `mcf` does.
    pub fn parameters(&self, constants: fn(usize) -> Parameters) -> Parameters {
        let mut parameters = constants(self.size());
        (parameters.absolute_gap, parameters.relative_gap) = (0.5, 0.0);
        parameters
    }

    /// Follows the path from `from`, or from the start, for as long as `go_on` says.
    pub fn follow(
        &self,
        from: Option<Point>,
        parameters: &Parameters,
        (maintainer, approximator): (&mut dyn Maintainer, &mut dyn Approximator),
        mut go_on: impl FnMut(&Progress) -> bool,
    ) -> Fallible<Outcome> {
        let mut equations = LaplacianEquations::new(self.start.graph().clone(), self.seed);
        let (program, equations) = (self.start.program(), &mut equations);
        let from = from.unwrap_or_else(|| self.start.point(parameters));
        let callback = |at: &Progress| match go_on(at) {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        };
        Ok(robust::follow(
            program,
            equations,
            from,
            parameters,
            maintainer,
            approximator,
            callback,
        )?)
    }

    /// A whole run with the Schur approximator, as `dynamic` makes it. It must converge.
    pub fn converge(
        &self,
        parameters: &Parameters,
        maintainer: &mut dyn Maintainer,
    ) -> Fallible<Report> {
        let mut approximator = SchurApproximator::new(self.start.graph(), SchurSettings::default());
        let outcome = self.follow(None, parameters, (maintainer, &mut approximator), |_| true)?;
        match outcome.status {
            Status::Converged => Ok(outcome.report),
            status => Err(format!("a run with the constants of dynamic ended {status:?}").into()),
        }
    }

    /// [`follow`](Self::follow), with exact projections.
    pub fn solve(
        &self,
        from: Option<Point>,
        parameters: &Parameters,
        go_on: impl FnMut(&Progress) -> bool,
    ) -> Fallible<Outcome> {
        let mut maintainer = robust::ExactMaintainer::new(parameters);
        self.follow(from, parameters, (&mut maintainer, &mut robust::Replay), go_on)
    }

    /// A point from the stretch of the path on which arcs settle at their bounds.
    pub fn midway(&self) -> Fallible<Point> {
        let mut parameters = self.parameters(Parameters::practical);
        // The next step would make up for a rough solve, and so differ from the step asked for.
        (parameters.solve_tolerance, parameters.shrink) = (1e-11, 0.15);
        let unsettled = |at: &Progress| at.report.gap > 100.0 * self.size() as f64;
        Ok(self.solve(None, &parameters, unsettled)?.point)
    }

    /// Constants in the paper's proportions, but for a potential just sharp enough that a few
    /// coordinates of `from` dominate each step. Then few edges change in a phase.
    pub fn sharp_parameters(&self, from: &Point) -> Parameters {
        let mut gammas: Vec<f64> = self.gammas(from).map(f64::abs).collect();
        gammas.sort_unstable_by(|a, b| b.total_cmp(a));
        let mut parameters = self.parameters(Parameters::paper);
        // The tenth worst has at most e⁻³ of the pull of the worst, unless cosh² would overflow.
        let sharpness = 3.0 / (gammas[0] - gammas[9]);
        parameters.sharpness = sharpness.clamp(40.0 / gammas[0], 300.0 / gammas[0]);
        parameters.step_length = 0.01 / parameters.sharpness;
        parameters.refresh_at = parameters.step_length * 0.05;
        parameters.shrink = parameters.step_length / (64.0 * (self.size() as f64).sqrt());
        (parameters.rescale_at, parameters.centrality_limit) = (parameters.step_length, 0.7);
        (parameters.phase_length, parameters.solve_tolerance) = (16, 1e-10);
        parameters
    }

    /// `(sᵢ + φᵢ′, φᵢ″)`, which the paper calls `η` and the Hessian.
    pub fn barrier<'a>(&'a self, point: &'a Point) -> impl Iterator<Item = (f64, f64)> + 'a {
        let upper = self.start.program().upper();
        point.primal().iter().zip(upper).zip(point.slack()).map(|((&x, u), s)| {
            let inside = if x > 0.0 && x < *u { 1.0 } else { f64::NAN };
            (inside * (s + 1.0 / (u - x) - 1.0 / x), (u - x).powi(-2) + x.powi(-2))
        })
    }

    fn gammas<'a>(&'a self, point: &'a Point) -> impl Iterator<Item = f64> + 'a {
        self.barrier(point).map(|(eta, hessian)| eta / hessian.sqrt())
    }

    /// `‖γ‖∞`.
    pub fn centrality(&self, point: &Point) -> f64 {
        largest(self.gammas(point).map(f64::abs))
    }

    /// `Ψ`.
    pub fn potential(&self, point: &Point, sharpness: f64) -> f64 {
        self.gammas(point).map(|gamma| (sharpness * gamma).cosh()).sum()
    }

    /// `‖Bᵀx − d‖∞`.
    pub fn unmet(&self, point: &Point) -> f64 {
        let mut unmet = self.start.program().demand().to_vec();
        for (edge, flow) in self.start.graph().edges().zip(point.primal()) {
            unmet[edge.tail.index()] -= flow;
            unmet[edge.head.index()] += flow;
        }
        largest(unmet.into_iter().map(f64::abs))
    }

    /// `c − By`.
    pub fn reduced_costs<'a>(&'a self, point: &'a Point) -> impl Iterator<Item = f64> + 'a {
        let (y, arcs) = (point.multipliers(), self.start.graph().edges());
        let arcs = arcs.zip(self.start.program().cost());
        arcs.map(|(edge, cost)| cost - y[edge.tail.index()] + y[edge.head.index()])
    }
}
