//! A whole run on a network so dense that the Locator's Schur complement is sparsified.
//!
//! That takes over 1,300 terminals, nearly all joined to each other, and so a million arcs.

use instances::flow::Family;
use mcf::robust_ipm::robust::{IncrementalMaintainer, Parameters};

use super::flows::{Flow, generate};
use crate::verify::{Claim, Fallible, Suite};

/// Odd, so that each node of the clique has as many arcs in as out.
const CLIQUE: usize = 1_501;

pub(super) fn run(suite: &mut Suite) -> Fallible {
    let flow = roads_with_a_hub(suite)?;
    let (graph, parameters) =
        (flow.start.graph(), flow.parameters(Parameters::practical_incremental));
    let mut options = IncrementalMaintainer::practical_options(graph, flow.seed);
    // With the shipped threshold and `β`, it would take far more arcs still.
    (options.locator_threshold, options.terminal_share) = (0.5, 1.0);
    options.evaluator_error = 0.005;
    let mut maintainer = IncrementalMaintainer::new(graph, &parameters, options);
    flow.converge(&parameters, &mut maintainer)?;
    let stats = maintainer.projection().ok_or("no step changed an edge")?.stats();
    let counts =
        [("expanders thinned", stats.expanders), ("entries released", stats.firewall.released)];
    for (what, count) in counts {
        suite.check(Claim::at_least(format!("a dense run: {what}"), count as f64, 1.0));
    }
    Ok(())
}

/// A small road network, whose first and last nodes lie in a clique of free arcs.
fn roads_with_a_hub(suite: &Suite) -> Fallible<Flow> {
    let seed = suite.seed().child(9);
    let (mut arcs, mut supply) = generate(Family::Road, 300, seed)?;
    let last = supply.len() - 1;
    let hub: Vec<usize> = [0].into_iter().chain(last..).take(CLIQUE).collect();
    supply.resize(last + CLIQUE - 1, 0.0);
    for (at, &tail) in hub.iter().enumerate() {
        let heads = hub.iter().cycle().skip(at + 1).take(CLIQUE / 2);
        arcs.extend(heads.map(|&head| (tail, head, 2.0, 0.0)));
    }
    Flow::new(&arcs, supply, seed)
}
