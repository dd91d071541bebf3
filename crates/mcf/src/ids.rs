//! Nodes and arcs by position.

/// The most nodes, and the most arcs, that a problem can have.
pub(crate) const MAX_SIZE: usize = 1 << 30;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "serde", serde(transparent))]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The one at this position, counted from 0 in the order of creation.
            #[inline]
            pub const fn new(index: usize) -> Self {
                // Saturating keeps an absurd index out of range, where wrapping would not.
                Self(if index > u32::MAX as usize { u32::MAX } else { index as u32 })
            }

            /// Its position, counted from 0. Files and messages count from 1.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A node of a [`Problem`](crate::Problem).
    NodeId
}
id! {
    /// An arc of a [`Problem`](crate::Problem).
    ArcId
}

/// The nodes in order, each once.
pub(crate) fn node_set(mut nodes: Vec<u32>) -> Vec<NodeId> {
    nodes.sort_unstable();
    nodes.dedup();
    nodes.into_iter().map(NodeId).collect()
}
