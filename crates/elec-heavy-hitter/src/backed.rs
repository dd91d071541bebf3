//! A structure by either back end.

use crate::copies::Structure;
use crate::exact::Flow;
use crate::lapsolve::{Backend, EdgeId, Graph};
use crate::{Error, Options, Stats};

/// The norms that the exact back end serves, as multiples of that at its build.
const EXACT_RANGE: [f64; 2] = [1e-6, 1e60];

#[derive(Clone, Debug)]
pub(crate) enum Backed<S> {
    Exact(Box<Flow>),
    Sampled(S),
}

impl<S: Structure> Structure for Backed<S> {
    const COPIES: usize = S::COPIES;

    fn build(
        graph: &Graph,
        demands: &[f64],
        options: &Options,
        stats: &mut Stats,
    ) -> Result<Self, Error> {
        // What has filled in too much once will do so again.
        if stats.backend != Backend::Sampled
            && let Some(flow) = Flow::new(graph, demands, options, stats)?
        {
            stats.backend = Backend::Exact;
            return Ok(Self::Exact(Box::new(flow)));
        }
        S::build(graph, demands, options, stats).map(Self::Sampled)
    }

    fn absorb(&mut self, edge: EdgeId, conductance: f64, push: f64) -> bool {
        match self {
            Self::Exact(flow) => flow.absorb(edge, conductance, push),
            Self::Sampled(structure) => structure.absorb(edge, conductance, push),
        }
    }

    fn range(&self) -> [f64; 2] {
        if let Self::Sampled(structure) = self { structure.range() } else { EXACT_RANGE }
    }
}
