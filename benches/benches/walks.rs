//! Walks out of a deep trap, and the default walker against a plain walk where there is none.

use criterion::{Criterion, criterion_group, criterion_main};
use instances::graph::{EdgeList, grid};
use mcf::lapsolve::{Graph, Seed, VertexId};
use mcf::morris_walk::{End, Method, Network, Options, StopRule, Walker};

const SIDE: usize = 300;
const CENTRE: usize = SIDE * SIDE / 2 + SIDE / 2;

fn network(list: EdgeList) -> Network {
    let graph = Graph::from_edges(list.vertex_count, list.edges).expect("a valid graph");
    Network::new(&graph).expect("moderate weights")
}

/// Times walks from the centre under the paper's stopping rule, at the default ε = 0.25.
fn time(criterion: &mut Criterion, name: &str, network: &Network, method: Method, volume: usize) {
    let options = Options::default().with_method(method);
    let mut walker = Walker::new(network, options).expect("default options");
    let (stop, mut rng) = (StopRule::after_volume(volume), Seed::new(1).rng());
    criterion.bench_function(&format!("walks/{name}/{method:?}"), |bencher| {
        bencher.iter(|| {
            let walk = walker.walk(VertexId::new(CENTRE), stop, &mut rng).expect("a finished walk");
            assert_eq!((walk.end, walk.visits.len()), (End::Volume, volume / 4 + 1));
        })
    });
}

fn trap(criterion: &mut Criterion) {
    let mut list = grid(&[SIDE, SIDE]);
    list.edges.iter_mut().find(|edge| edge.0 == CENTRE).expect("an edge at the centre").2 = 1e12;
    let network = network(list);
    for method in [Method::Fast, Method::Adaptive] {
        time(criterion, "trap", &network, method, 40);
    }
}

fn unit_weights(criterion: &mut Criterion) {
    let network = network(grid(&[SIDE, SIDE]));
    for method in [Method::Plain, Method::Adaptive] {
        time(criterion, "unit", &network, method, 4000);
    }
}

criterion_group!(benches, trap, unit_weights);
criterion_main!(benches);
