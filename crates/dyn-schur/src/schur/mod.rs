//! The dynamic Schur complement: `SC(L, C)` to within `1 ± ε`, while the terminals `C` grow and the
//! conductances between them change. At first each edge's ends are terminals with probability `β`.
//!
//! Each edge `e = (u, v)` has `ρ` samples. One joins a walk from `u` and a walk from `v`, each up to
//! its first terminal, and stands for an edge between those terminals with resistance `ρ` times
//! the whole path's. Their mean is the Schur complement (Durfee, Gao, Goranci and Peng).
//!
//! Invariant: the sparsifier holds exactly the [`samples`] of the edges that were never updated.
//! The updated ones, `Z`, are kept aside with their first and current conductances.
//!
//! Cost, in the paper: `Õ(mβ⁻²ε⁻²)` to build, and amortised `Õ(β⁻²ε⁻²)` for a new terminal and
//! `Õ(1)` for an update.
//!
//! Source: Theorem 4.10 (Dynamic Schur complement) of the paper.

mod initialize;
mod potentials;
mod preconditioner;
mod products;
mod samples;
mod solve;
mod stale;

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::lapsolve::{EdgeId, Graph, VertexId};
use crate::sparsifier::{Changes, Link};
use crate::walks::{Endpoint, Walks};
use crate::{DynamicSparsifier, Error, Work};
pub use potentials::Potentials;
use samples::Samples;
use stale::StaleFactor;

const NOT_TERMINAL: u32 = u32::MAX;

/// A spectral approximation of the Schur complement of a graph onto a growing set of terminals,
/// kept while the conductances between terminals change.
///
/// Its guarantees hold with high probability if the operations do not depend on its output.
#[derive(Clone, Debug)]
pub struct DynamicSchur {
    graph: Graph,
    terminals: Vec<VertexId>,
    /// By vertex: its place in `terminals`, or [`NOT_TERMINAL`].
    terminal_index: Vec<u32>,
    walks: Walks,
    sparsifier: DynamicSparsifier,
    /// `Z`, each edge with its initial conductance.
    updated: FxHashMap<EdgeId, f64>,
    factor: Option<StaleFactor>,
    /// A thinned factor has not yet proved too weak for this graph.
    may_thin: bool,
    work: Work,
}

impl DynamicSchur {
    /// `AddTerminal`: makes a vertex a terminal, if it is none yet, and returns its index.
    ///
    /// It touches only the walks through the vertex.
    pub fn add_terminal(&mut self, vertex: VertexId) -> Result<usize, Error> {
        self.graph.check_vertex(vertex)?;
        if let Some(index) = self.terminal_index(vertex) {
            return Ok(index);
        }
        let index = self.terminals.len();
        self.terminals.push(vertex);
        self.terminal_index[vertex.index()] = index as u32;
        self.sparsifier.add_vertex();

        let (passing, scanned) = self.walks.through(vertex);
        let mut changes = Changes::default();
        for &(walk, stamp) in &passing {
            self.work.edge_changes += self.samples().of_walk(walk, -1, &mut changes);
            self.walks.endpoints[walk] = Endpoint { terminal: vertex.index() as u32, stamp };
            self.work.edge_changes += self.samples().of_walk(walk, 1, &mut changes);
        }
        self.apply(changes);
        self.work.walks_scanned += scanned as u64;
        self.work.walks_cut += passing.len() as u64;
        Ok(index)
    }

    /// `Update`: gives an edge between two terminals a new conductance, which may be zero.
    pub fn update(&mut self, edge: EdgeId, conductance: f64) -> Result<(), Error> {
        self.graph.check_edge(edge)?;
        let old = self.graph.edge(edge);
        let mut ends = [old.tail, old.head].into_iter();
        if let Some(vertex) = ends.find(|&end| self.terminal_index(end).is_none()) {
            return Err(Error::NotTerminal { edge, vertex });
        }
        self.graph.set_conductance(edge, conductance)?;
        if let Entry::Vacant(first_update) = self.updated.entry(edge) {
            first_update.insert(old.conductance);
            let mut changes = Changes::default();
            self.samples().of_terminal_edge(old, -1, &mut changes);
            self.apply(changes);
            self.work.edge_changes += 1;
        }
        if let Some(factor) = &mut self.factor {
            factor.note_update(edge, old.conductance, conductance);
        }
        Ok(())
    }

    /// `SC`: a graph within `1 ± ε` of the Schur complement under the current conductances. Its
    /// vertex `i` is `terminals()[i]`.
    pub fn schur_complement(&self) -> Graph {
        self.sparsifier.graph_with(self.updated_links())
    }

    /// `InitialSC`: the same under the initial conductances.
    ///
    /// The updated edges enter exactly, so its error is at most `ε` times the Schur complement of
    /// the graph without them.
    pub fn initial_schur_complement(&self) -> Graph {
        let links = self.updated.iter().map(|(&edge, &initial)| self.link(edge, initial));
        self.sparsifier.graph_with(links)
    }

    /// The terminals `C`: those given to [`new`](Self::new), those it chose, then those added.
    pub fn terminals(&self) -> &[VertexId] {
        &self.terminals
    }

    /// A vertex's position in [`terminals`](Self::terminals), if it is one.
    pub fn terminal_index(&self, vertex: VertexId) -> Option<usize> {
        let index = self.terminal_index.get(vertex.index());
        index.filter(|&&index| index != NOT_TERMINAL).map(|&index| index as usize)
    }

    /// The whole graph, with its current conductances.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The work done so far.
    pub fn work(&self) -> Work {
        Work { expanders: self.sparsifier.thinned_expanders(), ..self.work }
    }

    /// The bytes held, without the factor that [`solve`](Self::solve) keeps.
    pub fn memory_bytes(&self) -> usize {
        let tables = 16 * self.graph.edge_count() + 8 * self.graph.vertex_count();
        tables + self.walks.memory_bytes() + self.sparsifier.memory_bytes()
    }

    fn apply(&mut self, changes: Changes) {
        if let Some(factor) = &mut self.factor {
            factor.note_changes(&changes);
        }
        self.sparsifier.apply(changes);
    }

    fn samples(&self) -> Samples<'_> {
        Samples { graph: &self.graph, walks: &self.walks, terminal_index: &self.terminal_index }
    }

    fn updated_links(&self) -> impl Iterator<Item = Link> {
        self.updated.keys().map(|&edge| self.link(edge, self.graph.edge(edge).conductance))
    }

    fn link(&self, edge: EdgeId, conductance: f64) -> Link {
        let edge = self.graph.edge(edge);
        Link {
            ends: [edge.tail, edge.head].map(|end| self.terminal_index[end.index()]),
            conductance,
        }
    }
}
