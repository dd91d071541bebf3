//! One expander, sampled by degree, under deletions.
//!
//! With gap `λ₂`, the leverage of an edge is at most `(1/dᵤ + 1/dᵥ) / λ₂`, up to the factor of two
//! among a class's weights. Every cut holds `λ₂/2` of its smaller side's volume. So if no vertex
//! loses more than `λ₂/4` of its edges, every cut keeps half of that, and the sample stays good.
//! A vertex that loses more is pruned, and a piece that has lost `λ₂/4` of all its edges is
//! given up.

use rand::{Rng, RngExt};

use super::Link;
use super::expanders::Cluster;

const NOT_SAMPLED: u32 = u32::MAX;

#[derive(Clone, Debug, Default)]
pub(super) struct Piece {
    edges: Vec<Member>,
    /// The sampled edges, reweighted. Deleted ones stay, with conductance zero.
    sample: Vec<Link>,
    /// By vertex. Empty if every edge is kept, since deletions then do no harm.
    stars: Vec<Star>,
    /// The deletions that the piece can still take.
    slack: f64,
}

#[derive(Clone, Copy, Debug)]
struct Member {
    slot: Option<u32>,
    ends: [u32; 2],
    sampled_at: u32,
}

#[derive(Clone, Debug)]
struct Star {
    edges: Vec<u32>,
    slack: f64,
}

impl Piece {
    /// Samples an expander with this gap, or keeps every edge if it has none.
    pub(super) fn new(
        cluster: Cluster,
        gap: Option<f64>,
        links: &[Link],
        rate: f64,
        rng: &mut impl Rng,
    ) -> Self {
        let share = gap.map_or(0.5, |gap| gap / 4.0);
        let mut this = Self { slack: share * cluster.slots.len() as f64, ..Self::default() };
        if gap.is_some() {
            let star = |degree: &f64| Star { edges: Vec::new(), slack: share * degree };
            this.stars = cluster.degrees.iter().map(star).collect();
        }
        for (position, (&slot, &[a, b])) in (0..).zip(cluster.slots.iter().zip(&cluster.ends)) {
            let mut probability = 1.0;
            if let Some(gap) = gap {
                let leverage = (cluster.degrees[a].recip() + cluster.degrees[b].recip()) / gap;
                probability = (rate * leverage).min(1.0);
                this.stars[a].edges.push(position);
                this.stars[b].edges.push(position);
            }
            let mut sampled_at = NOT_SAMPLED;
            if rng.random::<f64>() < probability {
                let link = links[slot as usize];
                sampled_at = this.sample.len() as u32;
                this.sample.push(Link { conductance: link.conductance / probability, ..link });
            }
            this.edges.push(Member { slot: Some(slot), ends: [a as u32, b as u32], sampled_at });
        }
        this
    }

    pub(super) fn sample(&self) -> &[Link] {
        &self.sample
    }

    /// The slots of the edges that are still here.
    pub(super) fn slots(&self) -> impl Iterator<Item = u32> {
        self.edges.iter().filter_map(|edge| edge.slot)
    }

    /// Deletes an edge, and returns the slots of the others that had to leave with it.
    pub(super) fn delete(&mut self, position: usize) -> Vec<u32> {
        let mut doomed = Vec::new();
        self.take(position, &mut doomed);
        let mut loose = Vec::new();
        while let Some(position) = doomed.pop() {
            loose.extend(self.take(position as usize, &mut doomed));
        }
        if self.slack < 0.0 {
            loose.extend(std::mem::take(self).slots());
        }
        loose
    }

    /// Removes one edge, and dooms the other edges of each end that has now lost too many.
    fn take(&mut self, position: usize, doomed: &mut Vec<u32>) -> Option<u32> {
        let edge = &mut self.edges[position];
        let slot = edge.slot.take()?;
        if let Some(link) = self.sample.get_mut(edge.sampled_at as usize) {
            *link = Link::default();
        }
        self.slack -= 1.0;
        for end in edge.ends {
            if let Some(star) = self.stars.get_mut(end as usize) {
                star.slack -= 1.0;
                if star.slack < 0.0 {
                    doomed.append(&mut star.edges);
                }
            }
        }
        Some(slot)
    }

    pub(super) fn memory_bytes(&self) -> usize {
        let stars = self.stars.iter().map(|star| size_of::<Star>() + 4 * star.edges.capacity());
        size_of_val(&self.edges[..]) + size_of_val(&self.sample[..]) + stars.sum::<usize>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lapsolve::Seed;

    #[test]
    fn a_piece_that_keeps_every_edge_is_given_up_once_half_are_gone() {
        let links: Vec<_> = (0..9).map(|v| Link { ends: [v, v + 1], conductance: 1.0 }).collect();
        let cluster = Cluster::new((0..9).collect(), &links);
        let mut piece = Piece::new(cluster, None, &links, 1.0, &mut Seed::new(1).rng());
        assert!((0..4).all(|position| piece.delete(position).is_empty()));
        assert_eq!((piece.delete(4), piece.sample().len()), (vec![5, 6, 7, 8], 0));
    }
}
