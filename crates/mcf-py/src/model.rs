//! The keywords that add to a problem: its goal, profits, an amount, node capacities, two-way arcs.

use mcf::{ArcId, Builder, NodeId, Quantity};
use pyo3::prelude::*;

use crate::errors::{exception, invalid};
use crate::numbers::{Numbers, Object};
use crate::problem::{Problem, goal};
use crate::solution::Whole;

/// A `_model.Checked`. Its arrays have an entry for each node or each arc.
#[derive(FromPyObject)]
pub struct Model<'py> {
    goal: Option<String>,
    sources: Vec<usize>,
    sinks: Vec<usize>,
    maximize: bool,
    any_amount: bool,
    /// An array of one entry.
    amount: Option<Object<'py>>,
    node_capacity: Option<Object<'py>>,
    undirected: Vec<usize>,
    reverse_capacity: Option<Object<'py>>,
}

impl Model<'_> {
    fn set_goal(&self, builder: &mut Builder) -> PyResult<()> {
        if let Some(name) = &self.goal {
            let terminals = self.sources.first().copied().zip(self.sinks.first().copied());
            builder.goal(goal(name, terminals)?).clear_extra_terminals(true, true);
        }
        self.sources.iter().skip(1).for_each(|&node| _ = builder.extra_source(NodeId::new(node)));
        self.sinks.iter().skip(1).for_each(|&node| _ = builder.extra_sink(NodeId::new(node)));
        if self.maximize {
            builder.maximize(true);
        }
        if self.any_amount {
            builder.amount(Quantity::Any);
        }
        Ok(())
    }

    /// Tells whether they are all integers.
    fn set_limits(&self, builder: &mut Builder) -> PyResult<bool> {
        let amount = Numbers::optional("amount", self.amount.as_ref())?;
        let nodes = Numbers::optional("node_capacity", self.node_capacity.as_ref())?;
        let reverse = Numbers::optional("reverse_capacity", self.reverse_capacity.as_ref())?;
        for amount in amount.iter().flat_map(Numbers::to_vec) {
            builder.amount(Quantity::Exactly(amount));
        }
        for (node, capacity) in nodes.iter().flat_map(Numbers::to_vec).enumerate() {
            builder.node_capacity(NodeId::new(node), capacity);
        }
        // An arc without a way back stays one-way, and so may keep a lower bound or a negative cost.
        for (arc, capacity) in reverse.iter().flat_map(Numbers::to_vec).enumerate() {
            if capacity != 0.into() {
                builder.edit_arc(ArcId::new(arc)).reverse_capacity(capacity);
            }
        }
        self.undirected.iter().for_each(|&arc| _ = builder.edit_arc(ArcId::new(arc)).undirected());
        Ok([amount, nodes, reverse].iter().flatten().all(Numbers::is_whole))
    }
}

/// The problem with this model. A refusal calls the nodes by these `names`.
#[pyfunction]
pub fn with_model(problem: &Problem, model: Model<'_>, names: &Object<'_>) -> PyResult<Problem> {
    let build = |problem: &mcf::Problem| {
        let mut builder = problem.edit();
        model.set_goal(&mut builder)?;
        let is_whole = model.set_limits(&mut builder)?;
        Ok::<_, PyErr>((builder.build(), is_whole))
    };
    let (mut built, is_whole) = build(&problem.inner)?;
    if built.is_err()
        && let Some(names) = names.call0()?.extract::<Option<Vec<String>>>()?
    {
        built = build(&problem.inner.with_names(names).map_err(exception)?)?.0;
    }
    let inner = built.map_err(|error| match error.arc() {
        Some(arc) => invalid(format!("at position {} of the arcs: {error}", arc.index())),
        None => exception(error),
    })?;
    Ok(Problem {
        inner,
        whole: Whole { amounts: problem.whole.amounts && is_whole, ..problem.whole },
    })
}
