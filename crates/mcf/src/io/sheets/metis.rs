//! METIS graphs: a line `VERTICES EDGES [FORMAT [WEIGHTS]]`, and then each vertex's neighbours.
//!
//! Nothing marks the format. But the counts must fit, and every edge must be listed from both ends.

use super::records::Records;
use crate::error::{Warning, WarningKind};
use crate::io::text::{Row, Table};

/// The edges and the vertices, if the table is such a graph. A weight gets this `heading`.
pub(in crate::io) fn from_metis(table: &Table, heading: &str) -> Option<Vec<Table>> {
    let first = table.rows_from(0).next().filter(|row| (2..=4).contains(&row.width()))?;
    let whole = |cell: &str| cell.parse::<usize>().ok();
    let (vertices, edges) = (whole(first.get(0))?, whole(first.get(1))?);
    let format = Some(first.get(2)).filter(|flags| {
        flags.len() <= 3 && flags.bytes().all(|flag| matches!(flag, b'0' | b'1'))
    })?;
    let has = |place: usize| format.bytes().rev().nth(place) == Some(b'1');
    let skipped = usize::from(has(2)).saturating_add(if has(1) {
        whole(first.get(3)).unwrap_or(1)
    } else {
        0
    });
    let (rows, step) = (table.rows_from(1).count(), 1 + usize::from(has(0)));
    (0 < rows && rows <= vertices && vertices <= rows + (1 << 20)).then_some(())?;

    // An empty line is a vertex without neighbours.
    let vertex = |(index, row): (usize, Row)| {
        if rows == vertices { index + 1 } else { (row.line - first.line) as usize }
    };
    let mut arcs = Vec::new();
    for (index, row) in table.rows_from(1).enumerate() {
        (row.width().checked_sub(skipped)? % step == 0).then_some(())?;
        for at in (skipped..row.width()).step_by(step) {
            let (own, other) = (vertex((index, row)), whole(row.get(at))?);
            arcs.push((
                (own.min(other), own.max(other)),
                own > other,
                if has(0) { row.get(at + 1) } else { "1" },
                row.line,
            ));
        }
    }
    arcs.sort_unstable();
    let (pairs, rest) = arcs.as_chunks::<2>();
    let is_edge = |[a, b]: &[((usize, usize), bool, &str, u64); 2]| {
        (a.0, !a.1, a.2) == (b.0, b.1, b.2) && a.0.0 >= 1 && a.0.1 <= vertices
    };
    (pairs.len() == edges && rest.is_empty() && pairs.iter().all(is_edge)).then_some(())?;

    let (mut links, mut nodes) = (Records::of_arcs(), Records::of_nodes());
    (1..=vertices).for_each(|vertex| nodes.start(first.line, &[&vertex.to_string()]));
    for [((low, high), _, weight, line), _] in pairs {
        links.start(*line, &[&low.to_string(), &high.to_string()]);
        links.set(heading, weight).and_then(|()| links.set("undirected", "true")).ok()?;
    }
    let mut links = links.into_table();
    links.warnings.push(Warning::new(
        WarningKind::Guess,
        format!("the file is read as a METIS graph, each edge's weight as its {heading}"),
    ));
    Some(vec![links, nodes.into_table()])
}
