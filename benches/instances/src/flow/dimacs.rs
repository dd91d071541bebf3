//! The DIMACS `min` and `max` formats, whose nodes are numbered from 1.

use std::io::{self, BufWriter, Write};

use super::{Arc, Goal, Problem};

impl Problem {
    /// Writes the problem in DIMACS format, through a buffer of its own.
    pub fn write_dimacs(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        let (n, m) = (self.node_count, self.arcs.len());
        match &self.goal {
            Goal::MinCost { supply } => {
                writeln!(out, "p min {n} {m}")?;
                for (v, amount) in supply.iter().enumerate().filter(|(_, amount)| **amount != 0) {
                    writeln!(out, "n {} {amount}", v + 1)?;
                }
                for Arc { tail, head, capacity, cost } in &self.arcs {
                    writeln!(out, "a {} {} 0 {capacity} {cost}", tail + 1, head + 1)?;
                }
            }
            Goal::MaxFlow { source, sink } => {
                writeln!(out, "p max {n} {m}\nn {} s\nn {} t", source + 1, sink + 1)?;
                for Arc { tail, head, capacity, .. } in &self.arcs {
                    writeln!(out, "a {} {} {capacity}", tail + 1, head + 1)?;
                }
            }
        }
        out.flush()
    }
}
