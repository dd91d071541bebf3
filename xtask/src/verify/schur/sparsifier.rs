//! The dynamic sparsifier, on a graph dense enough that it must sample.

use instances::graph::barbell;
use mcf::dyn_schur::DynamicSparsifier;
use mcf::lapsolve::{Graph, VertexId};
use rand::seq::SliceRandom;

use super::{SPECTRAL_FALSE_ALARM, laplacian, spectral_error};
use crate::verify::{Claim, Fallible, Suite, largest};

pub(super) fn run(suite: &mut Suite) -> Fallible {
    // Each level keeps `O(n log n / ε²)` edges, so only a graph with several times that shrinks.
    let (size, epsilon) = suite.pick((260, 0.95), (700, 0.6));
    let seed = suite.seed().child(4);
    let mut list = barbell(size, 1);
    // The second clique is in another weight class, and the bridge is its only way out.
    list.edges.iter_mut().filter(|edge| edge.0 >= size).for_each(|edge| edge.2 = 1e6);
    let (n, mut edges) = (list.vertex_count, list.edges);
    let bridge = edges.pop();
    edges.shuffle(&mut seed.child(0).rng());
    edges.splice(0..0, bridge);

    let mut sparsifier = DynamicSparsifier::new(n, epsilon, seed.child(1))?;
    for &(a, b, weight) in &edges {
        sparsifier.insert(VertexId::new(a), VertexId::new(b), weight)?;
    }
    let full = sparsifier.graph();
    let share = full.edge_count() as f64 / edges.len() as f64;
    let claim = Claim::at_most("sparsifier: share of a dense graph's edges kept", share, 0.8);
    suite.check(claim.false_alarm(SPECTRAL_FALSE_ALARM));

    let error = |answer: &Graph, edges: &[(usize, usize, f64)]| -> Fallible<f64> {
        Ok(spectral_error(answer, &laplacian(&Graph::from_edges(n, edges.iter().copied())?)))
    };
    let mut errors = vec![error(&full, &edges)?];
    // First a random tenth goes. Then the first clique is cut nearly in two.
    let kept = edges.len() * 9 / 10;
    let crosses = |at: usize, a: usize, b: usize| {
        a.max(b) < size && a % 2 != b % 2 && !at.is_multiple_of(200)
    };
    let rounds: [&dyn Fn(usize, usize, usize) -> bool; 2] = [&|at, _, _| at >= kept, &crosses];
    for is_doomed in rounds {
        for (at, edge) in edges.iter_mut().enumerate() {
            if is_doomed(at, edge.0, edge.1) {
                sparsifier.remove(VertexId::new(edge.0), VertexId::new(edge.1), edge.2)?;
                edge.2 = 0.0;
            }
        }
        errors.push(error(&sparsifier.graph(), &edges)?);
    }
    let claim =
        |text, error| Claim::at_most(text, error, epsilon).false_alarm(SPECTRAL_FALSE_ALARM);
    suite.check(claim("sparsifier: spectral error through deletions", largest(errors)));
    suite.control(claim(
        "sparsifier that misses the deletions: spectral error",
        error(&full, &edges)?,
    ));
    Ok(())
}
