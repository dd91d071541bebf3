//! An iterate as the simplex sees it: each arc is at a bound, or free.

use robust_ipm::Program;

use crate::network::leaves::{Branch, leaves_first};
use robust_ipm::lapsolve::UnionFind;

/// The arcs that are headed for a bound, and the potentials that say for which.
pub(super) struct Partition {
    pub at_bound: Vec<bool>,
    pub potential: Vec<f64>,
}

/// A program of flows, and the ends of its arcs.
#[derive(Clone, Copy)]
pub(super) struct Arcs<'a> {
    pub tail: &'a [u32],
    pub head: &'a [u32],
    pub program: &'a Program,
    /// How far the program's bounds lie outside the true ones.
    pub margin: f64,
}

impl Arcs<'_> {
    fn ends(&self, arc: usize) -> (usize, usize) {
        (self.tail[arc] as usize, self.head[arc] as usize)
    }

    fn reduced_cost(&self, arc: usize, potential: &[f64]) -> f64 {
        self.program.cost()[arc] - potential[self.tail[arc] as usize]
            + potential[self.head[arc] as usize]
    }

    /// The true bound that an arc's reduced cost calls for.
    fn bound(&self, arc: usize, potential: &[f64]) -> f64 {
        if self.reduced_cost(arc, potential) < 0.0 {
            self.program.upper()[arc] - self.margin
        } else {
            0.0
        }
    }
}

impl Partition {
    /// Puts the arcs that are headed for a bound there.
    pub fn snap(&self, arcs: Arcs, flow: &mut [f64]) {
        for (arc, flow) in flow.iter_mut().enumerate().filter(|&(arc, _)| self.at_bound[arc]) {
            *flow = arcs.bound(arc, &self.potential);
        }
    }

    /// About the pivots that the simplex would need from here: one for each component of the free
    /// arcs that is out of balance, and one for each cycle of them that has a cost. Small supplies
    /// and small costs that the path has not come to yet are in no doubt, but they show here.
    pub fn defects(&self, arcs: Arcs) -> usize {
        let nodes = self.potential.len();
        let (mut sets, mut excess) = (UnionFind::new(nodes), arcs.program.demand().to_vec());
        let (mut forest, mut closing) = (Vec::new(), Vec::new());
        for (arc, &at_bound) in self.at_bound.iter().enumerate() {
            let (tail, head) = arcs.ends(arc);
            let flow = if at_bound { arcs.bound(arc, &self.potential) } else { 0.0 };
            excess[tail] -= flow;
            excess[head] += flow;
            if !at_bound {
                if sets.join((tail, head)) { &mut forest } else { &mut closing }.push(arc as u32);
            }
        }
        let (component, count) = sets.numbered();
        let mut net = vec![0.0; count];
        component
            .iter()
            .zip(excess)
            .for_each(|(&component, excess)| net[component as usize] += excess);

        let mut level = vec![0.0; nodes];
        for Branch { node, arc } in
            leaves_first(nodes, &forest, |arc| arcs.ends(arc)).into_iter().rev()
        {
            let ((tail, head), cost) = (arcs.ends(arc as usize), arcs.program.cost()[arc as usize]);
            level[node as usize] =
                if node as usize == tail { level[head] + cost } else { level[tail] - cost };
        }
        let cycle_costs = closing.into_iter().map(|arc| arcs.reduced_cost(arc as usize, &level));
        net.into_iter().chain(cycle_costs).filter(|defect| defect.abs() > 0.5).count()
    }
}
