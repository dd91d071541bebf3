//! The clique that replaces a star: conductance `wᵢwⱼ / Σw` between neighbours `i` and `j`.
//!
//! Sampling follows Kyng and Sachdeva, in the order of Gao, Kyng and Spielman. Every edge counts
//! as a number of parallel copies, and each copy in the star pays for one edge of the clique, to
//! a heavier neighbour. So the copies never grow in number, and the graph stays connected.

use rand::{Rng, RngExt};

/// The parallel edges between two vertices.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Link {
    pub(super) conductance: f64,
    /// How many copies they count as: infinite when nothing is sampled.
    pub(super) copies: f64,
}

/// Calls `join` with each edge of the clique on `star`, which is sorted lightest first.
///
/// An edge that would get one copy or more is given exactly. The others are picked by systematic
/// sampling, and scaled so that their means are right.
pub(super) fn for_each_edge(
    star: &[(u32, Link)],
    pivot: f64,
    rng: &mut impl Rng,
    mut join: impl FnMut(u32, u32, Link),
) {
    // `heavier[i]` is the conductance of `star[i..]`.
    let mut heavier = vec![0.0; star.len() + 1];
    (0..star.len()).rev().for_each(|i| heavier[i] = heavier[i + 1] + star[i].1.conductance);

    for (i, &(from, link)) in star.iter().enumerate() {
        let (others, heavier) = (&star[i + 1..], &heavier[i + 1..]);
        // The conductance among the others that earns one copy.
        let stride = heavier[0] / link.copies;
        let light = others.partition_point(|(_, other)| other.conductance < stride);
        let scaled = |conductance: f64| link.conductance * (conductance / pivot);
        for &(to, Link { conductance, .. }) in &others[light..] {
            join(from, to, Link { conductance: scaled(conductance), copies: conductance / stride });
        }
        if light == 0 {
            continue;
        }
        let mut mark = heavier[light] + stride * rng.random::<f64>();
        while mark < heavier[0] {
            let hit = heavier[..light].partition_point(|&mass| mass > mark) - 1;
            join(from, others[hit].0, Link { conductance: scaled(stride), copies: 1.0 });
            mark += stride;
        }
    }
}
