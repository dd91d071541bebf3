//! Files of undirected graphs often list an edge once in each direction.

use super::named::Edge;
use super::settings::OppositeArcs;
use crate::error::{Warning, WarningKind};

/// The edges that the arcs stand for. Unless told, it pairs them only if all of them pair up.
pub(super) fn resolve(
    mut arcs: Vec<Edge>,
    chosen: Option<OppositeArcs>,
    warnings: &mut Vec<Warning>,
) -> Vec<Edge> {
    arcs.retain(|arc| arc.tail != arc.head);
    arcs.sort_unstable_by_key(Edge::key);
    let mut paired = Vec::new();
    for alike in arcs.chunk_by(|a, b| a.key() == b.key()) {
        let forward = alike.iter().filter(|arc| arc.tail < arc.head).count();
        paired.extend(&alike[..forward.max(alike.len() - forward)]);
    }
    let pairs = arcs.len() - paired.len();
    let (edges, message) = match chosen {
        Some(OppositeArcs::Same) => return paired,
        Some(OppositeArcs::Parallel) => return arcs,
        None if pairs == 0 => return arcs,
        None if pairs == paired.len() => {
            (paired, "every edge is listed both ways, and counts once".to_owned())
        }
        None => (arcs, format!("edges listed both ways ({pairs}) count twice")),
    };
    warnings.push(Warning::new(WarningKind::OppositeArcs, message));
    edges
}
