//! One conductance update and one resistance query on a grid of 501,000 edges, three ways.
//!
//! `schur/dynamic` first runs the oracle from its set-up to its first rebuild, and prints the
//! figures of that whole life. Criterion then times the start of the second.

use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use mcf::dyn_schur::{self, ResistanceOracle};
use mcf::lapsolve::tools::effective_resistance;
use mcf::lapsolve::{EdgeId, Graph, Norm, Options, Seed, Solver, VertexId};
use rand::{Rng, RngExt};

const SIDE: usize = 501;
const EPSILON: f64 = 0.25;
/// One answer in this many is checked during the oracle's first life.
const CHECK_EVERY: u32 = 200;

/// An update, and then a query.
struct Operation {
    edge: EdgeId,
    conductance: f64,
    pair: [VertexId; 2],
}

struct Answer {
    pair: [VertexId; 2],
    resistance: f64,
}

impl Operation {
    /// A random edge gets a conductance from 1/4 to 4, and a random pair is asked for.
    fn random(graph: &Graph, rng: &mut impl Rng) -> Self {
        let (n, source) = (graph.vertex_count(), rng.random_range(0..graph.vertex_count()));
        Self {
            edge: EdgeId::new(rng.random_range(0..graph.edge_count())),
            conductance: 4f64.powf(rng.random_range(-1.0..1.0)),
            pair: [source, (source + rng.random_range(1..n)) % n].map(VertexId::new),
        }
    }

    fn ask(self, oracle: &mut ResistanceOracle) -> Answer {
        let Self { edge, conductance, pair } = self;
        oracle.set_conductance(edge, conductance).expect("a valid update");
        Answer { pair, resistance: oracle.resistance(pair[0], pair[1]).expect("an answer") }
    }

    /// Uses the factor in `solver` if there is one, and leaves one there.
    fn solve(self, graph: &mut Graph, solver: &mut Option<Solver>) -> Answer {
        graph.set_conductance(self.edge, self.conductance).expect("a valid update");
        if let Some(solver) = solver {
            solver.set_conductances_keeping_factor(graph.conductances()).expect("valid weights");
        }
        // A resistance's error is the square of the solve's, so `√ε` is enough.
        let factor = || Solver::new(graph, accuracy(EPSILON.sqrt())).expect("valid options");
        let [source, sink] = self.pair.map(VertexId::index);
        let mut currents = vec![0.0; graph.vertex_count()];
        (currents[source], currents[sink]) = (1.0, -1.0);
        let x = solver.get_or_insert_with(factor).solve(&currents).expect("convergence").potentials;
        Answer { pair: self.pair, resistance: x[source] - x[sink] }
    }
}

impl Answer {
    /// The relative error against an accurate solve, which must be within ε.
    fn check(self, graph: &Graph) -> f64 {
        let exact = effective_resistance(graph, self.pair[0], self.pair[1], accuracy(1e-2));
        let error = (exact.expect("convergence") / self.resistance - 1.0).abs();
        assert!(error <= EPSILON, "off by {error}");
        error
    }
}

fn accuracy(tolerance: f64) -> Options {
    Options::default().with_norm(Norm::Energy).with_tolerance(tolerance)
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (work(), start.elapsed())
}

/// Sets up an oracle, and uses it until it rebuilds.
fn first_life(graph: &Graph, rng: &mut impl Rng) -> ResistanceOracle {
    let options = dyn_schur::Options::new(EPSILON).with_backend(mcf::lapsolve::Backend::Sampled);
    let (mut oracle, set_up) = timed(|| ResistanceOracle::new(graph, options).expect("room"));
    let (mut count, mut total, mut worst) = (0, Duration::ZERO, 0.0);
    let rebuild = loop {
        let (answer, time) = timed(|| Operation::random(graph, rng).ask(&mut oracle));
        if count % CHECK_EVERY == 0 {
            worst = answer.check(oracle.graph()).max(worst);
        }
        if oracle.rebuilds() > 0 {
            break time;
        }
        (count, total) = (count + 1, total + time);
    };
    let (mean, amortised) = (total / count, (total + rebuild) / (count + 1));
    println!("set-up {set_up:.2?}, then {count} operations of {mean:.2?}, worst error {worst:.4}");
    println!("rebuild {rebuild:.2?}, which makes {amortised:.2?} an operation");
    if let Some(bytes) = peak_bytes() {
        println!("peak memory of the process: {} bytes an edge", bytes / graph.edge_count());
    }
    oracle
}

/// The peak resident size, where the system tells it as Linux does.
fn peak_bytes() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * line.trim_end_matches("kB").trim().parse::<usize>().ok()?)
}

fn update_and_query(criterion: &mut Criterion) {
    let list = instances::graph::grid(&[SIDE, SIDE]);
    let mut graph = Graph::from_edges(list.vertex_count, list.edges).expect("a valid graph");
    let mut rng = Seed::new(1).rng();
    let mut group = criterion.benchmark_group("schur");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group.warm_up_time(Duration::from_secs(1)).measurement_time(Duration::from_secs(3));

    let (mut oracle, mut last) = (None, None);
    group.bench_function("dynamic", |bencher| {
        let oracle = oracle.get_or_insert_with(|| first_life(&graph, &mut rng));
        bencher.iter(|| last = Some(Operation::random(&graph, &mut rng).ask(oracle)))
    });
    if let Some((oracle, answer)) = oracle.zip(last.take()) {
        println!("last error {:.4}", answer.check(oracle.graph()));
    }

    for (name, keeps_factor) in [("fresh", false), ("stale", true)] {
        let mut solver = None;
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                solver.take_if(|_| !keeps_factor);
                last = Some(Operation::random(&graph, &mut rng).solve(&mut graph, &mut solver));
            })
        });
        if let Some(answer) = last.take() {
            println!("last error {:.4}", answer.check(&graph));
        }
    }
    group.finish();
}

criterion_group!(benches, update_and_query);
criterion_main!(benches);
