//! Problems and solutions in files.

mod decode;
mod dimacs;
mod lines;

use std::io::{self, BufWriter, Read, Write};

pub use lines::Lines;

use crate::{Builder, Claim, Decimal, Error, ErrorKind, NodeId, Number, Problem, Solution};

/// Reads a problem.
pub fn read_problem(input: impl Read) -> Result<Problem, Error> {
    dimacs::read_problem(&mut Lines::new(input)?)?.build()
}

/// Reads a solution.
pub fn read_claim(input: impl Read) -> Result<Claim, Error> {
    dimacs::read_claim(&mut Lines::new(input)?)
}

/// Writes a solution.
pub fn write_solution(solution: &Solution, out: impl Write) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    dimacs::write_solution(solution, &mut out)?;
    out.flush()
}

/// The most nodes that a file may declare beyond those that its lines could mention.
const MAX_SPARE_NODES: usize = 1_000_000;

/// Refuses a node count that would cost memory out of all proportion to the file.
fn check_spare_nodes(declared: usize, mentions: usize) -> Result<(), Error> {
    if declared > mentions + MAX_SPARE_NODES {
        let message = format!(
            "{declared} nodes are declared, but the file mentions at most {mentions}; the limit is \
             {MAX_SPARE_NODES} unused nodes"
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

/// Adds an arc from a file, where a negative capacity below the lower bound means no limit.
fn add_arc(
    builder: &mut Builder,
    (tail, head): (NodeId, NodeId),
    lower: Decimal,
    mut capacity: Number,
    cost: Number,
) -> Result<(), Error> {
    match capacity.finite() {
        Some(upper) if upper < lower && upper < 0 => capacity = Number::INFINITY,
        Some(upper) if upper < lower => {
            let message = format!("the lower bound {lower} is above the capacity {upper}");
            return Err(Error::invalid(message));
        }
        None if capacity.is_negative() => return Err(Error::invalid("the capacity is -inf")),
        _ => {}
    }
    if cost.finite().is_none() && (cost.is_negative() || lower != 0) {
        return Err(Error::invalid(format!("the cost is {cost} on an arc that may carry flow")));
    }
    builder.arc(tail, head).lower(lower).capacity(capacity).cost(cost);
    Ok(())
}
