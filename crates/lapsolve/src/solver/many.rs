//! Many right-hand sides in one call. With an exact factor, several go through each sweep.

use super::Solver;
use crate::error::check_vector;
use crate::exact::Factor;
use crate::{Error, Solution, threads};

/// The systems in a sweep: one cache line for each vertex.
const LANES: usize = 8;

impl Solver {
    /// Solves `Ax = b` for each `b`, as [`solve`](Self::solve) does, and stops at the first error.
    ///
    /// Knowing how many there are, it takes an exact factor at once if that pays, and then solves
    /// several at a time.
    pub fn solve_many(
        &mut self,
        columns: &[impl AsRef<[f64]> + Sync],
    ) -> Result<Vec<Solution>, Error> {
        columns
            .iter()
            .try_for_each(|b| check_vector("right-hand side", b.as_ref(), self.vertex_count()))?;
        self.system.expect(columns.len())?;
        let Some(factor) = self.system.exact_factor().filter(|_| columns.len() > 2) else {
            return columns.iter().map(|b| self.solve(b.as_ref())).collect();
        };
        // No lane of a sweep sees another, so the answers do not depend on this split.
        let shares = columns.chunks(columns.len().div_ceil(threads::count()));
        let solved = threads::map(shares, |columns| self.clone().solve_in_lanes(&factor, columns));
        Ok(solved.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }

    fn solve_in_lanes(
        &mut self,
        factor: &Factor,
        columns: &[impl AsRef<[f64]>],
    ) -> Result<Vec<Solution>, Error> {
        let (positions, mut solutions) = (factor.tree().positions(), Vec::new());
        let mut values = vec![[0.0; LANES]; positions.len()];
        let mut staged = vec![vec![0.0; self.vertex_count()]; LANES];
        for block in columns.chunks(LANES) {
            threads::poll()?;
            for (b, staged) in block.iter().zip(&mut staged) {
                self.load_rhs(b.as_ref())?;
                self.system.balance();
                std::mem::swap(staged, &mut self.system.iterate.rhs);
            }
            for (vertex, &at) in positions.iter().enumerate() {
                values[at as usize] =
                    std::array::from_fn(|lane| staged[lane].get(vertex).copied().unwrap_or(0.0));
            }
            factor.solve(&mut values);
            for (vertex, &at) in positions[..self.vertex_count()].iter().enumerate() {
                staged
                    .iter_mut()
                    .zip(values[at as usize])
                    .for_each(|(staged, x)| staged[vertex] = x);
            }
            for (b, staged) in block.iter().zip(&mut staged) {
                let (scale, mut potentials) =
                    (self.load_rhs(b.as_ref())?, vec![0.0; self.vertex_count()]);
                std::mem::swap(staged, &mut self.system.iterate.x);
                let report = self.finish_solve(scale, true, &mut potentials)?;
                solutions.push(Solution { potentials, report });
            }
        }
        Ok(solutions)
    }
}
