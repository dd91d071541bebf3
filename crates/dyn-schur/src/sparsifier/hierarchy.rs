//! Edges sorted into weight classes, levels and pieces.
//!
//! A class holds the conductances within one power of two. It is a binary counter of levels, level
//! `i` built from at most `2ⁱ` edges: new edges are merged with the lowest levels, as a carry is,
//! so each is rebuilt `O(log m)` times. A level is split into [`Piece`]s, each sampled on its own.
//! The edges that a deletion shakes loose from a piece are inserted anew.

use std::collections::BTreeMap;

use super::Link;
use super::expanders::{Cluster, decompose};
use super::piece::Piece;
use crate::lapsolve::Seed;

#[derive(Clone, Debug)]
pub(super) struct Hierarchy {
    /// An edge is kept with this many times its leverage as the probability.
    rate: f64,
    seed: Seed,
    builds: u64,
    /// The pieces built so far whose sample lacks some of their edges.
    pub(super) thinned: u64,
    /// The pieces of each class and level.
    levels: BTreeMap<Level, Vec<Piece>>,
    /// By slot of the merged edges.
    places: Vec<Option<Place>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Level {
    class: u16,
    height: u8,
}

#[derive(Clone, Copy, Debug)]
struct Place {
    level: Level,
    piece: u32,
    position: u32,
}

impl Hierarchy {
    pub(super) fn new(rate: f64, seed: Seed) -> Self {
        Self { rate, seed, builds: 0, thinned: 0, levels: BTreeMap::new(), places: Vec::new() }
    }

    pub(super) fn samples(&self) -> impl Iterator<Item = &[Link]> {
        self.levels.values().flatten().map(Piece::sample)
    }

    /// Takes note that the edges in these slots have appeared, changed or gone.
    pub(super) fn refresh(&mut self, mut slots: Vec<u32>, links: &[Link]) {
        self.places.resize(links.len(), None);
        for next in 0..slots.len() {
            if let Some(Place { level, piece, position }) = self.places[slots[next] as usize].take()
            {
                let pieces = self.levels.get_mut(&level).expect("a placed edge's level exists");
                for loose in pieces[piece as usize].delete(position as usize) {
                    self.places[loose as usize] = None;
                    slots.push(loose);
                }
            }
        }
        let class = |slot: &u32| (links[*slot as usize].conductance.to_bits() >> 52) as u16;
        slots.retain(|&slot| links[slot as usize].conductance > 0.0);
        slots.sort_unstable_by_key(|slot| (class(slot), *slot));
        slots.dedup();
        for same in slots.chunk_by(|a, b| class(a) == class(b)) {
            self.insert(class(&same[0]), same.to_vec(), links);
        }
    }

    fn insert(&mut self, class: u16, mut slots: Vec<u32>, links: &[Link]) {
        let mut level = Level { class, height: 0 };
        loop {
            slots.extend(self.levels.remove(&level).iter().flatten().flat_map(Piece::slots));
            if slots.len() <= 1 << level.height {
                break;
            }
            level.height += 1;
        }
        self.builds += 1;
        let mut rng = self.seed.child(self.builds).rng();
        let clusters = decompose(Cluster::new(slots, links), links, self.rate, &mut rng);
        let build = |(cluster, gap)| Piece::new(cluster, gap, links, self.rate, &mut rng);
        let pieces: Vec<_> = clusters.into_iter().map(build).collect();
        for (piece, built) in (0..).zip(&pieces) {
            self.thinned += u64::from(built.sample().len() < built.slots().count());
            for (position, slot) in (0..).zip(built.slots()) {
                self.places[slot as usize] = Some(Place { level, piece, position });
            }
        }
        self.levels.insert(level, pieces);
    }

    pub(super) fn memory_bytes(&self) -> usize {
        size_of_val(&self.places[..])
            + self.levels.values().flatten().map(Piece::memory_bytes).sum::<usize>()
    }
}
