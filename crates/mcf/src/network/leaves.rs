//! Takes a graph apart from its leaves, in linear time and without lists of neighbours.

/// A node's arcs. Their XOR gives the last one once the others are known.
#[derive(Clone, Copy, Default)]
pub(crate) struct Incident {
    pub degree: u32,
    pub arcs: u32,
}

/// A node, and the last arc that it had.
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    pub node: u32,
    pub arc: u32,
}

pub(crate) fn incidence(
    node_count: usize,
    arcs: &[u32],
    ends: impl Fn(usize) -> (usize, usize),
) -> Vec<Incident> {
    let mut incident = vec![Incident::default(); node_count];
    for &arc in arcs {
        for node in <[usize; 2]>::from(ends(arc as usize)) {
            incident[node].degree += 1;
            incident[node].arcs ^= arc;
        }
    }
    incident
}

/// Removes nodes with one arc until none is left, and shows each to `visit`.
#[inline]
pub(crate) fn peel(
    incident: &mut [Incident],
    ends: impl Fn(usize) -> (usize, usize),
    mut visit: impl FnMut(Branch),
) {
    for first in 0..incident.len() {
        let mut leaf = first;
        while let Incident { degree: 1, arcs: arc } = incident[leaf] {
            visit(Branch { node: leaf as u32, arc });
            incident[leaf] = Incident::default();
            let (tail, head) = ends(arc as usize);
            leaf = tail + head - leaf;
            incident[leaf].degree -= 1;
            incident[leaf].arcs ^= arc;
        }
    }
}

/// The arcs of a forest, each after those below it.
pub(crate) fn leaves_first(
    node_count: usize,
    forest: &[u32],
    ends: impl Fn(usize) -> (usize, usize),
) -> Vec<Branch> {
    let mut branches = Vec::with_capacity(forest.len());
    peel(&mut incidence(node_count, forest, &ends), &ends, |branch| branches.push(branch));
    branches
}
