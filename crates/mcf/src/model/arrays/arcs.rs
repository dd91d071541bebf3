//! A problem from arrays of arcs, and one of supplies.

use robust_ipm::lapsolve::pages;

use super::array::{Array, Entries, Named};
use crate::error::Error;
use crate::model::problem::Data;
use crate::model::validate::{check_size, check_terminals};
use crate::model::{Ends, ExactNetwork, Goal, Names, Problem};
use crate::vector::both;

/// Arcs as arrays with an entry for each, for [`Problem::from_arcs`]. Until told otherwise they
/// have no capacity limit, lower bound 0 and cost 0.
#[derive(Clone, Debug)]
pub struct Arcs<'a> {
    tail: Array<'a>,
    head: Array<'a>,
    lower: Option<Array<'a>>,
    capacity: Option<Array<'a>>,
    cost: Option<Array<'a>>,
}

impl<'a> Arcs<'a> {
    /// Arcs between these nodes, which count from 0.
    pub fn new(tail: impl Into<Array<'a>>, head: impl Into<Array<'a>>) -> Self {
        Self { tail: tail.into(), head: head.into(), lower: None, capacity: None, cost: None }
    }

    /// Sets the least that each arc must carry. A negative bound lets flow run backwards.
    #[must_use]
    pub fn lower(self, lower: impl Into<Array<'a>>) -> Self {
        Self { lower: Some(lower.into()), ..self }
    }

    /// Sets the most that each arc can carry. Infinity means no limit.
    #[must_use]
    pub fn capacity(self, capacity: impl Into<Array<'a>>) -> Self {
        Self { capacity: Some(capacity.into()), ..self }
    }

    /// Sets the cost of each unit of flow. Infinity closes an arc: its capacity becomes 0.
    #[must_use]
    pub fn cost(self, cost: impl Into<Array<'a>>) -> Self {
        Self { cost: Some(cost.into()), ..self }
    }

    /// The network of these arcs, without supplies.
    pub(super) fn into_network(self, node_count: usize) -> Result<ExactNetwork, Error> {
        let ends = [Named::new("tail", self.tail), Named::new("head", self.head)];
        let [lower, capacity, cost] =
            [("lower", self.lower), ("capacity", self.capacity), ("cost", self.cost)]
                .map(|(name, array)| Some(Named::new(name, array?)));
        let count = ends[0].len();
        check_size(node_count, count)?;
        for array in ends.iter().chain(&lower).chain(&capacity).chain(&cost) {
            array.check_length(count, "arcs in `tail`")?;
        }
        let half = |ends: &Named, numbers: &Option<Named>| {
            let mut nodes = pages::with_capacity(count);
            ends.append_nodes(node_count, &mut nodes)?;
            Ok::<_, Error>((
                nodes,
                numbers.as_ref().map(|array| array.entries(Error::at_arc)).transpose()?,
            ))
        };
        let halves = both(count, || half(&ends[0], &capacity), || half(&ends[1], &cost));
        let ((tail, capacities), (head, costs)) = (halves.0?, halves.1?);
        let ends = Ends::Listed { tail, head };
        let mut network = ExactNetwork { node_count, ends, ..ExactNetwork::default() };
        if let Some(lower) = lower {
            network.lower = lower.finite(Error::at_arc)?;
        }
        if let Some((capacity, entries)) = capacity.zip(capacities) {
            network.set_capacities(entries);
            if let Some(arc) = network.first_crossed() {
                let fault = format!(", below the lower bound {}", network.lower.get(arc));
                return Err(capacity.fault(arc, fault).at_arc(arc));
            }
        }
        if let Some((cost, entries)) = cost.zip(costs) {
            let mut bounds = entries.infinite.iter().zip(0..network.lower.len());
            if let Some(arc) =
                bounds.position(|(&closed, arc)| closed && !network.lower.get(arc).is_zero())
            {
                return Err(cost.fault(arc, ", so the arc's lower bound must be 0").at_arc(arc));
            }
            network.set_costs(entries);
        }
        Ok(network)
    }
}

impl ExactNetwork {
    pub(super) fn set_capacities(&mut self, Entries { finite, infinite }: Entries) {
        self.upper = finite;
        self.uncapacitated =
            if infinite.is_empty() { vec![false; self.arc_count()] } else { infinite };
    }

    /// An infinite cost closes its arc.
    pub(super) fn set_costs(&mut self, Entries { finite, infinite }: Entries) {
        self.cost = finite;
        self.uncapacitated.resize(self.uncapacitated.len().max(infinite.len()), true);
        self.uncapacitated.iter_mut().zip(&infinite).for_each(|(open, closed)| *open &= !closed);
        for (arc, _) in (0..self.upper.len()).zip(infinite).filter(|&(_, closed)| closed) {
            self.upper.clear(arc);
        }
    }
}

impl Problem {
    /// A problem with these arcs, and a node for each entry of `supply`. A demand is a negative
    /// supply. Under a goal with a source and a sink, give zeros.
    ///
    /// ```
    /// use mcf::{Arcs, Goal, Problem};
    ///
    /// let arcs = Arcs::new(&[0, 0, 1], &[2, 1, 2]).capacity(&[3, 9, 9]).cost(&[1.0, 0.5, 2.0]);
    /// let best = Problem::from_arcs(arcs, &[5, 0, -5], Goal::MinCost)?.solve()?.into_optimum()?;
    /// assert_eq!(best.flows_f64(), [3.0, 2.0, 2.0]);
    /// # Ok::<(), mcf::Error>(())
    /// ```
    ///
    /// # Errors
    /// On a NaN, an infinite supply or lower bound, crossed bounds, a node out of range or unequal
    /// lengths. The message names the array and the position.
    pub fn from_arcs<'a>(
        arcs: Arcs,
        supply: impl Into<Array<'a>>,
        goal: Goal,
    ) -> Result<Self, Error> {
        let supply = Named::new("supply", supply);
        let (mut network, names) =
            (arcs.into_network(supply.len())?, Names::numbered(supply.len()));
        check_terminals(goal, &names)?;
        network.supply = supply.finite(Error::at_node)?;
        Ok(Self::new(Data::new(network, names, goal)))
    }
}
