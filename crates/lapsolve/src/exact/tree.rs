//! The structure of a factor, which depends on the edges alone.

use std::ops::Range;

use super::limits::{Fill, Limits, Refusal};
use super::minimum_degree::{self, NONE};
use super::supernodes::{Supernodes, advance, starts};
use crate::{Graph, threads};

/// Vertices at consecutive positions in the order, with one border.
#[derive(Clone, Debug, Default)]
pub struct Node {
    first: u32,
    pivots: u32,
    parent: u32,
    /// The first node of its subtree.
    oldest: u32,
    border: Range<u32>,
    slots: Range<u32>,
    /// Where its shares start in the factor.
    panel: usize,
}

/// An edge in the front of the node that eliminates one of its ends first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slot {
    /// The edge's index.
    pub edge: u32,
    /// The places of its tail and head in the front.
    pub ends: [u32; 2],
}

impl Node {
    /// The positions of its own vertices.
    #[inline]
    pub fn own(&self) -> Range<usize> {
        self.first as usize..(self.first + self.pivots) as usize
    }

    /// Its border's part of any vector that holds all borders in turn.
    #[inline]
    pub fn border(&self) -> Range<usize> {
        self.border.start as usize..self.border.end as usize
    }

    /// The size of its front.
    #[inline]
    pub fn size(&self) -> usize {
        (self.pivots + self.border.end - self.border.start) as usize
    }

    /// `None` for a root.
    #[inline]
    pub fn parent(&self) -> Option<usize> {
        (self.parent != NONE).then_some(self.parent as usize)
    }

    /// Its part of the factor's shares.
    #[inline]
    pub fn panel(&self) -> Range<usize> {
        let pivots = self.pivots as usize;
        self.panel..self.panel + pivots * (2 * self.size() - pivots - 1) / 2
    }
}

/// An order of elimination, as a forest of nodes in postorder.
#[derive(Clone, Debug)]
pub struct Tree {
    position: Vec<u32>,
    node_at: Vec<u32>,
    nodes: Vec<Node>,
    /// The positions in each border, ascending, and their places in the parent's front.
    borders: Vec<u32>,
    places: Vec<u32>,
    slots: Vec<Slot>,
    widest: usize,
    pub(crate) fill: Fill,
}

impl Tree {
    /// Orders a graph. Edges without conductance count too, so that they may come on later.
    pub fn of_graph(graph: &Graph, limits: &Limits) -> Result<Self, Refusal> {
        let ends: Vec<_> = graph.ends().iter().map(|ends| ends.map(|end| end.0)).collect();
        Self::new(graph.vertex_count(), &ends, None, limits)
    }

    /// Orders the graph with these edges, and puts a `ground` last.
    pub(crate) fn new(
        vertex_count: usize,
        ends: &[[u32; 2]],
        ground: Option<u32>,
        limits: &Limits,
    ) -> Result<Self, Refusal> {
        let (groups, group_of) = minimum_degree::order(vertex_count, ends, ground, limits)?;
        let Supernodes { nodes, position } = Supernodes::new(groups, &group_of, ground);
        let mut node_at = Vec::with_capacity(vertex_count);
        let node = |(&(pivots, parent), index): (&(u32, u32), u32)| {
            let first = node_at.len() as u32;
            node_at.resize((first + pivots) as usize, index);
            Node { first, pivots, parent, oldest: index, ..Node::default() }
        };
        let nodes = nodes.iter().zip(0..).map(node).collect();
        let (borders, places, slots, fill) = Default::default();
        let mut tree = Self { position, node_at, nodes, borders, places, slots, widest: 0, fill };
        tree.file_edges(ends);
        tree.find_borders(limits)?;
        Ok(tree)
    }

    /// Gives each node its slots, with positions for ends.
    fn file_edges(&mut self, ends: &[[u32; 2]]) {
        let placed = ends.iter().zip(0..).filter(|([a, b], _)| a != b).map(|(ends, edge)| {
            let ends = ends.map(|end| self.position[end as usize]);
            (self.node_at[ends[0].min(ends[1]) as usize] as usize, Slot { edge, ends })
        });
        let mut count = vec![0; self.nodes.len()];
        placed.clone().for_each(|(node, _)| count[node] += 1);
        let mut next = starts(count.iter().copied());
        self.slots = vec![Slot::default(); count.iter().sum::<u32>() as usize];
        placed.for_each(|(node, slot)| self.slots[advance(&mut next[node], 1) as usize] = slot);
        for ((node, end), count) in self.nodes.iter_mut().zip(next).zip(count) {
            node.slots = end - count..end;
        }
    }

    /// A border is what lies beyond the node among its edges' ends and its children's borders.
    fn find_borders(&mut self, limits: &Limits) -> Result<(), Refusal> {
        let (mut seen_by, mut place) =
            (vec![NONE; self.position.len()], vec![0; self.position.len()]);
        let (mut border, mut panel) = (Vec::new(), 0);
        for index in 0..self.nodes.len() {
            let (own, parent) = (self.nodes[index].own(), self.nodes[index].parent());
            let mut meet = |&at: &u32| {
                if at as usize >= own.end
                    && std::mem::replace(&mut seen_by[at as usize], index as u32) != index as u32
                {
                    border.push(at);
                }
            };
            self.children(index)
                .for_each(|child| self.border(&self.nodes[child]).iter().for_each(&mut meet));
            self.slots(&self.nodes[index]).iter().flat_map(|slot| &slot.ends).for_each(&mut meet);
            border.sort_unstable();
            own.clone()
                .chain(border.iter().map(|&at| at as usize))
                .zip(0..)
                .for_each(|(at, local)| place[at] = local);
            self.localize(index, &place);

            self.fill = self.fill.with(own.len(), border.len());
            self.fill.check(limits)?;
            let (node, start) = (&mut self.nodes[index], self.borders.len() as u32);
            self.borders.append(&mut border);
            (node.border, node.panel) = (start..self.borders.len() as u32, panel);
            (panel, self.widest) = (node.panel().end, self.widest.max(node.size()));
            if let Some(parent) = parent {
                self.nodes[parent].oldest = self.nodes[parent].oldest.min(self.nodes[index].oldest);
            }
            if index % 4096 == 0 {
                threads::poll()?;
            }
        }
        Ok(())
    }

    /// Notes where a node's edges and its children's borders lie in its front.
    fn localize(&mut self, index: usize, place: &[u32]) {
        self.places.resize(self.borders.len(), 0);
        for at in children(&self.nodes, index).flat_map(|child| self.nodes[child].border()) {
            self.places[at] = place[self.borders[at] as usize];
        }
        let Range { start, end } = self.nodes[index].slots;
        for slot in &mut self.slots[start as usize..end as usize] {
            slot.ends = slot.ends.map(|at| place[at as usize]);
        }
    }

    /// Each vertex's position in the order.
    #[inline]
    pub fn positions(&self) -> &[u32] {
        &self.position
    }

    /// The node that eliminates the vertex at a position.
    #[inline]
    pub fn node_at(&self, position: usize) -> usize {
        self.node_at[position] as usize
    }

    /// The nodes, each after its descendants.
    #[inline]
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// A node and its descendants.
    #[inline]
    pub fn subtree(&self, index: usize) -> Range<usize> {
        self.nodes[index].oldest as usize..index + 1
    }

    /// A node's children, from the last to the first.
    #[inline]
    pub fn children(&self, index: usize) -> impl Iterator<Item = usize> + '_ {
        children(&self.nodes, index)
    }

    /// The nodes without a parent, from the last to the first.
    pub fn roots(&self) -> impl Iterator<Item = usize> + '_ {
        tops(&self.nodes, 0..self.nodes.len())
    }

    /// The positions in a node's border.
    #[inline]
    pub fn border(&self, node: &Node) -> &[u32] {
        &self.borders[node.border()]
    }

    /// The places of a node's border in its parent's front.
    #[inline]
    pub fn places(&self, node: &Node) -> &[u32] {
        &self.places[node.border()]
    }

    /// The edges that enter the factor at a node.
    #[inline]
    pub fn slots(&self, node: &Node) -> &[Slot] {
        &self.slots[node.slots.start as usize..node.slots.end as usize]
    }

    /// The size of the largest front.
    pub fn widest(&self) -> usize {
        self.widest
    }

    /// The number of shares in the factor.
    pub fn entry_count(&self) -> usize {
        self.nodes.last().map_or(0, |node| node.panel().end)
    }

    /// The bytes that it holds.
    pub fn bytes(&self) -> usize {
        let lists = 2 * (self.position.len() + self.borders.len());
        4 * lists + size_of_val(&self.nodes[..]) + size_of_val(&self.slots[..])
    }
}

#[inline]
fn children(nodes: &[Node], index: usize) -> impl Iterator<Item = usize> + '_ {
    tops(nodes, nodes[index].oldest as usize..index)
}

/// The tops of the whole subtrees that make up a range.
#[inline]
fn tops(nodes: &[Node], mut range: Range<usize>) -> impl Iterator<Item = usize> + '_ {
    std::iter::from_fn(move || {
        range.next_back().inspect(|&top| range.end = nodes[top].oldest as usize)
    })
}
