//! The front door, on two regions whose tie lines weaken, fail and come back.

use instances::tied::TiedGrids;
use mcf::elec_heavy_hitter::Watch;
use mcf::lapsolve::{EdgeId, Graph};

use super::scenario::{amplitudes, exact_potentials};
use crate::verify::{Claim, Fallible, Suite, largest};

pub fn run(suite: &mut Suite) -> Fallible {
    let (seed, steps) = (suite.seed().child(4), suite.pick(48, 800));
    let network = TiedGrids::new(suite.pick(2_000, 12_000));
    let graph = Graph::from_edges(network.graph.vertex_count, network.graph.edges.clone())?;
    let options = super::sampled().with_seed(seed.child(0));
    let (epsilon, heavy) = (options.epsilon, options.epsilon.powi(2));
    let budget = (options.change_budget * graph.edge_count() as f64).max(64.0);
    let mut watch = Watch::new(&graph, &network.demands, options)?;

    let (mut missed, mut light, mut found, mut errors) = (0u32, 0u32, 0u32, Vec::new());
    for (edge, conductance) in network.updates(seed.value()).take(steps) {
        watch.set_conductance(EdgeId::new(edge), conductance)?;
        let loads = watch.heavy_edges()?;
        let exact = amplitudes(watch.graph(), &exact_potentials(watch.graph(), &network.demands)?);
        let total: f64 = exact.iter().map(|amplitude| amplitude.powi(2)).sum();
        let share = |edge: usize| exact[edge].powi(2) / total;
        for edge in (0..exact.len()).filter(|&edge| share(edge) >= heavy) {
            let listed = loads.iter().any(|load| load.edge.index() == edge);
            *if listed { &mut found } else { &mut missed } += 1;
        }
        light += loads.iter().filter(|load| share(load.edge.index()) < heavy / 4.0).count() as u32;
        errors.extend(
            loads.iter().map(|load| (load.share.sqrt() - share(load.edge.index()).sqrt()).abs()),
        );
    }
    let stats = watch.stats();
    suite.check(Claim::at_most("Watch: heavy edges missed", missed.into(), 0.0));
    suite.check(Claim::at_least(
        "Watch: heavy edges found per query",
        f64::from(found) / steps as f64,
        1.0,
    ));
    suite.check(Claim::at_most(
        "Watch: edges reported with under a quarter of the share",
        light.into(),
        0.0,
    ));
    suite.check(Claim::at_most(
        "Watch: error in the square root of a share",
        largest(errors),
        epsilon / 4.0,
    ));
    suite.check(Claim::at_most(
        "Watch: builds, against one for each spent change budget",
        stats.builds as f64,
        (steps as f64 / budget).ceil(),
    ));
    Ok(())
}
