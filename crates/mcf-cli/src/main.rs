//! The `mcf` command.

fn main() {}
