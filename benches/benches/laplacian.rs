//! The kernels of `lapsolve`, on each Laplacian family. Throughput is in edges.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput};
use instances::graph::Family;
use mcf::lapsolve::{Graph, Options, Solver};

const EDGES: usize = 200_000;

fn kernels(criterion: &mut Criterion, family: Family) {
    let list = family.generate(EDGES, 1);
    let b = list.right_hand_side(1);
    let graph = Graph::from_edges(list.vertex_count, list.edges.iter().copied()).unwrap();
    let mut solver = Solver::new(&graph, Options::default()).unwrap();

    let x = solver.solve(&b).unwrap().potentials;
    let miss: f64 = list.laplacian_times(&x).iter().zip(&b).map(|(y, b)| (y - b).powi(2)).sum();
    assert!(miss <= 1e-16 * b.iter().map(|b| b * b).sum::<f64>(), "{family:?} misses 1e-8");

    let mut group = criterion.benchmark_group("laplacian");
    group.throughput(Throughput::Elements(graph.edge_count() as u64));
    let id = |kernel| BenchmarkId::new(kernel, family.name());
    group.bench_function(id("set_up"), |bencher| {
        bencher.iter(|| Solver::new(black_box(&graph), Options::default()).unwrap());
    });
    group.bench_function(id("refactor"), |bencher| {
        bencher.iter(|| solver.set_conductances(black_box(graph.conductances())).unwrap());
    });
    group.bench_function(id("precondition"), |bencher| {
        let mut z = vec![0.0; b.len()];
        bencher.iter(|| solver.precondition(black_box(&b), &mut z).unwrap());
    });
    group.bench_function(id("solve"), |bencher| {
        bencher.iter(|| solver.solve(black_box(&b)).unwrap())
    });
}

fn main() {
    let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300));
    let mut criterion = brief.measurement_time(Duration::from_secs(2)).configure_from_args();
    Family::ALL.into_iter().for_each(|family| kernels(&mut criterion, family));
    criterion.final_summary();
}
