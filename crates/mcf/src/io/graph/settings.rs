//! What a graph's file may leave open.

use crate::error::{Error, ErrorKind};
use crate::io::text::DecimalMark;

/// What the user has said about the files.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Settings {
    pub mark: Option<DecimalMark>,
    pub weights: Option<Weights>,
    pub opposite: Option<OppositeArcs>,
    pub ignore_diagonal: bool,
}

/// What the numbers on a graph's edges are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Weights {
    /// Conductances.
    Conductance,
    /// Resistances, such as lengths.
    Resistance,
    /// Nothing: every edge has resistance 1.
    Unit,
}

/// What two opposite arcs of equal weight stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OppositeArcs {
    /// One edge.
    Same,
    /// Two edges side by side.
    Parallel,
}

impl Weights {
    pub(super) fn conductance(self, weight: f64) -> Result<f64, Error> {
        match self {
            Self::Unit => Ok(1.0),
            _ if weight < 0.0 => Err(Error::invalid(format!("the weight {weight:?} is negative"))),
            Self::Conductance => Ok(weight),
            Self::Resistance if weight.recip().is_finite() => Ok(weight.recip()),
            Self::Resistance => {
                let message =
                    format!("a resistance of {weight:?} is a short circuit; merge its ends");
                Err(Error::new(ErrorKind::Weights, message))
            }
        }
    }
}
