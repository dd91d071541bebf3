//! With the `DynamicMaintainer` and its practical constants, the run depends on what comes out of the firewall.

use instances::flow::Family;
use mcf::robust_ipm::robust::{
    DynamicMaintainer, Parameters, SchurApproximator, SchurSettings, Status,
};

use super::flows::Flow;
use crate::verify::{Claim, Fallible, Suite};

/// The share of the phases that a working run may have to undo.
const RETRY_BOUND: f64 = 0.05;

#[derive(Default)]
struct Totals {
    steps: f64,
    phases: f64,
    retries: f64,
    /// The steps, each times the edges.
    entries: f64,
    heavy_edges: f64,
    unfinished: f64,
}

pub(super) fn run(suite: &mut Suite) -> Fallible {
    let (mut working, mut silenced) = (Totals::default(), Totals::default());
    for round in 0..suite.pick(1, 3) {
        for family in [Family::Volume, Family::Road] {
            let flow =
                Flow::generate(family, suite.pick(130, 400), suite.seed().child(5).child(round))?;
            working.add_run(&flow, false)?;
            silenced.add_run(&flow, true)?;
        }
    }
    let undone = |text, of: &Totals| Claim::at_most(text, of.retries / of.phases, RETRY_BOUND);
    suite.check(Claim::at_most("ablation: working runs that fail", working.unfinished, 0.0));
    suite.check(undone("ablation: retries per phase", &working));
    suite.control(undone("the same, with Locator and Evaluator silenced", &silenced));
    let factor = silenced.retries / working.retries.max(1.0);
    suite.check(Claim::at_least("ablation: silencing multiplies the retries by", factor, 3.0));
    let factor = silenced.steps / working.steps;
    suite.check(Claim::at_least("ablation: and the steps by", factor, 1.3));
    let share = working.heavy_edges / working.entries;
    suite.check(Claim::at_least("ablation: share of edges that are heavy in a step", share, 0.05));
    Ok(())
}

impl Totals {
    fn add_run(&mut self, flow: &Flow, silenced: bool) -> Fallible {
        let (graph, parameters) =
            (flow.start.graph(), flow.parameters(Parameters::practical_dynamic));
        let mut options = DynamicMaintainer::practical_options(flow.size(), flow.seed);
        if silenced {
            // No entry of a projection is as long as the vector.
            options.locator_threshold = 1.0;
        }
        let mut maintainer = DynamicMaintainer::new(graph, &parameters, options);
        let mut approximator = SchurApproximator::new(graph, SchurSettings::default());
        let outcome =
            flow.follow(None, &parameters, (&mut maintainer, &mut approximator), |_| true)?;
        let stats = maintainer.projection().ok_or("the maintainer never started")?.stats();
        self.steps += outcome.report.steps as f64;
        self.phases += outcome.report.phases as f64;
        self.retries += outcome.report.retries as f64;
        self.entries += outcome.report.steps as f64 * flow.size() as f64;
        self.heavy_edges += stats.firewall.released as f64;
        self.unfinished += f64::from(outcome.status != Status::Converged);
        Ok(())
    }
}
