//! From a plan in doubles to the exact vertex that it stands for.
//!
//! The entries in use, and as many other tight ones as close no cycle, are a forest. The true masses
//! give its flows, from the leaves up, and the true costs its potentials, from the roots down.

use robust_ipm::lapsolve::UnionFind;

use super::rounded::Rounded;
use crate::model::{Flow, Goal, Start};
use crate::network::NONE;
use crate::network::Plan;
use crate::network::leaves::{Branch, leaves_first};
use crate::number::Exact;
use crate::reduce::answer::Best;

#[derive(Clone, Copy)]
struct Entry {
    arc: u32,
    ends: (usize, usize),
}

impl Rounded<'_> {
    /// The optimum or, if rounding has chosen a wrong entry, a start that is near it.
    pub fn vertex(&self, plan: &Plan) -> Result<Best, Start> {
        let (problem, nodes) = (&self.problem, self.supply.len());
        // Along a path of the forest, the roundings of the costs add up to less than half of this.
        let doubt = 2.0 * (nodes + 4) as f64 * problem.unit;
        let near = problem.tight_arcs(&plan.potential, 2.0 * doubt);
        let entry = |arc| Entry { arc, ends: problem.ends(arc) };
        let is_tight = |&Entry { arc, ends: (tail, head) }: &Entry| {
            (problem.cost(arc) - plan.potential[tail] + plan.potential[head]).abs()
                <= 0.75 * problem.unit
        };
        let (mut sets, mut forest) = (UnionFind::new(nodes), Vec::with_capacity(nodes));
        forest.extend(
            plan.flow.iter().map(|&(arc, _)| entry(arc)).filter(|entry| sets.join(entry.ends)),
        );
        let mut others: Vec<_> = near.into_iter().map(entry).collect();
        forest.extend(others.extract_if(.., |entry| is_tight(entry) && sets.join(entry.ends)));
        let branches = leaves_first(nodes, &Vec::from_iter(0..forest.len() as u32), |place| {
            forest[place].ends
        });
        let branches: Vec<_> = branches
            .into_iter()
            .map(|Branch { node, arc }| (node as usize, forest[arc as usize]))
            .collect();

        let (flow, is_feasible) = self.flows(&branches);
        let potential = self.potentials(&branches, plan);
        let is_close = |(exact, rough): (&Exact, &f64)| {
            (exact.approximate(0) - rough).abs() + 1e-15 * rough.abs() <= doubt
        };
        let mut upwards = vec![NONE; nodes];
        branches.iter().for_each(|&(node, entry)| upwards[node] = entry.arc);
        let is_priced = |&Entry { arc, ends: (tail, head) }: &Entry| {
            upwards[tail] == arc
                || upwards[head] == arc
                || self.cost(arc) >= &potential[tail] - &potential[head]
        };
        let is_optimal = is_feasible
            && potential.iter().zip(&plan.potential).all(is_close)
            && others.iter().all(is_priced);
        let potential = self.own_potentials(potential);
        if is_optimal { Ok(Best::priced(flow, potential)) } else { Err(Start { flow, potential }) }
    }

    #[inline]
    fn cost(&self, arc: u32) -> Exact {
        self.matrix.network.cost.get(arc as usize)
    }

    /// The flows on the entries, and whether all masses are met with none of them negative.
    fn flows(&self, branches: &[(usize, Entry)]) -> (Flow, bool) {
        let (mut excess, mut flows, mut is_feasible) =
            (self.supply.clone(), Vec::with_capacity(branches.len()), true);
        for &(node, Entry { arc, ends: (tail, head) }) in branches {
            let left = std::mem::take(&mut excess[node]);
            excess[tail + head - node] += &left;
            let flow = if node == tail { left } else { -&left };
            is_feasible &= !flow.is_negative();
            if flow.is_positive() && (arc as usize) < self.problem.cost.len() {
                flows.push((arc as usize, flow));
            }
        }
        flows.sort_unstable_by_key(|&(arc, _)| arc);
        (flows.into_iter().collect(), is_feasible && excess.iter().all(Exact::is_zero))
    }

    fn potentials(&self, branches: &[(usize, Entry)], plan: &Plan) -> Vec<Exact> {
        let rounded = |potential: &f64| {
            let units = potential / self.problem.unit;
            Exact::new(((units + 0.5_f64.copysign(units)) as i64).into(), self.cost_places)
        };
        let mut potential: Vec<Exact> = plan.potential.iter().map(rounded).collect();
        for &(node, Entry { arc, ends }) in branches.iter().rev() {
            potential[node] = match ends {
                (tail, head) if tail == node => &potential[head] + &self.cost(arc),
                (tail, _) => &potential[tail] - &self.cost(arc),
            };
        }
        potential
    }

    /// Those of the rows and columns, against the slack node's. If the masses leave no slack, the side
    /// that has the right to some must still see no gain in it.
    fn own_potentials(&self, mut potential: Vec<Exact>) -> Vec<Exact> {
        let (rows, columns) = potential.split_at(self.matrix.rows);
        let level = match self.goal {
            _ if self.problem.has_slack() => potential.pop(),
            Goal::MeetDemand => rows.iter().max().cloned(),
            Goal::ShipSupply => columns.iter().min().cloned(),
            _ => None,
        };
        if let Some(level) = level.filter(|level| !level.is_zero()) {
            potential.iter_mut().for_each(|potential| *potential -= &level);
        }
        potential
    }
}
