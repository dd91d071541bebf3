//! When an exact factor pays: once the solves without it have cost as much as it would.
//!
//! Work is counted, never timed, in units of about a nanosecond. `size` is the vertices and edges.

use std::sync::Arc;

use super::direct;
use super::matrix::Matrix;
use crate::exact::{Limits, Refusal, Tree};
use crate::{Backend, Error};

/// For each unit of size: a step of conjugate gradients, the sampled factor, and a usual ordering.
const STEP: f64 = 6.0;
const SAMPLING: f64 = 150.0;
const ORDERING: f64 = 200.0;
/// The steps of a solve, until one has been seen.
const USUAL_STEPS: f64 = 25.0;
/// One step of the ordering.
const ORDERING_STEP: f64 = 4.0;
/// For each entry of an exact factor: computing it, beyond the multiplications, and a solve.
const ASSEMBLY: f64 = 8.0;
const SWEEPS: f64 = 1.5;
const MULTIPLICATION: f64 = 0.12;

#[derive(Clone)]
pub(super) struct Ledger {
    backend: Backend,
    size: usize,
    /// The solves since the conductances were set, and in the time before.
    solves: [f64; 2],
    /// All steps of conjugate gradients so far, and their solves.
    history: (f64, f64),
    /// The credit at which to try an ordering: infinite once it has filled too much.
    next_try: f64,
    tree: Option<Arc<Tree>>,
}

impl Ledger {
    pub fn new(matrix: &Matrix, backend: Backend) -> Self {
        let size = matrix.size + matrix.edge_count();
        let next_try =
            if backend == Backend::Sampled { f64::INFINITY } else { ORDERING * size as f64 };
        Self { backend, size, solves: [0.0; 2], history: (0.0, 0.0), next_try, tree: None }
    }

    /// The tree to start with, if any. Only graphs that are tiny, nearly trees, or made of cliques are
    /// ordered in less time than they are solved.
    pub fn first(
        &mut self,
        matrix: &Matrix,
        is_well_connected: bool,
    ) -> Result<Option<Arc<Tree>>, Error> {
        let (vertices, edges) = (matrix.size, matrix.edge_count());
        let steps = match self.backend {
            Backend::Exact => {
                return Ok(Some(self.tree.insert(direct::order(matrix, &self.limits())?).clone()));
            }
            Backend::Auto if matrix.is_signed => {
                self.order(matrix, Limits::of(Backend::Exact, self.size))?;
                return Ok(self.tree.clone());
            }
            Backend::Auto if self.size <= 2000 => 100.0,
            Backend::Auto if 10 * edges <= 17 * vertices && !is_well_connected => 12.0,
            Backend::Auto if edges >= 8 * vertices => 3.0,
            _ => return Ok(None),
        };
        let (size, next_try) = (self.size as f64, self.next_try);
        let credit = SAMPLING * size + self.usual_solve();
        let (entries, operations) = (credit / ASSEMBLY, credit / MULTIPLICATION);
        self.order(matrix, Limits { steps: steps * size, entries, operations })?;
        self.next_try = next_try;
        Ok(self.tree_for(credit))
    }

    /// Notes a solve, with its steps if it was iterative.
    pub fn note(&mut self, steps: Option<usize>) {
        self.solves[0] += 1.0;
        if let Some(steps) = steps {
            self.history = (self.history.0 + steps as f64, self.history.1 + 1.0);
        }
    }

    pub fn note_new_conductances(&mut self) {
        self.solves = [0.0, self.solves[0]];
    }

    /// The tree, if it is cheaper than sampling for as many solves as the last conductances had.
    pub fn for_new_conductances(&self, matrix: &Matrix) -> Option<Arc<Tree>> {
        let credit = SAMPLING * self.size as f64 + self.solves[1].max(1.0) * self.usual_solve();
        self.tree_for(if self.backend == Backend::Exact || matrix.is_signed {
            f64::INFINITY
        } else {
            credit
        })
    }

    /// The tree, if it pays now that so many solves are `coming`.
    pub fn for_solves(
        &mut self,
        matrix: &Matrix,
        coming: usize,
    ) -> Result<Option<Arc<Tree>>, Error> {
        let credit = (self.solves[0] + coming as f64 - 1.0) * self.usual_solve();
        if credit >= self.next_try {
            let Limits { steps, entries, operations } = self.limits();
            let entries = entries.min(0.5 * self.usual_solve() / SWEEPS);
            self.next_try = 4.0 * credit;
            self.order(
                matrix,
                Limits { steps: steps.min(credit / ORDERING_STEP), entries, operations },
            )?;
        }
        Ok(self.tree_for(credit))
    }

    /// The tree, if there is room for it, for a system that iterations cannot solve.
    pub fn as_last_resort(&mut self, matrix: &Matrix) -> Result<Option<Arc<Tree>>, Error> {
        if self.next_try.is_finite() {
            self.next_try = f64::INFINITY;
            self.order(matrix, self.limits())?;
        }
        Ok(self.tree.clone())
    }

    fn limits(&self) -> Limits {
        Limits::of(self.backend, self.size)
    }

    fn order(&mut self, matrix: &Matrix, limits: Limits) -> Result<(), Error> {
        if self.tree.is_none() {
            match direct::order(matrix, &limits) {
                Ok(tree) => self.tree = Some(tree),
                Err(Refusal::Steps) => {}
                Err(Refusal::Fill) => self.next_try = f64::INFINITY,
                Err(Refusal::Stopped) => return Err(Error::Stopped),
            }
        }
        Ok(())
    }

    fn usual_solve(&self) -> f64 {
        let (steps, solves) = self.history;
        STEP * self.size as f64 * if solves > 0.0 { steps / solves } else { USUAL_STEPS }
    }

    fn tree_for(&self, credit: f64) -> Option<Arc<Tree>> {
        let cost =
            |tree: &Tree| ASSEMBLY * tree.fill.entries + MULTIPLICATION * tree.fill.operations;
        self.tree.clone().filter(|tree| cost(tree) <= credit)
    }
}
