//! An elimination order by approximate minimum degree (Amestoy, Davis and Duff).
//!
//! An eliminated vertex becomes an *element*, which lists the clique that it leaves. Each *variable*
//! lists its elements and then its other neighbours, and variables with equal lists are merged. The
//! libraries that do this cannot give up midway, which on an expander takes longer than a whole solve.

use super::limits::{Fill, Limits, Refusal};
use crate::threads;

pub(super) const NONE: u32 = u32::MAX;
/// The stamp of an element whose clique lies within a later one's.
const ABSORBED: u32 = u32::MAX;
/// Steps between two polls.
const POLL_STEPS: usize = 1 << 18;

/// Vertices that are eliminated together.
#[derive(Clone, Copy)]
pub(super) struct Group {
    pub size: u32,
    /// Their later neighbours, not counting hubs.
    pub border: u32,
    /// A later group whose front holds that border, or `NONE`.
    pub parent: u32,
}

/// The groups in order, and each vertex's group. Hubs, and the `last` vertex, are the last group.
pub(super) fn order(
    vertex_count: usize,
    ends: &[[u32; 2]],
    last: Option<u32>,
    limits: &Limits,
) -> Result<(Vec<Group>, Vec<u32>), Refusal> {
    let mut graph = Quotient::new(vertex_count, ends)?;
    let hubs = graph.set_hubs_aside(last);
    let (mut fill, mut next_poll) = (Fill::default().with(hubs as usize, 0), 0);
    let (mut groups, mut pivots) = (Vec::new(), Vec::new());
    fill.check(limits)?;
    while let Some(pivot) = graph.take_least() {
        let group = graph.eliminate(pivot);
        fill = fill.with(group.size as usize, group.border as usize);
        // The border is a clique by now, and has yet to be eliminated.
        fill.with(group.border as usize, 0).check(limits)?;
        if graph.steps >= next_poll {
            threads::poll()?;
            (graph.pool.len() + graph.steps < NONE as usize / 2)
                .then_some(())
                .ok_or(Refusal::Fill)?;
            next_poll = graph.steps + POLL_STEPS;
        }
        if graph.steps as f64 > limits.steps {
            return Err(Refusal::Steps);
        }
        groups.push(group);
        pivots.push(pivot);
    }
    let group_of = link_groups(&mut groups, &pivots, hubs, &graph.link);
    Ok((groups, group_of))
}

/// Sets the parents, adds the group of hubs, and returns each vertex's group.
fn link_groups(groups: &mut Vec<Group>, pivots: &[u32], hubs: u32, link: &[u32]) -> Vec<u32> {
    let top = if hubs > 0 { groups.len() as u32 } else { NONE };
    let mut group_of = vec![NONE; link.len()];
    pivots.iter().zip(0..).for_each(|(&pivot, group)| group_of[pivot as usize] = group);
    for (group, &pivot) in groups.iter_mut().zip(pivots) {
        group.parent = group_of.get(link[pivot as usize] as usize).copied().unwrap_or(top);
    }
    groups.extend((hubs > 0).then_some(Group { size: hubs, border: 0, parent: NONE }));
    let mut path = Vec::new();
    for start in 0..link.len() {
        let mut vertex = start;
        while group_of.get(vertex) == Some(&NONE) {
            path.push(vertex);
            vertex = link[vertex] as usize;
        }
        let group = group_of.get(vertex).copied().unwrap_or(top);
        path.drain(..).for_each(|follower| group_of[follower] = group);
    }
    group_of
}

/// A variable or an element.
#[derive(Clone, Copy, Default)]
struct Vertex {
    /// Its list in the pool, and how many elements that starts with.
    start: u32,
    len: u32,
    elements: u32,
    /// The vertices that a variable stands for: negated while it is in the newest clique.
    weight: i32,
    /// A bound on a variable's neighbours, or the size of an element's clique.
    degree: u32,
    /// The part of an element's clique outside the newest, if `stamp` is current.
    outside: u32,
    stamp: u32,
    /// The variables of one degree, or for a moment those of one hash.
    next: u32,
    previous: u32,
}

impl Vertex {
    fn list(&self) -> std::ops::Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }

    /// The places of its elements, and of its neighbours.
    fn lists(&self) -> [std::ops::Range<usize>; 2] {
        let (list, middle) = (self.list(), (self.start + self.elements) as usize);
        [list.start..middle, middle..list.end]
    }
}

struct Quotient {
    vertices: Vec<Vertex>,
    pool: Vec<u32>,
    /// For an element, the one that absorbed it. For a variable, the vertex that it has joined.
    link: Vec<u32>,
    /// The first variable of each degree. None has a degree below `least`.
    first: Vec<u32>,
    least: usize,
    /// The vertices that have yet to be eliminated.
    left: u32,
    stamp: u32,
    steps: usize,
    by_hash: Vec<u32>,
}

impl Quotient {
    fn new(count: usize, ends: &[[u32; 2]]) -> Result<Self, Refusal> {
        let mut end = vec![0_u32; count];
        threads::polling(ends, |ends| ends.iter().for_each(|&at| end[at as usize] += 1))?;
        let mut total = 0;
        end.iter_mut().for_each(|end| (*end, total) = (total, total + *end));
        let mut pool = Vec::with_capacity(2 * total as usize);
        pool.resize(total as usize, 0);
        threads::polling(ends, |&[a, b]| {
            for (from, to) in [(a, b), (b, a)] {
                pool[end[from as usize] as usize] = to;
                end[from as usize] += 1;
            }
        })?;
        let (mut seen_from, mut read, mut kept) = (vec![NONE; count], 0, 0);
        let without_repeats = |(&end, vertex): (&u32, u32)| {
            let start = kept as u32;
            seen_from[vertex as usize] = vertex;
            for at in std::mem::replace(&mut read, end)..end {
                let neighbor = pool[at as usize];
                pool[kept] = neighbor;
                kept += usize::from(
                    std::mem::replace(&mut seen_from[neighbor as usize], vertex) != vertex,
                );
            }
            let len = kept as u32 - start;
            Vertex { start, len, weight: 1, degree: len, ..Vertex::default() }
        };
        let vertices = end.iter().zip(0..).map(without_repeats).collect();
        pool.truncate(kept);
        let (link, first) = (vec![NONE; count], vec![NONE; count + 1]);
        Ok(Self {
            vertices,
            pool,
            link,
            first,
            least: 0,
            left: 0,
            stamp: 0,
            steps: 0,
            by_hash: Vec::new(),
        })
    }

    /// Queues the variables, but for those whose lists are too long to scan again and again. Returns
    /// the number of those.
    fn set_hubs_aside(&mut self, last: Option<u32>) -> u32 {
        let count = self.vertices.len() as u32;
        let most = 16 + 10 * count.isqrt();
        for vertex in 0..count {
            if self.vertices[vertex as usize].len > most || Some(vertex) == last {
                self.vertices[vertex as usize].weight = 0;
            } else {
                self.enqueue(vertex);
                self.left += 1;
            }
        }
        count - self.left
    }

    #[inline]
    fn enqueue(&mut self, variable: u32) {
        let vertex = &mut self.vertices[variable as usize];
        let next = std::mem::replace(&mut self.first[vertex.degree as usize], variable);
        (vertex.next, vertex.previous, self.least) =
            (next, NONE, self.least.min(vertex.degree as usize));
        if let Some(next) = self.vertices.get_mut(next as usize) {
            next.previous = variable;
        }
    }

    #[inline]
    fn dequeue(&mut self, variable: u32) {
        let Vertex { next, previous, degree, .. } = self.vertices[variable as usize];
        if let Some(next) = self.vertices.get_mut(next as usize) {
            next.previous = previous;
        }
        match self.vertices.get_mut(previous as usize) {
            Some(previous) => previous.next = next,
            None => self.first[degree as usize] = next,
        }
    }

    fn take_least(&mut self) -> Option<u32> {
        (self.left > 0).then_some(())?;
        self.least += self.first[self.least..].iter().position(|&first| first != NONE)?;
        let pivot = self.first[self.least];
        self.dequeue(pivot);
        Some(pivot)
    }

    fn eliminate(&mut self, pivot: u32) -> Group {
        let mut size = std::mem::take(&mut self.vertices[pivot as usize].weight) as u32;
        let start = self.pool.len();
        let mut border = self.gather_clique(pivot);
        self.measure_elements(start);
        self.by_hash.clear();
        self.by_hash.resize((self.pool.len() - start).next_power_of_two(), NONE);
        for at in start..self.pool.len() {
            let enclosed = self.prune(self.pool[at], pivot);
            (size, border) = (size + enclosed, border - enclosed);
        }
        self.left -= size;
        (0..self.by_hash.len()).for_each(|hash| self.merge_twins(self.by_hash[hash]));
        self.requeue(start, border);
        let len = (self.pool.len() - start) as u32;
        self.vertices[pivot as usize] =
            Vertex { start: start as u32, len, degree: border, ..Vertex::default() };
        Group { size, border, parent: NONE }
    }

    /// Appends the pivot's neighbours to the pool, absorbs its elements, and returns their weight.
    fn gather_clique(&mut self, pivot: u32) -> u32 {
        let [elements, neighbors] = self.vertices[pivot as usize].lists();
        let mut weight = 0;
        for at in elements {
            let element = self.pool[at] as usize;
            weight += self.gather(self.vertices[element].list());
            (self.vertices[element].stamp, self.link[element]) = (ABSORBED, pivot);
        }
        weight + self.gather(neighbors)
    }

    #[inline]
    fn gather(&mut self, list: std::ops::Range<usize>) -> u32 {
        let mut total = 0;
        self.steps += list.len();
        for at in list {
            let variable = self.pool[at];
            let weight = &mut self.vertices[variable as usize].weight;
            if *weight > 0 {
                (total, *weight) = (total + *weight as u32, -*weight);
                self.pool.push(variable);
                self.dequeue(variable);
            }
        }
        total
    }

    /// Sets `outside` for the elements that meet the clique from `start` on.
    fn measure_elements(&mut self, start: usize) {
        self.stamp += 1;
        for &variable in &self.pool[start..] {
            let variable = self.vertices[variable as usize];
            let [elements, _] = variable.lists();
            for &element in &self.pool[elements] {
                let element = &mut self.vertices[element as usize];
                let before =
                    if element.stamp < self.stamp { element.degree } else { element.outside };
                element.outside = before.wrapping_add_signed(variable.weight);
                element.stamp = element.stamp.max(self.stamp);
            }
        }
    }

    /// Drops from a variable's list what the new element covers, and files it by its hash. If nothing
    /// is left it is eliminated with the pivot, and its weight is returned.
    #[inline]
    fn prune(&mut self, variable: u32, pivot: u32) -> u32 {
        let [elements, neighbors] = self.vertices[variable as usize].lists();
        let (start, mut end, mut degree, mut hash) = (elements.start, elements.start, 0_u32, 0_u32);
        self.steps += neighbors.end - start;
        for at in elements {
            let element = self.pool[at];
            match &mut self.vertices[element as usize] {
                Vertex { stamp: ABSORBED, .. } => {}
                Vertex { outside: 0, stamp, .. } => {
                    (*stamp, self.link[element as usize]) = (ABSORBED, pivot)
                }
                Vertex { outside, .. } => {
                    (self.pool[end], end) = (element, end + 1);
                    (degree, hash) = (degree.saturating_add(*outside), hash.wrapping_add(element));
                }
            }
        }
        let middle = end;
        for at in neighbors {
            let neighbor = self.pool[at];
            let weight = self.vertices[neighbor as usize].weight;
            (self.pool[end], end) = (neighbor, end + usize::from(weight > 0));
            degree = degree.saturating_add(weight.max(0) as u32);
            hash = hash.wrapping_add(if weight > 0 { neighbor } else { 0 });
        }
        let vertex = &mut self.vertices[variable as usize];
        if end == start {
            self.link[variable as usize] = pivot;
            return std::mem::take(&mut vertex.weight).unsigned_abs();
        }
        // The list has lost the pivot or one of its elements, so there is room.
        self.pool[end] = self.pool[middle];
        self.pool[middle] = self.pool[start];
        self.pool[start] = pivot;
        (vertex.len, vertex.elements) = ((end + 1 - start) as u32, (middle + 1 - start) as u32);
        (vertex.degree, vertex.previous) = (vertex.degree.min(degree), hash);
        let bucket = hash as usize & (self.by_hash.len() - 1);
        vertex.next = std::mem::replace(&mut self.by_hash[bucket], variable);
        0
    }

    /// Merges the variables with equal lists, in the chain that starts at `variable`.
    #[inline]
    fn merge_twins(&mut self, mut variable: u32) {
        while let Some(&own) = self.vertices.get(variable as usize) {
            let (mut other, mut is_marked) = (if own.weight == 0 { NONE } else { own.next }, false);
            while let Some(&twin) = self.vertices.get(other as usize) {
                if twin.weight != 0 && (twin.previous, twin.len) == (own.previous, own.len) {
                    if !std::mem::replace(&mut is_marked, true) {
                        self.stamp += 1;
                        self.pool[own.list()]
                            .iter()
                            .for_each(|&at| self.vertices[at as usize].stamp = self.stamp);
                    }
                    if self.pool[twin.list()]
                        .iter()
                        .all(|&at| self.vertices[at as usize].stamp == self.stamp)
                    {
                        self.vertices[variable as usize].weight += twin.weight;
                        (self.vertices[other as usize].weight, self.link[other as usize]) =
                            (0, variable);
                    }
                }
                (other, self.steps) = (twin.next, self.steps + 1);
            }
            variable = own.next;
        }
    }

    /// Queues what is left of the clique from `start` on, whose weight is `border`.
    fn requeue(&mut self, start: usize, border: u32) {
        let mut end = start;
        for at in start..self.pool.len() {
            let variable = self.pool[at];
            let vertex = &mut self.vertices[variable as usize];
            if vertex.weight < 0 {
                vertex.weight = -vertex.weight;
                vertex.degree = (vertex.degree + border).min(self.left) - vertex.weight as u32;
                self.enqueue(variable);
                (self.pool[end], end) = (variable, end + 1);
            }
        }
        self.pool.truncate(end);
    }
}
