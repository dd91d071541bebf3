//! Effective resistances of a changing graph.
//!
//! A Schur complement keeps the resistances between its terminals. So an update makes its edge's
//! ends terminals, a query makes its two vertices terminals, and the answer is one small solve.
//! When the terminals have grown by a quarter, the walks are sampled again from the current graph.

use morris_walk::Network;

use crate::lapsolve::{EdgeId, Graph, VertexId};
use crate::{DynamicSchur, Error, Options};

/// The terminals that may be added, as a share of those at the last rebuild, and at least.
const BUDGET: (f64, usize) = (0.25, 32);
/// In place of `ln(1000 n)` in `ρ`: a query needs accuracy on one vector, not on all at once.
const QUERY_LOG: f64 = 10.0;
/// The solve's share of ε. A resistance's error is the square of the solve's in the energy norm.
const SOLVER_SHARE: f64 = 0.2;

/// Answers effective-resistance queries on a graph whose conductances change.
///
/// Each answer `R̃` satisfies `(1 − ε)R̃ ≤ R ≤ (1 + ε)R̃` with high probability, if the operations
/// do not depend on earlier answers.
#[derive(Clone, Debug)]
pub struct ResistanceOracle {
    graph: Graph,
    options: Options,
    /// `None` once the budget is spent: the next query rebuilds, however many updates come first.
    schur: Option<DynamicSchur>,
    max_terminals: usize,
    builds: u64,
}

impl ResistanceOracle {
    /// Samples the walks of a graph.
    pub fn new(graph: &Graph, options: Options) -> Result<Self, Error> {
        let options = options.with_walks_per_edge(options.samples_at(QUERY_LOG));
        let mut this =
            Self { graph: graph.clone(), options, schur: None, max_terminals: 0, builds: 0 };
        this.built()?;
        Ok(this)
    }

    /// Changes the conductance of any edge: to zero, or to between 10⁻¹⁰⁰ and 10¹⁰⁰.
    pub fn set_conductance(&mut self, edge: EdgeId, conductance: f64) -> Result<(), Error> {
        // Checked now, since the next rebuild must be able to walk it.
        Network::check_conductance(edge, conductance)?;
        self.graph.set_conductance(edge, conductance)?;
        self.retire_if_spent();
        if let Some(schur) = &mut self.schur {
            schur.add_terminal(self.graph.edge(edge).tail)?;
            schur.add_terminal(self.graph.edge(edge).head)?;
            schur.update(edge, conductance)?;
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
        let schur = self.built()?;
        let (source, sink) = (schur.add_terminal(source)?, schur.add_terminal(sink)?);
        let mut currents = vec![0.0; schur.terminals().len()];
        (currents[source], currents[sink]) = (1.0, -1.0);
        let potentials = schur.solve(&currents, tolerance)?;
        // Across two components the imbalance is at least one over the root of their size.
        let is_cut = potentials.imbalance > 0.5 / (currents.len() as f64).sqrt();
        Ok(if is_cut { f64::INFINITY } else { potentials.values[source] - potentials.values[sink] })
    }

    /// The graph, with its current conductances.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// How often the walks have been sampled again.
    pub fn rebuilds(&self) -> u64 {
        self.builds - 1
    }

    fn retire_if_spent(&mut self) {
        self.schur.take_if(|schur| schur.terminals().len() >= self.max_terminals);
    }

    fn built(&mut self) -> Result<&mut DynamicSchur, Error> {
        if let Some(schur) = self.schur.take() {
            return Ok(self.schur.insert(schur));
        }
        let options = self.options.with_seed(self.options.seed.child(self.builds));
        let schur = DynamicSchur::new(&self.graph, &[], options)?;
        let initial = schur.terminals().len();
        self.max_terminals = initial + BUDGET.1.max((BUDGET.0 * initial as f64) as usize);
        self.builds += 1;
        Ok(self.schur.insert(schur))
    }
}
