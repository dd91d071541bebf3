//! The shortcut graph of a vertex set `S`, and exits from it sampled by a linear solve.
//!
//! Each arc from `S` is split in two. The part that stays in `S` without raising the counter is an
//! edge of the shortcut graph; the rest *leaks* to an absorbing vertex of its own. With `A` the
//! Laplacian of the edges plus the leaks on its diagonal, a walk from `x` is absorbed through an
//! arc at `s` with probability `A⁻¹[x, s]` times that arc's leak.
//!
//! Source: Definition 4.8 (shortcut graph) and Lemma 4.7 of the paper.

mod green;

use rand::{Rng, RngExt};

use crate::network::{Arc, Step};
use crate::{Error, Network};
use green::Green;

const OUTSIDE: u32 = u32::MAX;

/// The arc on which a walk left the shortcut graph.
pub(crate) struct Exit {
    pub(crate) step: Step,
    /// Whether it leads out of the set. If not, it raised the counter.
    pub(crate) leaves: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct ShortcutGraph {
    members: Vec<u32>,
    /// Each vertex's position in `members`, or [`OUTSIDE`].
    position: Vec<u32>,
    volume: usize,
    /// Running sums of the leaks of each member's arcs, and where each member's start.
    leaks: Vec<f64>,
    leak_start: Vec<usize>,
    green: Green,
}

impl ShortcutGraph {
    pub(crate) fn new(vertex_count: usize) -> Self {
        Self {
            members: Vec::new(),
            position: vec![OUTSIDE; vertex_count],
            volume: 0,
            leaks: Vec::new(),
            leak_start: Vec::new(),
            green: Green::default(),
        }
    }

    pub(crate) fn clear(&mut self) {
        self.members.drain(..).for_each(|member| self.position[member as usize] = OUTSIDE);
        self.volume = 0;
    }

    /// Adds a vertex to the set. [`factor`](Self::factor) must follow before the next exit.
    #[inline]
    pub(crate) fn insert(&mut self, network: &Network, vertex: u32) {
        if self.position[vertex as usize] == OUTSIDE {
            self.position[vertex as usize] = self.members.len() as u32;
            self.members.push(vertex);
            self.volume += network.degree(vertex);
        }
    }

    /// About as many direct steps as take the time of one passage through the shortcut graph.
    #[inline]
    pub(crate) fn cost(&self) -> usize {
        16 + (2 * self.members.len().pow(2)).min(500 * self.volume) + self.volume
    }

    /// The length of the shortest arc out of the set.
    pub(crate) fn shortest_way_out(&self, network: &Network) -> f64 {
        let arcs = self.members.iter().flat_map(|&member| network.arcs(member));
        let leaving = arcs.filter(|arc| self.position[arc.head as usize] == OUTSIDE);
        leaving.map(|arc| arc.length).fold(f64::INFINITY, f64::min)
    }

    /// Builds and factors the graph, given the chance that an arc of a length raises the counter.
    /// Some arc must lead out of the set.
    pub(crate) fn factor(
        &mut self,
        network: &Network,
        mut rise_probability: impl FnMut(f64) -> f64,
    ) -> Result<(), Error> {
        self.green.reset(self.members.len());
        self.leaks.clear();
        self.leak_start.clear();
        for (from, &member) in self.members.iter().enumerate() {
            self.leak_start.push(self.leaks.len());
            let mut leak = 0.0;
            for &Arc { head, conductance, length } in network.arcs(member) {
                let to = self.position[head as usize];
                let rise = if to == OUTSIDE { 1.0 } else { rise_probability(length) };
                if rise < 1.0 && from < to as usize {
                    self.green.join(from, to as usize, conductance * (1.0 - rise));
                }
                leak += conductance * rise;
                self.leaks.push(leak);
            }
            self.green.set_leak(from, leak);
        }
        self.green.factor()
    }

    /// Samples the arc on which a walk from a member is absorbed.
    pub(crate) fn exit(
        &mut self,
        network: &Network,
        from: u32,
        rng: &mut impl Rng,
    ) -> Result<Exit, Error> {
        let member = pick(self.green.absorption(self.position[from as usize] as usize)?, rng);
        let arcs = network.arcs(self.members[member]);
        let arc = arcs[pick(&self.leaks[self.leak_start[member]..][..arcs.len()], rng)];
        let leaves = self.position[arc.head as usize] == OUTSIDE;
        Ok(Exit { step: Step { head: arc.head, length: arc.length }, leaves })
    }
}

/// An index with probability proportional to its weight, from the weights' running sums.
#[inline]
fn pick(running_sums: &[f64], rng: &mut impl Rng) -> usize {
    let last = running_sums.len() - 1;
    let mark = running_sums[last] * rng.random::<f64>();
    running_sums[..last].partition_point(|&sum| sum <= mark)
}

#[cfg(test)]
mod tests {
    use lapsolve::{Graph, Seed};

    use super::*;

    /// On a path of equal edges, a walk leaves by each end as a gambler is ruined.
    #[test]
    fn exits_have_the_law_of_the_plain_walk_with_either_factor() -> Result<(), Error> {
        const DRAWS: u32 = 4_000;
        for size in [4, 99] {
            let graph = Graph::from_edges(size + 2, (0..=size).map(|v| (v, v + 1, 1.0)))?;
            let (network, mut rng) = (Network::new(&graph)?, Seed::new(1).rng());
            let mut shortcut = ShortcutGraph::new(size + 2);
            (1..=size as u32).for_each(|vertex| shortcut.insert(&network, vertex));
            shortcut.factor(&network, |_| 0.0)?;
            let mut far = 0;
            for _ in 0..DRAWS {
                let exit = shortcut.exit(&network, (size as u32 + 1) / 5, &mut rng)?;
                assert!(exit.leaves);
                far += u32::from(exit.step.head != 0);
            }
            // Five standard deviations.
            assert!(far.abs_diff(DRAWS / 5) < 127, "{size}: {far}");
        }
        Ok(())
    }
}
