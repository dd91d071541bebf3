//! `SC`, `InitialSC` and resistance queries stay accurate through random operations.

use instances::graph::{barbell, disjoint_union, expander, grid, path, star_of_cliques};
use mcf::dyn_schur::{DynamicSchur, Options, ResistanceOracle};
use mcf::lapsolve::{EdgeId, Graph, Seed, VertexId};
use nalgebra::DMatrix;
use rand::RngExt;

use super::{
    EPSILON, SPECTRAL_FALSE_ALARM, build, change_random_edge, exact, laplacian, schur_error,
};
use crate::verify::{Claim, Fallible, Suite, largest};

fn within_epsilon(text: impl Into<String>, error: f64) -> Claim {
    Claim::at_most(text, error, EPSILON).false_alarm(SPECTRAL_FALSE_ALARM)
}

pub(super) fn sequences(suite: &mut Suite) -> Fallible {
    let (side, checks) = (suite.pick(10, 30), suite.pick(3, 10));
    let (n, seed) = (side * side, suite.seed().child(0));
    let parts = [grid(&[side, side / 2]), path(side), path(1), star_of_cliques(side / 2, side / 2)];
    let families = [
        ("grid", grid(&[side, side])),
        ("path", path(n)),
        ("expander", expander(n, 3, seed.value())),
        ("barbell", barbell(side, 2 * side)),
        ("several components", disjoint_union(&parts)),
        ("grid, 12 decades", grid(&[side, side]).with_decades(12.0, seed.value())),
        ("expander, 12 decades", expander(n, 3, seed.value()).with_decades(12.0, seed.value())),
    ];
    let options = Options::new(EPSILON);
    for (label, (name, list)) in (0..).zip(families) {
        let error = worst_error(&build(list)?, options, checks, seed.child(label))?;
        suite.check(within_epsilon(format!("SC: spectral error, {name}"), error));
    }
    let starved = options.with_walks_per_edge(1);
    let error = worst_error(&build(grid(&[side, side]))?, starved, checks, seed)?;
    suite.control(within_epsilon("SC from one walk per edge: spectral error", error));
    Ok(())
}

/// The worst error before, between and after `checks` runs of operations, which make about half the
/// vertices terminals.
fn worst_error(graph: &Graph, options: Options, checks: usize, seed: Seed) -> Fallible<f64> {
    let mut schur = DynamicSchur::new(graph, &[], options.with_seed(seed.child(0)))?;
    let (n, mut rng) = (graph.vertex_count(), seed.child(1).rng());
    let mut errors = vec![schur_error(&schur)];
    for _ in 0..checks {
        for _ in 0..n.div_ceil(4 * checks) {
            schur.add_terminal(VertexId::new(rng.random_range(0..n)))?;
            change_random_edge(&mut schur, &mut rng)?;
        }
        errors.push(schur_error(&schur));
    }
    Ok(largest(errors))
}

/// `InitialSC − SC(w)` lies between `∓ε SC(w without Z)`.
///
/// Edges between terminals add to a Schur complement as they are. So taking `Z` out of `InitialSC`
/// must leave a graph within `1 ± ε` of the Schur complement without `Z`.
pub(super) fn initial(suite: &mut Suite) -> Fallible {
    let (side, seed) = (suite.pick(10, 24), suite.seed().child(1));
    let graph = build(expander(side * side, 4, seed.value()).with_decades(2.0, seed.value()))?;
    let mut schur = DynamicSchur::new(&graph, &[], Options::new(EPSILON).with_seed(seed))?;
    let (mut rest, mut rng) = (graph.clone(), seed.child(9).rng());
    for _ in 0..side * side / 5 {
        rest.set_conductance(change_random_edge(&mut schur, &mut rng)?, 0.0)?;
    }
    let (whole, rest) = (exact(&graph, schur.terminals()), exact(&rest, schur.terminals()));
    // With `rest = VΛVᵀ`, the extreme eigenvalues of the error in the basis `VΛ^−½`.
    let eigen = rest.symmetric_eigen();
    let floor = 1e-10 * eigen.eigenvalues.max();
    let scales =
        eigen.eigenvalues.map(|value| if value > floor { value.sqrt().recip() } else { 1.0 });
    let basis = eigen.eigenvectors * DMatrix::from_diagonal(&scales);
    let error = |answer: Graph| {
        let difference = basis.transpose() * (laplacian(&answer) - &whole) * &basis;
        largest(difference.symmetric_eigenvalues().iter().map(|value| value.abs()))
    };
    let text = "InitialSC: error against SC without the updated edges";
    suite.check(within_epsilon(text, error(schur.initial_schur_complement())));
    suite.control(within_epsilon(
        "SC in place of InitialSC: that error",
        error(schur.schur_complement()),
    ));
    Ok(())
}

pub(super) fn resistances(suite: &mut Suite) -> Fallible {
    let ((side, queries), seed) = (suite.pick((10, 40), (22, 150)), suite.seed().child(2));
    let options =
        Options::new(EPSILON).with_seed(seed).with_backend(mcf::lapsolve::Backend::Sampled);
    let sheet = build(grid(&[side, side]).with_decades(3.0, seed.value()))?;
    let mut oracle = ResistanceOracle::new(&sheet, options)?;
    let error = worst_answer(&mut oracle, queries, side * side - 1, seed.child(8))?;
    suite.check(within_epsilon("resistances on a grid: relative error", error));
    let rebuilds = oracle.rebuilds() as f64;
    suite.check(Claim::at_least("resistances on a grid: rebuilds on the way", rebuilds, 1.0));

    // Here an answer rests on the fewest walks.
    let wire = build(path(side * side))?;
    let near = |options| {
        worst_answer(&mut ResistanceOracle::new(&wire, options)?, queries, 6, seed.child(9))
    };
    suite.check(within_epsilon("resistances of near pairs on a path: error", near(options)?));
    let starved = near(options.with_walks_per_edge(1))?;
    suite.control(within_epsilon("those from one walk per edge: error", starved));
    Ok(())
}

/// The worst error of queries that each follow an update. A pair's numbers differ by up to `reach`.
fn worst_answer(
    oracle: &mut ResistanceOracle,
    queries: usize,
    reach: usize,
    seed: Seed,
) -> Fallible<f64> {
    let (n, m, mut rng) = (oracle.graph().vertex_count(), oracle.graph().edge_count(), seed.rng());
    let mut errors = Vec::new();
    for _ in 0..queries {
        let edge = EdgeId::new(rng.random_range(0..m));
        oracle.set_conductance(edge, 10f64.powf(rng.random_range(-3.0..3.0)))?;
        let source = rng.random_range(0..n);
        let pair = [source, (source + rng.random_range(1..=reach)) % n].map(VertexId::new);
        let resistance = exact(oracle.graph(), &pair)[(0, 0)].recip();
        errors.push((resistance / oracle.resistance(pair[0], pair[1])? - 1.0).abs());
    }
    Ok(largest(errors))
}
