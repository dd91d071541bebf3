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
    /// Whether short circuits and negative conductances are admitted.
    pub is_circuit: bool,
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

impl Settings {
    /// The conductance that a weight stands for.
    pub(super) fn conductance(&self, weights: Weights, weight: f64) -> Result<f64, Error> {
        let conductance = match weights {
            Weights::Unit => 1.0,
            _ if weight < 0.0 => {
                return Err(Error::invalid(format!("the weight {weight:?} is negative")));
            }
            Weights::Conductance => weight,
            Weights::Resistance => weight.abs().recip(),
        };
        if conductance.is_infinite() && !self.is_circuit {
            let what = if weights == Weights::Resistance { "resistance" } else { "conductance" };
            let message = format!("a {what} of {weight:?} is a short circuit; merge its ends");
            return Err(Error::new(ErrorKind::Weights, message));
        }
        Ok(conductance)
    }
}
