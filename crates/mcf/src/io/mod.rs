//! Problems, solutions and graphs in files.
//!
//! | What | Formats | Start at |
//! |---|---|---|
//! | Flow problems and solutions | DIMACS, CSV and TSV, JSON, DOT | [`read_problem`], [`write_solution`] |
//! | Weighted graphs | Edge lists, Matrix Market, DIMACS | [`read_graph`], [`write_graph`] |
//! | Either, to read only | Workbooks, GraphML, node-link JSON, TNTP, METIS | The same |
//!
//! Readers tell the format from the content, and take gzip, UTF-16 and any line end. Neither
//! readers nor writers need buffering. An [`Output`] writes a file whole or not at all.
//!
//! ```
//! use mcf::io::{self, Format};
//!
//! let problem = io::read_problem("p max 2 1\nn 1 s\nn 2 t\na 1 2 2.5\n".as_bytes())?;
//! let mut file = Vec::new();
//! io::write_solution(&problem.solve()?, Format::Dimacs, &mut file)?;
//! assert_eq!(file, b"s 2.5\nf 1 2 2.5\nc cut 1\n");
//! problem.check(&io::read_claim(&file[..])?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod flow;
mod graph;
mod reader;
mod sheets;
mod text;

pub use flow::{Column, Detail, Format, to_json, write_problem, write_solution};
pub use graph::{
    GraphFormat, List, NamedGraph, OppositeArcs, Weights, write_edge_values, write_graph,
    write_pair_values, write_vertex_values,
};
pub use reader::{Reader, read_claim, read_graph, read_problem};
pub use text::{DecimalMark, Lines, Output};

// For the command, whose messages show input as ours do. These are not promised to other users.
#[doc(hidden)]
pub use crate::error::{Printable, quote};
