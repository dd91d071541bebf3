//! What `auto` chooses, and the reasons that it gives.

use instances::flow::Family;
use mcf::{Method, Options, Solution, Status};

use crate::case::{Arc, Case};

fn assert_choice(solution: &Solution, method: Method, words: &str) {
    let report = solution.report();
    assert_eq!((solution.status(), report.method), (Status::Optimal, method), "{report:?}");
    assert!(report.reason.as_ref().unwrap().contains(words), "{report:?}");
}

fn solve(family: Family, arcs: usize) -> Solution {
    Case::generate(family, arcs, 8).problem().solve().unwrap()
}

#[test]
fn the_shape_of_the_graph_decides() {
    assert_choice(&solve(Family::Image, 5000), Method::Simplex, "small");
    assert_choice(&solve(Family::Transport, 80_000), Method::Simplex, "dense");
    assert_choice(&solve(Family::Random, 80_000), Method::CostScaling, "shallow");
    assert_choice(&solve(Family::Star, 10_000), Method::CostScaling, "shallow");
    assert_choice(&solve(Family::Path, 10_000), Method::Ipm, "deep");
    assert_choice(&solve(Family::Segment, 50_000), Method::PushRelabel, "weak");
    assert_choice(&solve(Family::Assign, 20_000), Method::ShortestPaths, "small");
    assert_choice(&solve(Family::Frames, 20_000), Method::PushRelabel, "only");
}

#[test]
fn neither_a_hub_nor_the_numbering_hides_a_deep_graph() {
    let mut case = Case::generate(Family::Shuffled, 64_000, 8);
    let hub = case.supply.len();
    case.supply.push(0);
    case.arcs.extend((0..hub).map(|tail| Arc { tail, head: hub, lower: 0, upper: None, cost: 9 }));
    assert_choice(&case.problem().solve().unwrap(), Method::Ipm, "deep");
}

#[test]
fn the_simplex_gives_way_when_its_budget_is_spent() {
    assert_choice(&solve(Family::Schedule, 40_000), Method::CostScaling, "simplex used up");
}

#[test]
fn a_warm_start_is_used() {
    let cold = solve(Family::Path, 5000);
    let warm = cold.problem().solve_from(&cold, &Options::new()).unwrap();
    assert_choice(&warm, Method::Simplex, "earlier solution");
}

#[test]
fn one_shipment_over_a_large_graph_takes_few_pivots() {
    let mut case = Case::generate(Family::Image, 80_000, 8);
    case.supply.fill(0);
    (case.supply[7], case.supply[15_000]) = (50, -50);
    let solution = case.problem().solve().unwrap();
    assert_choice(&solution, Method::Simplex, "one source and one sink");
    assert!(solution.report().stats.iterations < case.supply.len() as u64 / 10);
}
