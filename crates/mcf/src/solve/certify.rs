//! From an unchecked answer to an outcome.

use crate::check::{self, Certificate};
use crate::error::{Error, ErrorKind};
use crate::model::Problem;
use crate::reduce::answer::{Answer, Best, Exit};
use crate::solution::Outcome;

/// The outcome that the checker accepts. If it rejects the answer, that is our fault.
pub(super) fn certify(problem: &Problem, answer: Answer) -> Result<Outcome, Error> {
    let certificate = match answer {
        Ok(Best { flow, duals }) => Certificate::Optimal { flow, duals },
        Err(Exit::Infeasible(nodes)) => {
            Certificate::Infeasible { nodes: smaller_side(problem, nodes) }
        }
        Err(Exit::Unbounded { flow, arcs }) => Certificate::Unbounded { flow, arcs },
        Err(Exit::Stopped(bounds)) => return Ok(Outcome::Stopped(bounds.into())),
        Err(Exit::Failed(error)) => return Err(error),
    };
    Outcome::checked(problem, certificate).map_err(blame_solver)
}

/// If the other side of a border proves infeasibility too, the smaller explains it better.
fn smaller_side(problem: &Problem, nodes: Vec<u32>) -> Vec<u32> {
    if 2 * nodes.len() < problem.node_count() {
        return nodes;
    }
    let all = 0..problem.node_count() as u32;
    let others: Vec<_> = all.filter(|node| nodes.binary_search(node).is_err()).collect();
    if check::infeasible(problem, &others).is_ok() { others } else { nodes }
}

fn blame_solver(error: Error) -> Error {
    if error.kind() != ErrorKind::Rejected {
        return error;
    }
    let message = format!("the solver's answer failed its check, which is a bug in mcf: {error}");
    Error::new(ErrorKind::Internal, message)
}
