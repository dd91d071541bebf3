//! The primal network simplex, on a working set of arcs.
//!
//! It keeps a spanning tree whose arcs have reduced cost 0, and pivots on columns of negative
//! reduced cost. When the working set has none left, one pass over all arcs adds the worst
//! offenders at each node; when that pass finds none, the flow is optimal. A pivot costs the length
//! of its cycle plus the smaller side of the tree that it splits.
//!
//! Cunningham, "A network simplex method"; Király and Kovács, "Efficient implementations of
//! minimum-cost flow algorithms".

mod columns;
mod pivot;
mod pricing;
mod start;
mod tree;

use columns::Columns;
use pivot::Cycle;
use pricing::Pricing;
use tree::{ROOT, Tree};

use super::instance::{Halt, Instance, State};
use super::int::{Int, NONE};
use super::knob;
use super::monitor::{Monitor, Stopped};

/// Solves from scratch; `state` must hold no flow.
pub(super) fn solve<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    let (tree, columns) = start::cold(instance);
    Simplex { instance, tree, columns }.run(state, monitor)
}

/// Makes a feasible flow optimal. The nearer `state` is to optimal, the fewer pivots it takes.
pub(super) fn improve<T: Int>(
    instance: &Instance<T>,
    state: &mut State<T>,
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    let (tree, columns) = start::warm(instance, state);
    Simplex { instance, tree, columns }.run(state, monitor)
}

struct Simplex<'a, T: Int> {
    instance: &'a Instance<'a, T>,
    tree: Tree<T>,
    columns: Columns<T>,
}

impl<T: Int> Simplex<'_, T> {
    fn run(mut self, state: &mut State<T>, monitor: &mut Monitor) -> Result<(), Halt> {
        let outcome = self.optimize(state, monitor);
        self.store_potentials(&mut state.potential);
        self.columns.store(&self.tree, &mut state.flow);
        outcome?;
        let mut artificial = self.tree.links.iter().filter(|link| link.parent == ROOT);
        if artificial.any(|link| link.down > T::ZERO) { Err(Halt::Infeasible) } else { Ok(()) }
    }

    fn optimize(&mut self, state: &mut State<T>, monitor: &mut Monitor) -> Result<(), Stopped> {
        let (mut pricing, mut cycle) = (Pricing::new(), Cycle::default());
        let renum = knob("RENUM", 2.0);
        let (mut pw, mut tw, mut rounds, mut renums) = (0, 0, 0, 0);
        loop {
            pricing.resize(self.columns.list.len());
            let jump_limit =
                ((self.columns.list.len() + 4 * self.tree.links.len()) as f64 * renum) as usize;
            while let Some(entering) = pricing.select(&self.columns.list, &self.tree.potential) {
                let work = cycle.pivot(&mut self.tree, &mut self.columns, entering);
                if self.tree.jumps > jump_limit {
                    self.columns.renumber(&self.tree.renumber());
                    renums += 1;
                }
                monitor.count(1);
                pw += pricing.work;
                tw += work;
                monitor.spend(work + std::mem::take(&mut pricing.work))?;
            }
            monitor.spend(self.instance.graph.arc_count())?;
            rounds += 1;
            if !self.load_offenders(state) {
                if knob("TRACE", 0.0) > 0.0 {
                    eprintln!(
                        "pivots {} pricing {pw} tree {tw} rounds {rounds} renums {renums} cols {}",
                        monitor.iterations(),
                        self.columns.list.len()
                    );
                }
                return Ok(());
            }
        }
    }

    /// Loads the worst arc into and out of each node. Returns false if all arcs are in order.
    ///
    /// Loaded arcs are in order whenever this runs, so no arc is loaded twice.
    fn load_offenders(&mut self, state: &mut State<T>) -> bool {
        let instance = self.instance;
        self.store_potentials(&mut state.potential);
        self.columns.store(&self.tree, &mut state.flow);
        let mut worst = vec![[(T::ZERO, NONE); 2]; instance.graph.node_count];
        for (arc, &flow) in state.flow.iter().enumerate() {
            let reduced_cost = instance.reduced_cost(arc, &state.potential);
            if instance.violates(arc, flow, reduced_cost) {
                let (tail, head) = instance.graph.ends(arc);
                for (node, side) in [(tail, 0), (head, 1)] {
                    if reduced_cost.abs() > worst[node][side].0 {
                        worst[node][side] = (reduced_cost.abs(), arc as u32);
                    }
                }
            }
        }
        let before = self.columns.list.len();
        for &[(_, leaving), (_, entering)] in &worst {
            let listed_twice = entering != NONE
                && worst[instance.graph.ends(entering as usize).0][0].1 == entering;
            for arc in [leaving, if listed_twice { NONE } else { entering }] {
                if arc != NONE {
                    self.columns.load(
                        instance,
                        &self.tree.number,
                        arc as usize,
                        state.flow[arc as usize],
                    );
                }
            }
        }
        self.columns.list.len() > before
    }

    fn store_potentials(&self, potential: &mut [T]) {
        let Tree { potential: in_tree, number, .. } = &self.tree;
        for (potential, &number) in potential.iter_mut().zip(number) {
            *potential = in_tree[number as usize] - in_tree[ROOT as usize];
        }
    }
}
