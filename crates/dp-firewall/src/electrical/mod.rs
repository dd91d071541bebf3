//! The electrical Locator and Evaluators behind the firewall (the paper's Lemma 8.2).
//!
//! For conductances `w` and a vector `v` on the edges, `Pv = W^½BL⁺BᵀW^½v` is the electrical flow
//! with the demands of `W^½v`, scaled so that an entry's square is its edge's energy. A
//! [`Projection`] keeps the large entries of `Pv` for a caller whose updates depend on its answers,
//! as an interior point method's do. Every structure has its own seed; an exact solve is the last
//! rung, and the only query that looks at the whole graph.
//!
//! ```
//! use dp_firewall::electrical::{Options, Projection};
//! use dp_firewall::lapsolve::{EdgeId, Graph};
//!
//! // On a tree the projection changes nothing.
//! let path = Graph::from_edges(50, (0..49).map(|i| (i, i + 1, 1.0)))?;
//! let mut projection = Projection::new(&path, &[0.1; 49], Options::default())?;
//! projection.update_vector(&[(EdgeId::new(7), 1.0)])?;
//!
//! let large = projection.query()?;
//! assert_eq!(large.len(), 1);
//! assert_eq!(large[0].0, EdgeId::new(7));
//! assert!((large[0].1 - 1.0).abs() <= projection.calibration().error_bound * projection.norm());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod options;
mod rungs;

use elec_heavy_hitter::Error as Refusal;

use crate::gaussian::distance;
use crate::lapsolve::{self, EdgeId, Graph, Seed};
use crate::{Calibration, Error, Evaluator, Firewall};
pub use options::{Options, Stats};
use rungs::{Exact, Sampled, Sketched};

/// A sparse estimate of `Pv` that holds against an adaptive caller.
#[derive(Clone, Debug)]
pub struct Projection {
    options: Options,
    firewall: Firewall,
    calibration: Calibration,
    oracles: Oracles,
    resets: u64,
    /// The work of the structures that resets have replaced.
    retired: Stats,
    /// The Locator's terminals, summed over the queries.
    terminals: u64,
}

/// A sampled rung's error on the edges that the Locator lists, relative to `‖v‖₂`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RungAudit {
    /// What it tells the firewall.
    pub declared: f64,
    /// Its Euclidean distance from an exact solve.
    pub measured: f64,
}

/// The structures behind the firewall.
#[derive(Clone, Debug)]
struct Oracles {
    locator: elec_heavy_hitter::Locator,
    sampled: Vec<Sampled>,
    exact: Exact,
}

impl Oracles {
    fn new(graph: Graph, vector: &[f64], options: &Options, seed: Seed) -> Result<Self, Error> {
        let locator =
            elec_heavy_hitter::Locator::new(&graph, vector, options.locator(seed.child(0)))?;
        let rung = |rung: usize| {
            let settings = options.evaluator(rung, seed.child(2 + rung as u64));
            let evaluator = elec_heavy_hitter::Evaluator::new(&graph, vector, settings)?;
            Ok(Sampled { evaluator, declared: options.declared_error(rung) })
        };
        let sampled = (0..options.sampled_rungs).map(rung).collect::<Result<_, Error>>()?;
        let exact = Exact { graph, vector: vector.to_vec(), seed: seed.child(1), solves: 0 };
        Ok(Self { locator, sampled, exact })
    }

    fn add_work_to(&self, stats: &mut Stats) {
        stats.add(self.locator.stats());
        self.sampled.iter().for_each(|rung| stats.add(rung.evaluator.stats()));
        stats.graph_solves += self.exact.solves;
    }
}

impl Projection {
    /// Builds the Locator and the ladder, for a `vector` with one entry for each edge.
    pub fn new(graph: &Graph, vector: &[f64], options: Options) -> Result<Self, Error> {
        options.check()?;
        let seed = options.firewall.seed;
        let firewall =
            Firewall::new(graph.edge_count(), options.firewall.with_seed(seed.child(0)))?;
        let sampled = (0..options.sampled_rungs).map(|rung| options.declared_error(rung));
        let bounds: Vec<f64> = sampled.chain([0.0]).collect();
        let calibration = firewall.calibrate(options.locator_threshold, &bounds)?;
        let oracles = Oracles::new(graph.clone(), vector, &options, seed.child(1))?;
        let retired = Stats::default();
        Ok(Self { options, firewall, calibration, oracles, resets: 0, retired, terminals: 0 })
    }

    /// Changes entries of `v`. On an error nothing changes.
    pub fn update_vector(&mut self, changes: &[(EdgeId, f64)]) -> Result<(), Error> {
        self.check_changes(changes, |edge, value| {
            let error = Refusal::NotFinite { name: "vector", index: edge.index(), value };
            if value.is_finite() { Ok(()) } else { Err(error) }
        })?;
        let Oracles { locator, sampled, exact } = &mut self.oracles;
        for &(edge, value) in changes {
            locator.set_value(edge, value)?;
            sampled.iter_mut().try_for_each(|rung| rung.evaluator.set_value(edge, value))?;
            exact.vector[edge.index()] = value;
        }
        Ok(())
    }

    /// Changes conductances. On an error nothing changes.
    pub fn update_conductances(&mut self, changes: &[(EdgeId, f64)]) -> Result<(), Error> {
        self.check_changes(changes, |edge, value| {
            let error = lapsolve::Error::BadConductance { edge, value };
            if (0.0..=f64::MAX).contains(&value) { Ok(()) } else { Err(error.into()) }
        })?;
        let Oracles { locator, sampled, exact } = &mut self.oracles;
        for &(edge, value) in changes {
            locator.set_conductance(edge, value)?;
            sampled.iter_mut().try_for_each(|rung| rung.evaluator.set_conductance(edge, value))?;
            exact.graph.set_conductance(edge, value).map_err(Refusal::from)?;
        }
        Ok(())
    }

    /// Replaces all conductances and the whole vector, and rebuilds with fresh randomness. The
    /// counters run on. On an error nothing changes.
    pub fn reset(&mut self, conductances: &[f64], vector: &[f64]) -> Result<(), Error> {
        let mut graph = self.oracles.exact.graph.clone();
        graph.set_conductances(conductances).map_err(Refusal::from)?;
        let seed = self.options.firewall.seed.child(2 + self.resets);
        let oracles = Oracles::new(graph, vector, &self.options, seed)?;
        std::mem::replace(&mut self.oracles, oracles).add_work_to(&mut self.retired);
        self.resets += 1;
        Ok(())
    }

    /// The nonzero entries of an estimate of `Pv`, by ascending edge. Every entry, listed or not, is
    /// within [`Calibration::error_bound`] times `‖v‖₂` of the truth.
    pub fn query(&mut self) -> Result<Vec<(EdgeId, f64)>, Error> {
        let norm = self.norm();
        let Oracles { locator, sampled, exact } = &mut self.oracles;
        let mut ladder: Vec<&mut dyn Evaluator> =
            sampled.iter_mut().map(|rung| rung as _).collect();
        ladder.push(exact);
        let threshold = self.options.locator_threshold;
        let large = self.firewall.query(&mut Sketched { locator, threshold }, &mut ladder);
        self.terminals += locator.stats().terminals as u64;
        Ok(large?.into_iter().map(|(index, value)| (EdgeId::new(index), norm * value)).collect())
    }

    /// The noise, the cut-off and the guarantee, each relative to `‖v‖₂`.
    pub fn calibration(&self) -> Calibration {
        self.calibration
    }

    /// `‖v‖₂`.
    pub fn norm(&self) -> f64 {
        self.oracles.locator.norm()
    }

    /// The error that each sampled rung would make if it were asked now, coarsest first.
    ///
    /// It works on a copy and solves on the whole graph, so it is slow and disturbs nothing.
    pub fn audit(&self) -> Result<Vec<RungAudit>, Error> {
        let Oracles { mut locator, mut sampled, mut exact } = self.oracles.clone();
        let indices: Vec<usize> = locator.locate()?.into_iter().map(EdgeId::index).collect();
        let ask = |rung: usize, evaluator: &mut dyn Evaluator| match indices.as_slice() {
            [] => Ok(Vec::new()),
            indices => {
                evaluator.evaluate(indices).map_err(|cause| Error::Evaluator { rung, cause })
            }
        };
        let truth = ask(sampled.len(), &mut exact)?;
        let audit = |(at, rung): (usize, &mut Sampled)| {
            Ok(RungAudit { declared: rung.declared, measured: distance(&ask(at, rung)?, &truth) })
        };
        sampled.iter_mut().enumerate().map(audit).collect()
    }

    /// The work done so far.
    pub fn stats(&self) -> Stats {
        let mut stats = Stats { firewall: self.firewall.report().clone(), ..self.retired };
        self.oracles.add_work_to(&mut stats);
        let vertices = stats.firewall.queries * self.oracles.exact.graph.vertex_count() as u64;
        stats.terminal_share = self.terminals as f64 / vertices.max(1) as f64;
        stats
    }

    fn check_changes(
        &self,
        changes: &[(EdgeId, f64)],
        check_value: impl Fn(EdgeId, f64) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        for &(edge, value) in changes {
            self.oracles.exact.graph.check_edge(edge)?;
            check_value(edge, value)?;
        }
        Ok(())
    }
}
