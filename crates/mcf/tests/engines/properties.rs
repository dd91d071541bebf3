//! Seeded random problems against the reference solver.

use std::fmt::Debug;
use std::ops::RangeInclusive;

use mcf::Method;
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::case::{Arc, Case, QUICK};
use crate::reference;

pub fn for_all<T: Debug>(cases: u32, values: impl Strategy<Value = T>, test: impl Fn(T)) {
    let rng_seed = RngSeed::Fixed(1);
    let config = Config { cases, rng_seed, failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&values, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

pub fn within(range: RangeInclusive<i64>) -> BoxedStrategy<i64> {
    range.boxed()
}

/// Small numbers, the ends of `i64`, and the sizes at which the engines change their ways.
pub fn extreme() -> BoxedStrategy<i64> {
    let near_power = (28..63, -1..=1_i64, select(&[-1_i64, 1][..]));
    let near_power =
        near_power.prop_map(|(power, offset, sign)| sign * ((1_i64 << power) + offset));
    prop_oneof![4 => -3..=3_i64, 3 => near_power, 1 => select(&[i64::MIN, i64::MAX][..])].boxed()
}

/// Networks of up to `size` nodes. The supplies are those of a flow within the bounds, and now and
/// then some are moved to another node, so that all three outcomes are common.
pub fn min_cost(
    size: usize,
    amount: BoxedStrategy<i64>,
    cost: BoxedStrategy<i64>,
) -> impl Strategy<Value = Case> {
    (1..=size, any::<bool>()).prop_flat_map(move |(n, plain)| {
        let amounts = [amount.clone(), amount.clone(), amount.clone()];
        let arc = (0..n, 0..n, amounts, weighted(0.85, Just(())), cost.clone());
        let arc = arc.prop_map(move |(tail, head, mut amounts, capped, cost)| {
            if plain {
                amounts = [0, amounts[1].max(0), amounts[2].saturating_abs()];
            }
            amounts.sort_unstable();
            let [lower, flow, upper] = amounts;
            (Arc { tail, head, lower, upper: capped.map(|()| upper), cost }, flow)
        });
        let stray = weighted(0.3, (0..n, 0..n, amount.clone()));
        (vec(arc, 0..=4 * n), stray).prop_map(move |(arcs, stray)| {
            let mut supply = vec![0_i64; n];
            let shipments = arcs.iter().map(|&(arc, flow)| (arc.tail, arc.head, flow));
            for (from, to, amount) in shipments.chain(stray).filter(|&(from, to, _)| from != to) {
                let moved = supply[from].checked_add(amount).zip(supply[to].checked_sub(amount));
                (supply[from], supply[to]) = moved.unwrap_or((supply[from], supply[to]));
            }
            Case { supply, arcs: arcs.into_iter().map(|(arc, _)| arc).collect(), terminals: None }
        })
    })
}

pub fn max_flow(size: usize, capacity: BoxedStrategy<i64>) -> impl Strategy<Value = Case> {
    (2..=size).prop_flat_map(move |n| {
        let upper = weighted(0.9, capacity.clone().prop_map(i64::saturating_abs));
        let arc = (0..n, 0..n, upper);
        let arc = arc.prop_map(|(tail, head, upper)| Arc { tail, head, lower: 0, upper, cost: 0 });
        (vec(arc, 0..=5 * n), 0..n, 1..n).prop_map(move |(arcs, source, offset)| Case {
            supply: vec![0; n],
            arcs,
            terminals: Some((source, (source + offset) % n)),
        })
    })
}

fn agree(cases: u32, methods: &[Method], problems: impl Strategy<Value = Case>) {
    for_all(cases, problems, |case| case.assert_solved(methods, reference::solve(&case)));
}

#[test]
fn many_ties() {
    agree(500, &QUICK, min_cost(8, within(-2..=3), within(-1..=1)));
}

#[test]
fn mixed_costs() {
    agree(150, &QUICK, min_cost(30, within(-20..=100), within(-30..=100)));
}

#[test]
fn positive_costs() {
    agree(150, &QUICK, min_cost(30, within(0..=20), within(1..=10_000)));
}

#[test]
fn one_source_and_one_sink() {
    let problems = (min_cost(12, within(0..=6), within(-2..=9)), 1..=5_i64);
    let single = |(mut case, amount): (Case, i64)| {
        case.supply.fill(0);
        case.supply[0] += amount;
        *case.supply.last_mut().unwrap() -= amount;
        case
    };
    agree(300, &QUICK, problems.prop_map(single));
}

#[test]
fn extreme_amounts() {
    agree(300, &QUICK, min_cost(6, extreme(), within(-3..=9)));
}

#[test]
fn extreme_costs() {
    agree(300, &QUICK, min_cost(8, within(-3..=9), extreme()));
}

#[test]
fn extreme_amounts_and_costs() {
    agree(300, &QUICK, min_cost(5, extreme(), extreme()));
}

#[test]
fn forbidding_costs() {
    let cost = prop_oneof![3 => -2..=9_i64, 1 => Just(1_000_000_000_000_000_000)].boxed();
    agree(300, &QUICK, min_cost(12, within(0..=5), cost));
}

#[test]
fn max_flows() {
    agree(300, &QUICK, max_flow(25, within(0..=9)));
    agree(300, &QUICK, max_flow(8, extreme()));
}

#[test]
fn the_papers_methods() {
    agree(30, &[Method::Robust], min_cost(6, within(-2..=9), within(-3..=9)));
    agree(10, &[Method::Robust], min_cost(4, extreme(), extreme()));
    agree(10, &[Method::Robust], max_flow(6, within(0..=9)));
    agree(6, &[Method::Dynamic], min_cost(4, within(-2..=9), within(-3..=9)));
}
