//! The robust interior point method.

use super::{Fallible, Suite};

pub(super) fn run(_suite: &mut Suite) -> Fallible {
    Ok(())
}
