//! Networks with short circuits, open circuits, negative conductances and fixed potentials.

use crate::error::{check_length, check_vector};
use crate::tools::{self, Resistances};
use crate::{EdgeId, Error, Graph, Options, Solution, Solver, UnionFind, VertexId};

/// A resistor network as people have them.
///
/// Unlike in a [`Graph`], a conductance may be infinite, which makes one vertex of its ends. It may
/// also be negative, as a capacitor's reactance is, if the Laplacian stays positive semidefinite.
///
/// ```
/// use lapsolve::{Circuit, Options, VertexId};
///
/// // A divider of 1 and 3 ohms behind a closed switch, across 8 volts.
/// let divider = Circuit::from_resistances(4, [(0, 1, 0.0), (1, 2, 1.0), (2, 3, 3.0)])?;
/// let mut solver = divider.solver(&[0, 3].map(VertexId::new), Options::default())?;
/// assert_eq!(solver.solve(&[0.0; 4], &[8.0, 0.0])?.potentials, [8.0, 8.0, 6.0, 0.0]);
/// # Ok::<(), lapsolve::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Circuit {
    /// With the same edges, on the vertices that the short circuits leave.
    merged: Graph,
    vertex_of: Vec<VertexId>,
}

impl From<&Graph> for Circuit {
    fn from(graph: &Graph) -> Self {
        Self { merged: graph.clone(), vertex_of: graph.vertices().collect() }
    }
}

impl Circuit {
    /// The circuit on vertices `0..vertex_count` with these `(tail, head, conductance)` edges.
    pub fn from_conductances(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        let given =
            Graph::admitting(vertex_count, edges, |conductance| conductance > f64::NEG_INFINITY)?;
        let mut sets = UnionFind::new(vertex_count);
        for edge in given.edges().filter(|edge| edge.conductance.is_infinite()) {
            sets.join((edge.tail.index(), edge.head.index()));
        }
        let (number, count) = sets.numbered();
        let edges = given.edges().map(|edge| {
            let [tail, head] = [edge.tail, edge.head].map(|end| number[end.index()] as usize);
            (tail, head, if tail == head { 0.0 } else { edge.conductance })
        });
        let merged = Graph::admitting(count, edges, f64::is_finite)?;
        Ok(Self { merged, vertex_of: number.into_iter().map(VertexId).collect() })
    }

    /// The same from `(tail, head, resistance)`: 0 is a short circuit, and infinity is no edge.
    pub fn from_resistances(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        // Adding zero turns −0 into 0.
        Self::from_conductances(
            vertex_count,
            edges.into_iter().map(|(u, v, r)| (u, v, (r + 0.0).recip())),
        )
    }

    /// The graph with the same edges, in which the ends of each short circuit are one vertex.
    ///
    /// # Errors
    /// If a conductance is negative.
    pub fn to_graph(&self) -> Result<&Graph, Error> {
        match self.merged.conductances().iter().enumerate().find(|(_, value)| **value < 0.0) {
            Some((edge, &value)) => Err(Error::BadConductance { edge: EdgeId::new(edge), value }),
            None => Ok(&self.merged),
        }
    }

    /// The vertex of [`to_graph`](Self::to_graph) that a vertex is part of.
    pub fn merged_vertex(&self, vertex: VertexId) -> Result<VertexId, Error> {
        let vertex_count = self.vertex_of.len();
        self.vertex_of
            .get(vertex.index())
            .copied()
            .ok_or(Error::NoSuchVertex { vertex, vertex_count })
    }

    /// The effective resistance between each pair: infinite if no path joins them. It factors once.
    pub fn resistances(
        &self,
        pairs: &[[VertexId; 2]],
        options: Options,
    ) -> Result<Resistances, Error> {
        let merged = |&[a, b]: &[VertexId; 2]| Ok([self.merged_vertex(a)?, self.merged_vertex(b)?]);
        tools::between_pairs(
            &self.merged,
            &pairs.iter().map(merged).collect::<Result<Vec<_>, Error>>()?,
            options,
        )
    }

    /// As [`tools::edge_resistances`], by the back end and with the seed of `options`.
    pub fn edge_resistances(&self, epsilon: f64, options: Options) -> Result<Resistances, Error> {
        tools::along_edges(&self.merged, epsilon, options)
    }

    /// Factors the circuit with these vertices held at given potentials. A ground is one held at 0.
    ///
    /// # Errors
    /// Beside bad arguments, [`Error::Indefinite`].
    pub fn solver(&self, fixed: &[VertexId], options: Options) -> Result<CircuitSolver, Error> {
        let mut merged_place = vec![None; self.merged.vertex_count()];
        for (index, &vertex) in fixed.iter().enumerate() {
            merged_place[self.merged_vertex(vertex)?.index()].get_or_insert(Place::Fixed(index));
        }
        let mut rows = 0..;
        let mut next_row = || Place::Free(rows.next().unwrap_or_default());
        let merged_place: Vec<_> =
            merged_place.into_iter().map(|place| place.unwrap_or_else(&mut next_row)).collect();
        let (mut inner, mut border, mut ground) = (Vec::new(), Vec::new(), vec![0.0; rows.start]);
        for edge in self.merged.edges() {
            match [edge.tail, edge.head].map(|end| merged_place[end.index()]) {
                [Place::Free(tail), Place::Free(head)] => {
                    inner.push((tail, head, edge.conductance))
                }
                [Place::Free(row), Place::Fixed(fixed)]
                | [Place::Fixed(fixed), Place::Free(row)] => {
                    ground[row] += edge.conductance;
                    border.push(BorderEdge { row, fixed, conductance: edge.conductance });
                }
                _ => {}
            }
        }
        let solver = Solver::build(
            &Graph::admitting(ground.len(), inner, f64::is_finite)?,
            &ground,
            options,
        )?;
        let components = self.merged.components();
        let mut island: Vec<_> = (0..components.count()).map(Some).collect();
        fixed
            .iter()
            .for_each(|vertex| island[components.of(self.vertex_of[vertex.index()])] = None);
        Ok(CircuitSolver {
            place: self.vertex_of.iter().map(|merged| merged_place[merged.index()]).collect(),
            island: self.vertex_of.iter().map(|&merged| island[components.of(merged)]).collect(),
            has_shorts: self.vertex_of.len() > merged_place.len(),
            fixed: fixed.to_vec(),
            border,
            solver,
        })
    }
}

/// A row of the system, or the first fixed vertex with the same potential.
#[derive(Clone, Copy, Debug)]
enum Place {
    Free(usize),
    Fixed(usize),
}

#[derive(Clone, Copy, Debug)]
struct BorderEdge {
    row: usize,
    fixed: usize,
    conductance: f64,
}

/// A factored [`Circuit`] with some vertices held at given potentials. With no currents, that is
/// harmonic interpolation, the random walker and label propagation.
#[derive(Clone, Debug)]
pub struct CircuitSolver {
    place: Vec<Place>,
    /// Each vertex's component, unless that has a fixed vertex.
    island: Vec<Option<usize>>,
    has_shorts: bool,
    fixed: Vec<VertexId>,
    border: Vec<BorderEdge>,
    solver: Solver,
}

impl CircuitSolver {
    /// The potential of every vertex, from the current fed in at each and the `potentials` of the
    /// fixed ones in their given order.
    ///
    /// A component without a fixed vertex is treated as [`Solver::solve`] treats one without a ground.
    pub fn solve(&mut self, currents: &[f64], potentials: &[f64]) -> Result<Solution, Error> {
        Ok(self.solve_many(&[currents], potentials)?.remove(0))
    }

    /// The same for each of several vectors of currents, by [`Solver::solve_many`].
    pub fn solve_many(
        &mut self,
        currents: &[impl AsRef<[f64]>],
        potentials: &[f64],
    ) -> Result<Vec<Solution>, Error> {
        check_vector("potentials", potentials, self.fixed.len())?;
        for (index, (vertex, &value)) in self.fixed.iter().zip(potentials).enumerate() {
            if matches!(self.place[vertex.index()], Place::Fixed(first) if potentials[first] != value)
            {
                let expected = "that of the earlier vertex to which it is short-circuited";
                return Err(Error::BadValue { name: "potentials", index, value, expected });
            }
        }
        let inflows = currents.iter().map(|currents| self.inflow(currents.as_ref(), potentials));
        match self.solver.solve_many(&inflows.collect::<Result<Vec<_>, _>>()?) {
            Ok(solutions) => {
                Ok(solutions.into_iter().map(|inner| self.extend(inner, potentials)).collect())
            }
            Err(Error::Unconverged(best)) => {
                Err(Error::Unconverged(Box::new(self.extend(*best, potentials))))
            }
            Err(error) => Err(error),
        }
    }

    /// Among the components without a fixed vertex, the one whose currents are furthest from summing
    /// to zero: its lowest vertex, and that sum.
    pub fn largest_surplus(&self, currents: &[f64]) -> Result<Option<(VertexId, f64)>, Error> {
        check_length("currents", currents.len(), self.place.len())?;
        let sums = self.island_sums(|vertex| currents[vertex]);
        let islands = self
            .island
            .iter()
            .enumerate()
            .filter_map(|(v, island)| Some((VertexId::new(v), sums[(*island)?])));
        Ok(islands.min_by(|a, b| b.1.abs().total_cmp(&a.1.abs())))
    }

    /// Whether no path joins a vertex to a fixed one.
    pub(crate) fn is_floating(&self, vertex: usize) -> bool {
        self.island[vertex].is_some()
    }

    /// The current that leaves at each fixed vertex while all of them are held at 0.
    pub(crate) fn drain(&mut self, currents: &[f64]) -> Result<Vec<f64>, Error> {
        let inner =
            self.solver.solve(&self.inflow(currents, &vec![0.0; self.fixed.len()])?)?.potentials;
        let mut drained: Vec<f64> =
            self.fixed.iter().map(|vertex| currents[vertex.index()]).collect();
        self.border
            .iter()
            .for_each(|edge| drained[edge.fixed] += edge.conductance * inner[edge.row]);
        Ok(drained)
    }

    fn inflow(&self, currents: &[f64], potentials: &[f64]) -> Result<Vec<f64>, Error> {
        check_vector("currents", currents, self.place.len())?;
        let mut inflow = vec![0.0; self.solver.vertex_count()];
        for (place, current) in self.place.iter().zip(currents) {
            if let Place::Free(row) = *place {
                inflow[row] += current;
            }
        }
        self.border
            .iter()
            .for_each(|edge| inflow[edge.row] += edge.conductance * potentials[edge.fixed]);
        Ok(inflow)
    }

    fn extend(&self, inner: Solution, fixed: &[f64]) -> Solution {
        let potential = |place: &Place| match *place {
            Place::Free(row) => inner.potentials[row],
            Place::Fixed(index) => fixed[index],
        };
        let mut potentials: Vec<f64> = self.place.iter().map(potential).collect();
        // The solver counts the ends of a short circuit once in its mean.
        if self.has_shorts {
            let (sums, sizes) =
                (self.island_sums(|vertex| potentials[vertex]), self.island_sums(|_| 1.0));
            for (potential, island) in potentials.iter_mut().zip(&self.island) {
                *potential -= island.map_or(0.0, |island| sums[island] / sizes[island]);
            }
        }
        Solution { potentials, ..inner }
    }

    fn island_sums(&self, value: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.island.len()];
        for (vertex, island) in self.island.iter().enumerate() {
            island.inspect(|&island| sums[island] += value(vertex));
        }
        sums
    }
}
