//! The term `σzzᵀ` on its way through a factor.

use crate::lapsolve::exact::{Triangle, add_scaled, is_rounding};

/// Errors are kept as squares, since independent roundings add up in those.
pub(super) const ROUNDING: f64 = f64::EPSILON * f64::EPSILON;
/// The largest error of a column: relative in its pivot, and absolute in its shares.
const TOLERANCE: f64 = 1e-11 * 1e-11;

pub(super) struct RankOne {
    sigma: f64,
    /// The relative error of `σ`, and the absolute one of `z`.
    sigma_error: f64,
    z_error: f64,
}

impl RankOne {
    pub fn new(sigma: f64, z_error: f64) -> Self {
        Self { sigma, sigma_error: ROUNDING, z_error }
    }

    /// Nothing is left of it once it has joined two components, or parted them.
    pub fn is_spent(&self) -> bool {
        self.sigma == 0.0
    }

    /// Changes a node's columns, and pushes `z` through its front. Tells whether all of them are still
    /// accurate. If not, a fall ends there, while a rise goes on and passes the error up.
    #[inline(always)]
    pub fn add_to_node(
        &mut self,
        z: &mut [f64],
        pivots: &mut [f64],
        shares: &mut [f64],
        errors: &mut [f64],
    ) -> bool {
        let (shape, mut is_accurate) = (Triangle(z.len()), true);
        for (vertex, (pivot, error)) in pivots.iter_mut().zip(errors).enumerate() {
            let part = z[vertex];
            if part == 0.0 || self.is_spent() || (*pivot == 0.0 && is_rounding(part, *pivot)) {
                continue;
            }
            let rise = self.sigma * part * part;
            let inverse = (*pivot + rise).recip();
            let (kept, beta) = (*pivot * inverse, self.sigma * part * inverse);
            // The largest cause counts, not the sum: errors that have come and gone must not compound.
            let (stays, moves, from_z) =
                (kept * kept, (rise * inverse).powi(2), beta * beta * self.z_error);
            let new_error = (stays * *error).max(moves * self.sigma_error).max(from_z) + ROUNDING;
            is_accurate &= inverse > 0.0 && new_error < TOLERANCE;
            if !is_accurate && self.sigma < 0.0 {
                break;
            }
            rotate(&mut shares[shape.column(vertex)], &mut z[vertex + 1..], part, kept, beta);
            self.sigma_error =
                (stays * self.sigma_error).max(moves * *error).max(from_z).max(ROUNDING);
            self.z_error = self.z_error.max(part * part * *error);
            (self.sigma, *pivot, *error) = (self.sigma * kept, *pivot + rise, new_error);
        }
        is_accurate
    }

    /// Changes the conductances of a Schur complement on the vertices of `z`.
    #[inline(always)]
    pub fn add_to_complement(&self, z: &[f64], complement: &mut [f64]) {
        for (vertex, part) in z.iter().enumerate() {
            add_scaled(
                &mut complement[Triangle(z.len()).column(vertex)],
                -self.sigma * part,
                &z[vertex + 1..],
            );
        }
    }
}

/// Pushes `part` on by the old shares, and makes them `kept · shares − beta · z`.
#[inline(always)]
fn rotate(shares: &mut [f64], z: &mut [f64], part: f64, kept: f64, beta: f64) {
    let step = |share: &mut f64, z: &mut f64| {
        (*share, *z) = (kept * *share - beta * *z, *z + part * *share)
    };
    let ((head, groups), (z_head, z_groups)) =
        (shares.as_rchunks_mut::<4>(), z.as_rchunks_mut::<4>());
    head.iter_mut().zip(z_head).for_each(|(share, z)| step(share, z));
    for (shares, z) in groups.iter_mut().zip(z_groups) {
        shares.iter_mut().zip(z).for_each(|(share, z)| step(share, z));
    }
}
