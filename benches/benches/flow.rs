//! Each engine on families that suit it, and the work around a solve. Throughput is in arcs.

use std::cell::LazyCell;
use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use instances::flow::Family;
use mcf::lapsolve::Seed;
use mcf::{ArcId, Method, Options, Solver, Status, io};
use rand::RngExt;

const ARCS: usize = 50_000;

const ENGINES: [(Method, [Family; 2]); 6] = [
    (Method::Ipm, [Family::Image, Family::Schedule]),
    (Method::Simplex, [Family::Transport, Family::Road]),
    (Method::CostScaling, [Family::Random, Family::Assign]),
    (Method::ShortestPaths, [Family::Assign, Family::Road]),
    (Method::PushRelabel, [Family::Segment, Family::Frames]),
    (Method::Ibfs, [Family::Segment, Family::Frames]),
];

/// An instance as DIMACS text, and its size.
fn text_of(family: Family, arcs: usize) -> (Vec<u8>, Throughput) {
    let (instance, mut text) = (family.generate(arcs, 1), Vec::new());
    instance.write_dimacs(&mut text).unwrap();
    (text, Throughput::Elements(instance.arcs.len() as u64))
}

fn engine(criterion: &mut Criterion, method: Method, family: Family) {
    let (text, arcs) = text_of(family, ARCS);
    let (problem, options) = (io::read_problem(&text[..]).unwrap(), Options::new().method(method));
    let mut group = criterion.benchmark_group("solve");
    group.throughput(arcs).sampling_mode(SamplingMode::Flat);
    group.bench_function(BenchmarkId::new(method.to_string(), family.name()), |bencher| {
        bencher
            .iter(|| assert_eq!(problem.solve_with(&options).unwrap().status(), Status::Optimal));
    });
}

/// A million arcs from scratch, and by a kept solver after ten costs or capacities have changed.
fn again(criterion: &mut Criterion, family: Family) {
    let problem = LazyCell::new(|| io::read_problem(&text_of(family, 1_000_000).0[..]).unwrap());
    let mut group = criterion.benchmark_group(format!("again/{}", family.name()));
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function("cold", |bencher| bencher.iter(|| problem.solve().unwrap()));
    let (mut kept, mut rng) = (None, Seed::new(1).rng());
    group.bench_function("kept", |bencher| {
        let solver = kept.get_or_insert_with(|| Solver::new(problem.clone(), Options::new()));
        solver.solve().unwrap();
        bencher.iter(|| {
            for _ in 0..10 {
                let [arc, model] =
                    [(); 2].map(|()| ArcId::new(rng.random_range(0..problem.arc_count())));
                match problem.capacity(model).filter(|_| problem.goal().terminals().is_some()) {
                    Some(capacity) => solver.set_capacity(arc, capacity).unwrap(),
                    None => solver.set_cost(arc, problem.cost(model)).unwrap(),
                }
            }
            assert_eq!(solver.solve().unwrap().status(), Status::Optimal);
        });
    });
}

fn files(criterion: &mut Criterion) {
    let (text, arcs) = text_of(Family::Road, ARCS);
    let problem = io::read_problem(&text[..]).unwrap();
    let solution = problem.solve().unwrap();
    let write = || {
        let mut written = Vec::new();
        io::write_solution(black_box(&solution), io::Format::Dimacs, &mut written).unwrap();
        written
    };
    let claim = io::read_claim(&write()[..]).unwrap();

    let mut group = criterion.benchmark_group("files");
    group.throughput(arcs);
    group.bench_function("read", |bencher| {
        bencher.iter(|| io::read_problem(black_box(&text[..])).unwrap())
    });
    group.bench_function("write", |bencher| bencher.iter(write));
    group.bench_function("check", |bencher| {
        bencher.iter(|| problem.check(black_box(&claim)).unwrap())
    });
}

fn main() {
    let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(500));
    let mut criterion = brief.configure_from_args();
    for (method, families) in ENGINES {
        families.into_iter().for_each(|family| engine(&mut criterion, method, family));
    }
    for family in [Family::Image, Family::Road, Family::Segment] {
        again(&mut criterion, family);
    }
    files(&mut criterion);
    criterion.final_summary();
}
