//! Names for the nodes of a problem that came as arrays.

use crate::error::{Error, quote};
use crate::model::problem::Data;
use crate::model::{Names, Problem};

impl Problem {
    /// A copy whose nodes have these names, in messages and in files.
    ///
    /// ```
    /// use mcf::{Arcs, Goal, NodeId, Problem};
    ///
    /// let problem = Problem::from_arcs(Arcs::new(&[0], &[1]), &[2, -2], Goal::MinCost)?;
    /// assert_eq!(problem.with_names(["mill", "town"])?.name(NodeId::new(1)), "town");
    /// assert!(problem.with_names(["mill", "mill"]).is_err());
    /// # Ok::<(), mcf::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless there is one name for each node, and no two are the same.
    pub fn with_names(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, Error> {
        let mut known = Names::default();
        for (node, name) in names.into_iter().enumerate() {
            if known.intern(name.as_ref()).index() != node {
                let message = format!("two nodes have the name {}", quote(name.as_ref()));
                return Err(Error::invalid(message).at_node(node));
            }
        }
        let (given, count) = (known.len(), self.node_count());
        if given != count {
            return Err(Error::invalid(format!("{given} names for {count} nodes")));
        }
        Ok(Self(Data { names: known, ..Data::clone(&self.0) }.into()))
    }
}
