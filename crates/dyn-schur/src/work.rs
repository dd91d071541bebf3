//! Counts of work.

/// Counts of what a [`DynamicSchur`](crate::DynamicSchur) has done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Work {
    /// Direct steps taken while sampling the walks.
    pub walk_steps: u64,
    /// Exits from shortcut graphs taken while sampling the walks.
    pub shortcuts: u64,
    /// Those exits at which a Morris counter rose.
    pub counter_rises: u64,
    /// Walks looked at because they had passed through a new terminal.
    pub walks_scanned: u64,
    /// Those that had not yet ended by then, and were cut short.
    pub walks_cut: u64,
    /// Edges inserted into the sparsifier or deleted from it, after construction.
    pub edge_changes: u64,
    /// Expanders that the sparsifier has thinned out. Only a dense Schur complement has any.
    pub expanders: u64,
}

impl Work {
    /// The sum of the steps, exits, walks and edges.
    pub fn total(&self) -> u64 {
        self.walk_steps + self.shortcuts + self.walks_scanned + self.walks_cut + self.edge_changes
    }
}
