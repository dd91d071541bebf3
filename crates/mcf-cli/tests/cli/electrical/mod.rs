//! The electrical subcommands.

mod answers;
mod formats;
mod mangled;
mod refusals;

use instances::graph::EdgeList;

fn edge_list(graph: &EdgeList) -> String {
    graph.edges.iter().map(|(u, v, weight)| format!("{u} {v} {weight}\n")).collect()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let is_close =
        |(a, b): (&f64, &f64)| a == b || (a - b).abs() <= 1e-6 * (1.0 + a.abs().min(b.abs()));
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(is_close), "{found:?}");
}
