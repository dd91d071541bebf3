//! Assignment and transportation problems, from a matrix of costs.

use std::cmp::Ordering;

use super::Builder;
use crate::{Error, Goal, NodeId, Number, Problem};

impl Problem {
    /// Matches rows to columns at least cost. Every row is matched, or every column if those are
    /// fewer. An infinite cost forbids a pair.
    ///
    /// Nodes and arcs are laid out as in [`transportation`](Self::transportation).
    ///
    /// ```
    /// let problem = mcf::Problem::assignment(&[[4, 1, 6], [2, 0, 5]])?;
    /// let best = problem.solve()?.into_optimum()?;
    /// let pairs: Vec<_> = best.flows().map(|(arc, _)| (arc.index() / 3, arc.index() % 3)).collect();
    /// assert_eq!(pairs, [(0, 1), (1, 0)]);
    /// # Ok::<(), mcf::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the rows differ in length, or a cost is NaN.
    pub fn assignment<C: Into<Number> + Copy>(costs: &[impl AsRef<[C]>]) -> Result<Self, Error> {
        let (rows, columns) = (costs.len(), costs.first().map_or(0, |row| row.as_ref().len()));
        let mut builder = bipartite(&vec![1; rows], &vec![1; columns], costs)?;
        builder.goal(Goal::matching(rows, columns));
        builder.build()
    }

    /// Ships the rows' supplies to meet the columns' demands, both given as positive amounts, at
    /// least cost. If they do not balance, [`edit`](Self::edit) the problem to choose a [`Goal`].
    ///
    /// The nodes are `row 1`, `row 2`, ... and then `column 1`, `column 2`, ... The arc from row
    /// `i` to column `j`, counted from 0, is `ArcId::new(i * demands.len() + j)`.
    ///
    /// # Errors
    /// If the shapes do not agree, an amount is negative, or a number is NaN.
    pub fn transportation<A: Into<Number> + Copy, C: Into<Number> + Copy>(
        supplies: &[A],
        demands: &[A],
        costs: &[impl AsRef<[C]>],
    ) -> Result<Self, Error> {
        bipartite(supplies, demands, costs)?.build()
    }
}

impl Goal {
    /// The goal that matches every node of the smaller side.
    pub(crate) fn matching(left: usize, right: usize) -> Self {
        match left.cmp(&right) {
            Ordering::Less => Self::ShipSupply,
            Ordering::Equal => Self::MinCost,
            Ordering::Greater => Self::MeetDemand,
        }
    }
}

fn bipartite<A: Into<Number> + Copy, C: Into<Number> + Copy>(
    supplies: &[A],
    demands: &[A],
    costs: &[impl AsRef<[C]>],
) -> Result<Builder, Error> {
    if costs.len() != supplies.len() {
        let (rows, supplies) = (costs.len(), supplies.len());
        return Err(Error::invalid(format!("{rows} rows of costs for {supplies} supplies")));
    }
    let mut builder = Builder::new();
    let rows = add_side(&mut builder, "row", supplies, |supply| supply)?;
    let columns = add_side(&mut builder, "column", demands, Number::negated)?;
    for (&row, costs) in rows.iter().zip(costs) {
        let (found, wanted) = (costs.as_ref().len(), columns.len());
        if found != wanted {
            let message = format!("row {} has {found} costs for {wanted} columns", row.index() + 1);
            return Err(Error::invalid(message).at_node(row.index()));
        }
        for (&column, &cost) in columns.iter().zip(costs.as_ref()) {
            builder.arc(row, column).cost(cost);
        }
    }
    Ok(builder)
}

fn add_side<A: Into<Number> + Copy>(
    builder: &mut Builder,
    side: &str,
    amounts: &[A],
    to_supply: fn(Number) -> Number,
) -> Result<Vec<NodeId>, Error> {
    let add = |(index, &amount): (usize, &A)| {
        let (name, amount) = (format!("{side} {}", index + 1), amount.into());
        let node = builder.node(&name);
        if amount.is_negative() {
            let message = format!("{name} has the negative amount {amount}");
            return Err(Error::invalid(message).at_node(node.index()));
        }
        builder.supply(node, to_supply(amount));
        Ok(node)
    };
    amounts.iter().enumerate().map(add).collect()
}
