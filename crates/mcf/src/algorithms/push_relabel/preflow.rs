//! A preflow with its labels, and the steps that change them.

use super::buckets::Buckets;
use crate::network::residual::{self, ResidualArc, ResidualGraph};
use crate::network::{Int, NONE};

/// The label of a node that can reach no deficit.
pub(super) const CUT_OFF: u32 = NONE;

/// The most arcs in a path.
const PATH_LENGTH: usize = 4;
pub(super) struct Preflow<'a, T> {
    pub residual: &'a mut ResidualGraph<T>,
    pub excess: &'a mut [T],
    pub label: Vec<u32>,
    /// No arc of a node before this one leads a label down.
    pub current: Vec<u32>,
    pub buckets: Buckets,
    /// The labels below this one are known to be exact.
    pub exact_below: u32,
    /// The arcs of the path being grown, each with the node that it leaves.
    path: Vec<(usize, usize)>,
    pub relabels: u64,
}

impl<'a, T: Int> Preflow<'a, T> {
    pub fn new(residual: &'a mut ResidualGraph<T>, excess: &'a mut [T]) -> Self {
        let n = excess.len();
        let (mut label, mut buckets) = (vec![0; n], Buckets::new(n));
        for (node, label) in label.iter_mut().enumerate() {
            match residual.range(node).is_empty() {
                true => *label = CUT_OFF,
                false => buckets.insert(node, 0),
            }
        }
        let (current, path) = (vec![0; n], Vec::new());
        Self { residual, excess, label, current, buckets, exact_below: 0, path, relabels: 0 }
    }

    /// Sends excess from an active node along one short path. Returns the work done.
    #[inline]
    pub fn discharge(&mut self, node: usize) -> usize {
        let work = self.grow_path(node);
        self.augment();
        if self.excess[node] > T::ZERO && self.label[node] != CUT_OFF {
            self.buckets.activate(node, self.label[node]);
        }
        work
    }

    /// Grows a short path down the labels from `origin`, backing up from each node that it has to
    /// relabel. Returns the work done.
    #[inline]
    fn grow_path(&mut self, origin: usize) -> usize {
        self.path.clear();
        let (mut node, mut work) = (origin, 0);
        loop {
            let (first, end) = (self.current[node] as usize, self.residual.range(node).end);
            let label = self.label[node];
            let descends =
                |arc: &ResidualArc<T>| (arc.room > T::ZERO) & (self.label[arc.to as usize] < label);
            if let Some(offset) = self.residual.arcs[first..end].iter().position(descends) {
                work += offset + 1;
                self.current[node] = (first + offset) as u32;
                self.path.push((node, first + offset));
                node = self.residual.arcs[first + offset].to as usize;
                if self.path.len() == PATH_LENGTH || self.excess[node] != T::ZERO {
                    return work;
                }
            } else {
                work += self.residual.range(node).len();
                self.relabel(node);
                if self.label[origin] == CUT_OFF {
                    self.path.clear();
                    return work;
                }
                node = self.path.pop().map_or(origin, |(from, _)| from);
            }
        }
    }

    /// Pushes as much as it can over each arc of the path in turn.
    #[inline]
    fn augment(&mut self) {
        let (Some(&(origin, _)), Some(&(_, last))) = (self.path.first(), self.path.last()) else {
            return;
        };
        let mut amount = T::ZERO;
        for &(from, index) in &self.path {
            let available = self.excess[from] + amount;
            amount = available.min(self.residual.arcs[index].room);
            residual::push(&mut self.residual.arcs, 0, index, amount);
            self.excess[from] = available - amount;
            if available > amount && from != origin {
                self.buckets.activate(from, self.label[from]);
            }
        }
        let end = self.residual.arcs[last].to as usize;
        if self.excess[end] <= T::ZERO && self.excess[end] + amount > T::ZERO {
            self.buckets.activate(end, self.label[end]);
        }
        self.excess[end] += amount;
        self.exact_below = self.exact_below.min(self.label[end] + 1);
    }

    /// Lifts `node` just above its lowest residual neighbour, or cuts it off.
    fn relabel(&mut self, node: usize) {
        self.relabels += 1;
        let old = std::mem::replace(&mut self.label[node], CUT_OFF);
        self.exact_below = self.exact_below.min(old);
        if self.buckets.remove(node, old) {
            return self.cut_off_above(old);
        }
        let range = self.residual.range(node);
        let mut lowest = u64::MAX;
        for (arc, index) in self.residual.arcs[range.clone()].iter().zip(range) {
            let label = std::hint::select_unpredictable(
                arc.room > T::ZERO,
                self.label[arc.to as usize],
                CUT_OFF,
            );
            lowest = lowest.min(u64::from(label) << 32 | index as u64);
        }
        let (lowest, index) = ((lowest >> 32) as u32, lowest as u32);
        if (lowest as usize) < self.label.len() - 1 {
            self.label[node] = lowest + 1;
            self.current[node] = index;
            self.buckets.insert(node, lowest + 1);
        }
    }

    /// Gives up on the nodes above a level that has none.
    pub(super) fn cut_off_above(&mut self, gap: u32) {
        for level in gap + 1..self.buckets.end() {
            self.buckets.nodes(level).for_each(|node| self.label[node] = CUT_OFF);
        }
        self.buckets.truncate(gap);
    }
}
