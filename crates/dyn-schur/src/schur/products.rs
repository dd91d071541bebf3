//! The products that conjugate gradients needs, taken on edges where they lie.

use crate::lapsolve::threads;
use crate::sparsifier::Link;

/// From this many edges on, a product is worth waking a second thread for.
const PARALLEL_EDGES: usize = 200_000;

/// `Lx`, summed in two fixed halves so that the bits do not depend on the thread count.
pub(super) fn apply_laplacian(parts: &[&[Link]], x: &[f64]) -> Vec<f64> {
    let half = |is_second: bool| {
        let mut outflow = vec![0.0; x.len()];
        for links in parts {
            let (first, second) = links.split_at(links.len() / 2);
            add_currents(if is_second { second } else { first }, x, &mut outflow);
        }
        outflow
    };
    let is_large = parts.iter().map(|links| links.len()).sum::<usize>() >= PARALLEL_EDGES;
    let (mut total, rest) = if is_large {
        threads::join(|| half(false), || half(true))
    } else {
        (half(false), half(true))
    };
    total.iter_mut().zip(rest).for_each(|(sum, term)| *sum += term);
    total
}

/// Consecutive edges mostly share their second end, whose sum then stays in a register.
fn add_currents(links: &[Link], x: &[f64], outflow: &mut [f64]) {
    let outflow = &mut outflow[..x.len()];
    let mut rest = links;
    while let Some(&Link { ends: [_, shared], .. }) = rest.first() {
        let (potential, mut inflow) = (x[shared as usize], 0.0);
        while let [link, later @ ..] = rest
            && link.ends[1] == shared
        {
            let other = link.ends[0] as usize;
            let current = link.conductance * (x[other] - potential);
            outflow[other] += current;
            inflow += current;
            rest = later;
        }
        outflow[shared as usize] -= inflow;
    }
}

/// `xᵀLx`.
pub(super) fn energy_on(links: &[Link], x: &[f64]) -> f64 {
    let drop = |[a, b]: [u32; 2]| x[a as usize] - x[b as usize];
    links.iter().map(|link| link.conductance * drop(link.ends).powi(2)).sum()
}

/// Summed in lanes: a single running sum would wait for each addition.
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        lanes = std::array::from_fn(|lane| lanes[lane] + a[lane] * b[lane]);
    }
    lanes.into_iter().chain(a_rest.iter().zip(b_rest).map(|(a, b)| a * b)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_and_energies_agree_on_a_triangle() {
        let links = [([0, 2], 2.0), ([1, 2], 3.0), ([0, 1], 5.0)];
        let (links, x) =
            (links.map(|(ends, conductance)| Link { ends, conductance }), [1.0, 2.0, 4.0]);
        let product = apply_laplacian(&[&links], &x);
        assert_eq!(product, [-11.0, -1.0, 12.0]);
        assert_eq!([energy_on(&links, &x), dot(&x, &product)], [35.0; 2]);
    }
}
