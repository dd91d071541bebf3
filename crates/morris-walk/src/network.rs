//! A graph laid out for walking: each vertex's arcs, with an alias table (Walker, Vose) that
//! picks one in constant time.

use lapsolve::{EdgeId, Graph, VertexId};

use crate::Error;

const RANGE: std::ops::RangeInclusive<f64> = 1e-100..=1e100;
/// 2⁶⁴: the number of different draws.
const DRAWS: f64 = 18_446_744_073_709_551_616.0;

/// A graph with a length on each edge, ready for any number of [`Walker`](crate::Walker)s.
///
/// A step takes an edge with probability proportional to its conductance.
#[derive(Clone, Debug)]
pub struct Network {
    /// Where each vertex's part of `arcs` and `slots` starts.
    start: Vec<u32>,
    arcs: Vec<Arc>,
    slots: Vec<Slot>,
    component_size: Vec<u32>,
    min_length: f64,
}

/// An edge of positive conductance, seen from one end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub(crate) head: u32,
    pub(crate) conductance: f64,
    pub(crate) length: f64,
}

/// One step of a walk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) head: u32,
    pub(crate) length: f64,
}

/// An equal share of a vertex's probability, split between two arcs. It repeats their data, so
/// that a step reads one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
struct Slot {
    /// Draws from here up take the second arc.
    threshold: u64,
    heads: [u32; 2],
    lengths: [f64; 2],
}

impl Network {
    /// The network in which an edge's length is its resistance, `1/w`.
    pub fn new(graph: &Graph) -> Result<Self, Error> {
        Self::build(graph, |edge| graph.edge(edge).conductance.recip())
    }

    /// The network with these lengths, by edge.
    pub fn with_lengths(graph: &Graph, lengths: &[f64]) -> Result<Self, Error> {
        let (expected, found) = (graph.edge_count(), lengths.len());
        if found != expected {
            return Err(lapsolve::Error::WrongLength { name: "lengths", expected, found }.into());
        }
        Self::build(graph, |edge| lengths[edge.index()])
    }

    /// An error unless a network can have this conductance: zero, or from 10⁻¹⁰⁰ to 10¹⁰⁰.
    pub fn check_conductance(edge: EdgeId, conductance: f64) -> Result<(), Error> {
        if conductance != 0.0 {
            check_range(edge, "conductance", conductance)?;
        }
        Ok(())
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.component_size.len()
    }

    fn build(graph: &Graph, length: impl Fn(EdgeId) -> f64) -> Result<Self, Error> {
        let mut start = vec![0];
        let mut arcs = Vec::with_capacity(2 * graph.edge_count());
        let mut slots = Vec::with_capacity(2 * graph.edge_count());
        let mut table = AliasBuilder::default();
        for vertex in graph.vertices() {
            for side in graph.incident(vertex) {
                let (edge, conductance) = (side.edge, graph.edge(side.edge).conductance);
                if conductance > 0.0 {
                    check_range(edge, "conductance", conductance)?;
                    let length = check_range(edge, "length", length(edge))?;
                    arcs.push(Arc { head: side.neighbor.index() as u32, conductance, length });
                }
            }
            table.append(&arcs[slots.len()..], &mut slots);
            start.push(arcs.len() as u32);
        }
        let components = graph.components();
        let mut sizes = vec![0; components.count()];
        graph.vertices().for_each(|vertex| sizes[components.of(vertex)] += 1);
        let component_size = graph.vertices().map(|vertex| sizes[components.of(vertex)]).collect();
        let min_length = arcs.iter().map(|arc| arc.length).fold(*RANGE.end(), f64::min);
        Ok(Self { start, arcs, slots, component_size, min_length })
    }

    pub(crate) fn check_vertex(&self, vertex: VertexId) -> Result<(), Error> {
        let vertex_count = self.vertex_count();
        if vertex.index() >= vertex_count {
            return Err(lapsolve::Error::NoSuchVertex { vertex, vertex_count }.into());
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn arcs(&self, vertex: u32) -> &[Arc] {
        &self.arcs[self.start[vertex as usize] as usize..self.start[vertex as usize + 1] as usize]
    }

    #[inline]
    pub(crate) fn degree(&self, vertex: u32) -> usize {
        (self.start[vertex as usize + 1] - self.start[vertex as usize]) as usize
    }

    pub(crate) fn component_size(&self, vertex: u32) -> usize {
        self.component_size[vertex as usize] as usize
    }

    pub(crate) fn min_length(&self) -> f64 {
        self.min_length
    }

    /// The step that a uniform `draw` selects from a vertex that has arcs.
    #[inline]
    pub(crate) fn step(&self, vertex: u32, draw: u64) -> Step {
        let (slot, rest) = self.slot(vertex, draw);
        let side = usize::from(rest >= slot.threshold);
        Step { head: slot.heads[side], length: slot.lengths[side] }
    }

    /// What [`step`](Self::step) leaves of a draw: another uniform draw, independent of the step,
    /// and the share of all draws that map to the same choice.
    #[inline]
    pub(crate) fn leftover(&self, vertex: u32, draw: u64) -> (u64, f64) {
        let (slot, rest) = self.slot(vertex, draw);
        let (offset, width) = match rest.checked_sub(slot.threshold) {
            Some(offset) => (offset, u64::MAX - slot.threshold),
            None => (rest, slot.threshold),
        };
        let share = width as f64 / DRAWS;
        ((offset as f64 / share) as u64, share / self.degree(vertex) as f64)
    }

    #[inline]
    fn slot(&self, vertex: u32, draw: u64) -> (&Slot, u64) {
        let scaled = u128::from(draw) * self.degree(vertex) as u128;
        (&self.slots[self.start[vertex as usize] as usize + (scaled >> 64) as usize], scaled as u64)
    }
}

fn check_range(edge: EdgeId, quantity: &'static str, value: f64) -> Result<f64, Error> {
    if RANGE.contains(&value) {
        Ok(value)
    } else {
        Err(Error::OutOfRange { edge, quantity, value })
    }
}

/// The arcs with less than a slot's worth of probability still to place, and those with more.
#[derive(Default)]
struct AliasBuilder {
    short: Vec<(usize, f64)>,
    tall: Vec<(usize, f64)>,
}

impl AliasBuilder {
    fn append(&mut self, arcs: &[Arc], slots: &mut Vec<Slot>) {
        let mean = arcs.iter().map(|arc| arc.conductance).sum::<f64>() / arcs.len() as f64;
        for (index, arc) in arcs.iter().enumerate() {
            self.file(index, arc.conductance / mean);
        }
        let slot = |first: usize, share: f64, second: usize| Slot {
            threshold: (share * DRAWS) as u64,
            heads: [arcs[first].head, arcs[second].head],
            lengths: [arcs[first].length, arcs[second].length],
        };
        while let Some((donor, mass)) = self.tall.pop() {
            let Some((index, share)) = self.short.pop() else {
                slots.push(slot(donor, 1.0, donor));
                continue;
            };
            slots.push(slot(index, share, donor));
            self.file(donor, (mass - 1.0) + share);
        }
        // What is left is short of a full slot only by rounding.
        slots.extend(self.short.drain(..).map(|(index, _)| slot(index, 1.0, index)));
    }

    fn file(&mut self, index: usize, mass: f64) {
        if mass < 1.0 { &mut self.short } else { &mut self.tall }.push((index, mass));
    }
}
