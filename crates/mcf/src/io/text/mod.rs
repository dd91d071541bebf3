//! From bytes to cells and numbers, and back. Nothing here knows of flows or graphs.
//!
//! ```text
//! bytes → decode → lines ┬→ fields, integers                  (DIMACS, Matrix Market)
//!                        └→ separator → cells → table → heading
//! ```
//!
//! `numbers` reads a cell or a field, with the decimal mark that `evidence` finds. `table_writer`
//! writes rows, and `output` writes a file safely.

mod cells;
mod decode;
mod evidence;
mod fields;
mod grid;
mod heading;
mod integers;
mod lines;
mod names;
mod numbers;
mod output;
mod separator;
mod sizes;
mod table;
mod table_writer;

pub(super) use cells::{Separator, Style, is_comment, trim};
pub(super) use decode::{encoding_for, read_failure, unpacked_limit};
pub(super) use evidence::MarkEvidence;
pub(super) use fields::{Fields, expected, is_dimacs_comment};
pub(super) use grid::Grid;
pub(super) use heading::{Heading, unused_columns};
pub(super) use integers::take_integer_lines;
pub use lines::Lines;
pub(super) use lines::with_ascii_blanks;
pub(super) use names::{guard_inner, is_formula, similar_names, unguard_inner};
pub use numbers::DecimalMark;
pub(super) use numbers::{is_missing, is_number};
pub use output::Output;
pub(super) use output::buffered;
pub(super) use separator::split_line;
pub(super) use sizes::{check_count, check_unused};
pub(super) use table::{MAX_TITLE_ROWS, Row, Table};
pub(super) use table_writer::{Quoting, TableWriter};
