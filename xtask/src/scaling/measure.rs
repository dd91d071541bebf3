//! The counts at one size.

use instances::flow::{Family, Problem};
use mcf::dyn_schur::{self, DynamicSchur};
use mcf::lapsolve::{EdgeId, Graph, Seed};
use mcf::robust_ipm::robust::IncrementalMaintainer;
use mcf::{Method, Options, Stats};
use rand::RngExt;
use std::time::Instant;

use crate::Fallible;
use crate::generated::build;

/// What `dynamic` does on one instance.
pub struct Sample {
    pub arcs: f64,
    /// The work of changing one edge of a Schur complement.
    pub update: f64,
    pub terminals: f64,
    pub rows: f64,
    /// The sampled rung, then the exact one.
    pub rung_calls: [f64; 2],
    pub steps: f64,
    pub refreshes: f64,
    pub walk_steps: f64,
    pub solves: f64,
    /// Of `dynamic`, then of `robust`.
    pub seconds: [f64; 2],
}

impl Sample {
    pub fn measure(size: usize, seed: u64) -> Fallible<Self> {
        let instance = Family::Schedule.generate(size, seed);
        let (arcs, nodes) = (instance.arcs.len() as f64, instance.node_count as f64);
        let update = update_work(&instance, Seed::new(seed))?;
        let problem = build(instance)?;
        let (stats, seconds) = solve(&problem, Method::Dynamic, seed)?;
        let count = |count: Option<u64>| count.unwrap_or(0) as f64;
        let calls = stats.rung_calls.unwrap_or_default();
        Ok(Self {
            arcs,
            update,
            terminals: stats.terminal_share.unwrap_or(0.0) * nodes,
            rows: count(stats.sketch_rows),
            rung_calls: [calls.first(), calls.last()].map(|calls| count(calls.copied())),
            steps: stats.iterations as f64,
            refreshes: count(stats.refreshes),
            walk_steps: count(stats.walk_steps),
            solves: count(stats.laplacian_solves),
            seconds: [seconds, solve(&problem, Method::Robust, seed)?.1],
        })
    }
}

/// The counts and the seconds of a method that gets there by itself.
fn solve(problem: &mcf::Problem, method: Method, seed: u64) -> Fallible<(Stats, f64)> {
    let started = Instant::now();
    let solution = problem.solve_with(&Options::new().method(method).seed(seed))?;
    let (report, seconds) = (solution.report(), started.elapsed().as_secs_f64());
    if report.takeover.is_some() || !report.stats.gap_before_finish.is_some_and(|gap| gap <= 0.5) {
        return Err(format!("{method} did not reach a gap of a half by itself").into());
    }
    Ok((report.stats.clone(), seconds))
}

/// The mean work of two new terminals and an update, over a two-hundredth of the edges, at unit
/// conductances and with the Evaluator's settings.
fn update_work(instance: &Problem, seed: Seed) -> Fallible<f64> {
    let arcs = instance.arcs.iter().map(|arc| (arc.tail as usize, arc.head as usize, 1.0));
    let graph = Graph::from_edges(instance.node_count, arcs)?;
    let shipped = IncrementalMaintainer::practical_options(&graph, seed);
    let options = dyn_schur::Options::new(shipped.evaluator_error).with_seed(seed.child(0));
    let options =
        options.with_beta(shipped.terminal_share).with_walks_per_edge(shipped.walks_per_edge);
    let mut schur = DynamicSchur::new(&graph, &[], options)?;
    let (before, mut rng) = (schur.work().total(), seed.child(1).rng());
    let changes = graph.edge_count().div_ceil(200);
    for _ in 0..changes {
        let edge = EdgeId::new(rng.random_range(0..graph.edge_count()));
        schur.add_terminal(graph.edge(edge).tail)?;
        schur.add_terminal(graph.edge(edge).head)?;
        schur.update(edge, 2.0)?;
    }
    Ok((schur.work().total() - before) as f64 / changes as f64)
}
