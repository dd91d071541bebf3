//! Verification suites and the comparison with other solvers.

fn main() {}
