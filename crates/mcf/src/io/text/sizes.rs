//! Holds the sizes that a header promises against what its file holds.
//!
//! No reader reserves memory on a header's word alone.

use crate::error::{Error, ErrorKind};

/// The most items that a file may declare beyond those that its lines could mention.
const MAX_UNUSED: usize = 1 << 20;

/// Refuses a count that would cost memory out of all proportion to the file.
pub(in crate::io) fn check_unused(
    what: &str,
    declared: usize,
    mentions: usize,
) -> Result<(), Error> {
    if declared > mentions.saturating_add(MAX_UNUSED) {
        let message = format!(
            "the header promises {declared} {what}, but the file mentions at most {mentions}; the \
             limit is {MAX_UNUSED} unused {what}"
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

/// Refuses a file that was cut short, or that goes on too long.
pub(in crate::io) fn check_count(what: &str, declared: usize, found: usize) -> Result<(), Error> {
    if found != declared {
        let message = format!("the header promises {declared} {what}, but the file has {found}");
        return Err(Error::syntax(message));
    }
    Ok(())
}
