//! Nodes and arcs by position.

use serde::{Deserialize, Serialize};

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(Serialize, Deserialize)]
        #[serde(transparent)]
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
