//! A solution under other names for its nodes.

use super::{Outcome, Solution};
use crate::error::Error;

impl Solution {
    /// A copy whose problem has [these names](crate::Problem::with_names). A caller who solves from
    /// arrays then pays for names only when there is something to explain or to write.
    ///
    /// ```
    /// use mcf::{Arcs, Goal, Problem};
    ///
    /// let arcs = Arcs::new(&[0, 1], &[1, 0]).cost(&[1, -2]);
    /// let solution = Problem::from_arcs(arcs, &[0, 0], Goal::MinCost)?.solve()?;
    /// assert!(solution.with_names(["mill", "town"])?.outcome().to_string().contains("mill -> town"));
    /// # Ok::<(), mcf::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless there is one name for each node, and no two are the same.
    pub fn with_names(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, Error> {
        let (problem, mut outcome) = (self.problem().with_names(names)?, self.outcome().clone());
        match &mut outcome {
            Outcome::Optimal(optimum) => optimum.problem = problem.clone(),
            Outcome::Infeasible(infeasible) => infeasible.problem = problem.clone(),
            Outcome::Unbounded(unbounded) => unbounded.problem = problem.clone(),
            Outcome::Stopped(_) => {}
        }
        Ok(Self::new(problem, outcome, self.report().clone(), self.elapsed()))
    }
}
