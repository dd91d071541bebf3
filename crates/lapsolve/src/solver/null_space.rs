//! The null space of `A`: the constant vectors on each component that has no ground.

use super::matrix::Matrix;
use super::vector::{CHUNK, sum};
use crate::{Components, threads};

#[derive(Clone)]
pub(super) struct NullSpace {
    components: Components,
    /// By component: the inverse of its size, or zero if it is grounded.
    inverse_size: Vec<f64>,
    means: Vec<f64>,
}

impl NullSpace {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let joined = matrix.edges().filter(|&(_, weight)| weight > 0.0).map(|(ends, _)| ends);
        let components = Components::new(matrix.size, joined);
        let mut size = vec![0.0_f64; components.count()];
        components.labels().for_each(|component| size[component] += 1.0);
        for (component, _) in components.labels().zip(&matrix.ground).filter(|(_, g)| **g > 0.0) {
            size[component] = f64::INFINITY;
        }
        let inverse_size = size.iter().map(|size| size.recip()).collect();
        Self { components, inverse_size, means: size }
    }

    pub(super) fn has_components_of(&self, other: &Self) -> bool {
        self.components == other.components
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
