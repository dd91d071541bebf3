//! Benchmarks: electrical.

fn main() {}
