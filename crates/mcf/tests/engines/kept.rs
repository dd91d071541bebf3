//! The solver that is kept, and batches: both must give what a solve from cold gives.

use instances::flow::Family;
use mcf::lapsolve::Seed;
use mcf::{ArcId, ErrorKind, Goal, Matrix, NodeId, Options, Problem, Solution, Solver, Status};
use rand::{Rng, RngExt};

use crate::case::Case;

fn answer(solution: &Solution) -> (Status, Option<mcf::Decimal>, Option<Vec<NodeId>>) {
    let best = solution.optimum();
    (
        solution.status(),
        best.map(|best| best.objective()),
        best.and_then(|best| Some(best.min_cut()?.to_vec())),
    )
}

/// One change of any kind. `unit` may be a fraction.
fn change(solver: &mut Solver, unit: f64, rng: &mut impl Rng) {
    let problem = solver.problem().clone();
    let (arc, size) = (
        ArcId::new(rng.random_range(0..problem.arc_count())),
        f64::from(rng.random_range(0..40)) * unit,
    );
    match rng.random_range(0..8) {
        0..3 => solver.set_cost(arc, size - 3.0).unwrap(),
        3 => solver.set_bounds(arc, 0, size).unwrap(),
        4 => solver.set_bounds(arc, -unit, f64::INFINITY).unwrap(),
        5 => solver.set_capacity(arc, size + 1.0).unwrap(),
        _ if problem.goal().terminals().is_none() => {
            for step in [1.0, -1.0] {
                let node = NodeId::new(rng.random_range(0..problem.node_count()));
                solver.set_supply(node, solver.problem().supply(node).to_f64() + step).unwrap();
            }
        }
        _ => {}
    }
}

#[test]
fn every_solve_agrees_with_a_cold_one() {
    let families =
        [Family::Image, Family::Road, Family::Schedule, Family::Transport, Family::Segment];
    let mut optimal = 0;
    for (seed, family) in (0..40).zip(families.into_iter().cycle()) {
        let mut builder = Case::generate(family, 300, seed).problem().edit();
        if seed % 4 == 3 && family != Family::Segment {
            builder.goal(if seed % 8 == 3 { Goal::ShipMost } else { Goal::MeetDemand });
        }
        let (mut solver, mut rng) =
            (Solver::new(builder.build().unwrap(), Options::new()), Seed::new(seed).rng());
        let unit = [1.0, 1.0, 0.25, 1e15, std::f64::consts::PI, 1.0, 1.0][seed as usize % 7];
        for step in 0..25 {
            let kept = solver.solve().unwrap();
            assert_eq!(
                answer(&kept),
                answer(&kept.problem().edit().build().unwrap().solve().unwrap()),
                "{seed} {step}"
            );
            optimal += usize::from(kept.status() == Status::Optimal);
            (0..rng.random_range(0..4)).for_each(|_| change(&mut solver, unit, &mut rng));
        }
    }
    assert!(optimal > 500, "{optimal}");
}

#[test]
fn a_few_changes_take_a_few_pivots() {
    let mut solver =
        Solver::new(Case::generate(Family::Image, 20_000, 1).problem(), Options::new());
    let cold = solver.solve().unwrap();
    assert_eq!(solver.solve().unwrap().report().stats.iterations, 0);
    let (used, _) = cold.optimum().unwrap().flows().next().unwrap();
    solver.set_cost(used, 100_000).unwrap();
    let pivots = solver.solve().unwrap().report().stats.iterations;
    assert!(0 < pivots && 20 * pivots < cold.report().stats.iterations, "{pivots}");
    assert_ne!(cold.problem().cost(used), 100_000);
}

#[test]
fn a_terminal_may_change_its_sign() {
    let cut = |terminal: &[i64]| {
        Problem::graph_cut(terminal, &[0, 1], &[1, 2], &[3, 2], &[1, 1]).unwrap()
    };
    let mut solver = Solver::new(cut(&[5, 0, -4]), Options::new());
    assert_eq!(solver.solve().unwrap().into_optimum().unwrap().objective(), 2);
    solver.set_terminal(NodeId::new(1), -7).unwrap();
    solver.set_terminal(NodeId::new(2), 4).unwrap();
    assert_eq!(solver.problem(), &cut(&[5, -7, 4]));
    assert_eq!(solver.solve().unwrap().into_optimum().unwrap().objective(), 4);
}

#[test]
fn a_refused_change_changes_nothing() {
    let problem = Case::generate(Family::Road, 100, 1).problem();
    let (mut solver, arc, node) =
        (Solver::new(problem.clone(), Options::new()), ArcId::new(0), NodeId::new(0));
    let refusals = [
        (solver.set_cost(arc, f64::NAN), "cannot have the cost NaN"),
        (solver.set_cost(ArcId::new(1 << 20), 1), "is not an arc"),
        (solver.set_capacity(arc, -1), "above the capacity -1"),
        (solver.set_bounds(arc, f64::NEG_INFINITY, 1), "lower bound -inf"),
        (solver.set_supply(node, f64::INFINITY), "the supply inf"),
        (solver.set_supply(NodeId::new(1 << 20), 1), "is not a node"),
        (solver.set_terminal(node, 1), "has no terminal"),
    ];
    for (refusal, words) in refusals {
        let error = refusal.unwrap_err();
        assert!(error.kind() == ErrorKind::Invalid && error.to_string().contains(words), "{error}");
    }
    assert_eq!(solver.problem(), &problem);
}

#[test]
fn a_batch_gives_each_problems_own_answer_in_order() {
    let mut rng = Seed::new(1).rng();
    let random = |rows| {
        Problem::from_matrix(Matrix::new(
            rows,
            9,
            &Vec::from_iter((0..9 * rows).map(|_| rng.random::<f64>())),
        ))
    };
    let problems: Vec<_> = (1..40).map(random).collect::<Result<_, _>>().unwrap();
    for threads in [1, 3] {
        let solved = Problem::solve_batch(&problems, &Options::new().threads(threads));
        let expected = problems.iter().map(|problem| answer(&problem.solve().unwrap()));
        assert!(solved.into_iter().map(|solution| answer(&solution.unwrap())).eq(expected));
    }
    let stopped =
        Problem::solve_batch(&problems, &Options::new().time_limit(std::time::Duration::ZERO));
    assert!(stopped.into_iter().all(|solution| solution.unwrap().status() == Status::Stopped));
}
