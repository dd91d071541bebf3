//! A coarser copy of a problem, in which one row or column stands for a group of like ones.

use super::clusters::{GROUP, group};
use crate::network::Transport;
use crate::vector::{both, by_rows};

/// A side with fewer nodes than this is kept as it is.
const FEWEST: usize = 100;

/// The coarser problem, and the column that each of its columns is. `None` if there is none of use.
pub(super) fn coarsen(problem: &Transport) -> Option<(Transport<'static>, Vec<u32>)> {
    let Transport { rows, columns, .. } = *problem;
    let ceiling = problem.unit * problem.most_units as f64;
    let cost =
        |row: usize, column: usize| (problem.row(row)[column] / ceiling).clamp(-1.0, 1.0) as f32;
    let (row_order, column_order) = both(
        problem.cost.len(),
        || (rows >= FEWEST.max(columns / 8)).then(|| group(rows, columns, cost))?,
        || {
            (columns >= FEWEST.max(rows / 8))
                .then(|| group(columns, rows, |column, row| cost(row, column)))?
        },
    );
    if row_order.is_none() && column_order.is_none() {
        return None;
    }
    let (of_rows, rest) = problem.supply.split_at(rows);
    let (of_columns, of_slack) = rest.split_at(columns);
    let ((rows, of_rows), (columns, of_columns)) =
        (merge(row_order, of_rows), merge(column_order, of_columns));
    let entries = |row: &u32| {
        let row = problem.row(*row as usize);
        columns.iter().map(move |&column| row[column as usize])
    };
    let cost = by_rows(rows.len(), columns.len(), |range| {
        let mut costs = Vec::with_capacity(range.len() * columns.len());
        rows[range].iter().for_each(|row| costs.extend(entries(row)));
        costs
    });
    let coarse = Transport {
        rows: rows.len(),
        columns: columns.len(),
        cost: cost.concat().into(),
        supply: [&of_rows, &of_columns, of_slack].concat(),
        ..*problem
    };
    Some((coarse, columns))
}

/// The first node of each group, and the group's supply.
fn merge(order: Option<Vec<u32>>, supply: &[i64]) -> (Vec<u32>, Vec<i64>) {
    let Some(order) = order else { return ((0..supply.len() as u32).collect(), supply.to_vec()) };
    let total = |group: &[u32]| group.iter().map(|&node| supply[node as usize]).sum::<i64>();
    order.chunks(GROUP).map(|group| (group[0], total(group))).unzip()
}
