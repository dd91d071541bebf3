//! At a fixed `β`, the work of an operation and the size of the output per terminal do not grow.

use instances::graph::{expander, grid};
use mcf::dyn_schur::{DynamicSchur, Options};
use mcf::lapsolve::Seed;

use super::{EPSILON, SPECTRAL_FALSE_ALARM, build, change_random_edge};
use crate::verify::{Claim, Fallible, Suite};

/// Fixed, since the default grows with `ln n`.
const WALKS: usize = 16;
const MAX_GROWTH: f64 = 1.6;

pub(super) fn run(suite: &mut Suite) -> Fallible {
    let (side, seed) = (suite.pick(60, 100), suite.seed().child(3));
    let factor = suite.pick(2, 4);
    let options = Options::new(EPSILON).with_walks_per_edge(WALKS);
    let small = work_per_operation(side, options, seed.child(0))?;
    let large = work_per_operation(factor * side, options, seed.child(1))?;
    let growth = |text: &str, work: f64| {
        let text = format!("{text}: work per operation, {} times the edges", factor * factor);
        Claim::between(text, work / small, 1.0 / MAX_GROWTH, MAX_GROWTH)
            .false_alarm(SPECTRAL_FALSE_ALARM)
    };
    suite.check(growth("AddTerminal and Update", large));
    let shrinking = options.with_beta(options.beta / (factor * factor) as f64);
    let work = work_per_operation(factor * side, shrinking, seed.child(2))?;
    suite.control(growth("β falling as 1/m", work));

    let n = side * side / 4;
    for (name, list) in
        [("grid", grid(&[side / 2, side / 2])), ("expander", expander(n, 2, seed.value()))]
    {
        let (graph, options) = (build(list)?, Options::new(EPSILON).with_seed(seed));
        let output = DynamicSchur::new(&graph, &[], options)?.schur_complement();
        let beta_m = options.beta * graph.edge_count() as f64;
        let text = format!("{name}: terminals over βm");
        let terminals = output.vertex_count() as f64 / beta_m;
        suite.check(Claim::at_most(text, terminals, 3.0).false_alarm(1e-6));
        let text = format!("{name}: edges of SC over βm ln n / ε²");
        let budget = beta_m * (n as f64).ln() / (EPSILON * EPSILON);
        suite.check(Claim::at_most(text, output.edge_count() as f64 / budget, 6.0));
    }
    Ok(())
}

/// The mean counted work of `βm/2` edge changes on a grid, with the default `β` in that count.
fn work_per_operation(side: usize, options: Options, seed: Seed) -> Fallible<f64> {
    let graph = build(grid(&[side, side]))?;
    let mut schur = DynamicSchur::new(&graph, &[], options.with_seed(seed))?;
    let (before, mut rng) = (schur.work().total(), seed.child(9).rng());
    let operations = graph.edge_count() / 40;
    for _ in 0..operations {
        change_random_edge(&mut schur, &mut rng)?;
    }
    Ok((schur.work().total() - before) as f64 / operations as f64)
}
