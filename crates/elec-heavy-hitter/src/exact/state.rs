//! The flow as its callers see it: changes in, and entries out.

use dyn_schur::exact::{DynamicFactor, Keep};

use super::regions::{Line, Regions, Summary};
use super::search::Search;
use crate::lapsolve::exact::{magnitude, normalizer, vectorized};
use crate::lapsolve::{EdgeId, Graph};
use crate::{Error, Options, Stats};

/// The whole solves that searches may cost before there is a new base.
const PATIENCE: usize = 16;
/// Below this share of its parts, the energy has lost too many digits.
const CANCELLATION: f64 = 1e-4;
/// An entry this near below a threshold counts, since rounding may have put it there.
const MARGIN: f64 = 1.0 - 1e-7;

#[derive(Clone, Debug)]
pub(crate) struct Flow {
    graph: Graph,
    factor: DynamicFactor,
    /// The power of two by which currents are multiplied inside.
    gain: f64,
    /// `b`, by position.
    demands: Vec<f64>,
    lines: Vec<Line>,
    regions: Regions,
    total: Summary,
    base_energy: f64,
    shift: Vec<f64>,
    /// The entries that searches have read since the base.
    work: usize,
}

impl Flow {
    /// `None` if the options, or the graph's fill, call for sampling.
    pub fn new(
        graph: &Graph,
        demands: &[f64],
        options: &Options,
        stats: &mut Stats,
    ) -> Result<Option<Self>, Error> {
        let build = || {
            Ok(DynamicFactor::new(
                graph,
                options.backend,
                Keep::Complements,
                options.memory_budget,
            )?)
        };
        let Some(factor) = options.interrupt.during(build)? else { return Ok(None) };
        let (tree, gain) = (factor.factor().tree(), normalizer(magnitude(demands)));
        let mut placed = vec![0.0; demands.len()];
        tree.positions()
            .iter()
            .zip(demands)
            .for_each(|(&at, demand)| placed[at as usize] = gain * demand);
        let line =
            |conductance: &f64| Line { weight: factor.scale() * conductance, ..Line::default() };
        let lines: Vec<_> = graph.conductances().iter().map(line).collect();
        let (regions, shift, total) =
            (Regions::new(tree, &lines), vec![0.0; demands.len()], Summary::default());
        stats.builds += 1;
        stats.bytes = (factor.bytes() + size_of_val(&lines[..])) as u64;
        let graph = graph.clone();
        let mut flow = Self {
            graph,
            factor,
            gain,
            demands: placed,
            lines,
            regions,
            total,
            base_energy: 0.0,
            shift,
            work: 0,
        };
        flow.rebase(stats);
        Ok(Some(flow))
    }

    /// Gives an edge a new conductance and push. Returns `false`, and must then be discarded, if the
    /// conductance is out of its range.
    pub fn absorb(&mut self, edge: EdgeId, conductance: f64, push: f64) -> bool {
        let old = self.graph.edge(edge);
        let updated = self.graph.set_conductance(edge, conductance).ok();
        let Some(redone) =
            updated.and_then(|()| self.factor.update(&self.graph, edge, old.conductance))
        else {
            return false;
        };
        let line = &mut self.lines[edge.index()];
        (line.weight, line.push) = (self.factor.scale() * conductance, self.gain * push);
        let (tree, [tail, head]) = (self.factor.factor().tree(), self.positions(edge));
        redone
            .chain([tree.node_at(tail.min(head))])
            .for_each(|node| self.regions.touch(tree, node));
        true
    }

    /// The largest net demand of a component. Nothing else may be asked unless that is rounding.
    pub fn stranded(&mut self) -> f64 {
        let Self { regions, factor, lines, .. } = self;
        if vectorized(
            #[inline(always)]
            || regions.refresh(factor.factor(), lines),
        ) {
            let roots = factor.factor().tree().roots().map(|root| regions.summaries[root]);
            self.total = roots.fold(Summary::default(), Summary::join);
        }
        self.total.stranded / self.gain
    }

    /// The root of the whole energy.
    pub fn norm(&mut self, stats: &mut Stats) -> f64 {
        self.settle(stats);
        self.energy().sqrt() * self.unit()
    }

    /// The edges whose entry reaches `threshold` in size, each with that entry, largest first.
    pub fn heavy_edges(&mut self, threshold: f64, stats: &mut Stats) -> Vec<(EdgeId, f64)> {
        self.settle(stats);
        let (unit, mut search) = (self.unit(), self.search());
        let threshold = (MARGIN * threshold / unit).max(1e-150);
        let mut heavy = vectorized(
            #[inline(always)]
            || search.heavy_edges(threshold),
        );
        self.work += search.work;
        heavy.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()).then(a.0.cmp(&b.0)));
        heavy.into_iter().map(|(edge, entry)| (edge, unit * entry)).collect()
    }

    /// The entries on these edges.
    pub fn amplitudes(&mut self, edges: &[EdgeId], stats: &mut Stats) -> Vec<f64> {
        self.settle(stats);
        let (tree, mut nodes) = (self.factor.factor().tree(), std::collections::BTreeSet::new());
        for [tail, head] in edges.iter().map(|&edge| self.positions(edge)) {
            let mut ancestors =
                std::iter::successors(Some(tree.node_at(tail.min(head))), |&node| {
                    tree.nodes()[node].parent()
                });
            ancestors.all(|node| nodes.insert(node));
        }
        let mut search = self.search();
        vectorized(
            #[inline(always)]
            || {
                for &node in nodes.iter().rev() {
                    search.open(node)
                }
            },
        );
        let amplitude = |&edge: &EdgeId| {
            let (line, [tail, head]) = (self.lines[edge.index()], self.positions(edge));
            self.unit()
                * (line.weight.sqrt() * (line.base_drop + (self.shift[tail] - self.shift[head])))
        };
        edges.iter().map(amplitude).collect()
    }

    /// The caller's entry for an entry of 1 inside.
    fn unit(&self) -> f64 {
        self.factor.scale().sqrt() / self.gain
    }

    fn energy(&self) -> f64 {
        self.base_energy + self.total.gain + self.total.energy
    }

    fn positions(&self, edge: EdgeId) -> [usize; 2] {
        let edge = self.graph.edge(edge);
        [edge.tail, edge.head]
            .map(|end| self.factor.factor().tree().positions()[end.index()] as usize)
    }

    fn search(&mut self) -> Search<'_> {
        let Self { factor, regions, lines, shift, .. } = self;
        Search { factor, regions, lines, shift, front: Vec::new(), work: 0 }
    }

    /// Catches up with the changes, and solves for a new base if the old one no longer serves.
    fn settle(&mut self, stats: &mut Stats) {
        self.stranded();
        let is_accurate = self.energy() >= CANCELLATION * (self.base_energy + self.total.energy);
        let solve = self.factor.factor().tree().entry_count() + 8 * self.lines.len();
        if !is_accurate || self.work > PATIENCE * solve {
            self.rebase(stats);
        }
    }

    fn rebase(&mut self, stats: &mut Stats) {
        let mut potentials = self.demands.clone();
        let edges = (0..self.lines.len()).map(EdgeId::new);
        for edge in edges.clone().filter(|edge| self.lines[edge.index()].push != 0.0) {
            if let [tail, head] = self.positions(edge)
                && tail != head
            {
                potentials[tail] += self.lines[edge.index()].push;
                potentials[head] -= self.lines[edge.index()].push;
            }
        }
        self.factor.factor().solve(&mut potentials);
        for edge in edges {
            let ([tail, head], line) = (self.positions(edge), &mut self.lines[edge.index()]);
            (line.base_weight, line.base_push, line.base_drop) =
                (line.weight, line.push, potentials[tail] - potentials[head]);
        }
        self.base_energy =
            self.lines.iter().map(|line| line.weight * line.base_drop * line.base_drop).sum();
        self.regions = Regions::new(self.factor.factor().tree(), &self.lines);
        (self.total, self.work) = (Summary::default(), 0);
        stats.graph_solves += 1;
    }
}

#[cfg(test)]
mod tests {
    use instances::graph::grid;

    use super::*;

    const SIDE: usize = 150;

    /// A unit of current between opposite corners of a grid, and then one more along an edge.
    fn disturbed(stats: &mut Stats) -> Result<Flow, Error> {
        let (list, mut demands) = (grid(&[SIDE, SIDE]), vec![0.0; SIDE * SIDE]);
        (demands[0], demands[SIDE * SIDE - 1]) = (1.0, -1.0);
        let graph = Graph::from_edges(list.vertex_count, list.edges)?;
        let mut flow =
            Flow::new(&graph, &demands, &Options::default(), stats)?.expect("it is planar");
        assert!(flow.absorb(EdgeId::new(3), 2.0, 1.0));
        Ok(flow)
    }

    #[test]
    fn the_norm_follows_a_push() -> Result<(), Error> {
        let mut stats = Stats::default();
        let mut flow = disturbed(&mut stats)?;
        let edges: Vec<_> = (0..flow.lines.len()).map(EdgeId::new).collect();
        let norm = crate::norm::euclidean(&flow.amplitudes(&edges, &mut stats));
        assert!((flow.norm(&mut stats) / norm - 1.0).abs() < 1e-9 && stats.graph_solves == 1);
        Ok(())
    }

    /// A search that prunes too little is only slow, so its answer would not tell.
    #[test]
    fn a_search_reads_under_half_of_the_factor() -> Result<(), Error> {
        let mut stats = Stats::default();
        let mut flow = disturbed(&mut stats)?;
        assert!(!flow.heavy_edges(0.3, &mut stats).is_empty());
        let share = flow.work as f64 / flow.factor.factor().tree().entry_count() as f64;
        assert!((0.25..0.5).contains(&share), "{share}");
        Ok(())
    }

    #[test]
    fn a_region_that_is_summed_up_again_keeps_its_peak() -> Result<(), Error> {
        let mut flow = disturbed(&mut Stats::default())?;
        flow.stranded();
        let fresh = Regions::new(flow.factor.factor().tree(), &flow.lines);
        let mut pairs = fresh.summaries.iter().zip(&flow.regions.summaries);
        assert!(pairs.all(|(fresh, kept)| fresh.peak == kept.peak));
        Ok(())
    }
}
