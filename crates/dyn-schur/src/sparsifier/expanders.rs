//! Splitting edges of nearly equal weight into expanders, by spectral cuts.
//!
//! Power iteration either shows that a cluster's normalised Laplacian has a large gap `λ₂`, or
//! yields a vector whose best sweep cut is sparse (Cheeger). The two sides and the cut edges then
//! become clusters themselves. Edges at vertices of low degree are set aside first: there are few
//! of them, and they would all be kept anyway.

use rand::{Rng, RngExt};
use rustc_hash::FxHashMap;

use super::Link;

const POWER_STEPS: i32 = 48;
/// The least `λ₂` that counts as an expander.
const MIN_GAP: f64 = 0.2;
/// A random unit vector has less than `1 / (LUCK·√n)` along a given direction about once in `LUCK`.
const LUCK: f64 = 1e3;

/// Some of the merged edges, with their vertices numbered from 0.
pub(super) struct Cluster {
    pub(super) slots: Vec<u32>,
    pub(super) ends: Vec<[usize; 2]>,
    pub(super) degrees: Vec<f64>,
}

impl Cluster {
    pub(super) fn new(slots: Vec<u32>, links: &[Link]) -> Self {
        let (mut local, mut degrees) = (FxHashMap::default(), Vec::new());
        let mut number = |vertex: u32| {
            let at = *local.entry(vertex).or_insert(degrees.len());
            degrees.resize(local.len(), 0.0);
            degrees[at] += 1.0;
            at
        };
        let ends = slots.iter().map(|&slot| links[slot as usize].ends.map(&mut number)).collect();
        Self { slots, ends, degrees }
    }

    /// The edges with none, one and both of their ends in a set.
    fn split(&self, is_inside: &[bool]) -> [Vec<u32>; 3] {
        let mut parts: [Vec<u32>; 3] = Default::default();
        for (&slot, &[a, b]) in self.slots.iter().zip(&self.ends) {
            parts[usize::from(is_inside[a]) + usize::from(is_inside[b])].push(slot);
        }
        parts
    }

    /// A lower bound on `λ₂`, and a vector that leans towards its eigenvector.
    fn power_iteration(&self, rng: &mut impl Rng) -> (f64, Vec<f64>) {
        let volume = 2.0 * self.ends.len() as f64;
        let draw = |degree: &f64| (rng.random::<f64>() - 0.5) / degree.sqrt();
        let mut x: Vec<f64> = self.degrees.iter().map(draw).collect();
        let mut log_decay = 0.0;
        for step in 0..=POWER_STEPS {
            if step > 0 {
                self.lazy_step(&mut x);
            }
            let mean = x.iter().zip(&self.degrees).map(|(x, d)| x * d).sum::<f64>() / volume;
            let squares = x.iter().zip(&self.degrees).map(|(x, d)| (x - mean).powi(2) * d);
            let norm = squares.sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
            x.iter_mut().for_each(|x| *x = (*x - mean) / norm);
            log_decay += if step > 0 { norm.ln() } else { 0.0 };
        }
        // Each step shrinks the part along the eigenvector by only `1 − λ₂/2`.
        let log_start = (LUCK * (x.len() as f64).sqrt()).ln();
        (-2.0 * ((log_decay + log_start) / f64::from(POWER_STEPS)).exp_m1(), x)
    }

    /// Moves each entry halfway to the mean of its neighbours.
    fn lazy_step(&self, x: &mut [f64]) {
        let mut sums = vec![0.0; x.len()];
        for &[a, b] in &self.ends {
            sums[a] += x[b];
            sums[b] += x[a];
        }
        for ((x, sum), degree) in x.iter_mut().zip(sums).zip(&self.degrees) {
            *x = 0.5 * (*x + sum / degree);
        }
    }

    /// Among the sets `{v : x[v] ≤ t}`, the one of least conductance.
    fn sweep_cut(&self, x: &[f64]) -> Vec<bool> {
        let mut order: Vec<usize> = (0..x.len()).collect();
        order.sort_by(|&a, &b| x[a].total_cmp(&x[b]));
        let mut rank = vec![0; x.len()];
        order.iter().enumerate().for_each(|(at, &vertex)| rank[vertex] = at);
        let mut cut_change = vec![0.0; x.len()];
        for &[a, b] in &self.ends {
            cut_change[rank[a].min(rank[b])] += 1.0;
            cut_change[rank[a].max(rank[b])] -= 1.0;
        }
        let total = 2.0 * self.ends.len() as f64;
        let (mut cut, mut volume, mut best) = (0.0, 0.0, (f64::INFINITY, 0));
        for (at, &vertex) in order[..x.len() - 1].iter().enumerate() {
            cut += cut_change[at];
            volume += self.degrees[vertex];
            let conductance = cut / f64::min(volume, total - volume);
            if conductance < best.0 {
                best = (conductance, at);
            }
        }
        rank.iter().map(|&at| at <= best.1).collect()
    }
}

/// Expanders, each with a lower bound on its `λ₂`, and the remaining edges, with `None`.
pub(super) fn decompose(
    all: Cluster,
    links: &[Link],
    min_degree: f64,
    rng: &mut impl Rng,
) -> Vec<(Cluster, Option<f64>)> {
    let (mut done, mut sparse) = (Vec::new(), Vec::new());
    let mut open = vec![all];
    while let Some(cluster) = open.pop() {
        let is_low: Vec<bool> = cluster.degrees.iter().map(|&degree| degree < min_degree).collect();
        let mut parts = Vec::new();
        if is_low.contains(&true) {
            let [core, border, fringe] = cluster.split(&is_low);
            sparse.extend(border.into_iter().chain(fringe));
            parts.push(core);
        } else {
            let (gap, x) = cluster.power_iteration(rng);
            if gap >= MIN_GAP {
                done.push((cluster, Some(gap)));
                continue;
            }
            parts.extend(cluster.split(&cluster.sweep_cut(&x)));
        }
        parts.retain(|slots| !slots.is_empty());
        open.extend(parts.into_iter().map(|slots| Cluster::new(slots, links)));
    }
    done.push((Cluster::new(sparse, links), None));
    done
}

#[cfg(test)]
mod tests {
    use instances::graph::{EdgeList, barbell, clique, grid};

    use super::*;
    use crate::lapsolve::Seed;

    fn cluster(list: &EdgeList) -> Cluster {
        let link = |&(a, b, conductance)| Link { ends: [a as u32, b as u32], conductance };
        let links: Vec<Link> = list.edges.iter().map(link).collect();
        Cluster::new((0..links.len() as u32).collect(), &links)
    }

    #[test]
    fn the_gap_is_a_lower_bound_and_not_far_below() {
        // A clique has `λ₂ = n/(n − 1)`, and a cube of `d` dimensions `2/d`.
        for (list, exact) in
            [(clique(40), 40.0 / 39.0), (grid(&[2; 3]), 2.0 / 3.0), (grid(&[2; 5]), 0.4)]
        {
            let (gap, _) = cluster(&list).power_iteration(&mut Seed::new(1).rng());
            assert!((exact - 0.3..=exact).contains(&gap), "{gap} for {exact}");
        }
    }

    #[test]
    fn a_barbell_is_cut_at_its_bar() {
        let cluster = cluster(&barbell(20, 1));
        let (gap, x) = cluster.power_iteration(&mut Seed::new(1).rng());
        assert!(gap < MIN_GAP, "{gap}");
        assert_eq!(cluster.split(&cluster.sweep_cut(&x)).map(|part| part.len()), [190, 1, 190]);
    }
}
