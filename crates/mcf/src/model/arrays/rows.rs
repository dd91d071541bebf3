//! A cost matrix as rows of any type that makes a [`Number`].

use super::array::Entries;
use crate::error::Error;
use crate::model::validate::check_size;
use crate::model::{Ends, ExactNetwork, Names, Problem};
use crate::number::{Column, Exact, Number, Value};

impl Problem {
    /// As [`from_matrix`](Self::from_matrix), for costs given as a list of rows.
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
        let columns = costs.first().map_or(0, |row| row.as_ref().len());
        Ok(Self::matching(pairs(costs, columns)?, costs.len()))
    }

    /// As [`from_matrix_with_masses`](Self::from_matrix_with_masses), for costs given as a list of
    /// rows. If the amounts do not balance, [`edit`](Self::edit) the problem to choose a
    /// [`Goal`](crate::Goal).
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
        let (rows, names) = (supplies.len(), Names::of_matrix(supplies.len(), demands.len()));
        if costs.len() != rows {
            return Err(Error::invalid(format!(
                "{} rows of costs for {rows} supplies",
                costs.len()
            )));
        }
        let masses = supplies.iter().chain(demands).enumerate();
        let mut supply: Vec<_> = masses
            .map(|(node, &amount)| mass(amount.into(), node, &names))
            .collect::<Result<_, _>>()?;
        let demand = supply.split_off(rows);
        Ok(Self::shipping(pairs(costs, demand.len())?, supply, &demand))
    }
}

fn mass(amount: Number, node: usize, names: &Names) -> Result<Exact, Error> {
    let kind = if amount.is_negative() { "negative " } else { "" };
    let fault = || {
        Error::invalid(format!("{} has the {kind}amount {amount}", names.get(node))).at_node(node)
    };
    Ok(amount.finite().filter(|_| kind.is_empty()).ok_or_else(fault)?.exact())
}

/// The network of all pairs, without supplies.
fn pairs<C: Into<Number> + Copy>(
    costs: &[impl AsRef<[C]>],
    columns: usize,
) -> Result<ExactNetwork, Error> {
    let rows = costs.len();
    if let Some(row) = costs.iter().position(|row| row.as_ref().len() != columns) {
        let message = format!(
            "row {} has {} costs for {columns} columns",
            row + 1,
            costs[row].as_ref().len()
        );
        return Err(Error::invalid(message).at_node(row));
    }
    check_size(rows + columns, rows.saturating_mul(columns))?;
    let ends = Ends::Complete { rows: rows as u32, columns: columns as u32 };
    let numbers = costs.iter().flat_map(|row| row.as_ref().iter().map(|&cost| cost.into()));
    let costs = entries(numbers, rows * columns).map_err(|(arc, cost)| {
        let (tail, head) = ends.of(arc);
        let name = Names::of_matrix(rows, columns).show_arc(arc, tail, head);
        Error::invalid(format!("{name} has the cost {cost}")).at_arc(arc)
    })?;
    let mut network = ExactNetwork { node_count: rows + columns, ends, ..ExactNetwork::default() };
    network.set_costs(costs);
    Ok(network)
}

/// For a type that is always a float or always an integer, the tests of the kind compile to nothing.
fn entries(
    numbers: impl Iterator<Item = Number> + Clone,
    count: usize,
) -> Result<Entries, (usize, f64)> {
    fn all<T>(
        numbers: impl Iterator<Item = Number>,
        count: usize,
        view: impl Fn(Value) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut values = Vec::with_capacity(count);
        { numbers }.try_for_each(|number| view(number.0).map(|value| values.push(value)))?;
        Some(values)
    }
    let float = |value| if let Value::Float(float) = value { Some(float) } else { None };
    let integer = |value| if let Value::Decimal(decimal) = value { decimal.to_i64() } else { None };
    if let Some(floats) = all(numbers.clone(), count, float) {
        Entries::from_floats(floats)
    } else if let Some(integers) = all(numbers.clone(), count, integer) {
        Ok(Entries { finite: Column::from_integers(integers), infinite: Vec::new() })
    } else {
        let floats = Entries::from_floats(
            numbers.clone().map(|number| float(number.0).unwrap_or(0.0)).collect(),
        )?;
        let finite = numbers.map(|number| number.finite().unwrap_or_default().exact()).collect();
        Ok(Entries { finite, ..floats })
    }
}
