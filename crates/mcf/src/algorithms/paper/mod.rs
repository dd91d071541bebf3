//! The paper's methods, `robust` and `dynamic`: its robust path following from its centred
//! starting point (Lemma 8.4), to a gap that the exact finish can round away.

use std::ops::ControlFlow;

use robust_ipm::dp_firewall::electrical::Projection;
use robust_ipm::elec_heavy_hitter::Interrupt;
use robust_ipm::lapsolve::{Graph, Seed};
use robust_ipm::robust::{
    self, Approximator, DynamicMaintainer, ExactMaintainer, FlowStart, IncrementalMaintainer,
    Maintainer, Parameters, Progress, Replay, SchurApproximator, SchurSettings, Status,
};
use robust_ipm::{Error, LaplacianEquations, Program};

use super::relaxation::{Fractional, Relaxation};
use crate::network::Monitor;
use crate::report::Stats;

/// Integer flows differ in cost by at least 1, so this gap singles out the optimal cost.
const GOAL: f64 = 0.5;

/// The variables from which `dynamic` projects increments. Below, even their sketch would be the
/// identity, and there is time to have the structures carry the whole projection.
const INCREMENTAL_FROM: usize = 1_000;

/// What keeps the solution of the Newton system up to date from step to step.
#[derive(Clone, Copy)]
pub(crate) enum Projections {
    /// A whole Laplacian solve.
    Exact,
    /// The paper's dynamic structures.
    Dynamic,
}

/// Follows the central path to near the optimum.
pub(crate) fn relax(
    problem: &Relaxation,
    projections: Projections,
    seed: Seed,
    monitor: &mut Monitor,
) -> Fractional {
    let relaxed = widen(problem).and_then(|start| {
        let mut run = Run { problem, start: &start, seed, monitor };
        match projections {
            Projections::Exact => run.robust(),
            Projections::Dynamic => run.dynamic(),
        }
    });
    relaxed.unwrap_or_else(|cause| Fractional {
        gave_up: Some(cause.to_string()),
        ..Fractional::default()
    })
}

fn widen(problem: &Relaxation) -> Result<FlowStart, Error> {
    let Relaxation { tail, head, supply, cost, capacity } = problem.clone();
    let arcs = tail.iter().zip(head).map(|(&tail, &head)| (tail as usize, head as usize, 1.0));
    let graph = Graph::from_edges(supply.len(), arcs)?;
    FlowStart::new(&graph, &Program::new(cost, supply, vec![0.0; tail.len()], capacity)?)
}

struct Run<'a> {
    problem: &'a Relaxation<'a>,
    start: &'a FlowStart,
    seed: Seed,
    monitor: &'a mut Monitor,
}

impl Run<'_> {
    fn robust(&mut self) -> Result<Fractional, Error> {
        let parameters = Parameters::practical(self.start.graph().edge_count());
        self.follow(parameters, &mut ExactMaintainer::new(&parameters), &mut Replay)
    }

    fn dynamic(&mut self) -> Result<Fractional, Error> {
        let (graph, seed) = (self.start.graph(), self.seed.child(1));
        let (size, interrupt) = (graph.edge_count(), Interrupt::when(self.monitor.stop_signal()));
        if size < INCREMENTAL_FROM {
            let parameters = Parameters::practical_dynamic(size);
            let mut options = DynamicMaintainer::practical_options(size, seed);
            options.interrupt = interrupt;
            let maintainer = DynamicMaintainer::new(graph, &parameters, options);
            self.follow_counting(parameters, maintainer, DynamicMaintainer::projection)
        } else {
            let parameters = Parameters::practical_incremental(size);
            let mut options = IncrementalMaintainer::practical_options(graph, seed);
            options.interrupt = interrupt;
            let maintainer = IncrementalMaintainer::new(graph, &parameters, options);
            self.follow_counting(parameters, maintainer, IncrementalMaintainer::projection)
        }
    }

    /// Follows the path with the Schur approximator, and adds the counts of the structures.
    fn follow_counting<M: Maintainer>(
        &mut self,
        parameters: Parameters,
        mut maintainer: M,
        structures: fn(&M) -> Option<&Projection>,
    ) -> Result<Fractional, Error> {
        let mut settings = SchurSettings::default();
        settings.seed = self.seed.child(2);
        let mut approximator = SchurApproximator::new(self.start.graph(), settings);

        let mut fractional = self.follow(parameters, &mut maintainer, &mut approximator)?;
        let work = structures(&maintainer).map(Projection::stats).unwrap_or_default();
        let solves = work.graph_solves + work.schur_solves + approximator.solves();
        fractional.stats = Stats {
            laplacian_solves: fractional.stats.laplacian_solves.map(|own| own + solves),
            rebuilds: Some(work.builds),
            walk_steps: Some(work.walk_steps),
            counter_rises: Some(work.counter_rises),
            expanders: Some(work.expanders),
            potential_solves: Some(work.schur_solves),
            locates: Some(work.firewall.queries),
            sketch_rows: Some(work.sketch_rows as u64),
            recovered_edges: Some(work.recovered_edges),
            terminal_share: Some(work.terminal_share),
            heavy_edges: Some(work.firewall.released),
            firewall_violations: Some(work.firewall.violations),
            rung_calls: Some(work.firewall.rung_calls),
            ..fractional.stats
        };
        Ok(fractional)
    }

    fn follow(
        &mut self,
        mut parameters: Parameters,
        maintainer: &mut dyn Maintainer,
        approximator: &mut dyn Approximator,
    ) -> Result<Fractional, Error> {
        (parameters.absolute_gap, parameters.relative_gap) = (GOAL, 0.0);
        let (program, point) = (self.start.program(), self.start.point(&parameters));
        let mut equations = LaplacianEquations::new(self.start.graph().clone(), self.seed.child(0));
        // The first build of `dynamic` can take long.
        self.monitor.iteration(0, f64::INFINITY);
        let watch = |at: &Progress| {
            self.monitor.iteration(at.report.steps, at.report.gap);
            if self.monitor.should_stop() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let robust::Outcome { status, point, report, .. } = robust::follow(
            program,
            &mut equations,
            point,
            &parameters,
            maintainer,
            approximator,
            watch,
        )?;
        let stats = Stats {
            iterations: report.steps,
            gap_before_finish: Some(report.gap),
            phases: Some(report.phases),
            retries: Some(report.retries),
            refreshes: Some(report.refreshes),
            laplacian_solves: Some(report.solves),
            ..Stats::default()
        };
        let gave_up = (status == Status::Stalled).then(|| {
            format!("even the shortest steps lost centrality, at a gap of {:.1e}", report.gap)
        });
        let flow = point.primal()[..self.problem.cost.len()].to_vec();
        let potential = point.multipliers()[..self.problem.supply.len()].to_vec();
        Ok(Fractional { flow, potential, stats, gave_up, ..Fractional::default() })
    }
}
