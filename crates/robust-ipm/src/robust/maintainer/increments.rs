//! Projects one sparse vector after another through the firewall, as the weights change under them.
//!
//! The structures are built on the zero vector, and only once there is something to project: many
//! phases change no edge.

use crate::Error;
use crate::dp_firewall::electrical::{Options, Projection};
use crate::lapsolve::{EdgeId, Graph};

#[derive(Clone, Debug)]
pub(super) struct Increments {
    /// The arcs, with the weights of the last restart.
    graph: Graph,
    options: Options,
    projection: Option<Projection>,
    /// The updates that take the vector of `projection` back to zero. `None` if it is due a build.
    undo: Option<Vec<(EdgeId, f64)>>,
}

impl Increments {
    pub fn new(graph: &Graph, options: Options) -> Self {
        Self { graph: graph.clone(), options, projection: None, undo: None }
    }

    pub fn projection(&self) -> Option<&Projection> {
        self.projection.as_ref()
    }

    /// Replaces all weights.
    pub fn restart(&mut self, weights: &[f64]) -> Result<(), Error> {
        self.undo = None;
        Ok(self.graph.set_conductances(weights)?)
    }

    /// The large entries of the projection of `increment`. Since the last call, `weights` may have
    /// changed on its edges alone.
    pub fn project(
        &mut self,
        weights: &[f64],
        increment: &[(EdgeId, f64)],
    ) -> Result<Vec<(usize, f64)>, Error> {
        let projection = self.cleared()?;
        // At length 1, a structure that has had to rebuild serves all later increments too.
        let norm = increment.iter().fold(f64::MIN_POSITIVE, |norm, (_, u)| norm.hypot(*u));
        for &(edge, value) in increment {
            projection.update_conductances(&[(edge, weights[edge.index()])])?;
            projection.update_vector(&[(edge, value / norm)])?;
        }
        let heavy = projection.query()?;
        self.undo = Some(increment.iter().map(|&(edge, _)| (edge, 0.0)).collect());
        Ok(heavy.into_iter().map(|(edge, value)| (edge.index(), norm * value)).collect())
    }

    /// The structures, holding the zero vector.
    fn cleared(&mut self) -> Result<&mut Projection, Error> {
        let zero = || vec![0.0; self.graph.edge_count()];
        match (&mut self.projection, self.undo.take()) {
            (Some(projection), Some(undo)) => projection.update_vector(&undo)?,
            (Some(projection), None) => projection.reset(self.graph.conductances(), &zero())?,
            (none, _) => *none = Some(Projection::new(&self.graph, &zero(), self.options.clone())?),
        }
        self.projection.as_mut().ok_or(Error::Uninitialized)
    }
}
