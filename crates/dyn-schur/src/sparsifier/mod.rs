//! A spectral sparsifier under insertions and deletions.
//!
//! Parallel edges are [`merged`] as they change. While that leaves `O(n log n / ε²)` edges, they
//! are the answer, and it is exact. Past that size a [`hierarchy`] of expanders samples them.
//!
//! This fills the role of the paper's Lemma 4.12.

mod expanders;
mod hierarchy;
mod merged;
mod piece;

use crate::error::{Error, check_epsilon, require};
use crate::lapsolve::{self, Graph, Seed, VertexId};
use hierarchy::Hierarchy;
pub(crate) use merged::{Changes, Link};
use merged::{Key, Merged};

/// An edge of leverage `τ` is kept with probability `OVERSAMPLING · τ ln n / ε²`.
const OVERSAMPLING: f64 = 3.0;

/// A graph under edge insertions and deletions, of which a sparse spectral approximation is
/// always at hand.
///
/// A change costs `O(log² n)` amortised. The guarantee holds with high probability if the changes
/// do not depend on the sparsifier's output.
#[derive(Clone, Debug)]
pub struct DynamicSparsifier {
    vertex_count: usize,
    epsilon: f64,
    seed: Seed,
    merged: Merged,
    hierarchy: Option<Hierarchy>,
}

impl DynamicSparsifier {
    /// A graph without edges, to be approximated within `1 ± epsilon`.
    pub fn new(vertex_count: usize, epsilon: f64, seed: Seed) -> Result<Self, Error> {
        check_epsilon(epsilon)?;
        Graph::from_edges(vertex_count, [])?;
        Ok(Self { vertex_count, epsilon, seed, merged: Merged::default(), hierarchy: None })
    }

    /// Inserts an edge. A self-loop or a conductance of zero changes nothing.
    pub fn insert(&mut self, a: VertexId, b: VertexId, conductance: f64) -> Result<(), Error> {
        let change = self.checked(a, b, conductance)?;
        self.change_totals(change);
        Ok(())
    }

    /// Deletes an edge that was inserted with exactly this conductance.
    ///
    /// # Errors
    /// [`Error::NotInserted`] if the edges of about this size between the two vertices come to
    /// less. Edges are merged, so a wrong conductance that they do cover is simply subtracted.
    pub fn remove(&mut self, a: VertexId, b: VertexId, conductance: f64) -> Result<(), Error> {
        let change = self.checked(a, b, conductance)?;
        if change.is_some_and(|(key, units)| self.merged.units(key) < units) {
            return Err(Error::NotInserted { ends: [a, b], conductance });
        }
        self.change_totals(change.map(|(key, units)| (key, -units)));
        Ok(())
    }

    /// The sparsifier, in time linear in its size: `O(n log² n / ε²)` edges for each power of two
    /// among the conductances.
    pub fn graph(&self) -> Graph {
        self.graph_with(std::iter::empty())
    }

    /// The sparsifier with some more edges.
    pub(crate) fn graph_with(&self, extra: impl Iterator<Item = Link>) -> Graph {
        let links = self.parts().flatten().copied().chain(extra);
        let edges = links.filter(|link| link.conductance > 0.0 && link.ends[0] != link.ends[1]);
        let edges = edges.map(|Link { ends: [a, b], conductance }| (a as _, b as _, conductance));
        Graph::from_edges(self.vertex_count, edges).expect("every link was checked on its way in")
    }

    /// The sparsifier's edges where they lie, among some of conductance zero.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &[Link]> {
        let whole = self.hierarchy.is_none().then(|| self.merged.links());
        whole.into_iter().chain(self.hierarchy.iter().flat_map(Hierarchy::samples))
    }

    /// Reorders the edges for quicker products, unless a hierarchy refers to their slots.
    pub(crate) fn sort(&mut self) {
        if self.hierarchy.is_none() {
            self.merged.sort(self.vertex_count);
        }
    }

    pub(crate) fn merged_count(&self) -> usize {
        self.merged.len()
    }

    pub(crate) fn thinned_expanders(&self) -> u64 {
        self.hierarchy.as_ref().map_or(0, |hierarchy| hierarchy.thinned)
    }

    pub(crate) fn add_vertex(&mut self) {
        self.vertex_count += 1;
    }

    pub(crate) fn apply(&mut self, changes: Changes) {
        self.change_totals(changes.0.into_iter().filter(|&(_, units)| units != 0));
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.merged.memory_bytes() + self.hierarchy.as_ref().map_or(0, Hierarchy::memory_bytes)
    }

    fn change_totals(&mut self, changes: impl IntoIterator<Item = (Key, i128)>) {
        let slots = changes.into_iter().map(|(key, units)| self.merged.add(key, units)).collect();
        let log = (self.vertex_count.max(1000) as f64).ln();
        let rate = OVERSAMPLING * log / (self.epsilon * self.epsilon);
        let links = self.merged.links();
        if let Some(hierarchy) = &mut self.hierarchy {
            hierarchy.refresh(slots, links);
        } else if self.merged.len() as f64 > 2.0 * rate * self.vertex_count as f64 {
            let hierarchy = self.hierarchy.insert(Hierarchy::new(rate, self.seed));
            hierarchy.refresh((0..links.len() as u32).collect(), links);
        }
    }

    fn checked(
        &self,
        a: VertexId,
        b: VertexId,
        conductance: f64,
    ) -> Result<Option<(Key, i128)>, Error> {
        let (vertex, vertex_count) = (a.max(b), self.vertex_count);
        if vertex.index() >= vertex_count {
            return Err(lapsolve::Error::NoSuchVertex { vertex, vertex_count }.into());
        }
        let is_valid = (0.0..=1e200).contains(&conductance);
        require(is_valid, "the conductance", conductance, "between 0 and 1e200")?;
        let conducts = a != b && conductance > 0.0;
        Ok(conducts.then(|| Key::of(a.index() as u32, b.index() as u32, conductance)))
    }
}
