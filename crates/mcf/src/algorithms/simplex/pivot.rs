//! One pivot: send flow round the cycle that a column closes, and swap it for the arc that blocks.

use super::columns::{Column, Columns};
use super::tree::{Link, Tree};
use crate::network::{Int, NONE};

/// The two tree paths of a cycle, each from an end of the entering column up to below the apex.
#[derive(Default)]
pub(super) struct Cycle {
    /// From the column's start. Flow runs down this path.
    falling: Vec<u32>,
    /// From the column's end. Flow runs up this path.
    rising: Vec<u32>,
}

/// The arc that limits the flow round a cycle, by its position on its path.
enum Blocking {
    Falling(usize),
    Entering,
    Rising(usize),
}

impl Cycle {
    /// Pivots on `entering`. Returns the work done.
    pub fn pivot<T: Int>(
        &mut self,
        tree: &mut Tree<T>,
        columns: &mut Columns<T>,
        entering: usize,
    ) -> usize {
        let column = columns.list[entering];
        let (width, reduced_cost) = (columns.width(entering), column.reduced_cost(&tree.potential));
        let (amount, blocking) = self.trace(&tree.links, column, width);
        if amount > T::ZERO {
            self.augment(&mut tree.links, amount);
        }
        let walked = 4 * (self.falling.len() + self.rising.len());
        let (ahead, back) = (width - amount, amount);
        let (path, other, cut, parent, up, down, shift) = match blocking {
            Blocking::Entering => {
                columns.reverse(entering);
                return walked;
            }
            Blocking::Falling(cut) => {
                (&self.falling, &self.rising, cut, column.to, ahead, back, reduced_cost)
            }
            Blocking::Rising(cut) => {
                (&self.rising, &self.falling, cut, column.from, back, ahead, -reduced_cost)
            }
        };
        let (stem, above) = path.split_at(cut + 1);
        let top = path[cut] as usize;
        let Link { size, up: room_up, .. } = tree.links[top];
        if tree.column[top] != NONE {
            let leaving = tree.column[top] as usize;
            if (columns.list[leaving].from as usize == top) != (room_up > T::ZERO) {
                columns.reverse(leaving);
            }
        }
        above.iter().for_each(|&node| tree.links[node as usize].size -= size);
        other.iter().for_each(|&node| tree.links[node as usize].size += size);
        let entered = columns.exchange(entering, tree.column[top]);
        tree.rehang(stem, Link { parent, size, up, down }, entered);
        walked + tree.shift_potentials(stem[0], shift)
    }

    /// Finds the cycle, the most flow that it takes, and the last arc to block it when going round
    /// from the apex. That choice keeps the tree strongly feasible.
    fn trace<T: Int>(&mut self, links: &[Link<T>], column: Column<T>, width: T) -> (T, Blocking) {
        self.falling.clear();
        self.rising.clear();
        let (mut from, mut to) = (column.from, column.to);
        let (mut down, mut up) = ((width, usize::MAX), (width, usize::MAX));
        while from != to {
            let (left, right) = (&links[from as usize], &links[to as usize]);
            // An ancestor has the larger subtree, so the smaller one is not the apex.
            if left.size < right.size {
                if left.down < down.0 {
                    down = (left.down, self.falling.len());
                }
                self.falling.push(from);
                from = left.parent;
            } else {
                if right.up <= up.0 {
                    up = (right.up, self.rising.len());
                }
                self.rising.push(to);
                to = right.parent;
            }
        }
        if up.1 != usize::MAX && up.0 <= down.0 {
            (up.0, Blocking::Rising(up.1))
        } else if down.1 != usize::MAX {
            (down.0, Blocking::Falling(down.1))
        } else {
            (width, Blocking::Entering)
        }
    }

    fn augment<T: Int>(&self, links: &mut [Link<T>], amount: T) {
        for (path, upwards) in [(&self.falling, -amount), (&self.rising, amount)] {
            for &node in path {
                let link = &mut links[node as usize];
                link.up -= upwards;
                link.down += upwards;
            }
        }
    }
}
