//! Solving `Ax = b`, where `A` is a Laplacian plus a non-negative diagonal.
//!
//! This module checks the input. [`layout`] orders the vertices, [`factor`] makes the
//! preconditioner, and [`system`] solves by [`cg`]. When the [`ledger`] says that it pays, a
//! [`direct`] solve takes their place.

mod cg;
mod direct;
mod factor;
mod layout;
mod ledger;
mod many;
mod matrix;
mod null_space;
mod options;
mod order;
mod preconditioner;
mod system;

use crate::error::{check_length, check_vector};
use crate::graph::check_conductances;
#[cfg(feature = "sprs")]
use crate::graph::matrix::Grounded;
use crate::vector::{self, magnitude, normalizer};
use crate::{Backend, Error, Graph, Report, Solution};
use layout::Layout;
use matrix::Matrix;
pub use options::{Norm, Options};
use order::Order;
use system::{System, Verdict};

/// A factored Laplacian or SDDM matrix `A`, ready to solve `Ax = b` for many `b`.
///
/// It owns its workspace, so solving takes `&mut self`. Clone it to solve on several threads.
#[derive(Clone)]
pub struct Solver {
    options: Options,
    edge_count: usize,
    order: Order,
    /// −1 if the caller's matrix is the negative of the system's.
    sign: f64,
    system: System,
}

impl Solver {
    /// Factors the Laplacian of a graph.
    pub fn new(graph: &Graph, options: Options) -> Result<Self, Error> {
        Self::build(graph, &[], options)
    }

    /// Factors `L + diag(ground)`: the graph with a conductance from each vertex to potential 0.
    ///
    /// Unlike a matrix's diagonal, `ground` keeps a surplus far below machine epsilon.
    pub fn grounded(graph: &Graph, ground: &[f64], options: Options) -> Result<Self, Error> {
        let name = "ground";
        check_vector(name, ground, graph.vertex_count())?;
        if let Some(index) = ground.iter().position(|&value| value < 0.0) {
            let value = ground[index];
            return Err(Error::BadValue { name, index, value, expected: "at least zero" });
        }
        Self::build(graph, ground, options)
    }

    /// Factors a symmetric matrix that is diagonally dominant or positive definite, or the negative
    /// of one. A row sum within rounding of zero counts as zero.
    ///
    /// Only a Laplacian or an SDDM matrix can be sampled. Any other is factored exactly, which also
    /// finds it if it is [`Error::Indefinite`]. If that does not fit, its diagonal is the preconditioner.
    ///
    /// Its edges, for [`set_conductances`](Self::set_conductances), are the nonzeros above the
    /// diagonal in the order they are stored.
    #[cfg(feature = "sprs")]
    pub fn from_matrix(matrix: sprs::CsMatView<'_, f64>, options: Options) -> Result<Self, Error> {
        let Grounded { graph, ground, sign } = Grounded::split(matrix)?;
        Ok(Self { sign, ..Self::build(&graph, &ground, options)? })
    }

    pub(crate) fn build(graph: &Graph, ground: &[f64], options: Options) -> Result<Self, Error> {
        options.check()?;
        let layout = Layout::new(graph)?;
        let order = Order::new(layout.renumbering.as_deref());
        let mut ordered_ground = Vec::new();
        if ground.iter().any(|&value| value != 0.0) {
            ordered_ground.resize(ground.len(), 0.0);
            order.import(ground, 1.0, &mut ordered_ground);
        }
        let system = System::new(
            Matrix::new(graph, ordered_ground, &layout)?,
            &options,
            layout.is_well_connected,
        )?;
        Ok(Self { options, edge_count: graph.edge_count(), order, sign: 1.0, system })
    }

    /// The number of vertices: the length of `x` and `b`.
    pub fn vertex_count(&self) -> usize {
        self.system.iterate.x.len()
    }

    /// Whether the factor is exact or sampled at present.
    pub fn backend(&self) -> Backend {
        self.system.backend()
    }

    /// Changes the tolerance of later solves.
    pub fn set_tolerance(&mut self, tolerance: f64) -> Result<(), Error> {
        let options = self.options.with_tolerance(tolerance);
        options.check()?;
        self.options = options;
        Ok(())
    }

    /// Gives the same edges new conductances, and factors again in the same memory.
    pub fn set_conductances(&mut self, conductances: &[f64]) -> Result<(), Error> {
        self.set_conductances_keeping_factor(conductances)?;
        self.system.refresh()
    }

    /// Gives the same edges new conductances, but keeps the old factor as the preconditioner until
    /// a solve finds it too slow. That pays when conductances change little. [`Norm::Energy`] is
    /// then estimated through the old factor.
    pub fn set_conductances_keeping_factor(&mut self, conductances: &[f64]) -> Result<(), Error> {
        let range = vector::range(conductances);
        if conductances.len() != self.edge_count || range.least < 0.0 || range.most > f64::MAX {
            check_conductances(conductances, self.edge_count)?;
        }
        self.system.set_conductances(conductances, range)
    }

    /// Solves `Ax = b`.
    ///
    /// On a component without a ground, `b` is first shifted to sum to zero; see
    /// [`Report::imbalance`]. A missed tolerance is [`Error::Unconverged`], with the best iterate.
    pub fn solve(&mut self, b: &[f64]) -> Result<Solution, Error> {
        let mut potentials = vec![0.0; self.vertex_count()];
        let report = self.solve_into(b, &mut potentials)?;
        Ok(Solution { potentials, report })
    }

    /// Like [`solve`](Self::solve), but starts from `x` and leaves the best iterate there.
    pub fn solve_into(&mut self, b: &[f64], x: &mut [f64]) -> Result<Report, Error> {
        self.system.expect(1)?;
        let scale = self.load_rhs(b)?;
        let is_warm = checked_magnitude("starting point", x, b.len())? > 0.0;
        if is_warm {
            self.order.import(x, scale, &mut self.system.iterate.x);
        }
        self.finish_solve(scale, is_warm, x)
    }

    fn finish_solve(&mut self, scale: f64, is_warm: bool, x: &mut [f64]) -> Result<Report, Error> {
        let verdict = self.system.solve(&self.options, is_warm)?;
        self.store_solution(scale, x)?;
        match verdict {
            Verdict::Solved(report) => Ok(report),
            Verdict::Missed(report) => {
                Err(Error::Unconverged(Box::new(Solution { potentials: x.to_vec(), report })))
            }
        }
    }

    /// Overwrites `x` with a rough solution, and returns the steps taken. It stops by the estimate
    /// that conjugate gradients carries along, and checks nothing afterwards: it is for outer
    /// iterations that measure their own residual.
    pub fn approximate(&mut self, b: &[f64], x: &mut [f64]) -> Result<usize, Error> {
        check_length("solution", x.len(), self.vertex_count())?;
        self.system.expect(1)?;
        let scale = self.load_rhs(b)?;
        let steps = self.system.approximate(&self.options)?;
        self.store_solution(scale, x)?;
        Ok(steps)
    }

    /// Overwrites `z` with `M⁻¹r`, where `M ≈ A` is the factor, for use in a Krylov method of your
    /// own. The map is linear, symmetric and positive semidefinite, and changes only when the
    /// solver factors again. Nothing is projected: `r` should sum to zero on each component without
    /// a ground, and `z` is right up to a constant there.
    pub fn precondition(&mut self, r: &[f64], z: &mut [f64]) -> Result<(), Error> {
        check_length("solution", z.len(), self.vertex_count())?;
        let scale = self.load_rhs(r)?;
        self.system.precondition();
        self.store_solution(scale, z)
    }

    /// Returns the factor by which the solver's `x` exceeds the caller's.
    fn load_rhs(&mut self, b: &[f64]) -> Result<f64, Error> {
        let scale = normalizer(checked_magnitude("right-hand side", b, self.vertex_count())?);
        self.order.import(b, scale, &mut self.system.iterate.rhs);
        self.system.finish_factor()?;
        Ok(self.sign * scale / self.system.scale())
    }

    fn store_solution(&self, scale: f64, x: &mut [f64]) -> Result<(), Error> {
        let (own, unscale) = (&self.system.iterate.x, scale.recip());
        if !(scale.is_normal() && (magnitude(own) * unscale).is_finite()) {
            return Err(Error::OutOfRange);
        }
        self.order.export(own, unscale, x);
        Ok(())
    }
}

impl std::fmt::Debug for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Solver")
            .field("vertex_count", &self.vertex_count())
            .field("edge_count", &self.edge_count)
            .field("factor_entries", &self.system.factor_entries())
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}

/// The largest magnitude in a vector, which must have `length` entries, all finite.
fn checked_magnitude(name: &'static str, values: &[f64], length: usize) -> Result<f64, Error> {
    let largest = magnitude(values);
    if values.len() != length || largest.is_infinite() {
        check_vector(name, values, length)?;
    }
    Ok(largest)
}
