//! Which row sums of a matrix are conductances to the ground, and which are only rounding.

use super::Graph;

/// Sums that add up to less than this share of a component's ground hardly move its potentials.
const HARMLESS: f64 = 1e-6;

/// Zeroes the `sums` that are within their `rounding`, unless that would change the potentials: in
/// `L + εI` the `ε` may be above rounding in some rows only, and dropping the rest would shift them all.
#[doc(hidden)]
pub fn drop_rounded_sums(graph: &Graph, sums: &mut [f64], rounding: &[f64]) {
    if sums.iter().zip(rounding).all(|(sum, rounding)| sum.abs() <= *rounding) {
        return sums.fill(0.0);
    }
    let components = graph.components();
    let (mut clear, mut doubtful) = (vec![0.0; components.count()], vec![0.0; components.count()]);
    for ((part, sum), rounding) in components.labels().zip(&*sums).zip(rounding) {
        if sum.abs() > *rounding {
            clear[part] += sum.abs()
        } else {
            doubtful[part] += sum.max(0.0)
        }
    }
    for ((part, sum), rounding) in components.labels().zip(sums).zip(rounding) {
        let matters = *sum > 0.0 && clear[part] > 0.0 && doubtful[part] > HARMLESS * clear[part];
        if sum.abs() <= *rounding && !matters {
            *sum = 0.0;
        }
    }
}
