//! Vertex order and blocks.
//!
//! Vertices are cut into *blocks* of consecutive numbers, and each block is one thread's task.
//! The cuts depend on the graph alone, so results do not depend on the number of threads. They
//! pay only if few edges cross them, which a breadth-first order achieves on graphs with long paths.

use crate::threads::{self, Stopped};
use crate::{Graph, VertexId};

/// Blocks smaller than this cost more in their borders than they gain from a thread.
const MIN_BLOCK: usize = 8192;

/// The most vertices, as a share of all, that may have an edge to another block.
const MAX_BORDER: f64 = 0.125;

/// A numbering of the vertices, cut into blocks of equal length.
pub(super) struct Layout {
    /// The new number of each vertex, unless the given numbers serve.
    pub(super) renumbering: Option<Vec<u32>>,
    pub(super) block_len: usize,
    /// The graph is large and has no narrow cut, like an expander.
    pub(super) is_well_connected: bool,
}

impl Layout {
    pub(super) fn new(graph: &Graph) -> Result<Self, Stopped> {
        let n = graph.vertex_count();
        let wanted = 1 << (n / MIN_BLOCK).max(1).ilog2();
        let ends = graph.ends();
        let mut blocks = block_count(n, wanted, MAX_BORDER, ends, |pair| pair.map(|end| end.0))?;
        let mut renumbering = None;
        if blocks < wanted.min(4) {
            let number = breadth_first_numbers(graph)?;
            let renumbered = |pair: &[VertexId; 2]| pair.map(|end| number[end.index()]);
            blocks = block_count(n, wanted, MAX_BORDER, ends, renumbered)?;
            renumbering = Some(number);
        }
        let is_well_connected = blocks == 1 && wanted > 1;
        Ok(Self { renumbering, block_len: n.div_ceil(blocks).max(1), is_well_connected })
    }
}

/// Halves `wanted` until at most a share `max_border` of the vertices touch another block.
pub(super) fn block_count<E>(
    vertex_count: usize,
    wanted: usize,
    max_border: f64,
    edges: &[E],
    ends: impl Fn(&E) -> [u32; 2],
) -> Result<usize, Stopped> {
    let mut blocks = wanted.max(1);
    while blocks > 1 {
        let block_len = vertex_count.div_ceil(blocks) as u32;
        let mut is_border = vec![false; vertex_count];
        threads::polling(edges, |edge| {
            let [a, b] = ends(edge);
            if a / block_len != b / block_len {
                is_border[a as usize] = true;
                is_border[b as usize] = true;
            }
        })?;
        let share = is_border.iter().filter(|&&border| border).count() as f64 / vertex_count as f64;
        if share <= max_border {
            break;
        }
        // The border grows with the number of cuts: skip the counts that cannot fit.
        let fitting = 1.0 + (blocks - 1) as f64 * max_border / share;
        blocks = (1 << (fitting as usize).ilog2()).min(blocks / 2);
    }
    Ok(blocks)
}

/// Numbers each component in breadth-first order from a vertex at its rim.
fn breadth_first_numbers(graph: &Graph) -> Result<Vec<u32>, Stopped> {
    let neighbors = Neighbors::new(graph)?;
    let probe = neighbors.search(graph.vertices())?;
    let order = neighbors.search(probe.into_iter().rev())?;
    let mut number = vec![0; order.len()];
    for (position, vertex) in (0..).zip(order) {
        number[vertex.index()] = position;
    }
    Ok(number)
}

/// Half the size of the graph's own incidence lists, and gone once the order is known.
struct Neighbors {
    start: Vec<u32>,
    entries: Vec<VertexId>,
}

impl Neighbors {
    fn new(graph: &Graph) -> Result<Self, Stopped> {
        let mut start = vec![0_u32; graph.vertex_count() + 1];
        threads::polling(graph.ends(), |ends| ends.iter().for_each(|end| start[end.index()] += 1))?;
        (1..start.len()).for_each(|vertex| start[vertex] += start[vertex - 1]);
        let mut entries = vec![VertexId(0); 2 * graph.edge_count()];
        threads::polling(graph.ends(), |&[tail, head]| {
            for (from, to) in [(tail, head), (head, tail)] {
                start[from.index()] -= 1;
                entries[start[from.index()] as usize] = to;
            }
        })?;
        Ok(Self { start, entries })
    }

    /// All vertices, searching from each root in turn. A hub would bring everything near
    /// everything, so the search does not go on through one.
    fn search(&self, roots: impl Iterator<Item = VertexId>) -> Result<Vec<VertexId>, Stopped> {
        let n = self.start.len() - 1;
        let hub_degree = 16 * (self.entries.len() / n + 1);
        let mut seen = vec![false; n];
        let mut order = vec![VertexId(0); n + 1];
        let (mut done, mut found) = (0, 0);
        for root in roots {
            let mut visit = |vertex: VertexId, order: &mut [VertexId], found: &mut usize| {
                order[*found] = vertex;
                *found += usize::from(!std::mem::replace(&mut seen[vertex.index()], true));
            };
            visit(root, &mut order, &mut found);
            while done < found {
                let at = order[done].index();
                let around = &self.entries[self.start[at] as usize..self.start[at + 1] as usize];
                if around.len() <= hub_degree {
                    around.iter().for_each(|&next| visit(next, &mut order, &mut found));
                }
                done += 1;
                if done % threads::POLL_ITEMS == 0 {
                    threads::poll()?;
                }
            }
        }
        order.truncate(n);
        Ok(order)
    }
}
