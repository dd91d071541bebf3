//! The dynamic maintainer with the Schur approximator.

use instances::flow::Family;
use robust_ipm::dp_firewall::electrical::{Options, Stats};
use robust_ipm::elec_heavy_hitter::Interrupt;
use robust_ipm::lapsolve::Seed;
use robust_ipm::robust::{
    self, Approximator, Change, DynamicMaintainer, ExactMaintainer, FlowStart,
    IncrementalMaintainer, Maintainer, Outcome, Parameters, Phase, Point, Projector, Replay,
    SchurApproximator, SchurSettings, Status, Step,
};
use robust_ipm::{Error, LaplacianEquations};

use crate::flows::{assert_certified, coarse, flow, go_on};

struct Setup {
    start: FlowStart,
    parameters: Parameters,
    options: Options,
}

impl Setup {
    fn new(family: Family, arcs: usize) -> Self {
        let (graph, program) = flow(family, arcs, 2);
        let start = FlowStart::new(&graph, &program).unwrap();
        let size = start.graph().edge_count();
        let options = DynamicMaintainer::practical_options(size, Seed::new(3));
        Self { start, parameters: coarse(Parameters::practical_dynamic(size)), options }
    }

    fn run(&self) -> (Outcome, Stats) {
        let Self { start, parameters, options } = self;
        let mut equations = LaplacianEquations::new(start.graph().clone(), Seed::new(4));
        let mut maintainer = DynamicMaintainer::new(start.graph(), parameters, options.clone());
        let mut approximator = SchurApproximator::new(start.graph(), SchurSettings::default());
        let (program, point) = (start.program(), start.point(parameters));
        let (maintainer, schur) = (&mut maintainer, &mut approximator);
        let outcome =
            robust::follow(program, &mut equations, point, parameters, maintainer, schur, go_on);
        let outcome = outcome.unwrap();
        // Only the approximator solves through the projector, once a phase, and the last polish.
        assert!(outcome.report.solves <= outcome.report.phases + outcome.report.retries + 1);
        (outcome, maintainer.projection().map(|projection| projection.stats()).unwrap_or_default())
    }
}

#[test]
fn flows_end_at_a_certified_optimum() {
    for family in [Family::Volume, Family::Road, Family::Frames] {
        let setup = Setup::new(family, 150);
        let (outcome, stats) = setup.run();
        assert_certified(&setup.start, &outcome);
        assert!(stats.firewall.released > outcome.report.steps, "{stats:?}");
    }
}

#[test]
fn the_structures_last_through_several_phases() {
    let mut setup = Setup::new(Family::Road, 100);
    (setup.parameters.phase_length, setup.parameters.rescale_at) = (3, 0.4);
    setup.parameters.shrink = 0.05;
    let (outcome, _) = setup.run();
    assert_certified(&setup.start, &outcome);
    assert!(outcome.report.initializations < outcome.report.phases / 2, "{:?}", outcome.report);
}

#[test]
fn a_seed_decides_the_run() {
    let mut setup = Setup::new(Family::Road, 60);
    let first = setup.run();
    assert_eq!(setup.run(), first);
    setup.options.firewall.seed = Seed::new(5);
    assert_ne!(setup.run().0.point, first.0.point);
}

#[test]
fn an_interrupted_build_stops_the_run() {
    let mut setup = Setup::new(Family::Road, 100);
    setup.options.interrupt = Interrupt::when(|| true);
    let (outcome, _) = setup.run();
    assert_eq!((outcome.status, outcome.report.steps), (Status::Stopped, 0));
}

/// Sums each phase in both ways, and counts the steps that change something, and the first ones.
struct Compared(SchurApproximator, u64);

impl Approximator for Compared {
    fn approximate(&mut self, phase: &Phase, projector: &mut Projector) -> Result<Point, Error> {
        let (found, exact) =
            (self.0.approximate(phase, projector)?, Replay.approximate(phase, projector)?);
        assert_eq!(phase.direction().len(), phase.weights().len());
        for (index, weight) in phase.weights().iter().enumerate() {
            let primal = (found.primal()[index] - exact.primal()[index]) / weight.sqrt();
            let slack = (found.slack()[index] - exact.slack()[index]) * weight.sqrt();
            assert!(primal.hypot(slack) < 2e-3, "{index}: {primal} and {slack}");
        }
        self.1 +=
            1 + phase.steps()[1..].iter().filter(|step| !step.changes.is_empty()).count() as u64;
        Ok(found)
    }
}

#[test]
fn the_schur_approximator_sums_a_phase_as_a_replay_does() {
    let Setup { start, mut parameters, options } = Setup::new(Family::Road, 100);
    (parameters.solve_tolerance, parameters.refresh_at) = (1e-9, 0.15);
    let mut equations = LaplacianEquations::new(start.graph().clone(), Seed::new(4));
    let maintainer = &mut DynamicMaintainer::new(start.graph(), &parameters, options);
    let both = &mut Compared(SchurApproximator::new(start.graph(), SchurSettings::default()), 0);
    let (program, point) = (start.program(), start.point(&parameters));
    let outcome =
        robust::follow(program, &mut equations, point, &parameters, maintainer, both, go_on);
    assert_eq!(both.0.solves(), both.1);
    assert!(both.1 < outcome.unwrap().report.steps);
}

/// Misuses a maintainer with the projector that it is lent.
struct Misuse<'a>(Vec<&'a mut dyn Maintainer>);

impl Approximator for Misuse<'_> {
    fn approximate(&mut self, phase: &Phase, projector: &mut Projector) -> Result<Point, Error> {
        let (point, ones, idle) =
            (phase.start(), vec![1.0; phase.weights().len()], Step::default());
        for maintainer in self.0.drain(..) {
            assert!(matches!(maintainer.step(&idle, projector), Err(Error::Uninitialized)));
            assert!(matches!(maintainer.start_phase(point), Err(Error::Uninitialized)));
            assert!(matches!(
                maintainer.initialize(point, &ones[1..], &ones),
                Err(Error::Program(_))
            ));
            maintainer.initialize(point, &ones, &ones)?;
            for (index, weight, direction) in [(9999, 1.0, 1.0), (0, 0.0, 1.0), (0, 1.0, f64::NAN)]
            {
                let step = Step { changes: vec![Change { index, weight, direction }], size: 0.0 };
                assert!(matches!(
                    maintainer.step(&step, projector),
                    Err(Error::BadParameter { .. })
                ));
            }
            assert_eq!(maintainer.step(&idle, projector)?, []);
        }
        Replay.approximate(phase, projector)
    }
}

#[test]
fn misuse_of_a_maintainer_is_an_error() {
    let Setup { start, parameters, options } = Setup::new(Family::Road, 60);
    let mut equations = LaplacianEquations::new(start.graph().clone(), Seed::new(4));
    let own = &mut DynamicMaintainer::new(start.graph(), &parameters, options.clone());
    let mut incremental = IncrementalMaintainer::new(start.graph(), &parameters, options);
    let (mut dynamic, mut exact) = (own.clone(), ExactMaintainer::new(&parameters));
    let misuse = &mut Misuse(vec![&mut dynamic, &mut incremental, &mut exact]);
    let (program, point) = (start.program(), start.point(&parameters));
    robust::follow(program, &mut equations, point, &parameters, own, misuse, go_on).unwrap();
    assert!(misuse.0.is_empty());
}
