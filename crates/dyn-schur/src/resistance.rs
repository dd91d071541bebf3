//! Effective resistances of a changing graph.
//!
//! The exact back end is a [`DynamicFactor`]. The sampled one rests on this: a Schur complement keeps
//! the resistances between its terminals. So an update makes its edge's ends terminals, a query makes
//! its two vertices terminals, and the answer is one small solve. When the terminals have grown by a
//! quarter, the walks are sampled again from the current graph.

use morris_walk::Network;

use crate::exact::{DynamicFactor, Keep};
use crate::lapsolve::{Backend, EdgeId, Graph, VertexId};
use crate::{DynamicSchur, Error, Options};

/// The terminals that may be added, as a share of those at the last rebuild, and at least.
const BUDGET: (f64, usize) = (0.25, 32);
/// In place of `ln(1000 n)` in `ρ`: a query needs accuracy on one vector, not on all at once.
const QUERY_LOG: f64 = 10.0;
/// The solve's share of ε. A resistance's error is the square of the solve's in the energy norm.
const SOLVER_SHARE: f64 = 0.2;

/// Answers effective-resistance queries on a graph whose conductances change.
///
/// With the exact [`backend`](Self::backend), each answer is right to about nine digits. With the
/// sampled one, each answer `R̃` satisfies `(1 − ε)R̃ ≤ R ≤ (1 + ε)R̃` with high probability, if the
/// operations do not depend on earlier answers.
#[derive(Clone, Debug)]
pub struct ResistanceOracle {
    graph: Graph,
    /// Their back end is the one that the first build took.
    options: Options,
    /// `None` once it is spent: the next query rebuilds, however many updates come first.
    structure: Option<Structure>,
    builds: u64,
}

#[derive(Clone, Debug)]
enum Structure {
    Exact(Box<DynamicFactor>),
    Sampled { schur: Box<DynamicSchur>, max_terminals: usize },
}

impl ResistanceOracle {
    /// Factors a graph, or samples its walks.
    pub fn new(graph: &Graph, options: Options) -> Result<Self, Error> {
        options.check()?;
        let options = options.with_walks_per_edge(options.samples_at(QUERY_LOG));
        let mut this = Self { graph: graph.clone(), options, structure: None, builds: 0 };
        this.built()?;
        Ok(this)
    }

    /// Changes the conductance of any edge. The sampled back end takes zero, and 10⁻¹⁰⁰ to 10¹⁰⁰.
    pub fn set_conductance(&mut self, edge: EdgeId, conductance: f64) -> Result<(), Error> {
        if self.backend() == Backend::Sampled {
            // Checked now, since the next rebuild must be able to walk it.
            Network::check_conductance(edge, conductance)?;
        }
        self.graph.check_edge(edge)?;
        let old = self.graph.edge(edge);
        self.graph.set_conductance(edge, conductance)?;
        self.retire_if_spent();
        match &mut self.structure {
            Some(Structure::Exact(factor)) => {
                let followed = factor.update(&self.graph, edge, old.conductance);
                self.structure.take_if(|_| followed.is_none());
            }
            Some(Structure::Sampled { schur, .. }) => {
                schur.add_terminal(old.tail)?;
                schur.add_terminal(old.head)?;
                schur.update(edge, conductance)?;
            }
            None => {}
        }
        Ok(())
    }

    /// The effective resistance between any two vertices: infinite if no path joins them.
    pub fn resistance(&mut self, source: VertexId, sink: VertexId) -> Result<f64, Error> {
        self.graph.check_vertex(source)?;
        self.graph.check_vertex(sink)?;
        if source == sink {
            return Ok(0.0);
        }
        self.retire_if_spent();
        let tolerance = (SOLVER_SHARE * self.options.epsilon).sqrt();
        match self.built()? {
            Structure::Exact(factor) => Ok(factor.resistance([source.index(), sink.index()])),
            Structure::Sampled { schur, .. } => between_terminals(schur, source, sink, tolerance),
        }
    }

    /// The graph, with its current conductances.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Whether the answers are exact or sampled.
    pub fn backend(&self) -> Backend {
        self.options.backend
    }

    /// How often it has been built again from the whole graph.
    pub fn rebuilds(&self) -> u64 {
        self.builds - 1
    }

    fn retire_if_spent(&mut self) {
        self.structure.take_if(|structure| match structure {
            Structure::Sampled { schur, max_terminals } => {
                schur.terminals().len() >= *max_terminals
            }
            Structure::Exact(_) => false,
        });
    }

    fn built(&mut self) -> Result<&mut Structure, Error> {
        if let Some(structure) = self.structure.take() {
            return Ok(self.structure.insert(structure));
        }
        let options = self.options.with_seed(self.options.seed.child(self.builds));
        let (backend, structure) = match DynamicFactor::new(
            &self.graph,
            options.backend,
            Keep::Factor,
            options.memory_budget,
        )? {
            Some(factor) => (Backend::Exact, Structure::Exact(Box::new(factor))),
            None => {
                let schur = Box::new(DynamicSchur::new(&self.graph, &[], options)?);
                let initial = schur.terminals().len();
                let max_terminals = initial + BUDGET.1.max((BUDGET.0 * initial as f64) as usize);
                (Backend::Sampled, Structure::Sampled { schur, max_terminals })
            }
        };
        (self.options.backend, self.builds) = (backend, self.builds + 1);
        Ok(self.structure.insert(structure))
    }
}

fn between_terminals(
    schur: &mut DynamicSchur,
    source: VertexId,
    sink: VertexId,
    tolerance: f64,
) -> Result<f64, Error> {
    let (source, sink) = (schur.add_terminal(source)?, schur.add_terminal(sink)?);
    let mut currents = vec![0.0; schur.terminals().len()];
    (currents[source], currents[sink]) = (1.0, -1.0);
    let potentials = schur.solve(&currents, tolerance)?;
    // Across two components the imbalance is at least one over the root of their size.
    let is_cut = potentials.imbalance > 0.5 / (currents.len() as f64).sqrt();
    Ok(if is_cut { f64::INFINITY } else { potentials.values[source] - potentials.values[sink] })
}
