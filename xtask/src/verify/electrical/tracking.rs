//! The Potential and the Evaluator through long sequences of updates (Lemma 5.8,
//! Theorem 5.9).

use instances::graph::{EdgeList, disjoint_union, expander, grid};
use mcf::elec_heavy_hitter::{Evaluator, Potential};
use mcf::lapsolve::tools::SchurComplement;
use mcf::lapsolve::{EdgeId, Graph, Seed};

use super::scenario::{
    Change, Scenario, amplitudes, demands, exact_potentials, exact_projection, follow,
};
use crate::verify::{Claim, Fallible, Suite, largest};

/// The worst over a sequence. Errors are relative to `‖v‖₂`.
#[derive(Default)]
struct Worst {
    potential: f64,
    evaluator: f64,
    terminal_share: f64,
    builds_per_query: f64,
}

pub fn run(suite: &mut Suite) -> Fallible {
    let (side, steps) = (suite.pick(16, 32), suite.pick(15, 240));
    let (seed, n) = (suite.seed().child(1), side * side);
    let parts = [grid(&[side, side / 2]), expander(n / 2, 2, seed.value())];
    let mut bottleneck = disjoint_union(&parts);
    bottleneck.edges.push((0, n - 1, 1.0));
    // Walks over so many decades are long, which makes each build dear.
    let contrast = grid(&[side * 3 / 4; 2]).with_decades(12.0, seed.value());
    let families = [
        ("grid", grid(&[side, side]), steps),
        ("expander", expander(n, 3, seed.value()), steps),
        ("bottleneck", bottleneck, steps),
        ("two parts", disjoint_union(&parts), steps),
        ("12 decades", contrast, steps / 3),
    ];
    let epsilon = super::sampled().epsilon;
    let mut all = Vec::new();
    for (label, (name, list, steps)) in (0..).zip(families) {
        let worst = track(list, steps, seed.child(label))?;
        suite.check(Claim::at_most(
            format!("Potential, {name}: error over ‖v‖"),
            worst.potential,
            epsilon,
        ));
        suite.check(Claim::at_most(
            format!("Evaluator, {name}: error over ‖v‖"),
            worst.evaluator,
            epsilon,
        ));
        all.push(worst);
    }
    let worst = |field: fn(&Worst) -> f64| largest(all.iter().map(field));
    suite.control(Claim::at_most(
        "Evaluator blind to conductances: error over ‖v‖",
        blind_error(grid(&[side, side]), seed.child(8))?,
        epsilon,
    ));
    suite.check(Claim::at_most(
        "Potential: share of vertices that are terminals",
        worst(|w| w.terminal_share),
        0.5,
    ));
    suite.check(Claim::at_most("Evaluator: builds per query", worst(|w| w.builds_per_query), 0.25));
    norm_ranges(suite, grid(&[side, side]), seed.child(9))
}

fn track(list: EdgeList, steps: u32, seed: Seed) -> Fallible<Worst> {
    let mut scenario = Scenario::new(list, seed.child(0))?;
    let options = |label| super::sampled().with_seed(seed.child(label));
    let mut potential = Potential::new(&scenario.graph, &scenario.vector, options(1))?;
    let mut evaluator = Evaluator::new(&scenario.graph, &scenario.vector, options(2))?;
    let mut worst = Worst::default();
    let raise = |worst: &mut f64, value: f64| *worst = largest([*worst, value]);
    for _ in 0..steps {
        let changes = scenario.step()?;
        follow!(potential, &changes);
        follow!(evaluator, &changes);

        let exact = exact_potentials(&scenario.graph, &demands(&scenario.graph, &scenario.vector))?;
        raise(&mut worst.potential, potential_error(&mut potential, &scenario.graph, &exact)?);
        raise(&mut worst.terminal_share, potential.stats().terminals as f64 / exact.len() as f64);
        let (edges, truth) = (scenario.near_spike(), amplitudes(&scenario.graph, &exact));
        raise(&mut worst.evaluator, evaluator_error(&mut evaluator, &edges, &truth)?);
    }
    worst.builds_per_query = evaluator.stats().builds as f64 / f64::from(steps);
    Ok(worst)
}

/// The worst error of an Evaluator that is not told of changes to conductances.
fn blind_error(list: EdgeList, seed: Seed) -> Fallible<f64> {
    let mut scenario = Scenario::new(list, seed.child(0))?;
    let options = super::sampled().with_seed(seed.child(1));
    let mut evaluator = Evaluator::new(&scenario.graph, &scenario.vector, options)?;
    let mut errors = Vec::new();
    for _ in 0..100 {
        follow!(
            evaluator,
            scenario.step()?.iter().filter(|step| matches!(step, Change::Value(..)))
        );
        let truth = exact_projection(&scenario.graph, &scenario.vector)?;
        errors.push(evaluator_error(&mut evaluator, &scenario.near_spike(), &truth)?);
    }
    Ok(largest(errors))
}

/// One entry swings the norm over twelve decades and back, again and again.
fn norm_ranges(suite: &mut Suite, list: EdgeList, seed: Seed) -> Fallible {
    let mut scenario = Scenario::new(list, seed.child(0))?;
    let swinging = EdgeId::new(scenario.vector.len() / 2);
    let heights = [1e12, 1e6, 0.0];
    scenario.vector[swinging.index()] = heights[0];
    let mut potential =
        Potential::new(&scenario.graph, &scenario.vector, super::sampled().with_seed(seed))?;
    let mut errors = Vec::new();
    for height in heights.into_iter().cycle().take(21) {
        follow!(potential, &scenario.step()?);
        scenario.vector[swinging.index()] = height;
        potential.set_value(swinging, height)?;
        let exact = exact_potentials(&scenario.graph, &demands(&scenario.graph, &scenario.vector))?;
        errors.push(potential_error(&mut potential, &scenario.graph, &exact)?);
    }
    let text = "Potential, norm swinging over 12 decades";
    suite.check(Claim::at_most(
        format!("{text}: error over ‖v‖"),
        largest(errors),
        super::sampled().epsilon,
    ));
    suite.check(Claim::at_most(
        format!("{text}: builds in 21 swings"),
        potential.stats().builds as f64,
        6.0,
    ));
    Ok(())
}

/// In the energy norm of the exact Schur complement.
fn potential_error(potential: &mut Potential, graph: &Graph, exact: &[f64]) -> Fallible<f64> {
    let entries = potential.query()?.into_iter();
    let (terminals, error): (Vec<_>, Vec<_>) =
        entries.map(|(vertex, value)| (vertex, value - exact[vertex.index()])).unzip();
    Ok(SchurComplement::exact(graph, &terminals)?.graph().energy(&error)?.sqrt() / potential.norm())
}

fn evaluator_error(evaluator: &mut Evaluator, edges: &[EdgeId], truth: &[f64]) -> Fallible<f64> {
    let estimates = evaluator.query(edges)?.into_iter().zip(edges);
    let squares = estimates.map(|(estimate, edge)| (estimate - truth[edge.index()]).powi(2));
    Ok(squares.sum::<f64>().sqrt() / evaluator.norm())
}
