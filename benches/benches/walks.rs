//! Benchmarks: walks.

fn main() {}
