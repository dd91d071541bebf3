//! An optimum as plain arrays. Each is made when it is first asked for.

use super::Optimum;
use crate::number::Exact;

impl Optimum {
    /// The flow on each arc, to the nearest `f64`; for a dense matrix, the plan row by row. A flow
    /// at a bound that was given as a float is that float.
    pub fn flows_f64(&self) -> &[f64] {
        self.slices.flows_f64.get_or_init(|| {
            let mut flows = vec![0.0; self.problem.arc_count()];
            self.flow.iter().for_each(|(arc, x)| flows[arc] = x.to_f64());
            flows
        })
    }

    /// The flow on each arc, if each is an `i64`. Whole supplies and bounds give whole flows.
    pub fn flows_i64(&self) -> Option<&[i64]> {
        let flows = self.slices.flows_i64.get_or_init(|| {
            let mut flows = vec![0; self.problem.arc_count()];
            self.flow.iter().try_for_each(|(arc, x)| x.to_i64().map(|x| flows[arc] = x))?;
            Some(flows)
        });
        flows.as_deref()
    }

    /// The [`potential`](Self::potential) of each node, to the nearest `f64`. `None` for a max flow.
    pub fn potentials_f64(&self) -> Option<&[f64]> {
        let make = || self.potential.iter().map(Exact::to_f64).collect();
        self.problem.goal().has_costs().then(|| &self.slices.potentials_f64.get_or_init(make)[..])
    }

    /// The [`potential`](Self::potential) of each node, if each is an `i64`. `None` for a max flow.
    pub fn potentials_i64(&self) -> Option<&[i64]> {
        let make = || self.potential.iter().map(Exact::to_i64).collect();
        self.slices
            .potentials_i64
            .get_or_init(make)
            .as_deref()
            .filter(|_| self.problem.goal().has_costs())
    }

    /// For each node, whether it is in the [`min_cut`](Self::min_cut).
    pub fn source_side(&self) -> Option<&[bool]> {
        let cut = self.min_cut()?;
        Some(self.slices.source_side.get_or_init(|| {
            let mut inside = vec![false; self.problem.node_count()];
            cut.iter().for_each(|node| inside[node.index()] = true);
            inside
        }))
    }
}
