//! The preconditioners, from the cheapest to the most robust.

use std::sync::Arc;

use super::direct::Direct;
use super::factor::{Factor, Sampling};
use super::matrix::Matrix;
use crate::exact::{self, Tree};
use crate::{Error, Seed};

/// Edges are split into at most `2^MAX_SHIFT` copies.
const MAX_SHIFT: u32 = 3;

#[derive(Clone)]
pub(super) enum Kind {
    /// Enough on an expander, which is just where the factor fills most.
    Diagonal,
    /// The factor without the light edges that heavy paths make redundant.
    Pruned,
    /// The factor, with each edge split into `2^shift` copies.
    Factor { shift: u32 },
    /// The exact factor, in this order.
    Exact(Arc<Tree>),
}

#[derive(Clone)]
pub(super) struct Preconditioner {
    kind: Kind,
    seed: Seed,
    /// The matrix has changed since the preconditioner was computed.
    is_stale: bool,
    /// Computing it was stopped midway, so it must not be applied.
    is_unfinished: bool,
    /// The matrix's scale then, and the ratio of that to its scale now.
    computed_scale: f64,
    rescale: f64,
    factor: Factor,
    direct: Option<Direct>,
    diagonal: Vec<f64>,
    /// What the diagonal's forward half leaves for its backward half.
    scaled: Vec<f64>,
}

impl Preconditioner {
    pub(super) fn new(matrix: &Matrix, kind: Kind, seed: Seed) -> Result<Self, Error> {
        let (factor, diagonal, scaled) = Default::default();
        let mut new = Self {
            kind,
            seed,
            is_stale: true,
            is_unfinished: true,
            computed_scale: 1.0,
            rescale: 1.0,
            factor,
            direct: None,
            diagonal,
            scaled,
        };
        new.compute(matrix)?;
        Ok(new)
    }

    /// Notes that the matrix has changed.
    pub(super) fn mark_stale(&mut self, matrix: &Matrix) {
        (self.is_stale, self.rescale) = (true, self.computed_scale / matrix.scale);
    }

    pub(super) fn refresh(&mut self, matrix: &Matrix) -> Result<(), Error> {
        if self.is_stale { self.compute(matrix) } else { self.finish(matrix) }
    }

    /// Makes up for a computation that was stopped.
    pub(super) fn finish(&mut self, matrix: &Matrix) -> Result<(), Error> {
        if self.is_unfinished { self.compute(matrix) } else { Ok(()) }
    }

    fn compute(&mut self, matrix: &Matrix) -> Result<(), Error> {
        (self.is_stale, self.computed_scale, self.rescale) = (false, matrix.scale, 1.0);
        self.is_unfinished = true;
        let sampling = |prunes, shift| Sampling { prunes, shift, seed: self.seed };
        self.direct = None;
        match self.kind {
            Kind::Exact(ref tree) => {
                (self.factor, self.direct) = (Factor::default(), Some(Direct::new(matrix, tree)?))
            }
            Kind::Diagonal => matrix.diagonal_into(&mut self.diagonal),
            Kind::Pruned => self.factor.compute(matrix, sampling(true, 0))?,
            Kind::Factor { shift } => self.factor.compute(matrix, sampling(false, shift))?,
        }
        self.is_unfinished = false;
        Ok(())
    }

    /// The steps that this kind may take to gain a digit, before the next one is worth its cost.
    pub(super) fn steps_per_digit(&self, matrix: &Matrix) -> usize {
        match self.kind {
            Kind::Diagonal if matrix.is_signed => usize::MAX,
            Kind::Diagonal => 8,
            Kind::Pruned | Kind::Exact(_) => 16,
            Kind::Factor { shift } if self.next_kind(matrix).is_some() => 16 << shift,
            Kind::Factor { .. } => 200,
        }
    }

    fn next_kind(&self, matrix: &Matrix) -> Option<Kind> {
        let split = |shift: u32| {
            let labels_fit = (matrix.size as u64 + matrix.edge_count() as u64) << shift < 1 << 32;
            (shift <= MAX_SHIFT && labels_fit).then_some(Kind::Factor { shift })
        };
        match self.kind {
            Kind::Diagonal => (!matrix.is_signed).then_some(Kind::Pruned),
            _ if self.is_stale => Some(self.kind.clone()),
            Kind::Exact(_) => None,
            Kind::Pruned if self.factor.is_pruned() => Some(Kind::Factor { shift: 0 }),
            Kind::Pruned => split(1),
            Kind::Factor { shift } => split(shift + 1),
        }
    }

    /// Changes to the next stronger kind, if there is one.
    pub(super) fn strengthen(&mut self, matrix: &Matrix) -> Result<bool, Error> {
        let Some(kind) = self.next_kind(matrix) else { return Ok(false) };
        self.change_to(kind, matrix).map(|()| true)
    }

    pub(super) fn change_to(&mut self, kind: Kind, matrix: &Matrix) -> Result<(), Error> {
        self.kind = kind;
        self.compute(matrix)
    }

    /// Whether it is an exact factor, if only of an earlier matrix.
    pub(super) fn is_direct(&self) -> bool {
        matches!(self.kind, Kind::Exact(_))
    }

    /// The exact factor of the present matrix, if it is one.
    pub(super) fn exact_factor(&self) -> Option<&Arc<exact::Factor>> {
        self.direct.as_ref().filter(|_| !self.is_stale).map(|direct| &direct.factor)
    }

    /// Adds `M⁻¹rhs` to `x` if that is `A⁻¹rhs`, and tells whether it is.
    pub(super) fn add_solution(&mut self, rhs: &[f64], x: &mut [f64]) -> bool {
        let Some(direct) = self.direct.as_mut().filter(|_| !self.is_stale) else { return false };
        direct.forward(rhs);
        direct.backward(1.0, 1.0, x);
        true
    }

    pub(super) fn samples(&self) -> usize {
        match self.kind {
            Kind::Diagonal | Kind::Exact(_) => 0,
            Kind::Pruned => 1,
            Kind::Factor { shift } => 1 << shift,
        }
    }

    pub(super) fn entry_count(&self) -> usize {
        self.direct
            .as_ref()
            .map_or_else(|| self.factor.entry_count(), |direct| direct.factor.tree().entry_count())
    }

    /// The first half of applying `M⁻¹` to `rhs`. Returns `rhsᵀM⁻¹rhs`.
    pub(super) fn forward(&mut self, rhs: &[f64]) -> f64 {
        if let Some(direct) = &mut self.direct {
            direct.forward(rhs);
            return self.rescale * direct.energy();
        }
        if !matches!(self.kind, Kind::Diagonal) {
            return self.rescale * self.factor.forward(rhs);
        }
        let quotient = |(r, &d): (&f64, &f64)| if d > 0.0 { self.rescale * r / d } else { 0.0 };
        self.scaled.clear();
        self.scaled.extend(rhs.iter().zip(&self.diagonal).map(quotient));
        self.scaled.iter().zip(rhs).map(|(z, r)| z * r).sum()
    }

    /// The second half: sets `out = M⁻¹rhs + beta · out`.
    pub(super) fn backward(&mut self, beta: f64, out: &mut [f64]) {
        if let Some(direct) = &mut self.direct {
            return direct.backward(self.rescale, beta, out);
        }
        if !matches!(self.kind, Kind::Diagonal) {
            return self.factor.backward(self.rescale, beta, out);
        }
        out.iter_mut().zip(&self.scaled).for_each(|(out, z)| *out = z + beta * *out);
    }
}
