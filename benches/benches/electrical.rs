//! An update and a search for heavy edges, against computing the electrical flow again.
//!
//! The watch has the default options, which are those that `cargo xtask verify electrical` checks.
//! Timing starts with half of its change budget spent, which is its average state. A build takes far
//! too long to sample, so the first is timed once and printed, with the amortised cost. The largest
//! size needs 7 GB: choose sizes with a filter, such as `'/100000$'`.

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
    operations: u64,
    elapsed: Duration,
}

impl Watched {
    fn new(edges: usize) -> Self {
        let network = TiedGrids::new(edges);
        let (graph, start) = (graph_of(&network), Instant::now());
        let mut watch = Watch::new(
            &graph,
            &network.demands,
            Options::default().with_backend(lapsolve::Backend::Sampled),
        )
        .unwrap();
        let build = start.elapsed();
        let budget = (Options::default().change_budget * graph.edge_count() as f64) as usize;
        let mut updates = Box::new(network.updates(1));
        // Three updates in four mark a new edge.
        for (edge, conductance) in updates.by_ref().take(budget * 2 / 3) {
            watch.set_conductance(EdgeId::new(edge), conductance).unwrap();
        }
        watch.heavy_edges().unwrap();
        let demands = network.demands;
        Self { watch, demands, updates, build, budget, operations: 0, elapsed: Duration::ZERO }
    }

    /// Times the next `count` operations that do not rebuild, and checks the last answer.
    fn time(&mut self, count: u64) -> Duration {
        let (goal, before, mut loads) = (self.operations + count, self.elapsed, Vec::new());
        while self.operations < goal {
            let (edge, conductance) = self.updates.next().unwrap();
            let (builds, start) = (self.watch.stats().builds, Instant::now());
            self.watch.set_conductance(EdgeId::new(edge), conductance).unwrap();
            loads = self.watch.heavy_edges().unwrap();
            if self.watch.stats().builds == builds {
                self.elapsed += start.elapsed();
                self.operations += 1;
            }
        }
        self.check(&loads);
        self.elapsed - before
    }

    fn check(&self, loads: &[Load]) {
        let (graph, builds) = (self.watch.graph(), self.watch.stats().builds);
        let exact = solver_for(graph, 1e-4).solve(&self.demands).unwrap().potentials;
        let heavy = heavy_edges(graph, &exact);
        assert!(!heavy.is_empty(), "the instance must have heavy edges");
        assert!(heavy.iter().all(|&edge| loads.iter().any(|load| load.edge == edge)));
        let allowed = 2 + self.operations / self.budget as u64;
        assert!(builds <= allowed, "the amortised cost assumes that a build lasts its budget");
    }

    fn print_summary(&self) {
        let (stats, graph) = (self.watch.stats(), self.watch.graph());
        let amortised =
            self.elapsed.div_f64(self.operations as f64) + self.build.div_f64(self.budget as f64);
        println!(
            "build {:.2?} ({} solves), {} bytes an edge, {} of {} vertices terminals, \
             {amortised:.2?} an operation with a rebuild every {}\n",
            self.build,
            stats.graph_solves / stats.builds,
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

    /// With `warm`, from the last potentials and with the old factor, for as long as that converges.
    fn step(&mut self, warm: bool) -> Vec<EdgeId> {
        let (edge, conductance) = self.updates.next().unwrap();
        self.graph.set_conductance(EdgeId::new(edge), conductance).unwrap();
        if warm {
            self.solver.set_conductances_keeping_factor(self.graph.conductances()).unwrap();
        }
        if !warm || self.solver.solve_into(&self.demands, &mut self.potentials).is_err() {
            self.solver.set_conductances(self.graph.conductances()).unwrap();
            self.potentials = self.solver.solve(&self.demands).unwrap().potentials;
        }
        heavy_edges(&self.graph, &self.potentials)
    }
}

fn electrical(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("heavy_edges");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group.warm_up_time(Duration::from_millis(200));
    for edges in SIZES {
        // Operations differ widely in cost, so each size needs a hundred or so.
        group.measurement_time(Duration::from_secs_f64(0.5 + 4e-6 * edges as f64));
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
