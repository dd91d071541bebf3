//! A generated instance as a problem for the solver.

use instances::flow;
use mcf::{Builder, Goal, NodeId, Problem};

pub fn build(problem: flow::Problem) -> Result<Problem, mcf::Error> {
    let node = |index: u32| NodeId::new(index as usize);
    let mut builder = Builder::with_nodes(problem.node_count);
    for arc in &problem.arcs {
        builder.arc(node(arc.tail), node(arc.head)).capacity(arc.capacity).cost(arc.cost);
    }
    match problem.goal {
        flow::Goal::MinCost { supply } => {
            (0..).zip(supply).for_each(|(index, supply)| _ = builder.supply(node(index), supply));
        }
        flow::Goal::MaxFlow { source, sink } => {
            builder.goal(Goal::MaxFlow { source: node(source), sink: node(sink) });
        }
    }
    builder.build()
}
