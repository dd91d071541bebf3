//! Walks out of a deep trap, and the default walker against a plain walk where there is none.

use criterion::{Criterion, criterion_group, criterion_main};
use instances::graph::{EdgeList, grid};
use mcf::lapsolve::{Graph, Seed, VertexId};
use mcf::morris_walk::{End, Method, Network, Options, StopRule, Walker};

const SIDE: usize = 300;
const CENTRE: usize = SIDE * SIDE / 2 + SIDE / 2;

/// Walks from the centre of a grid, under the paper's stopping rule at the default ε = 0.25.
struct Case {
    name: &'static str,
    network: Network,
    volume: usize,
    /// The exact mean length at the first visit to a third vertex.
    third_visit: f64,
}

impl Case {
    fn new(name: &'static str, list: EdgeList, volume: usize, third_visit: f64) -> Self {
        let graph = Graph::from_edges(list.vertex_count, list.edges).expect("a valid graph");
        Self { name, network: Network::new(&graph).expect("moderate weights"), volume, third_visit }
    }

    /// Times a method, and checks that the timed walks have the right mean length.
    fn time(&self, criterion: &mut Criterion, method: Method) {
        let options = Options::default().with_method(method);
        let mut walker = Walker::new(&self.network, options).expect("default options");
        let (stop, mut rng) = (StopRule::after_volume(self.volume), Seed::new(1).rng());
        let (mut count, mut total) = (0.0, 0.0);
        let name = format!("{}/{method:?}", self.name);
        criterion.benchmark_group("walks").sample_size(20).bench_function(&name, |bencher| {
            bencher.iter(|| {
                let walk = walker.walk(VertexId::new(CENTRE), stop, &mut rng).expect("a walk");
                assert!(walk.end == End::Volume && walk.visits.len() > self.volume / 4);
                (count, total) = (count + 1.0, total + walk.visits[2].length);
            })
        });
        // In both cases the standard deviation is under 0.7.
        let (mean, margin) = (total / count, 5.0 * 0.7 / f64::sqrt(count));
        assert!(count == 0.0 || (mean - self.third_visit).abs() <= margin, "{name}: mean {mean}");
    }
}

fn trap(criterion: &mut Criterion) {
    let mut list = grid(&[SIDE, SIDE]);
    list.edges.iter_mut().find(|edge| edge.0 == CENTRE).expect("an edge at the centre").2 = 1e12;
    // The trap has six ways out: 1/3 is walked in it, and 1 on the way out.
    let case = Case::new("trap", list, 40, 4.0 / 3.0);
    [Method::Fast, Method::Adaptive].into_iter().for_each(|method| case.time(criterion, method));
}

fn unit_weights(criterion: &mut Criterion) {
    // After the first step, each finds a third vertex with probability 3/4.
    let case = Case::new("unit", grid(&[SIDE, SIDE]), 4000, 7.0 / 3.0);
    [Method::Plain, Method::Adaptive].into_iter().for_each(|method| case.time(criterion, method));
}

criterion_group!(benches, trap, unit_weights);
criterion_main!(benches);
