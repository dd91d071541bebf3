//! Benchmarks: laplacian.

fn main() {}
