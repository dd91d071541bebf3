//! Solving with the current Schur complement, without building it as a graph.
//!
//! Conjugate gradients runs on the sparsifier's own edges. Its preconditioner is a
//! [`StaleFactor`], which is renewed once it is too far behind to be quick or to be trusted.

use super::DynamicSchur;
use super::potentials::Potentials;
use super::preconditioner::Preconditioner;
use super::products::{apply_laplacian, dot, energy_on};
use super::stale::StaleFactor;
use crate::error::{Error, require};
use crate::lapsolve::{self, Seed};
use crate::sparsifier::Link;

/// Steps for each digit of accuracy, past which the factor is renewed.
const STEPS_PER_DIGIT: f64 = 10.0;

impl DynamicSchur {
    /// Solves `SC·x = currents` for the current [`schur_complement`](Self::schur_complement), to a
    /// relative error of `tolerance` in the energy norm, or as near as `f64` allows.
    ///
    /// The factor is kept from call to call. It is renewed when many terminals have been added, or
    /// a conductance has fallen sixteenfold or risen from zero.
    pub fn solve(&mut self, currents: &[f64], tolerance: f64) -> Result<Potentials, Error> {
        self.check_currents(currents)?;
        require(tolerance > 0.0 && tolerance < 1.0, "tolerance", tolerance, "above 0 and below 1")?;
        let kept = self.factor.take().filter(|factor| factor.is_usable(currents.len()));
        if let Some(potentials) = self.solve_with(kept, currents, tolerance)? {
            return Ok(potentials);
        }
        self.sparsifier.sort();
        let seed = Seed::new(self.work.total());
        if self.may_thin {
            let updated: Vec<Link> = self.updated_links().collect();
            let thinned = StaleFactor::thinned(&self.links(&updated), currents.len(), seed)?;
            let is_tried = thinned.is_some();
            if let Some(potentials) = self.solve_with(thinned, currents, tolerance)? {
                return Ok(potentials);
            }
            self.may_thin = !is_tried;
        }
        let whole = StaleFactor::new(&self.schur_complement(), seed)?;
        self.factor.insert(whole).solve(currents, tolerance)
    }

    /// Solves with a factor, and keeps it. `None` if there is none, or it is too slow.
    fn solve_with(
        &mut self,
        factor: Option<StaleFactor>,
        currents: &[f64],
        tolerance: f64,
    ) -> Result<Option<Potentials>, Error> {
        let Some(mut factor) = factor else { return Ok(None) };
        let potentials = match factor.is_current(currents.len()) {
            true => Some(factor.solve(currents, tolerance)?),
            false => self.iterate(&mut factor, currents, tolerance)?,
        };
        self.factor = potentials.is_some().then_some(factor);
        Ok(potentials)
    }

    /// The edges of the current Schur complement, where they lie.
    fn links<'a>(&'a self, updated: &'a [Link]) -> Vec<&'a [Link]> {
        self.sparsifier.parts().chain([updated]).collect()
    }

    /// Conjugate gradients with a factor that is behind. `None` if it is too slow.
    fn iterate(
        &self,
        factor: &mut StaleFactor,
        currents: &[f64],
        tolerance: f64,
    ) -> Result<Option<Potentials>, Error> {
        let updated: Vec<Link> = self.updated_links().collect();
        let parts = self.links(&updated);
        let losses: Vec<Link> =
            factor.losses(&self.graph).map(|(edge, loss)| self.link(edge, loss)).collect();
        let mut preconditioner = Preconditioner::new(factor, &updated, currents.len())?;

        let mut residual = currents.to_vec();
        let imbalance = preconditioner.center(&mut residual);
        let mut values = vec![0.0; residual.len()];
        let mut direction = preconditioner.apply(&residual)?;
        let (mut rho, mut energy) = (dot(&residual, &direction), 0.0);
        let mut hidden = energy_on(&losses, &direction);
        for iterations in 0..(STEPS_PER_DIGIT * (1.0 - tolerance.log10())) as usize {
            if rho.abs() + hidden <= tolerance * tolerance * energy {
                preconditioner.center(&mut values);
                return Ok(Some(Potentials { values, imbalance, iterations }));
            }
            let product = apply_laplacian(&parts, &direction);
            let curvature = dot(&direction, &product);
            let length = rho / curvature;
            if !(length > 0.0 && length.is_finite()) {
                break;
            }
            values.iter_mut().zip(&direction).for_each(|(x, p)| *x += length * p);
            residual.iter_mut().zip(&product).for_each(|(r, q)| *r -= length * q);
            energy += length * rho;

            let fresh = preconditioner.apply(&residual)?;
            let overlap = dot(&fresh, &product) / curvature;
            (rho, hidden) = (dot(&residual, &fresh), energy_on(&losses, &fresh));
            direction.iter_mut().zip(fresh).for_each(|(p, z)| *p = z - overlap * *p);
        }
        Ok(None)
    }

    fn check_currents(&self, currents: &[f64]) -> Result<(), lapsolve::Error> {
        let (name, expected, found) = ("currents", self.terminals.len(), currents.len());
        if found != expected {
            return Err(lapsolve::Error::WrongLength { name, expected, found });
        }
        currents.iter().position(|current| !current.is_finite()).map_or(Ok(()), |index| {
            Err(lapsolve::Error::BadValue {
                name,
                index,
                value: currents[index],
                expected: "finite",
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use instances::graph::grid;

    use super::*;
    use crate::Options;
    use crate::lapsolve::{EdgeId, Graph};

    /// A solve that goes wrong falls back on a new factor, so its answer alone would not tell.
    #[test]
    fn a_factor_outlasts_mild_changes_but_not_a_steep_fall() -> Result<(), Error> {
        let list = grid(&[40, 40]);
        let graph = Graph::from_edges(list.vertex_count, list.edges)?;
        let mut schur = DynamicSchur::new(&graph, &[], Options::new(0.5).with_walks_per_edge(8))?;
        let changes = [(1.0, true), (3.0, false), (0.1, false), (0.5, false), (0.05, true)];
        for (step, (conductance, is_renewed)) in changes.into_iter().enumerate() {
            let id = EdgeId::new(500 * step + 77);
            let ends = [
                schur.add_terminal(graph.edge(id).tail)?,
                schur.add_terminal(graph.edge(id).head)?,
            ];
            schur.update(id, conductance)?;
            let mut currents = vec![0.0; schur.terminals.len()];
            (currents[ends[0]], currents[ends[1]]) = (1.0, -1.0);
            let iterations = schur.solve(&currents, 1e-6)?.iterations;
            let is_current = schur.factor.as_ref().is_some_and(|f| f.is_current(currents.len()));
            assert!(is_current == is_renewed && iterations <= 14, "{step}: {iterations}");
        }
        Ok(())
    }
}
