//! Global relabelling: a breadth-first search from the deficits makes the labels exact.
//!
//! It starts above the levels that no push has touched since the last search, and ends once it has
//! found every active node, so its cost follows the part of the graph that is at work.

use super::{CUT_OFF, PushRelabel};
use crate::engine::int::Int;
use crate::engine::monitor::{Monitor, Stopped};

/// The label of a node that has been taken off its level and not yet found again.
const LOST: u32 = CUT_OFF - 1;

impl<T: Int> PushRelabel<'_, T> {
    pub(super) fn search(&mut self, monitor: &mut Monitor) -> Result<(), Stopped> {
        let mut level = self.exact_below.saturating_sub(1);
        let (mut lost, mut frontier, mut found) = (Vec::new(), Vec::new(), Vec::new());
        let mut lost_active = 0;
        if level == 0 {
            lost_active += self.lose_level(0, &mut lost);
            lost.retain(|&node| {
                let deficit = self.excess[node as usize] < T::ZERO;
                if deficit {
                    self.place(node as usize, 0);
                }
                !deficit
            });
        }
        frontier.extend(self.levels.nodes(level));
        while !frontier.is_empty() && (lost_active > 0 || self.levels.active_above(level)) {
            level += 1;
            lost_active += self.lose_level(level, &mut lost);
            for node in frontier.drain(..) {
                let range = self.residual.range(node);
                monitor.spend(range.len())?;
                for slot in &self.residual.slots[range] {
                    let label = &mut self.label[slot.to as usize];
                    if (*label == LOST) & slot.twin_has_room() {
                        *label = level;
                        found.push(slot.to as usize);
                    }
                }
            }
            for &node in &found {
                self.place(node, level);
                lost_active -= usize::from(self.excess[node] > T::ZERO);
            }
            std::mem::swap(&mut frontier, &mut found);
        }
        let gap = frontier.is_empty();
        for &node in &lost {
            match self.label[node as usize] {
                LOST if gap => self.label[node as usize] = CUT_OFF,
                LOST => self.place(node as usize, level + 1),
                _ => {}
            }
        }
        if gap {
            self.cut_off_above(level);
        }
        self.levels.restart_wave();
        self.exact_below = level + 1;
        monitor.spend(lost.len())
    }

    /// Moves the nodes of `level` to `lost`, and counts the active ones.
    fn lose_level(&mut self, level: u32, lost: &mut Vec<u32>) -> usize {
        let mut active = 0;
        for node in self.levels.nodes(level) {
            self.label[node] = LOST;
            active += usize::from(self.excess[node] > T::ZERO);
            lost.push(node as u32);
        }
        self.levels.clear(level);
        active
    }

    #[inline]
    pub(super) fn place(&mut self, node: usize, level: u32) {
        self.label[node] = level;
        self.current[node] = self.residual.range(node).start as u32;
        self.levels.insert(node, level);
        if self.excess[node] > T::ZERO {
            self.levels.activate(node, level);
        }
    }

    /// Gives up on the nodes above a level that has none.
    pub(super) fn cut_off_above(&mut self, gap: u32) {
        for level in gap + 1..self.levels.end() {
            self.levels.nodes(level).for_each(|node| self.label[node] = CUT_OFF);
        }
        self.levels.truncate(gap);
    }
}
