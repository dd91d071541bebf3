//! `dynamic`, `robust` and `ipm` give the same certified answers, and the path following earns them.

use instances::flow::Family;
use mcf::lapsolve::Seed;
use mcf::{Builder, Method, NodeId, Options, Problem, Solution, Stats};
use rand::RngExt;

use crate::generated::build;
use crate::verify::{Claim, Fallible, Suite, largest};

pub(super) fn run(suite: &mut Suite) -> Fallible {
    let seed = suite.seed().child(6);
    let families = Family::BENCHMARKS.into_iter().chain(Family::SHAPES);
    let families = families.step_by(suite.pick(4, 1));
    let generated =
        families.map(|family| build(family.generate(suite.pick(50, 400), seed.value())));
    // Large enough for `dynamic` to project increments.
    let larger =
        [Family::Road, Family::Volume].map(|family| build(family.generate(1_500, seed.value())));
    let random = (0..suite.pick(12, 200)).map(|index| random_problem(seed.child(index)));
    let (mut disagreements, mut takeovers, mut optimal, mut gaps) = (0, 0, 0, Vec::new());
    let mut dynamic = Vec::new();
    let problems = generated.chain(larger).chain(random).collect::<Result<Vec<_>, _>>()?;
    for problem in &problems {
        let solve = |method| problem.solve_with(&Options::new().method(method).seed(seed.value()));
        let reference = solve(Method::Ipm)?;
        optimal += u32::from(reference.optimum().is_some());
        for method in [Method::Robust, Method::Dynamic] {
            let solution = solve(method)?;
            disagreements += u32::from(answer(&solution) != answer(&reference));
            takeovers += u32::from(solution.report().takeover.is_some());
            if solution.optimum().is_some() {
                gaps.push(solution.report().stats.gap_before_finish.unwrap_or(f64::NAN));
            }
            dynamic.extend((method == Method::Dynamic).then(|| solution.report().stats.clone()));
        }
    }
    let text = format!("dynamic, robust and ipm disagree, of {} problems", problems.len());
    suite.check(Claim::at_most(text, disagreements.into(), 0.0));
    let share = f64::from(optimal) / problems.len() as f64;
    suite.check(Claim::at_least("share of those problems that have an optimum", share, 0.3));
    suite.check(Claim::at_most("runs that another method took over", takeovers.into(), 0.0));
    suite.check(Claim::at_most("gap before the exact finish", largest(gaps), 0.5));
    check_parts(suite, &dynamic);
    Ok(())
}

/// Each part of the stack takes part in some solve, by the counts that a user sees.
fn check_parts(suite: &mut Suite, runs: &[Stats]) {
    let mut check = |part: &str, count: fn(&Stats) -> Option<u64>| {
        let total: u64 = runs.iter().filter_map(count).sum();
        suite.check(Claim::at_least(format!("those runs of dynamic: {part}"), total as f64, 1.0));
    };
    check("rises of Morris counters", |stats| stats.counter_rises);
    check("solves for terminal potentials", |stats| stats.potential_solves);
    check("calls of Locate", |stats| stats.locates);
    check("calls of the least used rung", |stats| stats.rung_calls.iter().flatten().min().copied());
    check("entries that the firewall released", |stats| stats.heavy_edges);
}

fn answer(solution: &Solution) -> impl PartialEq {
    (solution.status(), solution.optimum().map(|optimum| optimum.objective()))
}

/// A small problem with loops, parallel arcs, lower bounds, negative costs and uncapacitated arcs.
/// It may be infeasible or unbounded.
fn random_problem(seed: Seed) -> Result<Problem, mcf::Error> {
    let mut rng = seed.rng();
    let nodes = rng.random_range(2..12);
    let mut builder = Builder::with_nodes(nodes);
    let mut supply = vec![0_i64; nodes];
    for _ in 0..rng.random_range(1..40) {
        let [tail, head] = [(); 2].map(|()| rng.random_range(0..nodes));
        let lower = if rng.random_bool(0.2) { rng.random_range(-3..4) } else { 0 };
        let capacity = lower + rng.random_range(0..20_i64);
        let overload = if rng.random_bool(0.1) { 20 } else { 0 };
        let flow = rng.random_range(lower..=capacity + overload);
        supply[tail] += flow;
        supply[head] -= flow;
        let mut arc = builder.arc(NodeId::new(tail), NodeId::new(head));
        arc.lower(lower).cost(rng.random_range(-10..50_i64));
        if rng.random_bool(0.9) {
            arc.capacity(capacity);
        }
    }
    supply
        .into_iter()
        .enumerate()
        .for_each(|(v, supply)| _ = builder.supply(NodeId::new(v), supply));
    builder.build()
}
