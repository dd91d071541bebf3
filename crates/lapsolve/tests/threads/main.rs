//! The parallel loops, as a guest among the caller's threads.

mod guest;
mod loops;
mod stop;

use std::sync::mpsc;
use std::time::Duration;

use lapsolve::{Graph, Options, Solver};

/// A system large enough for several blocks.
fn system() -> (Graph, Vec<f64>) {
    let list = instances::graph::grid(&[200, 200]).with_decades(2.0, 1);
    let graph = Graph::from_edges(list.vertex_count, list.edges.iter().copied()).unwrap();
    (graph, list.right_hand_side(1))
}

fn solve((graph, b): &(Graph, Vec<f64>)) -> Vec<f64> {
    Solver::new(graph, Options::default()).unwrap().solve(b).unwrap().potentials
}

/// Fails where `test` would hang.
fn without_hanging(test: impl FnOnce() + Send + 'static) {
    let (done, end) = mpsc::channel();
    std::thread::spawn(move || {
        test();
        done.send(())
    });
    end.recv_timeout(Duration::from_secs(120)).expect("the test hung or failed");
}
