//! The names of the algorithms.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, ErrorKind};

/// An algorithm. All of them give exact, certified answers; they differ in speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Method {
    /// Chooses from measurements of the problem, and says why in the report.
    #[default]
    Auto,
    /// The long-step interior point method on electrical flows.
    Ipm,
    /// The paper's robust path following, with exact projections. For small problems.
    Robust,
    /// The paper's method on its random walks, sketch and firewall. For study, up to about 100,000 arcs.
    Dynamic,
    /// The primal network simplex with block pricing.
    Simplex,
    /// Push-relabel with cost scaling.
    CostScaling,
    /// Highest-label push-relabel. For max flow only.
    PushRelabel,
    /// Excesses incremental breadth-first search, as for graph cuts. For max flow only.
    Ibfs,
    /// Successive shortest paths. For many small supplies that are met nearby.
    ShortestPaths,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Ipm,
        Self::Robust,
        Self::Dynamic,
        Self::Simplex,
        Self::CostScaling,
        Self::PushRelabel,
        Self::Ibfs,
        Self::ShortestPaths,
    ];

    /// The name used on the command line and in JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Ipm => "ipm",
            Self::Robust => "robust",
            Self::Dynamic => "dynamic",
            Self::Simplex => "simplex",
            Self::CostScaling => "cost-scaling",
            Self::PushRelabel => "push-relabel",
            Self::Ibfs => "ibfs",
            Self::ShortestPaths => "shortest-paths",
        }
    }

    /// Whether the method solves min-cost flow. Every method solves max flow.
    pub const fn handles_costs(self) -> bool {
        !matches!(self, Self::PushRelabel | Self::Ibfs)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Self::ALL.iter().find(|method| method.name().eq_ignore_ascii_case(name));
        known.copied().ok_or_else(|| {
            let names = Self::ALL.iter().map(|method| method.name()).collect::<Vec<_>>().join(", ");
            Error::new(
                ErrorKind::Method,
                format!("unknown method `{name}`; the methods are {names}"),
            )
        })
    }
}
