//! One conductance update and one resistance query on a grid of 501,000 edges, three ways.

use std::time::Instant;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use mcf::dyn_schur::{self, ResistanceOracle};
use mcf::lapsolve::tools::effective_resistance;
use mcf::lapsolve::{EdgeId, Graph, Norm, Options, Seed, Solver, VertexId};
use rand::RngExt;

const SIDE: usize = 501;
const EPSILON: f64 = 0.25;

struct Operation {
    edge: EdgeId,
    conductance: f64,
    pair: [VertexId; 2],
}

/// Random edges get conductances from 1/4 to 4, and random pairs are asked for.
fn operations(graph: &Graph) -> impl FnMut() -> Operation + use<> {
    let (n, m, mut rng) = (graph.vertex_count(), graph.edge_count(), Seed::new(1).rng());
    move || {
        let source = rng.random_range(0..n);
        Operation {
            edge: EdgeId::new(rng.random_range(0..m)),
            conductance: 4f64.powf(rng.random_range(-1.0..1.0)),
            pair: [source, (source + rng.random_range(1..n)) % n].map(VertexId::new),
        }
    }
}

/// A resistance's error is the square of the solve's, so the solvers need only `√ε`.
fn solver_options() -> Options {
    Options::default().with_norm(Norm::Energy).with_tolerance(EPSILON.sqrt())
}

fn solve(solver: &mut Solver, [source, sink]: [VertexId; 2]) -> f64 {
    let mut currents = vec![0.0; solver.vertex_count()];
    (currents[source.index()], currents[sink.index()]) = (1.0, -1.0);
    let potentials = solver.solve(&currents).expect("convergence").potentials;
    potentials[source.index()] - potentials[sink.index()]
}

/// Checks the last answer of a timed run against an accurate solve.
fn check(name: &str, graph: &Graph, last: Option<([VertexId; 2], f64)>) {
    let Some(([source, sink], answer)) = last else { return };
    let exact = effective_resistance(graph, source, sink, solver_options().with_tolerance(1e-3));
    let error = (exact.expect("convergence") / answer - 1.0).abs();
    assert!(error <= EPSILON, "{name} is off by {error}");
    println!("{name}: relative error {error:.4}");
}

fn update_and_query(criterion: &mut Criterion) {
    let list = instances::graph::grid(&[SIDE, SIDE]);
    let mut graph = Graph::from_edges(list.vertex_count, list.edges).expect("a valid graph");
    let mut next = operations(&graph);
    let mut group = criterion.benchmark_group("schur");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);

    let (mut oracle, mut last) = (None, None);
    group.bench_function("dynamic", |bencher| {
        let oracle = oracle.get_or_insert_with(|| set_up(&graph));
        bencher.iter(|| {
            let Operation { edge, conductance, pair } = next();
            oracle.set_conductance(edge, conductance).expect("a valid update");
            last = Some((pair, oracle.resistance(pair[0], pair[1]).expect("an answer")));
        })
    });
    if let Some(oracle) = oracle {
        check("dynamic", oracle.graph(), last.take());
    }

    let mut stale = None;
    for name in ["fresh", "stale"] {
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                let Operation { edge, conductance, pair } = next();
                graph.set_conductance(edge, conductance).expect("a valid update");
                stale.take_if(|_| name == "fresh");
                if let Some(solver) = &mut stale {
                    Solver::set_conductances_keeping_factor(solver, graph.conductances())
                        .expect("valid weights");
                }
                let factor = || Solver::new(&graph, solver_options()).expect("valid options");
                last = Some((pair, solve(stale.get_or_insert_with(factor), pair)));
            })
        });
        check(name, &graph, last.take());
    }
    group.finish();
}

fn set_up(graph: &Graph) -> ResistanceOracle {
    let start = Instant::now();
    let oracle = ResistanceOracle::new(graph, dyn_schur::Options::new(EPSILON)).expect("room");
    let schur = oracle.schur().expect("just built");
    let (terminals, bytes) = (schur.terminals().len(), schur.memory_bytes() / graph.edge_count());
    println!("set-up: {:.1?}, {terminals} terminals, {bytes} bytes per edge", start.elapsed());
    assert!(bytes <= 2000, "over 2 kB per edge");
    oracle
}

criterion_group!(benches, update_and_query);
criterion_main!(benches);
