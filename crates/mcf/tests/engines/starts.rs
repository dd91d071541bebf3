//! Warm starts, and with them the exact finish: any start gives the optimum, and a good one soon.

use std::fmt::Write;

use instances::flow::Family;
use mcf::{Claim, Method, Options};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::case::{Answer, Case, QUICK, flows};
use crate::properties::{extreme, for_all, max_flow, min_cost, within};
use crate::reference;

/// A solution file that takes its flows and then its potentials from `values`, over and over.
fn claim(case: &Case, values: &[i128]) -> Claim {
    let (mut text, mut values) = (String::from("s 0\n"), values.iter().cycle());
    for (arc, flow) in case.arcs.iter().zip(&mut values) {
        writeln!(text, "f {} {} {flow}", arc.tail + 1, arc.head + 1).unwrap();
    }
    for (node, potential) in (1..=case.supply.len()).zip(values) {
        writeln!(text, "c potential {node} {potential}").unwrap();
    }
    mcf::io::read_claim(text.as_bytes()).unwrap()
}

fn survives_garbage(cases: u32, problems: impl Strategy<Value = Case>) {
    let wild = prop_oneof![-9..=9_i128, extreme().prop_map(i128::from), -(1_i128 << 120)..1 << 120];
    let garbage = prop_oneof![vec(-9..=9_i128, 1..60), vec(wild, 1..60)];
    for_all(cases, (problems, garbage), |(case, garbage)| {
        let (problem, expected) = (case.problem(), reference::solve(&case));
        for method in case.methods(&QUICK) {
            let solved = problem.solve_from(claim(&case, &garbage), &Options::new().method(method));
            case.assert_answer(method, &solved, expected);
        }
    });
}

#[test]
fn min_cost_from_garbage() {
    survives_garbage(300, min_cost(20, within(-4..=12), within(-5..=9)));
    survives_garbage(300, min_cost(6, extreme(), extreme()));
}

#[test]
fn max_flow_from_garbage() {
    survives_garbage(150, max_flow(15, within(0..=9)));
    survives_garbage(100, max_flow(6, extreme()));
}

#[test]
fn an_optimal_start_is_kept() {
    let problem = Case::generate(Family::Volume, 3000, 1).problem();
    let cold = problem.solve().unwrap();
    let warm = problem.solve_from(&cold, &Options::new()).unwrap();
    assert_eq!(warm.report().stats.iterations, 0);
    assert_eq!(flows(&warm), flows(&cold));
}

#[test]
fn small_changes_take_few_pivots() {
    let changes: [fn(&mut Case, usize); 3] = [
        |case, arc| case.arcs[arc].cost = case.arcs[arc / 2].cost,
        |case, arc| case.arcs[arc].upper = Some(1),
        |case, arc| {
            case.supply[case.arcs[arc].tail] += 3;
            case.supply[case.arcs[arc / 2].head] -= 3;
        },
    ];
    let simplex = Options::new().method(Method::Simplex);
    for family in [Family::Image, Family::Road] {
        let original = Case::generate(family, 10_000, 2);
        let earlier = original.problem().solve().unwrap();
        for change in changes {
            let mut case = original.clone();
            (500..case.arcs.len()).step_by(1000).for_each(|arc| change(&mut case, arc));
            let problem = case.problem();
            let solved = [problem.solve_with(&simplex), problem.solve_from(&earlier, &simplex)];
            assert_eq!(Answer::of(&solved[0]), Answer::of(&solved[1]));
            let [cold, warm] = solved.map(|solved| solved.unwrap().report().stats.iterations);
            assert!(5 * warm < cold, "{family:?}: {warm} pivots from warm, {cold} from cold");
        }
    }
}
