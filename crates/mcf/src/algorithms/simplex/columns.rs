//! The working set of the network simplex: the arcs that it may pivot on.
//!
//! A column outside the tree points the way in which its flow can change, so pricing needs no
//! state: a negative reduced cost is all that it looks for. An arc whose flow lies strictly between
//! its bounds is loaded as two columns, one for each way.

use super::tree::Tree;
use crate::network::{Instance, Int, NONE};

/// What pricing reads. The ends are in the tree's numbering.
#[derive(Clone, Copy)]
pub(super) struct Column<T> {
    pub from: u32,
    pub to: u32,
    pub cost: T,
}

impl<T: Int> Column<T> {
    #[inline]
    pub fn reduced_cost(&self, potential: &[T]) -> T {
        self.cost - potential[self.from as usize] + potential[self.to as usize]
    }
}

#[derive(Clone, Copy)]
struct Origin<T> {
    arc: u32,
    /// Whether the column points from the arc's head to its tail.
    backward: bool,
    width: T,
}

pub(super) struct Columns<T> {
    pub list: Vec<Column<T>>,
    origin: Vec<Origin<T>>,
    /// The columns of the tree come first, so that pricing can skip them. This is their number.
    pub basic: usize,
}

impl<T: Int> Columns<T> {
    pub fn with_capacity(count: usize) -> Self {
        Self { list: Vec::with_capacity(count), origin: Vec::with_capacity(count), basic: 0 }
    }

    /// Adds the columns of `arc`, which carries `flow`.
    #[inline]
    pub fn load(&mut self, instance: &Instance<T>, number: &[u32], arc: usize, flow: T) {
        let (tail, head) = instance.graph.ends(arc);
        let (from, to, cost) = (number[tail], number[head], instance.cost[arc]);
        let (arc, room) = (arc as u32, instance.graph.capacity[arc] - flow);
        if room > T::ZERO {
            self.push(arc, [from, to], cost, room);
        }
        if flow > T::ZERO {
            self.list.push(Column { from: to, to: from, cost: -cost });
            self.origin.push(Origin { arc, backward: true, width: flow });
        }
    }

    /// Adds a column along `arc`.
    #[inline]
    pub fn push(&mut self, arc: u32, [from, to]: [u32; 2], cost: T, width: T) {
        self.list.push(Column { from, to, cost });
        self.origin.push(Origin { arc, backward: false, width });
    }

    /// Makes a column of the tree one along the whole of its arc, as that now is.
    pub fn reset(&mut self, column: usize, instance: &Instance<T>, number: &[u32]) {
        let arc = self.origin[column].arc;
        let ((tail, head), width) =
            (instance.graph.ends(arc as usize), instance.graph.capacity[arc as usize]);
        self.list[column] =
            Column { from: number[tail], to: number[head], cost: instance.cost[arc as usize] };
        self.origin[column] = Origin { arc, backward: false, width };
    }

    /// Drops the columns outside the tree.
    pub fn keep_basic(&mut self) {
        self.list.truncate(self.basic);
        self.origin.truncate(self.basic);
    }

    pub fn arc(&self, column: usize) -> u32 {
        self.origin[column].arc
    }

    /// The tail of a column's arc when it was loaded, in the tree's numbering.
    pub fn tail(&self, column: usize) -> u32 {
        if self.origin[column].backward { self.list[column].to } else { self.list[column].from }
    }

    pub fn width(&self, column: usize) -> T {
        self.origin[column].width
    }

    pub fn reverse(&mut self, column: usize) {
        let Column { from, to, cost } = self.list[column];
        self.list[column] = Column { from: to, to: from, cost: -cost };
        self.origin[column].backward ^= true;
    }

    /// Moves `entering` among the tree's columns, in place of `leaving` unless that is `NONE`.
    /// Returns its new index.
    pub fn exchange(&mut self, entering: usize, leaving: u32) -> u32 {
        let place = if leaving == NONE { self.basic } else { leaving as usize };
        self.basic += usize::from(leaving == NONE);
        self.list.swap(entering, place);
        self.origin.swap(entering, place);
        place as u32
    }

    pub fn renumber(&mut self, new: &[u32]) {
        for column in &mut self.list {
            (column.from, column.to) = (new[column.from as usize], new[column.to as usize]);
        }
    }

    /// Writes out the flow on the loaded arcs: the room that their columns have backwards.
    pub fn store(&self, tree: &Tree<T>, flow: &mut [T]) {
        self.origin.iter().for_each(|origin| flow[origin.arc as usize] = T::ZERO);
        for origin in self.origin.iter().filter(|origin| origin.backward) {
            flow[origin.arc as usize] += origin.width;
        }
        self.in_tree(tree).for_each(|(arc, used)| flow[arc as usize] += used);
    }

    /// The arcs of the tree, each with how far its flow is from the bound that its column left.
    pub fn in_tree(&self, tree: &Tree<T>) -> impl Iterator<Item = (u32, T)> {
        let links = tree.column.iter().zip(&tree.links).enumerate();
        links.filter(|(_, (column, _))| **column != NONE).map(|(node, (&column, link))| {
            let Origin { arc, backward, .. } = self.origin[column as usize];
            let upwards = self.list[column as usize].from as usize == node;
            let used = if upwards { link.down } else { link.up };
            (arc, if backward { -used } else { used })
        })
    }
}

/// The numbers below `count` in an order that spreads every stretch evenly over the whole range.
/// Neighbours in the input are often neighbours in the graph, and a block should hold a mixture.
pub(super) fn scattered(count: usize) -> impl Iterator<Item = usize> {
    fn coprime(a: usize, b: usize) -> bool {
        if b == 0 { a == 1 } else { coprime(b, a % b) }
    }
    let golden = (count as f64 * 0.618_033_988_75) as usize;
    let step = (golden..count).find(|&step| coprime(count, step)).unwrap_or(1);
    let next =
        move |&at: &usize| Some(if at + step < count { at + step } else { at + step - count });
    std::iter::successors(Some(0), next).take(count)
}
