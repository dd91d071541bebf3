//! Rejections that name their place.

use crate::error::Error;
use crate::model::Problem;

/// Marks the nodes of a set, or rejects one that the problem lacks.
pub(super) fn membership(problem: &Problem, nodes: &[u32]) -> Result<Vec<bool>, Error> {
    let mut inside = vec![false; problem.node_count()];
    for &node in nodes {
        let unknown = || Error::rejected("the cut has a node that is not in the problem");
        *inside.get_mut(node as usize).ok_or_else(unknown)? = true;
    }
    Ok(inside)
}

#[cold]
pub(super) fn reject_arc(problem: &Problem, arc: usize, fault: &str) -> Error {
    Error::rejected(format!("{} {fault}", problem.show_arc(arc))).at_arc(arc)
}

#[cold]
pub(super) fn reject_node(problem: &Problem, node: usize, fault: &str) -> Error {
    Error::rejected(format!("node {} {fault}", problem.names().show(node))).at_node(node)
}
