//! Minimum-degree elimination on a graph held as one hash map per vertex.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use super::clique::{self, Link};
use super::dense::Triangle;
use super::factor::Factor;
use super::options::SchurOptions;
use crate::tools::common::{ABSENT, conducts};
use crate::{Error, Graph, VertexId};

/// The most entries that the factor and the remaining graph may hold together.
const MAX_ENTRIES: usize = 1 << 27;
/// Exact elimination turns dense once the least degree is this share of the vertices left: a
/// dense update is that much cheaper than a hashed one, squared.
const DENSE_SHARE: f64 = 0.04;
/// An edge starts as this many times `ln n / ε²` copies.
const COPIES: f64 = 1.0;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Terminal,
    Pending,
    Eliminated,
}

pub(super) struct Elimination {
    links: Vec<FxHashMap<u32, Link>>,
    roles: Vec<Role>,
    /// Entries in `links`, which holds each edge twice.
    link_count: usize,
    /// Vertices not yet eliminated, terminals included.
    remaining: usize,
    max_copies: f64,
    max_degree: usize,
    factor: Factor,
    /// What the dense phase left, and how many of its vertices it eliminated.
    dense: Option<(Triangle, usize)>,
    rng: ChaCha8Rng,
}

impl Elimination {
    pub(super) fn new(graph: &Graph, terminal_position: &[u32], options: SchurOptions) -> Self {
        let n = graph.vertex_count();
        let copies = |epsilon: f64| (COPIES * (n.max(8) as f64).ln() / (epsilon * epsilon)).ceil();
        let role = |&at: &u32| if at == ABSENT { Role::Pending } else { Role::Terminal };
        let mut this = Self {
            links: vec![FxHashMap::default(); n],
            roles: terminal_position.iter().map(role).collect(),
            link_count: 0,
            remaining: n,
            max_copies: options.epsilon.map_or(f64::INFINITY, copies),
            max_degree: options.max_degree.unwrap_or(usize::MAX),
            factor: Factor::default(),
            dense: None,
            rng: options.seed.child(0).rng(),
        };
        for edge in graph.edges().filter(conducts) {
            let link = Link { conductance: edge.conductance, copies: this.max_copies };
            this.link_count += join(&mut this.links, edge.tail.0, edge.head.0, link, link.copies);
        }
        this
    }

    pub(super) fn run(&mut self) -> Result<(), Error> {
        let entry = |this: &Self, vertex: u32| Reverse((this.links[vertex as usize].len(), vertex));
        let mut queue: BinaryHeap<_> =
            self.with_role(Role::Pending).map(|v| entry(self, v)).collect();
        while let Some(Reverse((degree, vertex))) = queue.pop() {
            let at = vertex as usize;
            if self.roles[at] != Role::Pending || self.links[at].len() != degree {
                continue;
            }
            if degree > self.max_degree {
                break;
            }
            if self.should_turn_dense(degree) {
                self.finish_densely();
                break;
            }
            self.check_room(degree)?;
            let star = self.eliminate(vertex);
            let pending = star.iter().filter(|(v, _)| self.roles[*v as usize] == Role::Pending);
            queue.extend(pending.map(|&(neighbor, _)| entry(self, neighbor)));
        }
        Ok(())
    }

    /// The vertices that are neither terminals nor eliminated.
    pub(super) fn spared(&self) -> impl Iterator<Item = VertexId> {
        self.with_role(Role::Pending).map(VertexId)
    }

    /// The edges that remain, with their ends renumbered by `position`, and the factor.
    pub(super) fn finish(self, position: &[u32]) -> (Vec<(usize, usize, f64)>, Factor) {
        let renumber = |(a, b, conductance): (u32, u32, f64)| {
            let (a, b) = (position[a as usize] as usize, position[b as usize] as usize);
            (a.min(b), a.max(b), conductance)
        };
        let mut edges: Vec<_> = match &self.dense {
            Some((triangle, eliminated)) => triangle.edges(*eliminated).map(renumber).collect(),
            None => self.edges().map(renumber).collect(),
        };
        edges.sort_unstable_by_key(|&(low, high, _)| (low, high));
        (edges, self.factor)
    }

    /// Replaces a vertex by a clique, and returns its star.
    fn eliminate(&mut self, vertex: u32) -> Vec<(u32, Link)> {
        let mut star: Vec<_> =
            std::mem::take(&mut self.links[vertex as usize]).into_iter().collect();
        star.sort_unstable_by(|a, b| {
            a.1.conductance.total_cmp(&b.1.conductance).then(a.0.cmp(&b.0))
        });
        for (neighbor, _) in &star {
            self.links[*neighbor as usize].remove(&vertex);
        }
        self.roles[vertex as usize] = Role::Eliminated;
        self.remaining -= 1;
        self.link_count -= 2 * star.len();
        let pivot = self.factor.push(vertex, star.iter().map(|&(v, link)| (v, link.conductance)));
        clique::for_each_edge(&star, pivot, &mut self.rng, |a, b, link| {
            self.link_count += join(&mut self.links, a, b, link, self.max_copies);
        });
        star
    }

    /// Whether to finish exactly in a triangle. A sampled elimination does so only once the
    /// triangle is little larger than what it holds already.
    fn should_turn_dense(&self, degree: usize) -> bool {
        let pairs = self.remaining * self.remaining / 2;
        self.max_degree >= self.remaining
            && degree as f64 >= DENSE_SHARE * self.remaining as f64
            && self.factor.entry_count() + pairs <= MAX_ENTRIES
            && (self.max_copies.is_infinite() || pairs <= 8 * self.link_count)
    }

    fn finish_densely(&mut self) {
        let mut order: Vec<u32> = self.with_role(Role::Pending).collect();
        order.sort_by_key(|&vertex| self.links[vertex as usize].len());
        let pending = order.len();
        order.extend(self.with_role(Role::Terminal));
        let mut place = vec![0; self.links.len()];
        order.iter().enumerate().for_each(|(at, &vertex)| place[vertex as usize] = at);
        order[..pending].iter().for_each(|&vertex| self.roles[vertex as usize] = Role::Eliminated);

        let mut triangle = Triangle::new(order);
        for (a, b, conductance) in self.edges() {
            triangle.set(place[a as usize], place[b as usize], conductance);
        }
        self.links = Vec::new();
        triangle.eliminate(pending, &mut self.factor);
        self.dense = Some((triangle, pending));
    }

    fn check_room(&self, degree: usize) -> Result<(), Error> {
        let clique = degree as f64 * (degree as f64).min(2.0 * self.max_copies);
        let value = (self.factor.entry_count() + self.link_count) as f64 + clique;
        if value <= MAX_ENTRIES as f64 {
            return Ok(());
        }
        let expected = "at most 2^27: sample it, with a larger epsilon, or limit the degree";
        Err(Error::BadParameter { name: "the size of the elimination", value, expected })
    }

    fn with_role(&self, role: Role) -> impl Iterator<Item = u32> {
        (0..).zip(&self.roles).filter(move |(_, has)| **has == role).map(|(vertex, _)| vertex)
    }

    fn edges(&self) -> impl Iterator<Item = (u32, u32, f64)> {
        (0..).zip(&self.links).flat_map(|(a, links)| {
            links
                .iter()
                .filter(move |(b, _)| a < **b)
                .map(move |(&b, link)| (a, b, link.conductance))
        })
    }
}

/// Merges a link into the graph, and returns the number of new entries.
fn join(links: &mut [FxHashMap<u32, Link>], a: u32, b: u32, link: Link, max_copies: f64) -> usize {
    if link.conductance == 0.0 {
        return 0; // It underflowed.
    }
    let merged = links[a as usize].entry(b).or_default();
    merged.conductance += link.conductance;
    merged.copies = (merged.copies + link.copies).min(max_copies);
    let merged = *merged;
    if links[b as usize].insert(a, merged).is_none() { 2 } else { 0 }
}
