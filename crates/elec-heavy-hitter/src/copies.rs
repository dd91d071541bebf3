//! One copy of a structure for each range of `‖v‖` (the proof of Lemma 5.8).
//!
//! A copy's error grows with the norm of the vector that it was built on, so it answers only while
//! the current norm is near that one. Every live copy follows every update. A copy that has spent
//! its budget is dropped, and a query that finds no copy for its range builds one. A copy that was
//! built on the zero vector carries no such error, and answers for every norm.

use crate::epoch::Epoch;
use crate::error::{Error, check_finite, check_vector};
use crate::lapsolve::{EdgeId, Graph};
use crate::norm::NormedVector;
use crate::{Options, Stats};

/// A sampled copy answers down to `1/RANGE` of the norm at its build.
pub(crate) const RANGE: f64 = 2.0;

/// What lives from one build to the next.
pub(crate) trait Structure: Sized {
    /// The most copies at a time. The one unused for longest makes way.
    const COPIES: usize;

    fn build(
        graph: &Graph,
        demands: &[f64],
        options: &Options,
        stats: &mut Stats,
    ) -> Result<Self, Error>;

    /// Gives an edge a new conductance, and a push beyond that at the build. Returns `false`, and must
    /// then be discarded, if that is more than it can take.
    fn absorb(&mut self, edge: EdgeId, conductance: f64, push: f64) -> bool;

    /// The norms that it answers for, as multiples of that at its build.
    fn range(&self) -> [f64; 2];
}

impl Structure for Epoch {
    const COPIES: usize = 8;

    fn build(
        graph: &Graph,
        demands: &[f64],
        options: &Options,
        stats: &mut Stats,
    ) -> Result<Self, Error> {
        Ok(Self::new(graph, demands, options, stats)?.0)
    }

    fn absorb(&mut self, edge: EdgeId, conductance: f64, push: f64) -> bool {
        Epoch::absorb(self, edge, conductance, push)
    }

    fn range(&self) -> [f64; 2] {
        [RANGE.recip(), RANGE]
    }
}

/// The current graph and vector, with the copies that follow them.
#[derive(Clone, Debug)]
pub(crate) struct Copies<S> {
    pub graph: Graph,
    pub vector: NormedVector,
    pub options: Options,
    pub stats: Stats,
    /// The most recently used is last.
    live: Vec<Live<S>>,
}

#[derive(Clone, Debug)]
struct Live<S> {
    structure: S,
    /// `‖v‖` at the build.
    norm: f64,
    /// `W^½v` at the build.
    currents: Vec<f64>,
}

impl<S: Structure> Copies<S> {
    pub fn new(graph: &Graph, vector: &[f64], options: Options) -> Result<Self, Error> {
        options.check()?;
        check_vector("vector", vector, graph.edge_count())?;
        let (graph, vector) = (graph.clone(), NormedVector::new(vector));
        let mut copies = Self { graph, vector, options, stats: Stats::default(), live: Vec::new() };
        copies.current()?;
        Ok(copies)
    }

    pub fn set_value(&mut self, edge: EdgeId, value: f64) -> Result<(), Error> {
        self.graph.check_edge(edge)?;
        check_finite("vector", edge.index(), value)?;
        self.vector.set(edge.index(), value);
        self.follow(edge);
        Ok(())
    }

    pub fn set_conductance(&mut self, edge: EdgeId, conductance: f64) -> Result<(), Error> {
        self.graph.set_conductance(edge, conductance)?;
        self.follow(edge);
        Ok(())
    }

    /// The copy for the current norm, built if there is none.
    pub fn current(&mut self) -> Result<(&mut S, &mut Stats), Error> {
        let norm = self.vector.norm();
        let serves = |copy: &Live<S>| {
            let [least, most] = copy.structure.range();
            copy.norm == 0.0 || (norm / most..=norm / least).contains(&copy.norm)
        };
        let copy = match self.live.iter().rposition(serves) {
            Some(at) => self.live.remove(at),
            None => {
                self.live.drain(..(self.live.len() + 1).saturating_sub(S::COPIES));
                self.build()?
            }
        };
        Ok((&mut self.live.push_mut(copy).structure, &mut self.stats))
    }

    /// A new copy in place of the one that [`current`](Self::current) last returned.
    pub fn renew(&mut self) -> Result<(&mut S, &mut Stats), Error> {
        self.live.pop();
        let copy = self.build()?;
        Ok((&mut self.live.push_mut(copy).structure, &mut self.stats))
    }

    fn follow(&mut self, edge: EdgeId) {
        let conductance = self.graph.edge(edge).conductance;
        let current = conductance.sqrt() * self.vector.values()[edge.index()];
        self.live.retain_mut(|copy| {
            let push = current - copy.currents[edge.index()];
            copy.structure.absorb(edge, conductance, push)
        });
    }

    fn build(&mut self) -> Result<Live<S>, Error> {
        let entries = self.graph.conductances().iter().zip(self.vector.values());
        let currents: Vec<f64> = entries.map(|(w, v)| w.sqrt() * v).collect();
        let mut demands = vec![0.0; self.graph.vertex_count()];
        for (edge, current) in self.graph.edges().zip(&currents) {
            if edge.tail != edge.head {
                demands[edge.tail.index()] += current;
                demands[edge.head.index()] -= current;
            }
        }
        let options = self.options.for_build(self.stats.builds);
        let structure = S::build(&self.graph, &demands, &options, &mut self.stats)?;
        Ok(Live { structure, norm: self.vector.norm(), currents })
    }
}

/// The methods that the Potential, the Evaluator and the Locator have in common.
macro_rules! dynamic_operations {
    () => {
        /// The paper's `Initialize`, for a `vector` with one entry for each edge.
        pub fn new(graph: &Graph, vector: &[f64], options: Options) -> Result<Self, Error> {
            Ok(Self { copies: Copies::new(graph, vector, options)? })
        }

        /// The paper's `UpdateV`: changes one entry of the vector.
        pub fn set_value(&mut self, edge: EdgeId, value: f64) -> Result<(), Error> {
            self.copies.set_value(edge, value)
        }

        /// The paper's `UpdateW`: changes one conductance. Zero switches the edge off.
        pub fn set_conductance(&mut self, edge: EdgeId, conductance: f64) -> Result<(), Error> {
            self.copies.set_conductance(edge, conductance)
        }

        /// The graph, with its current conductances.
        pub fn graph(&self) -> &Graph {
            &self.copies.graph
        }

        /// The current vector `v`.
        pub fn vector(&self) -> &[f64] {
            self.copies.vector.values()
        }

        /// `‖v‖₂`, to which errors and thresholds are relative.
        pub fn norm(&self) -> f64 {
            self.copies.vector.norm()
        }

        /// The work done so far.
        pub fn stats(&self) -> Stats {
            self.copies.stats
        }
    };
}

pub(crate) use dynamic_operations;
