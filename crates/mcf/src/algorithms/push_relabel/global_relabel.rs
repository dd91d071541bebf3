//! Global relabelling: a breadth-first search from the deficits makes the labels exact.
//!
//! It starts above the levels that no push has touched since the last search, and ends once it has
//! found every active node, so its cost follows the part of the graph that is at work.

use super::preflow::{CUT_OFF, Preflow};
use crate::network::{Int, Interrupted, Monitor};

/// The label of a node that has been taken off its level and not yet found again.
const LOST: u32 = CUT_OFF - 1;

impl<T: Int> Preflow<'_, T> {
    pub(super) fn global_relabel(&mut self, monitor: &mut Monitor) -> Result<(), Interrupted> {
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
        frontier.extend(self.buckets.nodes(level));
        while !frontier.is_empty() && (lost_active > 0 || self.buckets.active_above(level)) {
            level += 1;
            lost_active += self.lose_level(level, &mut lost);
            for node in frontier.drain(..) {
                let range = self.residual.range(node);
                monitor.spend(range.len())?;
                for arc in &self.residual.arcs[range] {
                    let label = &mut self.label[arc.to as usize];
                    if (*label == LOST) & arc.reverse_has_room() {
                        *label = level;
                        found.push(arc.to as usize);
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
        self.buckets.restart_wave();
        self.exact_below = level + 1;
        monitor.spend(lost.len())
    }

    /// Moves the nodes of `level` to `lost`, and counts the active ones.
    fn lose_level(&mut self, level: u32, lost: &mut Vec<u32>) -> usize {
        let mut active = 0;
        for node in self.buckets.nodes(level) {
            self.label[node] = LOST;
            active += usize::from(self.excess[node] > T::ZERO);
            lost.push(node as u32);
        }
        self.buckets.clear(level);
        active
    }

    #[inline]
    fn place(&mut self, node: usize, level: u32) {
        self.label[node] = level;
        self.current[node] = self.residual.range(node).start as u32;
        self.buckets.insert(node, level);
        if self.excess[node] > T::ZERO {
            self.buckets.activate(node, level);
        }
    }
}
