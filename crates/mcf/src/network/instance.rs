//! A presolved problem, and the state that the algorithms work on.
//!
//! Flows run from 0 to a finite capacity. Arcs that presolve has settled, self-loops among them,
//! keep their place with capacity 0, so arc numbers never change.

use std::borrow::Cow;

use robust_ipm::lapsolve::pages;

use super::big_m;
use super::int::Int;
use super::monitor::Interrupted;

/// Arcs with capacities.
#[derive(Clone, Debug)]
pub(crate) struct Graph<'a, T: Int> {
    pub node_count: usize,
    pub tail: Cow<'a, [u32]>,
    pub head: Cow<'a, [u32]>,
    pub capacity: Cow<'a, [T]>,
}

impl<T: Int> Graph<'_, T> {
    pub fn arc_count(&self) -> usize {
        self.tail.len()
    }

    #[inline]
    pub fn ends(&self, arc: usize) -> (usize, usize) {
        (self.tail[arc] as usize, self.head[arc] as usize)
    }

    /// The arcs that can carry flow.
    pub fn open_arcs(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.arc_count()).filter(|&arc| self.capacity[arc] > T::ZERO)
    }

    /// The arcs that pass `test`, ascending. It takes no branch on the outcome, which is often as
    /// good as random.
    pub fn select(&self, test: impl Fn(usize) -> bool) -> Vec<u32> {
        let (mut arcs, mut count) = (vec![0; self.arc_count()], 0);
        for arc in 0..self.arc_count() {
            arcs[count] = arc as u32;
            count += usize::from(test(arc));
        }
        arcs.truncate(count);
        arcs
    }

    /// A few thousand evenly spaced arcs.
    pub fn sample(&self) -> impl Iterator<Item = usize> {
        (0..self.arc_count()).step_by(self.stride())
    }

    fn stride(&self) -> usize {
        (self.arc_count() >> 12) | 1
    }

    /// The magnitude of `value` that about `count` open arcs stay within, judged from a sample.
    pub fn quantile(&self, count: usize, value: impl Fn(usize) -> T) -> T {
        let open = self.sample().filter(|&arc| self.capacity[arc] > T::ZERO);
        let mut sample: Vec<T> = open.map(|arc| value(arc).abs()).collect();
        match count / self.stride() {
            rank if rank < sample.len() => *sample.select_nth_unstable(rank).1,
            _ => T::INFINITY,
        }
    }

    /// What is left of `supply` at each node under `flow`.
    pub fn excess(&self, mut supply: Vec<T>, flow: &[T]) -> Vec<T> {
        for ((&tail, &head), &flow) in self.tail.iter().zip(&*self.head).zip(flow) {
            supply[tail as usize] -= flow;
            supply[head as usize] += flow;
        }
        supply
    }
}

/// The two ends of a max flow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terminals {
    pub source: usize,
    pub sink: usize,
}

/// A min-cost flow problem whose supplies sum to zero.
#[derive(Clone, Debug)]
pub(crate) struct Instance<'a, T: Int> {
    pub graph: Graph<'a, T>,
    pub supply: Vec<T>,
    pub cost: Cow<'a, [T]>,
    /// No cost is larger in magnitude.
    pub max_cost: T,
    /// The same, leaving out the costs that stand for "forbidden".
    pub ordinary_cost: T,
}

/// A flow within its capacities, not always balanced, and potentials, not always optimal.
#[derive(Clone, Debug, Default)]
pub(crate) struct State<T> {
    pub flow: Vec<T>,
    pub potential: Vec<T>,
}

/// Why an algorithm ended without an optimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Stopped,
    /// No flow meets the supplies.
    Infeasible,
}

impl From<Interrupted> for Halt {
    fn from(_: Interrupted) -> Self {
        Self::Stopped
    }
}

impl<T: Int> Instance<'_, T> {
    pub fn zero_state(&self) -> State<T> {
        State {
            flow: pages::zeros(self.graph.arc_count()),
            potential: pages::zeros(self.graph.node_count),
        }
    }

    /// More than the cost of any path. Some optimal potentials are all smaller than this.
    pub fn path_bound(&self) -> T {
        big_m::above_any_path(self.max_cost, self.graph.node_count)
    }

    #[inline]
    pub fn reduced_cost(&self, arc: usize, potential: &[T]) -> T {
        let (tail, head) = self.graph.ends(arc);
        self.cost[arc] - potential[tail] + potential[head]
    }

    /// Whether `flow` on `arc` breaks complementary slackness with this reduced cost.
    #[inline]
    pub fn violates(&self, arc: usize, flow: T, reduced_cost: T) -> bool {
        ((reduced_cost < T::ZERO) & (flow < self.graph.capacity[arc]))
            | ((reduced_cost > T::ZERO) & (flow > T::ZERO))
    }

    /// The largest reduced cost, in magnitude, of an arc that breaks complementary slackness.
    pub fn worst_violation(&self, state: &State<T>) -> T {
        let violation = |(arc, &flow): (usize, &T)| {
            let reduced_cost = self.reduced_cost(arc, &state.potential);
            if self.violates(arc, flow, reduced_cost) { reduced_cost.abs() } else { T::ZERO }
        };
        state.flow.iter().enumerate().map(violation).max().unwrap_or(T::ZERO)
    }

    pub fn excess(&self, flow: &[T]) -> Vec<T> {
        self.graph.excess(self.supply.clone(), flow)
    }

    /// The cost of `flow`, if it is feasible and the total fits: an upper bound on the optimum.
    pub fn primal_value(&self, flow: &[T]) -> Option<i128> {
        balanced(&self.excess(flow))
            .then(|| dot(flow.iter().copied().zip(self.cost.iter().copied())))?
    }

    /// The dual objective of `potential`, if it fits: a lower bound on the optimum.
    pub fn dual_value(&self, potential: &[T]) -> Option<i128> {
        let nodes = self.supply.iter().copied().zip(potential.iter().copied());
        let arcs = (self.graph.capacity.iter().enumerate())
            .map(|(arc, &capacity)| (capacity, self.reduced_cost(arc, potential).min(T::ZERO)));
        dot(nodes.chain(arcs))
    }
}

pub(crate) fn balanced<T: Int>(excess: &[T]) -> bool {
    excess.iter().all(|&excess| excess == T::ZERO)
}

/// A sum of products, or `None` on overflow.
pub(crate) fn dot<T: Int>(pairs: impl Iterator<Item = (T, T)>) -> Option<i128> {
    let mut terms = pairs.filter(|&(a, b)| a != T::ZERO && b != T::ZERO);
    terms.try_fold(0i128, |sum, (a, b)| sum.checked_add(a.wide().checked_mul(b.wide())?))
}
