//! The limits on what a header may promise.

use super::fields::Fields;
use crate::error::{Error, ErrorKind};
use crate::ids::MAX_SIZE;

/// The most nodes that a file may declare beyond those that its lines could mention.
const MAX_SPARE_NODES: usize = 1_000_000;

/// Reads the number of nodes or of arcs.
pub(super) fn size(fields: &mut Fields, what: &str) -> Result<usize, Error> {
    let count = fields.count(&format!("the number of {what}"), 0, u64::MAX)?;
    if count > MAX_SIZE as u64 {
        let message = format!("the header promises {count} {what}, but the limit is {MAX_SIZE}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(count as usize)
}

/// Refuses a node count that would cost memory out of all proportion to the file.
pub(super) fn check_spare_nodes(declared: usize, mentions: usize) -> Result<(), Error> {
    if declared > mentions + MAX_SPARE_NODES {
        let message = format!(
            "the header promises {declared} nodes, but the file mentions at most {mentions}; the \
             limit is {MAX_SPARE_NODES} unused nodes"
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}
