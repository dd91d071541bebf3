//! The two ways to answer an electrical question.

use std::fmt;

/// How a structure gets its answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Backend {
    /// Whichever is cheaper, going by how much an elimination of the graph would fill it in.
    #[default]
    Auto,
    /// Exact elimination. It suits meshes, images and infrastructure, and not volumes or expanders.
    Exact,
    /// Random sampling, in memory linear in the graph.
    Sampled,
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Exact => "exact",
            Self::Sampled => "sampled",
        })
    }
}
