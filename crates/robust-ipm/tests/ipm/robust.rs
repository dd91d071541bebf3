//! The robust method on flows, with exact projections.

use std::ops::ControlFlow;

use instances::flow::Family;
use robust_ipm::lapsolve::{Graph, Seed};
use robust_ipm::robust::{self, FlowStart, Outcome, Parameters, Progress, Status};
use robust_ipm::{Error, LaplacianEquations, Program};

use crate::flows::{assert_certified, coarse, flow, go_on};

fn run(
    start: &FlowStart,
    parameters: &Parameters,
    callback: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Outcome, Error> {
    let mut equations = LaplacianEquations::new(start.graph().clone(), Seed::new(1));
    robust::solve(start.program(), &mut equations, start.point(parameters), parameters, callback)
}

fn start(family: Family, arcs: usize) -> (FlowStart, Parameters) {
    let (graph, program) = flow(family, arcs, 1);
    let start = FlowStart::new(&graph, &program).unwrap();
    let parameters = coarse(Parameters::practical(start.graph().edge_count()));
    (start, parameters)
}

#[test]
fn every_family_ends_at_a_certified_optimum() {
    for family in Family::BENCHMARKS.into_iter().chain(Family::SHAPES) {
        let (start, parameters) = start(family, 400);
        assert_certified(&start, &run(&start, &parameters, go_on).unwrap());
    }
}

#[test]
fn steps_that_are_too_long_are_undone_and_counted() {
    let (start, mut parameters) = start(Family::Road, 300);
    parameters.shrink = 0.9;
    let outcome = run(&start, &parameters, go_on).unwrap();
    assert!(outcome.report.retries > 0);
    assert_certified(&start, &outcome);
}

#[test]
fn rare_rescalings_that_are_too_long_get_shorter() {
    let (start, mut parameters) = start(Family::Road, 60);
    (parameters.shrink, parameters.rescale_at) = (0.1, 0.95);
    let patient =
        |at: &Progress| if at.report.steps < 20_000 { go_on(at) } else { ControlFlow::Break(()) };
    let outcome = run(&start, &parameters, patient).unwrap();
    assert!(outcome.report.retries > 0);
    assert_certified(&start, &outcome);
}

#[test]
fn phases_between_rescalings_refresh_few_coordinates() {
    let (start, _) = start(Family::Volume, 400);
    let mut parameters = coarse(Parameters::practical_dynamic(start.graph().edge_count()));
    (parameters.phase_length, parameters.rescale_at) = (2, 0.2);
    (parameters.step_length, parameters.shrink) = (2.0, 0.02);
    let outcome = run(&start, &parameters, go_on).unwrap();
    assert_certified(&start, &outcome);
    let report = outcome.report;
    assert!(report.initializations < report.phases / 3, "{report:?}");
    assert!(report.refreshes < report.steps * start.graph().edge_count() as u64 / 3, "{report:?}");
}

#[test]
fn a_goal_beyond_f64_stalls_at_a_centred_point() {
    let (start, mut parameters) = start(Family::Schedule, 200);
    parameters.absolute_gap = 1e-200;
    let outcome = run(&start, &parameters, go_on).unwrap();
    assert_eq!(outcome.status, Status::Stalled);
    assert!(outcome.report.gap < 1e-3);
    // Only a centred point is accepted as a start.
    let mut equations = LaplacianEquations::new(start.graph().clone(), Seed::new(1));
    let stop = |_: &Progress| ControlFlow::Break(());
    assert!(
        robust::solve(start.program(), &mut equations, outcome.point, &parameters, stop).is_ok()
    );
}

#[test]
fn an_infeasible_flow_stays_on_the_star() {
    let graph = Graph::from_edges(2, [(0, 1, 1.0)]).unwrap();
    let program = Program::new(vec![1.0], vec![5.0, -5.0], vec![0.0], vec![3.0]).unwrap();
    let start = FlowStart::new(&graph, &program).unwrap();
    let outcome = run(&start, &Parameters::practical(3), go_on).unwrap();
    approx::assert_abs_diff_eq!(outcome.point.primal(), &[3.0, 2.0, 2.0][..], epsilon = 1e-6);
}

#[test]
fn a_box_around_zero_has_a_centred_start() {
    let graph = Graph::from_edges(2, [(0, 1, 1.0), (0, 1, 1.0)]).unwrap();
    let program = Program::new(vec![1.0, 2.0], vec![0.0; 2], vec![-3.0; 2], vec![3.0; 2]).unwrap();
    let start = FlowStart::new(&graph, &program).unwrap();
    let outcome = run(&start, &Parameters::practical(2), go_on).unwrap();
    approx::assert_abs_diff_eq!(outcome.point.primal()[..2], [3.0, -3.0], epsilon = 1e-6);
}

#[test]
fn the_constants_are_those_of_the_paper_and_the_manual() {
    let (lambda, k) = (128.0 * 160_000_f64.ln(), 75.0);
    let alpha = 2_f64.powi(-15) / lambda;
    let slow = 1.0 - 0.69_f64.powf(1.0 / k);
    // Sharpness, step length, shrink, phase length, rescale, refresh, centrality and solve tolerance.
    let table = [
        (
            Parameters::paper(10_000),
            [lambda, alpha, alpha / 6_400.0, 1.0, alpha, alpha, 1.0 / 64.0, alpha / 100.0],
        ),
        (Parameters::practical(10_000), [2.0, 50.0, 0.25, 1.0, 0.0, 0.05, 0.7, 1e-3]),
        (Parameters::practical_dynamic(10_000), [1.0, 4.8, 1.05 / k, k, 0.0, 0.05, 0.3, 1e-4]),
        (Parameters::practical_incremental(10_000), [2.0, 55.0 / k, slow, k, 0.0, 0.2, 0.5, 1e-4]),
    ];
    for (p, expected) in table {
        let steps = [p.sharpness, p.step_length, p.shrink, p.phase_length as f64];
        let found =
            [steps, [p.rescale_at, p.refresh_at, p.centrality_limit, p.solve_tolerance]].concat();
        approx::assert_relative_eq!(found[..], expected[..], epsilon = 0.0, max_relative = 1e-12);
        assert!(p.start_centrality < p.centrality_limit);
    }
    assert_eq!(Parameters::paper(usize::MAX).phase_length, 2);
}

#[test]
fn the_callback_stops_a_run() {
    let (start, parameters) = start(Family::Road, 200);
    let until_five =
        |at: &Progress| if at.report.steps < 5 { go_on(at) } else { ControlFlow::Break(()) };
    let outcome = run(&start, &parameters, until_five).unwrap();
    assert_eq!((outcome.status, outcome.report.steps), (Status::Stopped, 5));
}

#[test]
fn bad_input_is_named() {
    let (start, good) = start(Family::Road, 200);
    let message = |change: fn(&mut Parameters)| {
        let mut parameters = good;
        change(&mut parameters);
        run(&start, &parameters, go_on).unwrap_err().to_string()
    };
    assert!(message(|p| p.shrink = 1.0).starts_with("shrink is 1;"));
    assert!(message(|p| p.phase_length = 0).starts_with("phase_length is 0;"));
    assert!(message(|p| p.sharpness = f64::NAN).starts_with("sharpness is NaN;"));
    assert!(message(|p| p.step_length = 0.0).starts_with("step_length is 0;"));
    assert!(message(|p| p.relative_gap = -1.0).starts_with("relative_gap is -1;"));
    assert!(message(|p| p.recovery = f64::INFINITY).starts_with("recovery is inf;"));
    assert!(message(|p| p.centrality_limit = 1e-3).contains("not centred"));

    let mut other = LaplacianEquations::new(Graph::default(), Seed::new(1));
    let error = robust::solve(start.program(), &mut other, start.point(&good), &good, go_on);
    assert!(error.unwrap_err().to_string().starts_with("costs: expected 0 entries"));

    let graph = Graph::from_edges(2, [(0, 1, 1.0)]).unwrap();
    let unbalanced = Program::new(vec![1.0], vec![2.0, -1.0], vec![0.0], vec![3.0]).unwrap();
    let error = FlowStart::new(&graph, &unbalanced).unwrap_err();
    assert_eq!(error.to_string(), "the sum of the demands is 1; it must be zero");
}
