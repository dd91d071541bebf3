//! Small problems whose answers can be worked out on paper, through every method.

use mcf::{ErrorKind, Method, Options};

use crate::case::Answer::{self, Infeasible, Optimal, Overflow, Unbounded};
use crate::case::{Arc, Case};
use crate::reference;

const MAX: i64 = i64::MAX;
const MIN: i64 = i64::MIN;
const WIDE: i128 = MAX as i128;
const HUGE: i64 = 1_000_000_000_000_000_000;

fn arc(tail: usize, head: usize, upper: i64, cost: i64) -> Arc {
    Arc { tail, head, lower: 0, upper: Some(upper), cost }
}

fn endless(tail: usize, head: usize, cost: i64) -> Arc {
    Arc { tail, head, lower: 0, upper: None, cost }
}

fn at_least(lower: i64, arc: Arc) -> Arc {
    Arc { lower, ..arc }
}

fn min_cost(supply: &[i64], arcs: &[Arc], answer: Answer) {
    check(&Case { supply: supply.to_vec(), arcs: arcs.to_vec(), terminals: None }, answer);
}

/// From the first node to the last.
fn max_flow(nodes: usize, arcs: &[(usize, usize, Option<i64>)], answer: Answer) {
    let arcs = arcs.iter().map(|&(tail, head, upper)| Arc { upper, ..endless(tail, head, 0) });
    let terminals = Some((0, nodes - 1));
    check(&Case { supply: vec![0; nodes], arcs: arcs.collect(), terminals }, answer);
}

fn check(case: &Case, answer: Answer) {
    assert_eq!(reference::solve(case), answer, "the reference, on {case:?}");
    case.assert_solved(Method::ALL, answer);
}

#[test]
fn nothing_to_do() {
    min_cost(&[0], &[], Optimal(0));
    min_cost(&[0, 0, 0], &[arc(0, 1, 0, -5), arc(1, 2, 4, 1)], Optimal(0));
}

#[test]
fn cheap_routes_fill_first() {
    let diamond =
        [arc(0, 1, 4, 2), arc(0, 2, 2, 2), arc(1, 2, 2, 1), arc(1, 3, 3, 3), arc(2, 3, 5, 1)];
    min_cost(&[4, 0, 0, -4], &diamond, Optimal(14));
    min_cost(&[5, -5], &[arc(0, 1, 2, 7), arc(0, 1, 2, 1), arc(0, 1, 2, 3)], Optimal(15));
}

#[test]
fn the_greedy_assignment_is_not_the_best() {
    let arcs = [arc(0, 2, 1, 1), arc(0, 3, 1, 2), arc(1, 2, 1, 2), arc(1, 3, 1, 9)];
    min_cost(&[1, 1, -1, -1], &arcs, Optimal(4));
}

#[test]
fn components_are_solved_apart() {
    let arcs = [arc(0, 1, 5, 2), arc(3, 4, 5, 3)];
    min_cost(&[2, -2, 0, 3, -3], &arcs, Optimal(13));
    min_cost(&[2, -3, 0, 3, -2], &arcs, Infeasible);
}

#[test]
fn lower_bounds_force_flow() {
    min_cost(&[0, 0], &[at_least(3, arc(0, 1, 5, 2)), arc(1, 0, 9, 1)], Optimal(9));
    min_cost(&[-2, 2], &[at_least(-4, arc(0, 1, 4, 3))], Optimal(-6));
    min_cost(&[0, 0], &[at_least(-7, arc(0, 1, -2, 1)), arc(0, 1, 4, 0)], Optimal(-4));
    min_cost(&[0, 0], &[at_least(3, arc(0, 1, 5, 2)), arc(1, 0, 2, 1)], Infeasible);
}

#[test]
fn a_single_feasible_flow_has_no_interior() {
    min_cost(&[3, 0, -3], &[arc(0, 1, 3, 1), arc(1, 2, 3, 1), arc(2, 0, 3, 1)], Optimal(6));
}

#[test]
fn negative_cycles_fill_up() {
    min_cost(&[0; 3], &[arc(0, 1, 4, -3), endless(1, 2, 1), arc(2, 0, 6, 1)], Optimal(-4));
    let loops = [arc(0, 0, 3, -2), at_least(-1, arc(0, 0, 3, 5)), endless(0, 0, 0)];
    min_cost(&[0], &loops, Optimal(-11));
}

#[test]
fn free_cycles_stay_empty() {
    let arcs = [arc(0, 1, 9, 0), arc(1, 0, 9, 0), arc(1, 2, 9, 4), arc(2, 1, 9, -4)];
    min_cost(&[1, 0, -1], &arcs, Optimal(4));
}

#[test]
fn endless_negative_cycles_are_unbounded_if_feasible() {
    let cycle = [endless(0, 1, -2), endless(1, 0, 1), arc(1, 2, 1, 0)];
    min_cost(&[1, 0, -1], &cycle, Unbounded);
    min_cost(&[2, 0, -2], &cycle, Infeasible);
    min_cost(&[0], &[endless(0, 0, -1)], Unbounded);
}

#[test]
fn supplies_that_cannot_be_met() {
    min_cost(&[3, -2], &[arc(0, 1, 9, 1)], Infeasible);
    min_cost(&[1, -1], &[arc(1, 0, 9, 1)], Infeasible);
    min_cost(&[5, 0, -5], &[arc(0, 1, 9, 1), arc(1, 2, 4, 1), arc(2, 0, 9, 1)], Infeasible);
}

#[test]
fn stand_ins_cost_no_accuracy() {
    let arcs = [arc(0, 1, HUGE, 1), arc(1, 2, HUGE, 2), arc(0, 2, 2, 2), arc(0, 2, HUGE, HUGE)];
    min_cost(&[5, 0, -5], &arcs, Optimal(13));
    min_cost(&[3, -3], &[arc(0, 1, 2, 1), endless(0, 1, HUGE)], Optimal(i128::from(HUGE) + 2));
    min_cost(&[1, -1], &[arc(0, 1, 1, HUGE + 1), arc(0, 1, 1, HUGE)], Optimal(HUGE.into()));
}

#[test]
fn totals_pass_64_bits() {
    min_cost(&[MAX, -MAX], &[arc(0, 1, MAX, MAX)], Optimal(WIDE * WIDE));
    min_cost(&[0, 0], &[arc(0, 1, MAX, MIN), endless(1, 0, MAX)], Optimal(-WIDE));
    min_cost(&[0, 0], &[at_least(MIN, arc(0, 1, MAX, 1)), endless(0, 1, 0)], Optimal(MIN.into()));
    let chain = [arc(0, 1, MAX, MAX), arc(1, 2, MAX, MAX), arc(2, 3, MAX, MAX)];
    min_cost(&[MAX, 0, 0, -MAX], &chain, Overflow);
}

#[test]
fn max_flow_takes_back_a_bad_first_path() {
    let unit = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)].map(|(tail, head)| (tail, head, Some(1)));
    max_flow(4, &unit, Optimal(2));
}

#[test]
fn max_flow_ignores_useless_arcs() {
    max_flow(2, &[], Optimal(0));
    max_flow(3, &[(0, 1, Some(4)), (2, 1, Some(4))], Optimal(0));
    let arcs = [(0, 1, Some(5)), (1, 0, None), (1, 1, None), (1, 2, Some(3)), (2, 0, None)];
    max_flow(3, &arcs, Optimal(3));
}

#[test]
fn max_flow_with_huge_and_missing_capacities() {
    max_flow(4, &[(0, 1, None), (1, 2, Some(7)), (2, 3, Some(HUGE))], Optimal(7));
    max_flow(3, &[(0, 1, Some(MAX)), (0, 1, Some(MAX)), (1, 2, None)], Optimal(2 * WIDE));
    max_flow(3, &[(0, 1, None), (1, 2, None), (0, 2, Some(1))], Unbounded);
}

#[test]
fn push_relabel_refuses_costs() {
    let case = Case { supply: vec![1, -1], arcs: vec![arc(0, 1, 1, 1)], terminals: None };
    let refusal = case.problem().solve_with(&Options::new().method(Method::PushRelabel));
    assert_eq!(refusal.unwrap_err().kind(), ErrorKind::Method);
}

#[test]
fn the_test_for_idle_cycles_finds_them() {
    let arcs = vec![arc(0, 1, 5, 2), arc(1, 0, 5, -2)];
    let mut case = Case { supply: vec![0, 0], arcs, terminals: None };
    assert!(reference::has_idle_cycle(&case, &[3, 3]));
    case.arcs[0].cost = 1;
    assert!(!reference::has_idle_cycle(&case, &[5, 5]));
}
