//! Flow problems as programs, and a check of their solutions.

use std::ops::ControlFlow;

use instances::flow::{Family, Goal};
use robust_ipm::Program;
use robust_ipm::lapsolve::Graph;
use robust_ipm::robust::{FlowStart, Outcome, Parameters, Progress, Status};

/// A generated problem; a max flow gets a return arc of cost −1.
pub fn flow(family: Family, arcs: usize, seed: u64) -> (Graph, Program) {
    let problem = family.generate(arcs, seed);
    let mut arcs: Vec<(usize, usize, f64, f64)> = (problem.arcs.iter())
        .map(|arc| (arc.tail as usize, arc.head as usize, arc.capacity as f64, arc.cost as f64))
        .filter(|&(tail, head, capacity, _)| tail != head && capacity > 0.0)
        .collect();
    let demand = match problem.goal {
        Goal::MinCost { supply } => supply.iter().map(|&supply| supply as f64).collect(),
        Goal::MaxFlow { source, sink } => {
            let most = arcs.iter().filter(|arc| arc.0 == source as usize).map(|arc| arc.2).sum();
            arcs.push((sink as usize, source as usize, most, -1.0));
            vec![0.0; problem.node_count]
        }
    };
    let graph = Graph::from_edges(demand.len(), arcs.iter().map(|arc| (arc.0, arc.1, 1.0)));
    let (upper, cost) = arcs.iter().map(|arc| (arc.2, arc.3)).unzip();
    (graph.unwrap(), Program::new(cost, demand, vec![0.0; arcs.len()], upper).unwrap())
}

/// These constants, aiming at a gap of a half.
pub fn coarse(mut parameters: Parameters) -> Parameters {
    (parameters.absolute_gap, parameters.relative_gap) = (0.5, 0.0);
    parameters
}

pub fn go_on(_: &Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

/// Checks from `x` and `y` alone that a feasible problem is solved to within a half.
#[track_caller]
pub fn assert_certified(start: &FlowStart, outcome: &Outcome) {
    assert_eq!(outcome.status, Status::Converged, "{:?}", outcome.report);
    let (program, x, y) = (start.program(), outcome.point.primal(), outcome.point.multipliers());
    let hub = start.graph().vertex_count() - 1;
    let (mut unmet, mut gap) = (program.demand().to_vec(), 0.0);
    for (arc, edge) in start.graph().edges().enumerate() {
        let (tail, head) = (edge.tail.index(), edge.head.index());
        let (below, above) = (x[arc] - program.lower()[arc], program.upper()[arc] - x[arc]);
        assert!(below > 0.0 && above > 0.0);
        assert!(tail.max(head) < hub || x[arc] < 0.5, "spoke {arc} carries {}", x[arc]);
        unmet[tail] -= x[arc];
        unmet[head] += x[arc];
        let reduced = program.cost()[arc] - y[tail] + y[head];
        gap += (reduced * below).max(-reduced * above);
    }
    assert!(unmet.iter().all(|unmet| unmet.abs() < 0.01), "the demands are not met");
    assert!(gap < 0.51, "the gap is {gap}");
    approx::assert_abs_diff_eq!(gap, outcome.report.gap, epsilon = 0.01);
}
