//! From the groups of an ordering to the nodes of a tree, each after all of its descendants.

use super::minimum_degree::{Group, NONE};

/// A node's own upkeep in a sweep is worth about this many entries, and half of its border.
const NODE_ENTRIES: u64 = 4;

pub(super) struct Supernodes {
    /// Each node's number of vertices, and its parent or `NONE`.
    pub nodes: Vec<(u32, u32)>,
    /// Each vertex's place in the order of elimination.
    pub position: Vec<u32>,
}

impl Supernodes {
    /// The `last` vertex must be in the last group.
    pub fn new(mut groups: Vec<Group>, group_of: &[u32], last: Option<u32>) -> Self {
        let own_size: Vec<u32> = groups.iter().map(|group| group.size).collect();
        let is_merged = amalgamate(&mut groups);
        let number = postorder(&groups, &is_merged);
        let mut nodes = vec![(0, NONE); is_merged.iter().filter(|&&merged| !merged).count()];
        for (index, group) in groups.iter().enumerate().filter(|&(index, _)| !is_merged[index]) {
            let parent = number.get(group.parent as usize).copied().unwrap_or(NONE);
            nodes[number[index] as usize] = (group.size, parent);
        }
        let mut next_in_node = starts(nodes.iter().map(|&(size, _)| size));
        let reserve = |(&node, size): (&u32, u32)| advance(&mut next_in_node[node as usize], size);
        let mut next: Vec<u32> = number.iter().zip(own_size).map(reserve).collect();
        let mut position: Vec<u32> =
            group_of.iter().map(|&group| advance(&mut next[group as usize], 1)).collect();
        if let Some(last) = last
            && let Some(other) = position.iter().position(|&at| at as usize + 1 == group_of.len())
        {
            position.swap(last as usize, other);
        }
        Self { nodes, position }
    }
}

/// Where each of some consecutive runs starts.
pub(super) fn starts(lengths: impl Iterator<Item = u32>) -> Vec<u32> {
    lengths.scan(0, |total, len| Some(advance(total, len))).collect()
}

/// Returns a counter, and adds to it.
#[inline]
pub(super) fn advance(counter: &mut u32, by: u32) -> u32 {
    std::mem::replace(counter, *counter + by)
}

/// Merges a group into its parent where the zeros that this stores cost less than a node.
fn amalgamate(groups: &mut [Group]) -> Vec<bool> {
    let count = groups.len();
    let merge = |index: usize| {
        let Group { size, border, parent } = groups[index];
        let Some(parent) = groups.get_mut(parent as usize) else { return false };
        let zeros =
            u64::from(size) * u64::from((parent.size + parent.border).saturating_sub(border));
        let pays = zeros <= NODE_ENTRIES + u64::from(border / 2);
        parent.size += if pays { size } else { 0 };
        pays
    };
    (0..count).map(merge).collect()
}

/// The number of each group's node.
fn postorder(groups: &[Group], is_merged: &[bool]) -> Vec<u32> {
    let mut count: Vec<u32> = is_merged.iter().map(|&merged| u32::from(!merged)).collect();
    let mut free_end = 0;
    for (index, group) in groups.iter().enumerate() {
        let below = count[index];
        *count.get_mut(group.parent as usize).unwrap_or(&mut free_end) += below;
    }
    // From the top down, each group takes the last of the numbers that its parent has left.
    let (mut number, mut end) = (vec![0; groups.len()], vec![0; groups.len()]);
    for (index, group) in groups.iter().enumerate().rev() {
        let parent = group.parent as usize;
        let parents_end = end.get_mut(parent).unwrap_or(&mut free_end);
        let own_end = std::mem::replace(parents_end, *parents_end - count[index]);
        (number[index], end[index]) =
            if is_merged[index] { (number[parent], own_end) } else { (own_end - 1, own_end - 1) };
    }
    number
}
