//! The potentials `δ`, found from the root down and only where they are needed.

use dyn_schur::exact::DynamicFactor;

use super::regions::{Line, Regions};
use crate::lapsolve::EdgeId;
use crate::lapsolve::exact::Triangle;

pub(super) struct Search<'a> {
    pub factor: &'a DynamicFactor,
    pub regions: &'a Regions,
    pub lines: &'a [Line],
    /// `δ` by position, wherever a node has been opened.
    pub shift: &'a mut [f64],
    pub front: Vec<f64>,
    /// The entries read so far.
    pub work: usize,
}

impl Search<'_> {
    /// Finds `δ` on a node, whose ancestors must be open, and leaves it in `front`.
    #[inline(always)]
    pub fn open(&mut self, index: usize) {
        let node = &self.factor.factor().tree().nodes()[index];
        self.shift[node.own()].copy_from_slice(&self.regions.pushed[node.own()]);
        self.front.resize(node.size(), 0.0);
        self.factor.factor().pull(node, self.shift, &mut self.front);
        self.work += node.panel().len() + 8 * node.size();
    }

    /// The edges whose entry is at least `threshold` in size, each with that entry.
    #[inline(always)]
    pub fn heavy_edges(&mut self, threshold: f64) -> Vec<(EdgeId, f64)> {
        let (tree, mut heavy) = (self.factor.factor().tree(), Vec::new());
        // Regions, each with a bound on the energy of `δ` in it.
        let mut regions: Vec<_> =
            tree.roots().map(|root| (root, self.regions.summaries[root].energy)).collect();
        while let Some((index, bound)) = regions.pop() {
            let Some(bound) = self.energy_if_heavy(index, bound, threshold) else { continue };
            self.open(index);
            for slot in tree.slots(&tree.nodes()[index]) {
                let Line { weight, base_drop, .. } = self.lines[slot.edge as usize];
                let drop = base_drop
                    + (self.front[slot.ends[0] as usize] - self.front[slot.ends[1] as usize]);
                if weight * drop * drop >= threshold * threshold {
                    heavy.push((EdgeId::new(slot.edge as usize), weight.sqrt() * drop));
                }
            }
            regions.extend(tree.children(index).map(|child| (child, bound)));
        }
        heavy
    }

    /// A bound on the energy of `δ` in a region, unless it shows that no edge there is heavy.
    #[inline(always)]
    fn energy_if_heavy(&mut self, index: usize, bound: f64, threshold: f64) -> Option<f64> {
        let summary = &self.regions.summaries[index];
        let margin = threshold - summary.peak.sqrt();
        let may_be_heavy = |energy: &f64| margin <= 0.0 || *energy >= margin * margin;
        match self.factor.complement(index).filter(|_| margin > 0.0 && may_be_heavy(&bound)) {
            Some(complement) => Some(summary.energy + self.border_energy(index, complement).abs()),
            None => Some(bound),
        }
        .filter(may_be_heavy)
    }

    #[inline(always)]
    fn border_energy(&mut self, index: usize, complement: &[f64]) -> f64 {
        let tree = self.factor.factor().tree();
        self.front.clear();
        self.front
            .extend(tree.border(&tree.nodes()[index]).iter().map(|&at| self.shift[at as usize]));
        self.work += complement.len();
        let mut sums = [0.0; 8];
        for (vertex, &own) in self.front.iter().enumerate() {
            let add = |sum: &mut f64, weight: f64, other: f64| {
                *sum += weight * (own - other) * (own - other)
            };
            let (weights, rest) =
                complement[Triangle(self.front.len()).column(vertex)].as_chunks::<8>();
            let (others, other_rest) = self.front[vertex + 1..].as_chunks::<8>();
            for (weights, others) in weights.iter().zip(others) {
                (0..8).for_each(|lane| add(&mut sums[lane], weights[lane], others[lane]));
            }
            let mut last = 0.0;
            rest.iter().zip(other_rest).for_each(|(&weight, &other)| add(&mut last, weight, other));
            sums = sums.map(|sum| sum + 0.125 * last);
        }
        sums.iter().sum()
    }
}
