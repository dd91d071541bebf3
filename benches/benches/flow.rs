//! Benchmarks: flow.

fn main() {}
