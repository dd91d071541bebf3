//! With the constants of `dynamic`, the run depends on what comes out of the firewall.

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
    solves: f64,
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
    // One restores feasibility after each phase, and one more after the last. None replays a step.
    let solves = working.solves / (working.phases + working.retries);
    suite.check(Claim::at_most("approximator: whole-graph solves in a phase", solves, 1.1));
    suite.check(Claim::at_most("ablation: working runs that fail", working.unfinished, 0.0));
    suite.check(undone("ablation: retries per phase", &working));
    suite.control(undone("the same, with Locator and Evaluator silenced", &silenced));
    let factor = silenced.retries / working.retries.max(1.0);
    suite.check(Claim::at_least("ablation: silencing multiplies the retries by", factor, 3.0));
    let factor = silenced.steps / working.steps;
    suite.check(Claim::at_least("ablation: and the steps by", factor, 1.3));
    suite.check(Claim::at_most("ablation: heavy edges when silenced", silenced.heavy_edges, 0.0));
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
        self.solves += outcome.report.solves as f64;
        self.heavy_edges += stats.firewall.released as f64;
        self.unfinished += f64::from(outcome.status != Status::Converged);
        Ok(())
    }
}
