//! One eigenvalue of a symmetric tridiagonal matrix `T`, by bisection.
//!
//! By Sylvester's law of inertia, `T` has as many eigenvalues below `x` as `T − xI = LDLᵀ` has
//! negative pivots. Each count is linear in the size of `T`.

/// Halvings that narrow Gershgorin's interval to well below the rounding of its ends.
const BISECTIONS: usize = 64;

/// The eigenvalue that has `rank` others below it.
pub(super) fn eigenvalue(diagonal: &[f64], off_diagonal: &[f64], rank: usize) -> f64 {
    let largest = |values: &[f64]| values.iter().fold(0.0, |most: f64, x| most.max(x.abs()));
    let radius = largest(diagonal) + 2.0 * largest(off_diagonal);
    let (mut low, mut high) = (-radius, radius);
    for _ in 0..BISECTIONS {
        let middle = low.midpoint(high);
        if count_below(diagonal, off_diagonal, middle) > rank {
            high = middle;
        } else {
            low = middle;
        }
    }
    low.midpoint(high)
}

fn count_below(diagonal: &[f64], off_diagonal: &[f64], x: f64) -> usize {
    let (mut count, mut pivot) = (0, 1.0);
    for (entry, &beside) in diagonal.iter().zip([0.0].iter().chain(off_diagonal)) {
        // After a pivot of zero comes one of −∞, which counts rightly.
        pivot = entry - x - if beside == 0.0 { 0.0 } else { beside * (beside / pivot) };
        count += usize::from(pivot < 0.0);
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_second_difference_has_its_known_eigenvalues_at_any_scale() {
        for (size, scale) in [(1, 1.0), (2, 1e-200), (7, 1.0), (200, 1e200)] {
            let (diagonal, off_diagonal) = (vec![2.0 * scale; size], vec![-scale; size - 1]);
            for rank in 0..size {
                let angle = std::f64::consts::PI * (rank + 1) as f64 / (size + 1) as f64;
                let found = eigenvalue(&diagonal, &off_diagonal, rank) / scale;
                approx::assert_abs_diff_eq!(found, 2.0 - 2.0 * angle.cos(), epsilon = 1e-14);
            }
        }
    }
}
