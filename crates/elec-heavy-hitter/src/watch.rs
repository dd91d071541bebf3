//! The front door: fixed demands, changing conductances, and the edges that take the energy.
//!
//! The [`exact`](crate::exact) back end answers directly. The sampled one is a Locator and an Evaluator on one set of walks, for `v = W^−½f`, with `f` the electrical
//! flow at the last build. Rescaling `v` as a conductance changes keeps `W^½v`, and so the demands,
//! fixed. Only that product enters the formulas, so an edge may fail outright although its entry of
//! `v` is then infinite, and the threshold can follow the energy itself, not `‖v‖`.

use crate::backed::Backed;
use crate::copies::{RANGE, Structure};
use crate::error::{Error, check_vector};
use crate::lapsolve::{EdgeId, Graph};
use crate::sketched::Sketched;
use crate::{Options, Stats};

/// Demands balance when they cancel to this share of the sum of their sizes.
const BALANCE: f64 = 1e-9;
/// An edge is reported from this share of `ε` up: halfway between must and must not.
const REPORTED_SHARE: f64 = 0.75;

/// Edges, each with its entry of `W^½Bφ`.
type Entries = Vec<(EdgeId, f64)>;

/// Watches an electrical network for the edges that carry a large share of its energy.
///
/// [`Stats::backend`] says whether its answers are exact, to about nine digits, or sampled.
///
/// With sampling it rebuilds by itself, in the first query after one of these: [`Options::change_budget`] is
/// spent; the energy has fallen to a quarter; a conductance has moved 10⁸-fold; an edge with no way
/// round it has weakened some 40-fold; or an edge has come on between parts that were not joined.
/// Failures that cut off demand call for a rebuild too, which stops at its check of connectivity.
/// No other call looks at the whole graph.
#[derive(Clone, Debug)]
pub struct Watch {
    graph: Graph,
    /// In multiples of `unit`.
    demands: Vec<f64>,
    /// A power of two near the largest demand, so that no energy overflows or vanishes inside.
    unit: f64,
    /// The excess that counts as rounding.
    slack: f64,
    options: Options,
    stats: Stats,
    structure: Option<Backed<Sketched>>,
    /// The imbalance found since an edge last went on or off.
    island: Option<Error>,
}

/// What a heavy edge carries.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Load {
    /// The edge.
    pub edge: EdgeId,
    /// Its current, from tail to head.
    pub current: f64,
    /// Its energy: the current squared, over the conductance.
    pub energy: f64,
    /// Its share of the whole network's energy.
    pub share: f64,
}

impl Watch {
    /// Starts watching. `demands` is the current that enters the network at each vertex, negative
    /// where it leaves; it must add up to zero on each connected component.
    pub fn new(graph: &Graph, demands: &[f64], options: Options) -> Result<Self, Error> {
        options.check()?;
        check_vector("demands", demands, graph.vertex_count())?;
        let largest = demands.iter().fold(f64::MIN_POSITIVE, |most, demand| most.max(demand.abs()));
        let unit = (largest.log2() - 1.0).floor().exp2();
        let demands: Vec<f64> = demands.iter().map(|demand| demand / unit).collect();
        let mut watch = Self {
            graph: graph.clone(),
            slack: demands.iter().map(|demand| BALANCE * demand.abs()).sum(),
            demands,
            unit,
            options,
            stats: Stats::default(),
            structure: None,
            island: None,
        };
        watch.structure = Some(watch.build()?);
        Ok(watch)
    }

    /// Changes one conductance. Zero is a failed edge.
    ///
    /// If that cuts a demand off from its supply, queries return [`Error::Unbalanced`] until an edge
    /// is restored.
    pub fn set_conductance(&mut self, edge: EdgeId, conductance: f64) -> Result<(), Error> {
        self.graph.check_edge(edge)?;
        let was_on = self.graph.edge(edge).conductance > 0.0;
        self.graph.set_conductance(edge, conductance)?;
        self.island.take_if(|_| was_on != (conductance > 0.0));
        self.structure.take_if(|structure| !structure.absorb(edge, conductance, 0.0));
        Ok(())
    }

    /// Every edge with at least `ε²` of the energy, and none with under a quarter of that, heaviest
    /// first.
    pub fn heavy_edges(&mut self) -> Result<Vec<Load>, Error> {
        let (heavy, total) = loop {
            let (mut structure, total) = self.take_current()?;
            let threshold = self.options.epsilon * total.sqrt();
            let found = match &mut structure {
                Backed::Exact(flow) => Some((flow.heavy_edges(threshold, &mut self.stats), total)),
                Backed::Sampled(sketched) => self.sample(sketched, threshold)?,
            };
            // One that cannot answer is dropped, and a new one always can.
            if let Some(found) = found {
                self.structure = Some(structure);
                break found;
            }
        };
        let load = |(edge, amplitude): (EdgeId, f64)| {
            let scaled = self.unit * amplitude;
            let current = scaled * self.graph.edge(edge).conductance.sqrt();
            let share = (amplitude.powi(2) / total).min(1.0);
            Load { edge, current, energy: scaled.powi(2), share }
        };
        let mut loads: Vec<Load> = heavy.into_iter().map(load).collect();
        loads.sort_by(|a, b| b.share.total_cmp(&a.share));
        Ok(loads)
    }

    /// The heavy edges with their entries, and the energy. `None` if that would overrun the budget.
    fn sample(
        &mut self,
        sketched: &mut Sketched,
        threshold: f64,
    ) -> Result<Option<(Entries, f64)>, Error> {
        let edges = sketched.locate(threshold, &mut self.stats)?;
        if !sketched.epoch().can_evaluate(&edges) {
            return Ok(None);
        }
        let amplitudes = sketched.epoch().amplitudes(&edges, &mut self.stats)?;
        let total = self.sampled_energy(sketched)?;
        let floor = REPORTED_SHARE * self.options.epsilon * total.sqrt();
        let heavy =
            edges.into_iter().zip(amplitudes).filter(|(_, amplitude)| amplitude.abs() > floor);
        Ok(Some((heavy.collect(), total)))
    }

    /// The energy of the whole network.
    pub fn energy(&mut self) -> Result<f64, Error> {
        let (structure, energy) = self.take_current()?;
        self.structure = Some(structure);
        Ok(self.unit * (self.unit * energy))
    }

    /// The graph, with its current conductances.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The work done so far.
    pub fn stats(&self) -> Stats {
        self.stats
    }

    /// Takes the structure out, rebuilt if it is no longer accurate, with the energy.
    fn take_current(&mut self) -> Result<(Backed<Sketched>, f64), Error> {
        if let Some(island) = &self.island {
            return Err(island.clone());
        }
        if let Some(mut structure) = self.structure.take() {
            let is_routed = self.stranded(&mut structure)? <= self.slack;
            if !is_routed && let Err(island) = self.check_balance() {
                // Kept, so that restoring the edge costs no rebuild.
                self.structure = Some(structure);
                return Err(island);
            }
            let energy = self.energy_of(&mut structure)?;
            let is_accurate = match &mut structure {
                Backed::Exact(_) => true,
                Backed::Sampled(sketched) => {
                    is_routed
                        && RANGE * energy.sqrt() >= sketched.initial_norm
                        && sketched
                            .resolves(self.options.epsilon * energy.sqrt(), &mut self.stats)?
                }
            };
            if is_accurate {
                return Ok((structure, energy));
            }
        }
        let mut structure = self.build()?;
        let energy = self.energy_of(&mut structure)?;
        Ok((structure, energy))
    }

    fn stranded(&mut self, structure: &mut Backed<Sketched>) -> Result<f64, Error> {
        match structure {
            Backed::Exact(flow) => Ok(flow.stranded()),
            Backed::Sampled(sketched) => {
                sketched.epoch().solve(&mut self.stats)?;
                Ok(sketched.epoch().stranded())
            }
        }
    }

    fn energy_of(&mut self, structure: &mut Backed<Sketched>) -> Result<f64, Error> {
        match structure {
            Backed::Exact(flow) => Ok(flow.norm(&mut self.stats).powi(2)),
            Backed::Sampled(sketched) => self.sampled_energy(sketched),
        }
    }

    /// `bᵀφ = bᵀd + dᵀ(L − L̄)φ`, whose last term involves only the marked edges.
    fn sampled_energy(&mut self, sketched: &mut Sketched) -> Result<f64, Error> {
        let initial = sketched.initial_norm.powi(2);
        let marked = sketched.epoch().solve(&mut self.stats)?.iter();
        let gains =
            marked.map(|mark| (mark.initial - mark.conductance) * mark.initial_drop * mark.drop());
        Ok(initial + gains.sum::<f64>())
    }

    fn build(&mut self) -> Result<Backed<Sketched>, Error> {
        self.check_balance()?;
        let options = self.options.for_build(self.stats.builds);
        Backed::build(&self.graph, &self.demands, &options, &mut self.stats)
    }

    fn check_balance(&mut self) -> Result<(), Error> {
        let components = self.graph.components();
        let mut sums = vec![0.0; components.count()];
        for (vertex, demand) in self.graph.vertices().zip(&self.demands) {
            sums[components.of(vertex)] += demand;
        }
        let excesses = self.graph.vertices().map(|vertex| (vertex, sums[components.of(vertex)]));
        self.island = (excesses.filter(|(_, excess)| excess.abs() > self.slack))
            .map(|(vertex, excess)| Error::Unbalanced { vertex, excess: self.unit * excess })
            .next();
        self.island.clone().map_or(Ok(()), Err)
    }
}
