//! Benchmarks: schur.

fn main() {}
