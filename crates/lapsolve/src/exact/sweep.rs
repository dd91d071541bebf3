//! Solving with a factor. Demands are *pushed* to later vertices by their shares and divided by the
//! pivots. Potentials are then *pulled* back: each is that quotient plus the mean of the later ones.

use super::factor::Factor;
use super::front::{Triangle, add_scaled, dot};
use super::runs::{Run, runs};
use super::tree::Node;
use crate::vector::vectorized;

/// What a vertex holds in a sweep: a number for each system.
pub trait Load: Copy {
    /// Nothing.
    const ZERO: Self;

    /// `self + scale · other`.
    fn plus(self, scale: f64, other: Self) -> Self;

    /// Adds its shares to the others.
    fn spread(self, shares: &[f64], others: &mut [Self]);

    /// Adds the others' shares to it.
    fn gather(self, shares: &[f64], others: &[Self]) -> Self;
}

impl Load for f64 {
    const ZERO: Self = 0.0;

    #[inline(always)]
    fn plus(self, scale: f64, other: Self) -> Self {
        self + scale * other
    }

    #[inline(always)]
    fn spread(self, shares: &[f64], others: &mut [Self]) {
        if self != 0.0 {
            add_scaled(others, self, shares);
        }
    }

    #[inline(always)]
    fn gather(self, shares: &[f64], others: &[Self]) -> Self {
        self + dot(shares, others)
    }
}

impl<const LANES: usize> Load for [f64; LANES] {
    const ZERO: Self = [0.0; LANES];

    #[inline(always)]
    fn plus(self, scale: f64, other: Self) -> Self {
        std::array::from_fn(|lane| self[lane] + scale * other[lane])
    }

    #[inline(always)]
    fn spread(self, shares: &[f64], others: &mut [Self]) {
        for (other, &share) in others.iter_mut().zip(shares) {
            *other = other.plus(share, self);
            // The lanes are the vector. Left alone, the compiler gathers across vertices instead.
            std::hint::black_box(());
        }
    }

    #[inline(always)]
    fn gather(self, shares: &[f64], others: &[Self]) -> Self {
        let (mut sum, mut more) = (self, Self::ZERO);
        others
            .iter()
            .zip(shares)
            .for_each(|(&other, &share)| (sum, more) = (more, sum.plus(share, other)));
        sum.plus(1.0, more)
    }
}

impl Factor {
    /// Pushes the demands of a node's own vertices through its front.
    #[inline(always)]
    pub fn push<T: Load>(&self, node: &Node, front: &mut [T]) {
        let (shape, panel) = (Triangle(front.len()), &self.shares[node.panel()]);
        for vertex in 0..node.own().len() {
            let (done, later) = front.split_at_mut(vertex + 1);
            done[vertex].spread(&panel[shape.column(vertex)], later);
        }
    }

    /// Turns the pushed demands at a node's own positions into potentials, from those of its border.
    /// `front` is left with both.
    #[inline(always)]
    pub fn pull<T: Load>(&self, node: &Node, values: &mut [T], front: &mut [T]) {
        let (shape, panel) = (Triangle(front.len()), &self.shares[node.panel()]);
        let border = front[node.own().len()..].iter_mut().zip(self.tree.border(node));
        border.for_each(|(to, &at)| *to = values[at as usize]);
        let own = values[node.own()].iter_mut().zip(&self.pivots[node.own()]);
        for (vertex, (value, &pivot)) in own.enumerate().rev() {
            *value = over(*value, pivot).gather(&panel[shape.column(vertex)], &front[vertex + 1..]);
            front[vertex] = *value;
        }
    }

    /// Pushes demands, by position, through the whole tree.
    pub(crate) fn forward<T: Load>(&self, values: &mut [T]) {
        let mut front = vec![T::ZERO; self.tree.widest()];
        vectorized(
            #[inline(always)]
            || {
                for run in self.runs.get_or_init(|| runs(&self.tree)) {
                    match run {
                        Run::Dense(index) => {
                            self.push_in_place(&self.tree.nodes()[*index], values, &mut front)
                        }
                        Run::Listed { shares, ends, .. } => {
                            for (&[vertex, later], &share) in
                                ends.iter().zip(&self.shares[shares.clone()])
                            {
                                values[later as usize] =
                                    values[later as usize].plus(share, values[vertex as usize]);
                            }
                        }
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn push_in_place<T: Load>(&self, node: &Node, values: &mut [T], front: &mut [T]) {
        let (own, border, front) = (node.own(), self.tree.border(node), &mut front[..node.size()]);
        front[..own.len()].copy_from_slice(&values[own.clone()]);
        front[own.len()..].iter_mut().zip(border).for_each(|(to, &at)| *to = values[at as usize]);
        self.push(node, front);
        front[own.len()..].iter().zip(border).for_each(|(from, &at)| values[at as usize] = *from);
        values[own.clone()].copy_from_slice(&front[..own.len()]);
    }

    /// Turns pushed demands into potentials. The last vertex of each component is at zero.
    pub(crate) fn backward<T: Load>(&self, values: &mut [T]) {
        let mut front = vec![T::ZERO; self.tree.widest()];
        vectorized(
            #[inline(always)]
            || {
                for run in self.runs.get_or_init(|| runs(&self.tree)).iter().rev() {
                    match run {
                        Run::Dense(index) => {
                            let node = &self.tree.nodes()[*index];
                            self.pull(node, values, &mut front[..node.size()]);
                        }
                        Run::Listed { own, shares, ends } => {
                            let own = values[own.clone()].iter_mut().zip(&self.pivots[own.clone()]);
                            own.for_each(|(value, &pivot)| *value = over(*value, pivot));
                            for (&[vertex, later], &share) in
                                ends.iter().zip(&self.shares[shares.clone()]).rev()
                            {
                                values[vertex as usize] =
                                    values[vertex as usize].plus(share, values[later as usize]);
                            }
                        }
                    }
                }
            },
        );
    }

    /// Turns demands, by position, into potentials.
    pub fn solve<T: Load>(&self, values: &mut [T]) {
        self.forward(values);
        self.backward(values);
    }

    /// The energy of pushed demands.
    pub(crate) fn energy(&self, pushed: &[f64]) -> f64 {
        pushed.iter().zip(&self.pivots).map(|(&demand, &pivot)| demand * over(demand, pivot)).sum()
    }
}

#[inline(always)]
fn over<T: Load>(demand: T, pivot: f64) -> T {
    T::ZERO.plus(if pivot > 0.0 { pivot.recip() } else { 0.0 }, demand)
}
