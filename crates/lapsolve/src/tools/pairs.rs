//! The effective resistances of many pairs, from one factor.

use std::sync::Arc;

use super::common::{Resistances, exact_factor, potentials};
use crate::exact::{Factor, Tree};
use crate::{Backend, Error, Graph, Options, Solver, VertexId, threads};

/// Pairs for each task.
const CHUNK: usize = 64;
/// A resistance that is a difference of others is trusted down to this share of them.
const CANCELLATION: f64 = 1e-3;

pub(crate) fn between_pairs(
    graph: &Graph,
    pairs: &[[VertexId; 2]],
    options: Options,
) -> Result<Resistances, Error> {
    options.check()?;
    let mut ends = pairs.concat();
    ends.sort_unstable();
    ends.dedup();
    let mut engine = match exact_factor(graph, options.backend, pairs.len().min(ends.len()))? {
        Some((factor, scale)) => Engine::Exact { factor, scale },
        None => Engine::Iterative(Box::new(Solver::new(graph, options)?)),
    };
    let components = graph.components();
    let is_joined = |[a, b]: &[VertexId; 2]| components.of(*a) == components.of(*b);
    let joined: Vec<_> = pairs.iter().copied().filter(is_joined).collect();
    let is_table_cheaper = joined.len() > ends.len() * engine.pairs_per_solve()
        && ends.len().pow(2) <= 16 * joined.len();
    let mut found = match is_table_cheaper {
        true => engine.by_table(graph, &ends, &joined)?,
        false => engine.one_by_one(graph, &joined)?,
    }
    .into_iter();
    let values = pairs
        .iter()
        .map(|pair| is_joined(pair).then(|| found.next()).flatten().unwrap_or(f64::INFINITY));
    Ok(Resistances { values: values.collect(), backend: engine.backend() })
}

enum Engine {
    /// The factor is that of `scale` times the conductances.
    Exact {
        factor: Factor,
        scale: f64,
    },
    Iterative(Box<Solver>),
}

impl Engine {
    fn backend(&self) -> Backend {
        match self {
            Self::Exact { .. } => Backend::Exact,
            Self::Iterative(solver) => solver.backend(),
        }
    }

    /// How many pairs cost as much as one whole solve.
    fn pairs_per_solve(&self) -> usize {
        // The fronts on a path to the root hold about twice the square of the widest.
        let ratio = |tree: &Arc<Tree>| tree.entry_count() / (2 * tree.widest().pow(2) + 1000);
        if let Self::Exact { factor, .. } = self { ratio(factor.tree()).max(1) } else { 1 }
    }

    /// The potentials of a unit current between two vertices.
    fn solve(&mut self, graph: &Graph, [source, sink]: [VertexId; 2]) -> Result<Vec<f64>, Error> {
        let unit_current = |source: usize, sink: usize| {
            let mut demands = vec![0.0; graph.vertex_count()];
            demands[source] += 1.0;
            demands[sink] -= 1.0;
            demands
        };
        match self {
            Self::Iterative(solver) => {
                potentials(solver, &unit_current(source.index(), sink.index()))
            }
            Self::Exact { factor, scale } => {
                let at = factor.tree().positions();
                let mut values =
                    unit_current(at[source.index()] as usize, at[sink.index()] as usize);
                factor.solve(&mut values);
                Ok(at.iter().map(|&at| *scale * values[at as usize]).collect())
            }
        }
    }

    fn one_by_one(&mut self, graph: &Graph, pairs: &[[VertexId; 2]]) -> Result<Vec<f64>, Error> {
        if let Self::Exact { factor, scale } = &*self {
            let chunk = |pairs: &[[VertexId; 2]]| {
                let mut trails = Default::default();
                let resistance = |pair: &[VertexId; 2]| {
                    scale * factor.resistance(pair.map(VertexId::index), &mut trails)
                };
                threads::poll().map(|()| Vec::from_iter(pairs.iter().map(resistance)))
            };
            return Ok(threads::map(pairs.chunks(CHUNK), chunk)
                .into_iter()
                .collect::<Result<Vec<_>, _>>()?
                .concat());
        }
        let resistance = |&[source, sink]: &[VertexId; 2]| {
            let x = self.solve(graph, [source, sink])?;
            // `2dᵀx − xᵀLx` is stationary at the solution, so the first-order error cancels.
            let drop = x[source.index()] - x[sink.index()];
            Ok(drop + (drop - graph.energy(&x)?))
        };
        pairs.iter().map(resistance).collect()
    }

    /// From one solve for each of the `ends`, against the first in its component.
    fn by_table(
        &mut self,
        graph: &Graph,
        ends: &[VertexId],
        pairs: &[[VertexId; 2]],
    ) -> Result<Vec<f64>, Error> {
        let components = graph.components();
        let mut reference = vec![None; components.count()];
        let row = |&end: &VertexId| {
            let reference = *reference[components.of(end)].get_or_insert(end);
            let x = self.solve(graph, [end, reference])?;
            Ok(ends.iter().map(|other| x[other.index()] - x[reference.index()]).collect())
        };
        let table: Vec<Vec<f64>> = ends.iter().map(row).collect::<Result<_, Error>>()?;
        let resistance = |pair: &[VertexId; 2]| {
            let [a, b] = pair.map(|end| ends.partition_point(|&other| other < end));
            let value = (table[a][a] - table[a][b]) + (table[b][b] - table[b][a]);
            match a == b || value >= CANCELLATION * table[a][a].max(table[b][b]) {
                true => Ok(value),
                false => Ok(self.one_by_one(graph, &[*pair])?[0]),
            }
        };
        pairs.iter().map(resistance).collect()
    }
}
