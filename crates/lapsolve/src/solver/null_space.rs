//! The null space of `A`: the constant vectors on each component that has no ground.

use super::matrix::Matrix;
use crate::vector::{CHUNK, sum};
use crate::{Components, VertexId, threads};

/// A ground is faint if it is nowhere above this share of the largest conductance.
const FAINT: f64 = 1e-7;

#[derive(Clone)]
pub(super) struct NullSpace {
    components: Components,
    /// By component: the inverse of its size, or zero if it is grounded.
    inverse_size: Vec<f64>,
    means: Vec<f64>,
    /// By component, if any has a faint ground: whether it has.
    is_faint: Vec<bool>,
}

impl NullSpace {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let joined = matrix.edges().filter(|&(_, weight)| weight != 0.0).map(|(ends, _)| ends);
        let components = Components::new(matrix.size, joined);
        let mut size = vec![0.0_f64; components.count()];
        components.labels().for_each(|component| size[component] += 1.0);
        let mut strongest = vec![0.0_f64; components.count()];
        for (component, ground) in
            components.labels().zip(&matrix.ground).filter(|(_, g)| **g != 0.0)
        {
            (size[component], strongest[component]) =
                (f64::INFINITY, strongest[component].max(ground.abs()));
        }
        let mut heaviest = vec![0.0_f64; components.count()];
        if !matrix.is_signed && strongest.iter().any(|&ground| ground > 0.0 && ground < FAINT) {
            matrix.edges().for_each(|([end, _], weight)| {
                let heaviest = &mut heaviest[components.of(VertexId::new(end))];
                *heaviest = heaviest.max(weight);
            });
        }
        let is_faint = strongest
            .iter()
            .zip(heaviest)
            .map(|(&ground, weight)| ground > 0.0 && ground < FAINT * weight);
        let is_faint =
            Some(Vec::from_iter(is_faint)).filter(|all| all.contains(&true)).unwrap_or_default();
        let inverse_size = size.iter().map(|size| size.recip()).collect();
        Self { components, inverse_size, means: size, is_faint }
    }

    pub(super) fn has_components_of(&self, other: &Self) -> bool {
        self.components == other.components
    }

    /// Shifts each component with a faint ground, so that the ground takes just the current that is
    /// left over. A small residual hardly fixes that level.
    pub(super) fn level(&self, matrix: &Matrix, rhs: &[f64], x: &mut [f64]) {
        if self.is_faint.is_empty() {
            return;
        }
        let mut sums = vec![[0.0; 4]; self.is_faint.len()];
        for (((part, b), x), ground) in
            self.components.labels().zip(rhs).zip(&*x).zip(&matrix.ground)
        {
            let terms = [*b, b.abs(), ground * x, *ground];
            sums[part] = std::array::from_fn(|at| sums[part][at] + terms[at]);
        }
        for (part, x) in self.components.labels().zip(x).filter(|&(part, _)| self.is_faint[part]) {
            let [net, gross, drained, ground] = sums[part];
            let surplus = if net.abs() <= f64::EPSILON * gross { 0.0 } else { net };
            *x += (surplus - drained) / ground;
        }
    }

    /// Takes the null-space part out of `vector`, and returns that part's squared norm.
    pub(super) fn project(&mut self, vector: &mut [f64]) -> f64 {
        if let [inverse_size] = self.inverse_size[..] {
            let mean = sum(vector) * inverse_size;
            threads::for_each(vector.chunks_mut(CHUNK), |chunk| {
                chunk.iter_mut().for_each(|value| *value -= mean)
            });
            return mean * mean * vector.len() as f64;
        }
        self.means.fill(0.0);
        self.components.labels().zip(&*vector).for_each(|(at, value)| self.means[at] += value);
        let mut removed = 0.0;
        for (mean, inverse_size) in self.means.iter_mut().zip(&self.inverse_size) {
            removed += *mean * *mean * inverse_size;
            *mean *= inverse_size;
        }
        self.components.labels().zip(vector).for_each(|(at, value)| *value -= self.means[at]);
        removed
    }
}
