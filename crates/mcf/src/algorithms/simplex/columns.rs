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
            self.list.push(Column { from, to, cost });
            self.origin.push(Origin { arc, backward: false, width: room });
        }
        if flow > T::ZERO {
            self.list.push(Column { from: to, to: from, cost: -cost });
            self.origin.push(Origin { arc, backward: true, width: flow });
        }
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
        for (node, (&column, link)) in tree.column.iter().zip(&tree.links).enumerate() {
            if column != NONE {
                let Origin { arc, backward, .. } = self.origin[column as usize];
                let upwards = self.list[column as usize].from as usize == node;
                let used = if upwards { link.down } else { link.up };
                flow[arc as usize] += if backward { -used } else { used };
            }
        }
    }
}
