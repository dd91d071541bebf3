//! Nodes as DIMACS numbers them, from 1.

use crate::error::Error;
use crate::ids::NodeId;
use crate::io::text::Fields;

/// The node in the next field, which must be from 1 to `nodes`.
pub(super) fn read_node(fields: &mut Fields, what: &str, nodes: usize) -> Result<NodeId, Error> {
    fields.index(what, nodes).map(NodeId::new)
}

/// The node with this number, if it is from 1 to `nodes`.
#[inline]
pub(super) fn numbered_node(number: i64, nodes: usize) -> Option<NodeId> {
    (1..=nodes as i64).contains(&number).then(|| NodeId(number as u32 - 1))
}
