//! Options that several subcommands share.

use clap::builder::RangedU64ValueParser;
use mcf::io::{DecimalMark, Reader};

use crate::failure::Failure;

/// The values of `--decimal`.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum MarkName {
    Point,
    Comma,
}

/// A reader for the code page that `--encoding` names, and the mark that `--decimal` does.
pub fn reader(encoding: Option<&str>, decimal: Option<MarkName>) -> Result<Reader, Failure> {
    let reader = match decimal {
        Some(MarkName::Point) => Reader::new().decimal_mark(DecimalMark::Point),
        Some(MarkName::Comma) => Reader::new().decimal_mark(DecimalMark::Comma),
        None => Reader::new(),
    };
    let Some(label) = encoding else { return Ok(reader) };
    reader.encoding(label).map_err(|error| Failure::Usage(error.to_string()))
}

/// Parses `--threads`. Far more threads than cores only cost memory.
pub fn thread_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(0..=1024)
}
