//! The incremental maintainer, beside an exact one that takes the same steps.

use instances::flow::Family;
use robust_ipm::dp_firewall::electrical::{Options, Stats};
use robust_ipm::lapsolve::Seed;
use robust_ipm::robust::{
    self, ExactMaintainer, FlowStart, IncrementalMaintainer, Maintainer, Parameters, Point,
    Projector, Refresh, Report, SchurApproximator, SchurSettings, Step,
};
use robust_ipm::{Error, LaplacianEquations};

use crate::flows::{assert_certified, coarse, flow, go_on};

struct Shadowed {
    incremental: IncrementalMaintainer,
    exact: ExactMaintainer,
    /// The furthest that a refresh has been from the exact iterate, in the local norm.
    worst: f64,
    weights: Vec<f64>,
}

impl Maintainer for Shadowed {
    fn initialize(&mut self, point: &Point, w: &[f64], v: &[f64]) -> Result<(), Error> {
        self.weights = w.to_vec();
        self.exact.initialize(point, w, v)?;
        self.incremental.initialize(point, w, v)
    }

    fn start_phase(&mut self, point: &Point) -> Result<Vec<Refresh>, Error> {
        self.exact.start_phase(point)?;
        self.incremental.start_phase(point)
    }

    fn step(&mut self, step: &Step, projector: &mut Projector) -> Result<Vec<Refresh>, Error> {
        step.changes.iter().for_each(|change| self.weights[change.index] = change.weight);
        self.exact.step(step, projector)?;
        let refreshes = self.incremental.step(step, projector)?;
        let truth = self.exact.point().unwrap();
        for &Refresh { index, primal, slack } in &refreshes {
            let root = self.weights[index].sqrt();
            let errors =
                [(primal - truth.primal()[index]) / root, (slack - truth.slack()[index]) * root];
            self.worst = self.worst.max(errors[0].hypot(errors[1]));
        }
        Ok(refreshes)
    }
}

/// Solves to a certified optimum, with the practical settings as `adjust` leaves them.
fn run(
    family: Family,
    arcs: usize,
    adjust: impl Fn(&mut Parameters, &mut Options),
) -> (Report, Stats, f64) {
    let (graph, program) = flow(family, arcs, 2);
    let start = FlowStart::new(&graph, &program).unwrap();
    let graph = start.graph();
    let mut parameters = coarse(Parameters::practical_incremental(graph.edge_count()));
    let mut options = IncrementalMaintainer::practical_options(graph, Seed::new(3));
    adjust(&mut parameters, &mut options);
    let mut both = Shadowed {
        incremental: IncrementalMaintainer::new(graph, &parameters, options),
        exact: ExactMaintainer::new(&parameters),
        worst: 0.0,
        weights: Vec::new(),
    };
    let equations = &mut LaplacianEquations::new(graph.clone(), Seed::new(4));
    let schur = &mut SchurApproximator::new(graph, SchurSettings::default());
    let (program, point) = (start.program(), start.point(&parameters));
    let outcome =
        robust::follow(program, equations, point, &parameters, &mut both, schur, go_on).unwrap();
    assert_certified(&start, &outcome);
    let stats = both.incremental.projection().map(|projection| projection.stats());
    (outcome.report, stats.unwrap_or_default(), both.worst)
}

/// Options under which the firewall lets nearly every entry through, nearly as it is.
fn fine(parameters: &mut Parameters, options: &mut Options) {
    (parameters.solve_tolerance, parameters.refresh_at) = (1e-9, 0.05);
    (options.locator_threshold, options.evaluator_error) = (1e-5, 1e-6);
    (options.terminal_share, options.change_budget) = (1.0, 1.0);
}

#[test]
fn flows_end_at_a_certified_optimum_with_few_terminals() {
    for family in [Family::Volume, Family::Road] {
        let (report, stats, _) = run(family, 600, |_, _| ());
        assert!(stats.firewall.released > 0 && stats.counter_rises > 0, "{stats:?}");
        assert!(stats.terminal_share < 0.4, "{stats:?}");
        // Two structures, and no build in a phase that changes nothing.
        assert!(stats.builds < 2 * report.phases, "{stats:?} {report:?}");
    }
}

#[test]
fn a_path_without_bends_needs_no_structures() {
    assert_eq!(run(Family::Frames, 600, |_, _| ()).1.builds, 0);
}

#[test]
fn the_increments_add_up_to_the_exact_projection() {
    let (_, _, worst) = run(Family::Road, 100, fine);
    assert!(worst < 0.002, "{worst}");
    let (_, _, silenced) = run(Family::Road, 100, |parameters, options| {
        fine(parameters, options);
        options.locator_threshold = 1.0;
    });
    assert!(silenced > 0.05, "{silenced}");
}

#[test]
fn the_structures_last_through_several_phases() {
    let (report, _, worst) = run(Family::Road, 100, |parameters, options| {
        fine(parameters, options);
        (parameters.shrink, parameters.rescale_at) = (0.015, 0.3);
    });
    assert!(report.initializations < report.phases / 2 && worst < 0.002, "{report:?} {worst}");
}
