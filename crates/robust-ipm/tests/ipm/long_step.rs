//! The long-step method on flow problems, judged from `x` and `y` alone.

use std::cell::Cell;
use std::ops::ControlFlow;

use instances::flow::Family;
use rand::RngExt;
use robust_ipm::lapsolve::{Graph, Seed, threads};
use robust_ipm::long_step::{self, Iteration, Options, Solution, Status};
use robust_ipm::{LaplacianEquations, Program};

use crate::flows::flow;

fn solve_with(
    graph: &Graph,
    program: &Program,
    callback: impl FnMut(&Iteration<'_>) -> ControlFlow<()>,
) -> Solution {
    let mut equations = LaplacianEquations::new(graph.clone(), Seed::new(1));
    long_step::solve(program, &mut equations, &Options::default(), callback).unwrap()
}

fn solve(graph: &Graph, program: &Program) -> Solution {
    solve_with(graph, program, |_| ControlFlow::Continue(()))
}

/// Checks feasibility and the duality gap, and returns the objective.
#[track_caller]
fn certified_objective(graph: &Graph, program: &Program, end: &Solution) -> f64 {
    assert_eq!(end.status, Status::Optimal, "after {} iterations", end.iterations);
    let (mut unmet, mut objective, mut gap) = (program.demand().to_vec(), 0.0, 0.0);
    for (arc, edge) in graph.edges().enumerate() {
        let (tail, head, x) = (edge.tail.index(), edge.head.index(), end.x[arc]);
        let (above, below) = (x - program.lower()[arc], program.upper()[arc] - x);
        assert!(above >= 0.0 && below >= 0.0);
        (unmet[tail], unmet[head]) = (unmet[tail] - x, unmet[head] + x);
        let reduced_cost = program.cost()[arc] - end.y[tail] + end.y[head];
        gap += (reduced_cost * above).max(-reduced_cost * below);
        objective += program.cost()[arc] * x;
    }
    let size = end.x.iter().chain(program.demand()).fold(1.0, |size: f64, x| size.max(x.abs()));
    assert!(unmet.iter().all(|unmet| unmet.abs() <= 1e-8 * size), "the demands are not met");
    assert!(gap <= 1e-7 * objective.abs().max(1.0), "a gap of {gap} at {objective}");
    objective
}

#[test]
fn every_family_is_solved_in_a_few_dozen_iterations() {
    let mut iterations = 0;
    for (family, seed) in Family::BENCHMARKS.into_iter().chain(Family::SHAPES).zip(0..) {
        let (graph, program) = flow(family, 4000, seed);
        let mut bounds = Vec::new();
        let end = solve_with(&graph, &program, |iteration| {
            bounds.push(iteration.bound);
            ControlFlow::Continue(())
        });
        let objective = certified_objective(&graph, &program, &end);
        assert!(end.iterations <= 45, "{family:?} took {}", end.iterations);
        assert_eq!(bounds.len(), end.iterations);
        assert!(bounds.iter().all(|&bound| bound <= objective + 1e-7 * objective.abs()));
        iterations += end.iterations;
    }
    // A weaker corrector still converges, and shows only here.
    assert!(iterations <= 325, "{iterations}");
}

#[test]
fn a_flow_with_no_interior_and_negative_bounds() {
    // Four units must fill both arcs from 0 to 1; the third arc runs backwards to its bound.
    let graph = Graph::from_edges(3, [(0, 1, 1.0), (0, 1, 1.0), (2, 1, 1.0)]).unwrap();
    let (lower, upper) = (vec![0.0, -1.0, -4.0], vec![3.0, 1.0, 9.0]);
    let program = Program::new(vec![2.0, 5.0, 1.0], vec![4.0, 0.0, -4.0], lower, upper).unwrap();
    let objective = certified_objective(&graph, &program, &solve(&graph, &program));
    approx::assert_relative_eq!(objective, 7.0, max_relative = 1e-6);
}

#[test]
fn a_start_that_is_far_too_tight_is_left() {
    // The one dear arc on the path is an outlier to the start, but all the flow must take it.
    let graph = Graph::from_edges(201, (0..200).map(|node| (node, node + 1, 1.0))).unwrap();
    let (mut cost, mut demand) = (vec![1.0; 200], vec![0.0; 201]);
    (cost[77], demand[0], demand[200]) = (1e7, 500.0, -500.0);
    let program = Program::new(cost, demand, vec![0.0; 200], vec![1e3; 200]).unwrap();
    let objective = certified_objective(&graph, &program, &solve(&graph, &program));
    approx::assert_relative_eq!(objective, 500.0 * (1e7 + 199.0), max_relative = 1e-6);
}

#[test]
fn costs_of_both_signs_over_many_decades() {
    for (family, seed) in Family::BENCHMARKS.into_iter().cycle().zip(0..36) {
        let (graph, program) = flow(family, 600, seed);
        let mut rng = Seed::new(seed).rng();
        let spread = |_| {
            let sign = if rng.random_bool(0.2) { -1.0 } else { 1.0 };
            sign * 10_f64.powf(rng.random_range(0.0..6.0)).round()
        };
        let cost = program.cost().iter().map(spread).collect();
        let [demand, lower, upper] =
            [program.demand(), program.lower(), program.upper()].map(<[f64]>::to_vec);
        let program = Program::new(cost, demand, lower, upper).unwrap();
        certified_objective(&graph, &program, &solve(&graph, &program));
    }
}

#[test]
fn a_start_that_jams_only_after_the_demands_are_routed() {
    // Few vehicles for many well-paid trips along a time line: the potentials add up many fares.
    const STOPS: usize = 1500;
    let mut rng = Seed::new(1).rng();
    let mut arcs: Vec<_> = (1..STOPS).map(|stop| (stop - 1, stop, 250.0, 0.0)).collect();
    for _ in 0..8 * STOPS {
        let start = rng.random_range(0..STOPS - 200);
        let end = start + rng.random_range(1..200);
        arcs.push(if rng.random_bool(0.2) {
            (start, end, 1.0, -1e7)
        } else {
            (start, end, 250.0, 100.0)
        });
    }
    let graph = Graph::from_edges(STOPS, arcs.iter().map(|arc| (arc.0, arc.1, 1.0))).unwrap();
    let (upper, cost) = arcs.iter().map(|arc| (arc.2, arc.3)).unzip();
    let mut demand = vec![0.0; STOPS];
    (demand[0], demand[STOPS - 1]) = (60.0, -60.0);
    let program = Program::new(cost, demand, vec![0.0; arcs.len()], upper).unwrap();
    certified_objective(&graph, &program, &solve(&graph, &program));
}

#[test]
fn demands_beyond_the_capacities_are_infeasible() {
    let (graph, program) = flow(Family::Volume, 4000, 1);
    let demand = program.demand().iter().map(|demand| 1e4 * demand).collect();
    let [cost, lower, upper] =
        [program.cost(), program.lower(), program.upper()].map(<[f64]>::to_vec);
    let end = solve(&graph, &Program::new(cost, demand, lower, upper).unwrap());
    assert_eq!(end.status, Status::Infeasible);
}

#[test]
fn the_callback_stops_the_run() {
    let (graph, program) = flow(Family::Road, 1000, 1);
    let end = solve_with(&graph, &program, |iteration| match iteration.number {
        3 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    assert_eq!((end.status, end.iterations), (Status::Stopped, 3));
}

#[test]
fn a_program_without_variables() {
    let graph = Graph::from_edges(2, []).unwrap();
    let with_demand = |d: f64| Program::new(vec![], vec![d, -d], vec![], vec![]).unwrap();
    assert_eq!(solve(&graph, &with_demand(0.0)).status, Status::Optimal);
    assert_ne!(solve(&graph, &with_demand(1.0)).status, Status::Optimal);
}

#[test]
fn threads_do_not_change_a_bit() {
    let (graph, program) = flow(Family::Volume, 40_000, 1);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| solve(&graph, &program))
    });
    assert!(one == three);
}

#[test]
fn a_stop_hook_ends_the_run_at_any_point_with_a_point_in_the_box() {
    let (graph, program) = flow(Family::Volume, 40_000, 1);
    for call in 0..6 {
        let calls = Cell::new(0);
        let hook = move || calls.replace(calls.get() + 1) == call;
        let end = threads::with_stop(hook, || solve(&graph, &program));
        assert!(end.status == Status::Stopped || call > 0 && end.status == Status::Optimal);
        assert_eq!((end.x.len(), end.y.len()), (graph.edge_count(), graph.vertex_count()));
        let bounds = program.lower().iter().zip(program.upper());
        assert!(end.x.iter().zip(bounds).all(|(x, (lower, upper))| lower <= x && x <= upper));
    }
}
