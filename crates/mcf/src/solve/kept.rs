//! A solver that keeps its state while the problem changes.

use std::fmt;
use std::time::Instant;

use robust_ipm::lapsolve::threads;

use super::journal::Journal;
use super::options::Options;
use crate::algorithms::simplex::KeptTree;
use crate::error::Error;
use crate::ids::{ArcId, NodeId};
use crate::method::Method;
use crate::model::{Problem, Start};
use crate::number::Number;
use crate::solution::Solution;

/// Solves a problem again and again while its costs, bounds and supplies change.
///
/// It keeps the last optimum and its spanning tree, so a solve after a few changes takes a few passes
/// over the arcs. Each answer is checked in full. A change that is refused leaves the problem as it
/// was.
///
/// ```
/// use mcf::{ArcId, Arcs, Goal, Options, Problem, Solver};
///
/// let arcs = Arcs::new(&[0, 0, 1], &[2, 1, 2]).capacity(&[3, 9, 9]).cost(&[1, 1, 2]);
/// let mut solver = Solver::new(Problem::from_arcs(arcs, &[5, 0, -5], Goal::MinCost)?, Options::new());
/// assert_eq!(solver.solve()?.into_optimum()?.objective(), 9);
/// solver.set_cost(ArcId::new(0), 4)?;
/// assert_eq!(solver.solve()?.into_optimum()?.objective(), 15);
/// # Ok::<(), mcf::Error>(())
/// ```
///
/// A [`Solution`] shares its problem with the solver, so a change made while one is alive first
/// copies the problem.
pub struct Solver {
    problem: Problem,
    options: Options,
    start: Option<Start>,
    tree: KeptTree,
    has_new_supplies: bool,
}

impl Solver {
    /// A solver that has yet to solve.
    pub fn new(problem: Problem, options: Options) -> Self {
        Self { problem, options, start: None, tree: KeptTree::default(), has_new_supplies: false }
    }

    /// The problem with the changes so far.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Changes an arc's cost.
    ///
    /// # Errors
    /// If there is no such arc, or the cost is not finite. A capacity of 0 closes an arc.
    pub fn set_cost(&mut self, arc: ArcId, cost: impl Into<Number>) -> Result<(), Error> {
        self.problem.set_cost(arc, cost.into())
    }

    /// Changes an arc's capacity. Infinity means no limit.
    ///
    /// # Errors
    /// If there is no such arc, or the capacity is NaN or below the lower bound.
    pub fn set_capacity(&mut self, arc: ArcId, capacity: impl Into<Number>) -> Result<(), Error> {
        self.problem.set_bounds(arc, None, capacity.into())
    }

    /// Changes both of an arc's bounds.
    ///
    /// # Errors
    /// As for [`set_capacity`](Self::set_capacity), or if the lower bound is not finite.
    pub fn set_bounds(
        &mut self,
        arc: ArcId,
        lower: impl Into<Number>,
        capacity: impl Into<Number>,
    ) -> Result<(), Error> {
        self.problem.set_bounds(arc, Some(lower.into()), capacity.into())
    }

    /// Changes a node's supply. The supplies need to balance only when the problem is solved.
    ///
    /// # Errors
    /// If there is no such node, if the supply is not finite, or if the goal has a source and a sink.
    pub fn set_supply(&mut self, node: NodeId, supply: impl Into<Number>) -> Result<(), Error> {
        self.problem.set_supply(node, supply.into()).inspect(|()| self.has_new_supplies = true)
    }

    /// Changes a node's terminal in a [graph cut](Problem::graph_cut), whose sign may change too.
    ///
    /// # Errors
    /// If the problem has no terminal for this node, or the number is NaN.
    pub fn set_terminal(&mut self, node: NodeId, terminal: impl Into<Number>) -> Result<(), Error> {
        self.problem.set_terminal(node, terminal.into())
    }

    /// Solves the problem as it now stands, from the last optimum if there has been one.
    ///
    /// # Errors
    /// As for [`Problem::solve_with`].
    pub fn solve(&mut self) -> Result<Solution, Error> {
        let mut journal = Journal::new(&self.options, Instant::now());
        let uses_start = matches!(self.options.method, Method::Auto | Method::Simplex);
        journal.kept = uses_start.then(|| std::mem::take(&mut self.tree));
        let solution = threads::with_limit(self.options.threads, || {
            self.problem.settle(std::mem::take(&mut self.has_new_supplies));
            self.problem.solve_in(self.start.as_ref(), &mut journal)
        })?;
        self.tree = journal.kept.unwrap_or_default();
        if let Some(optimum) = solution.optimum() {
            let start = self.start.get_or_insert_default();
            start.flow.copy_from(&optimum.flow);
            start.potential.clone_from(&optimum.potential);
        }
        Ok(solution)
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver")
            .field("problem", &self.problem)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
