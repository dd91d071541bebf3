//! The paper's dynamic method on a small grid, assembled from its parts.

use std::ops::ControlFlow;

use robust_ipm::lapsolve::{Graph, Seed};
use robust_ipm::robust::{
    self, DynamicMaintainer, FlowStart, Parameters, Progress, SchurApproximator, SchurSettings,
};
use robust_ipm::{Error, LaplacianEquations, Program};

const SIDE: usize = 10;

fn main() -> Result<(), Error> {
    // Send 15 units from one corner to the other, rightwards and downwards, 10 at most on an arc.
    let nodes = SIDE * SIDE;
    let right = (0..nodes).filter(|v| v % SIDE < SIDE - 1).map(|v| (v, v + 1, 1.0));
    let down = (0..nodes - SIDE).map(|v| (v, v + SIDE, 1.0));
    let grid = Graph::from_edges(nodes, right.chain(down))?;
    let arcs = grid.edge_count();
    let cost = (0..arcs).map(|arc| (1 + arc * arc % 17) as f64).collect();
    let mut supply = vec![0.0; nodes];
    (supply[0], supply[nodes - 1]) = (15.0, -15.0);
    let program = Program::new(cost, supply, vec![0.0; arcs], vec![10.0; arcs])?;

    let start = FlowStart::new(&grid, &program)?;
    let (graph, seed) = (start.graph(), Seed::new(1));
    let mut parameters = Parameters::practical_dynamic(graph.edge_count());
    parameters.absolute_gap = 0.01;
    let options = DynamicMaintainer::practical_options(graph.edge_count(), seed.child(0));
    let mut maintainer = DynamicMaintainer::new(graph, &parameters, options);
    let mut approximator = SchurApproximator::new(graph, SchurSettings::default());
    let mut equations = LaplacianEquations::new(graph.clone(), seed.child(1));
    let outcome = robust::follow(
        start.program(),
        &mut equations,
        start.point(&parameters),
        &parameters,
        &mut maintainer,
        &mut approximator,
        |_: &Progress| ControlFlow::Continue(()),
    )?;

    let cost: f64 = program.cost().iter().zip(outcome.point.primal()).map(|(c, x)| c * x).sum();
    println!("{:?} at cost {cost:.2}\n{:#?}", outcome.status, outcome.report);
    if let Some(projection) = maintainer.projection() {
        println!("{:#?}", projection.stats());
    }
    Ok(())
}
