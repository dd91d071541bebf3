//! Seeded graphs and flow problems for tests, benchmarks and xtask.
