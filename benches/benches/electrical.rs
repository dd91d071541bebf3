//! An update and a search for heavy edges, against computing the electrical flow again.
//!
//! The watch has the default options, which are those that `cargo xtask verify electrical` checks.
//! It is timed with half of its change budget spent, which is its average state. A build takes far
//! too long to sample, so it is timed once and printed, with the amortised cost. The largest size
//! needs several gigabytes: choose one with a filter, such as `'/100000$'`.

use std::time::{Duration, Instant};

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use instances::tied::TiedGrids;
use mcf::elec_heavy_hitter::{Load, Options, Watch};
use mcf::lapsolve::{self, EdgeId, Graph, Norm, Solver};

const SIZES: [usize; 5] = [10_000, 30_000, 100_000, 300_000, 1_000_000];
/// The energy-norm error of a recomputed flow: no more than it needs to rank edges as the watch does.
const RIVAL_TOLERANCE: f64 = 0.05;

type Updates = Box<dyn Iterator<Item = (usize, f64)>>;

fn graph_of(network: &TiedGrids) -> Graph {
    Graph::from_edges(network.graph.vertex_count, network.graph.edges.iter().copied()).unwrap()
}

fn solver_for(graph: &Graph, tolerance: f64) -> Solver {
    let options = lapsolve::Options::default().with_norm(Norm::Energy).with_tolerance(tolerance);
    Solver::new(graph, options).unwrap()
}

/// The edges with at least `ε²` of the energy.
fn heavy_edges(graph: &Graph, potentials: &[f64]) -> Vec<EdgeId> {
    let floor = Options::default().epsilon.powi(2) * graph.energy(potentials).unwrap();
    let drop =
        |edge: &lapsolve::Edge| potentials[edge.tail.index()] - potentials[edge.head.index()];
    let heavy = graph
        .edges()
        .enumerate()
        .filter(|(_, edge)| edge.conductance * drop(edge).powi(2) >= floor);
    heavy.map(|(index, _)| EdgeId::new(index)).collect()
}

struct Watched {
    watch: Watch,
    demands: Vec<f64>,
    updates: Updates,
    build: Duration,
    /// The updates that one build lasts for, at the least.
    budget: usize,
    timed: (u64, Duration),
    loads: Vec<Load>,
}

impl Watched {
    fn new(edges: usize) -> Self {
        let network = TiedGrids::new(edges);
        let (graph, start) = (graph_of(&network), Instant::now());
        let mut watch = Watch::new(&graph, &network.demands, Options::default()).unwrap();
        let build = start.elapsed();
        let budget = (Options::default().change_budget * graph.edge_count() as f64) as usize;
        let mut updates = Box::new(network.updates(1));
        for (edge, conductance) in updates.by_ref().take(budget / 2) {
            watch.set_conductance(EdgeId::new(edge), conductance).unwrap();
        }
        let loads = watch.heavy_edges().unwrap();
        Self {
            watch,
            demands: network.demands,
            updates,
            build,
            budget,
            timed: (0, Duration::ZERO),
            loads,
        }
    }

    /// Times `count` operations, on copies of the watch that never get as far as a rebuild.
    fn time(&mut self, count: u64) -> Duration {
        let (mut elapsed, mut left) = (Duration::ZERO, count as usize);
        while left > 0 {
            let (mut watch, batch) = (self.watch.clone(), left.min(self.budget / 4));
            let start = Instant::now();
            for (edge, conductance) in self.updates.by_ref().take(batch) {
                watch.set_conductance(EdgeId::new(edge), conductance).unwrap();
                self.loads = watch.heavy_edges().unwrap();
            }
            elapsed += start.elapsed();
            left -= batch;
            assert_eq!(watch.stats().builds, 1);
            if left == 0 {
                self.check(&watch);
            }
        }
        self.timed = (self.timed.0 + count, self.timed.1 + elapsed);
        elapsed
    }

    fn check(&self, watch: &Watch) {
        let exact = solver_for(watch.graph(), 1e-4).solve(&self.demands).unwrap().potentials;
        let heavy = heavy_edges(watch.graph(), &exact);
        assert!(!heavy.is_empty(), "the instance must have heavy edges");
        assert!(heavy.iter().all(|&edge| self.loads.iter().any(|load| load.edge == edge)));
    }

    fn print_summary(&self) {
        let (stats, graph) = (self.watch.stats(), self.watch.graph());
        let amortised =
            self.timed.1.div_f64(self.timed.0 as f64) + self.build.div_f64(self.budget as f64);
        println!(
            "build {:.2?} ({} solves), {} bytes an edge, {} of {} vertices terminals, \
             {amortised:.2?} an operation with a rebuild every {}\n",
            self.build,
            stats.graph_solves,
            stats.bytes / graph.edge_count() as u64,
            stats.terminals,
            graph.vertex_count(),
            self.budget,
        );
    }
}

/// The same job, by solving on the whole graph.
struct Recomputed {
    graph: Graph,
    demands: Vec<f64>,
    updates: Updates,
    solver: Solver,
    potentials: Vec<f64>,
}

impl Recomputed {
    fn new(edges: usize) -> Self {
        let network = TiedGrids::new(edges);
        let (graph, updates) = (graph_of(&network), Box::new(network.updates(1)));
        let mut solver = solver_for(&graph, RIVAL_TOLERANCE);
        let potentials = solver.solve(&network.demands).unwrap().potentials;
        Self { graph, demands: network.demands, updates, solver, potentials }
    }

    /// With `warm`, from the last potentials and with the old factor.
    fn step(&mut self, warm: bool) -> Vec<EdgeId> {
        let (edge, conductance) = self.updates.next().unwrap();
        self.graph.set_conductance(EdgeId::new(edge), conductance).unwrap();
        if warm {
            self.solver.set_conductances_keeping_factor(self.graph.conductances()).unwrap();
        } else {
            self.solver.set_conductances(self.graph.conductances()).unwrap();
            self.potentials.fill(0.0);
        }
        self.solver.solve_into(&self.demands, &mut self.potentials).unwrap();
        heavy_edges(&self.graph, &self.potentials)
    }
}

fn electrical(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("heavy_edges");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group.warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(2));
    for edges in SIZES {
        // Built on first use, so that a size that is filtered out costs nothing.
        let mut watched = None;
        group.bench_function(BenchmarkId::new("watch", edges), |bencher| {
            let watched = watched.get_or_insert_with(|| Watched::new(edges));
            bencher.iter_custom(|count| watched.time(count));
        });
        watched.into_iter().for_each(|watched| watched.print_summary());
        for (name, warm) in [("recompute", false), ("warm_start", true)] {
            let mut rival = None;
            group.bench_function(BenchmarkId::new(name, edges), |bencher| {
                let rival = rival.get_or_insert_with(|| Recomputed::new(edges));
                bencher.iter(|| rival.step(warm));
            });
        }
    }
    group.finish();
}

criterion_group!(benches, electrical);
criterion_main!(benches);
