//! What each region knows of itself, kept from the leaves up.

use crate::lapsolve::exact::{Factor, Tree};

/// An edge, in the factor's scale.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Line {
    pub weight: f64,
    pub push: f64,
    pub base_weight: f64,
    pub base_push: f64,
    /// `Bd`.
    pub base_drop: f64,
}

/// Totals over a region.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Summary {
    /// The largest energy of an edge under `d`.
    pub peak: f64,
    /// The energy of `δ`, with the border held at zero.
    pub energy: f64,
    /// What the changes have added to `2(b + Bᵀc)ᵀd − dᵀLd`.
    pub gain: f64,
    /// The largest net demand of a component.
    pub stranded: f64,
}

impl Summary {
    #[inline]
    pub fn join(self, other: Self) -> Self {
        Self {
            peak: self.peak.max(other.peak),
            energy: self.energy + other.energy,
            gain: self.gain + other.gain,
            stranded: self.stranded.max(other.stranded),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Regions {
    pub summaries: Vec<Summary>,
    /// The demands of `δ` once pushed, by position, and what each node has pushed to its border.
    pub pushed: Vec<f64>,
    passed: Vec<f64>,
    stale: Vec<usize>,
    is_stale: Vec<bool>,
}

impl Regions {
    /// At a base, where `δ` is zero.
    pub fn new(tree: &Tree, lines: &[Line]) -> Self {
        let mut summaries = vec![Summary::default(); tree.nodes().len()];
        for (index, node) in tree.nodes().iter().enumerate() {
            let own = tree.slots(node).iter().map(|slot| &lines[slot.edge as usize]);
            let own = own.map(|line| line.weight * line.base_drop * line.base_drop);
            summaries[index].peak = own
                .chain(tree.children(index).map(|child| summaries[child].peak))
                .fold(0.0, f64::max);
        }
        Self {
            is_stale: vec![false; summaries.len()],
            summaries,
            pushed: vec![0.0; tree.positions().len()],
            passed: vec![0.0; tree.nodes().last().map_or(0, |node| node.border().end)],
            stale: Vec::new(),
        }
    }

    /// Notes that a node has changed, and so its ancestors.
    pub fn touch(&mut self, tree: &Tree, node: usize) {
        let ancestors = std::iter::successors(Some(node), |&node| tree.nodes()[node].parent());
        self.stale.extend(
            ancestors.take_while(|&node| !std::mem::replace(&mut self.is_stale[node], true)),
        );
    }

    /// Sums up each touched node afresh, so that no rounding builds up. Tells whether there was one.
    #[inline(always)]
    pub fn refresh(&mut self, factor: &Factor, lines: &[Line]) -> bool {
        let (mut stale, mut front) = (std::mem::take(&mut self.stale), Vec::new());
        stale.sort_unstable();
        for &index in &stale {
            self.summaries[index] = self.sum_up(factor, lines, index, &mut front);
            self.is_stale[index] = false;
        }
        !stale.is_empty()
    }

    #[inline(always)]
    fn sum_up(
        &mut self,
        factor: &Factor,
        lines: &[Line],
        index: usize,
        front: &mut Vec<f64>,
    ) -> Summary {
        let (tree, mut summary) = (factor.tree(), Summary::default());
        let node = &tree.nodes()[index];
        front.clear();
        front.resize(node.size(), 0.0);
        for slot in tree.slots(node) {
            let Line { weight, push, base_weight, base_push, base_drop } =
                lines[slot.edge as usize];
            let disturbance = (push - base_push) - (weight - base_weight) * base_drop;
            front[slot.ends[0] as usize] += disturbance;
            front[slot.ends[1] as usize] -= disturbance;
            summary.gain += (disturbance + (push - base_push)) * base_drop;
            summary.peak = summary.peak.max(weight * base_drop * base_drop);
        }
        for child in tree.children(index) {
            let passed = &self.passed[tree.nodes()[child].border()];
            tree.places(&tree.nodes()[child])
                .iter()
                .zip(passed)
                .for_each(|(&at, demand)| front[at as usize] += demand);
            summary = summary.join(self.summaries[child]);
        }
        factor.push(node, front);
        let (own, border) = front.split_at(node.own().len());
        self.pushed[node.own()].copy_from_slice(own);
        self.passed[node.border()].copy_from_slice(border);
        for (demand, &pivot) in own.iter().zip(&factor.pivots()[node.own()]) {
            if pivot > 0.0 {
                summary.energy += demand / pivot * demand;
            } else {
                summary.stranded = summary.stranded.max(demand.abs());
            }
        }
        summary
    }
}
