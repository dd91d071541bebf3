//! Files of undirected graphs often list an edge once in each direction.

use super::source::Source;
use crate::electrical::network::Edge;

/// What two opposite arcs of equal weight stand for.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Opposite {
    /// One edge
    Same,
    /// Two edges side by side
    Parallel,
}

/// The edges that the arcs stand for. Unless told, it pairs them only if all of them pair up.
pub fn resolve(mut arcs: Vec<Edge>, chosen: Option<Opposite>, source: &Source) -> Vec<Edge> {
    arcs.retain(|arc| arc.0 != arc.1);
    let key = |&(u, v, weight): &Edge| (u.min(v), u.max(v), weight.to_bits());
    arcs.sort_unstable_by_key(key);
    let mut paired = Vec::new();
    for alike in arcs.chunk_by(|a, b| key(a) == key(b)) {
        let forward = alike.iter().filter(|arc| arc.0 < arc.1).count();
        paired.extend(&alike[..forward.max(alike.len() - forward)]);
    }
    let pairs = arcs.len() - paired.len();
    match chosen {
        Some(Opposite::Same) => paired,
        Some(Opposite::Parallel) => arcs,
        None if pairs == 0 => arcs,
        None if pairs == paired.len() => {
            source.note("every edge is listed both ways, and counts once; see --opposite");
            paired
        }
        None => {
            source
                .note(format_args!("edges listed both ways ({pairs}) count twice; see --opposite"));
            arcs
        }
    }
}
