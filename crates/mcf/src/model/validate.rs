//! The checks that every way of stating a problem shares.

use super::{Goal, Names};
use crate::error::{Error, ErrorKind};
use crate::ids::{MAX_SIZE, NodeId};

pub(super) fn check_size(nodes: usize, arcs: usize) -> Result<(), Error> {
    if nodes.max(arcs) > MAX_SIZE {
        let message = format!("a problem can have at most {MAX_SIZE} nodes and as many arcs");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

pub(super) fn check_terminals(goal: Goal, names: &Names) -> Result<(), Error> {
    match goal.terminals() {
        Some((source, sink)) if source.max(sink).index() >= names.len() => {
            Err(unknown_node("the goal names", source.max(sink)))
        }
        Some((source, sink)) if source == sink => {
            let message =
                format!("node {} is both the source and the sink", names.show(sink.index()));
            Err(Error::invalid(message).at_node(sink.index()))
        }
        _ => Ok(()),
    }
}

pub(super) fn unknown_node(subject: &str, node: NodeId) -> Error {
    Error::invalid(format!("{subject} {node:?}, which is not a node of this problem"))
        .at_node(node.index())
}
