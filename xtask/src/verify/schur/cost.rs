//! At a fixed `β`, the work of an operation and the size of the output per terminal do not grow.

use instances::graph::{clique, grid};
use mcf::dyn_schur::{DynamicSchur, Options};
use mcf::lapsolve::{Seed, VertexId};

use super::{EPSILON, SPECTRAL_FALSE_ALARM, build, change_random_edge, schur_error};
use crate::verify::{Claim, Fallible, Suite};

/// Fixed, since the default grows with `ln n`.
const WALKS: usize = 16;
const MAX_GROWTH: f64 = 1.6;

/// What `m/40` edge changes on a grid cost. At the default `β` that is `βm/2`.
struct Costs {
    /// Before the changes, over `βm`.
    terminals: f64,
    work_per_change: f64,
    /// After the changes.
    edges_per_terminal: f64,
}

impl Costs {
    fn measure(side: usize, options: Options, seed: Seed) -> Fallible<Self> {
        let graph = build(grid(&[side, side]))?;
        let mut schur = DynamicSchur::new(&graph, &[], options.with_seed(seed))?;
        let terminals = schur.terminals().len() as f64 / (options.beta * graph.edge_count() as f64);
        let (before, mut rng) = (schur.work().total(), seed.child(9).rng());
        let changes = graph.edge_count() / 40;
        for _ in 0..changes {
            change_random_edge(&mut schur, &mut rng)?;
        }
        let output = schur.schur_complement();
        Ok(Self {
            terminals,
            work_per_change: (schur.work().total() - before) as f64 / changes as f64,
            edges_per_terminal: output.edge_count() as f64 / output.vertex_count() as f64,
        })
    }
}

pub(super) fn on_grids(suite: &mut Suite) -> Fallible {
    let ((side, factor), seed) = (suite.pick((60, 2), (100, 4)), suite.seed().child(3));
    let options = Options::new(EPSILON).with_walks_per_edge(WALKS);
    let small = Costs::measure(side, options, seed.child(0))?;
    let large = Costs::measure(factor * side, options, seed.child(1))?;
    let growth = |text: &str, ratio: f64| {
        let text = format!("{text}, growth on {} times the edges", factor * factor);
        Claim::between(text, ratio, 1.0 / MAX_GROWTH, MAX_GROWTH).false_alarm(SPECTRAL_FALSE_ALARM)
    };
    suite.check(growth(
        "AddTerminal and Update: work",
        large.work_per_change / small.work_per_change,
    ));
    let shrinking = options.with_beta(options.beta / (factor * factor) as f64);
    let sparse = Costs::measure(factor * side, shrinking, seed.child(2))?;
    suite.control(growth("β falling as 1/m: work", sparse.work_per_change / small.work_per_change));

    // The mean is under 2, and Chernoff's bound gives far less than the stated rate.
    suite.check(Claim::at_most("grid: terminals over βm", large.terminals, 2.5).false_alarm(1e-6));
    suite.check(growth(
        "SC: edges per terminal",
        large.edges_per_terminal / small.edges_per_terminal,
    ));
    Ok(())
}

/// Merging parallel samples leaves too many edges here, so the sparsifier must sample them.
pub(super) fn on_a_clique(suite: &mut Suite) -> Fallible {
    const COARSE: f64 = 0.95;
    let (size, seed) = (suite.pick(420, 900), suite.seed().child(5));
    let terminals: Vec<_> = (0..size - 20).map(VertexId::new).collect();
    let options = Options::new(COARSE).with_beta(0.0).with_seed(seed);
    let mut schur = DynamicSchur::new(&build(clique(size))?, &terminals, options)?;
    let mut rng = seed.child(9).rng();
    for _ in 0..size / 8 {
        change_random_edge(&mut schur, &mut rng)?;
    }
    let count = schur.terminals().len() as f64;
    let size_claim = |text: &str, edges: f64| {
        let unit = count * 1000f64.ln() / (COARSE * COARSE);
        Claim::at_most(format!("{text}: edges over |C| ln 1000 / ε²"), edges / unit, 24.0)
    };
    let edges = schur.schur_complement().edge_count() as f64;
    suite.check(size_claim("SC of a clique", edges).false_alarm(SPECTRAL_FALSE_ALARM));
    suite.control(size_claim("the clique itself", count * (count - 1.0) / 2.0));
    let claim = Claim::at_most("SC of a clique: spectral error", schur_error(&schur), COARSE);
    suite.check(claim.false_alarm(SPECTRAL_FALSE_ALARM));
    Ok(())
}
