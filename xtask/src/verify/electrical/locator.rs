//! The Locator (Theorem 5.10), on graphs with several times more edges than its sketch has rows.

use std::collections::BTreeSet;

use instances::graph::{EdgeList, expander, grid};
use mcf::elec_heavy_hitter::Locator;
use mcf::lapsolve::{EdgeId, Seed};

use super::scenario::{Change, Scenario, exact_projection, follow};
use crate::verify::{Claim, Fallible, Suite};

#[derive(Default)]
struct Tally {
    missed: u32,
    /// Heavy edges that no update has touched: only the sketch can find those.
    untouched: u32,
    /// Heavy edges missed by listing the updated edges and those that were heavy at the start.
    missed_without_sketch: u32,
    listed: u32,
    /// Listed edges under a quarter of the threshold.
    light: u32,
    builds: u64,
}

pub fn run(suite: &mut Suite) -> Fallible {
    let (seed, side, steps) = (suite.seed().child(3), suite.pick(28, 64), suite.pick(60, 300));
    let families = [grid(&[side, side]), expander(side * side, 2, seed.value())];
    let families = &families[..suite.pick(1, 2)];
    let queries = f64::from(steps) * families.len() as f64;
    let mut tally = Tally::default();
    for (label, list) in (0..).zip(families) {
        let list = with_twins(list.clone().with_decades(4.0, seed.value()));
        locate(list, steps, seed.child(label), &mut tally)?;
    }
    suite.check(Claim::at_most("Locator: heavy edges missed", tally.missed.into(), 0.0));
    suite.control(Claim::at_most(
        "updated and once-heavy edges alone: heavy edges missed",
        tally.missed_without_sketch.into(),
        0.0,
    ));
    suite.check(Claim::at_least(
        "Locator: heavy edges that no update touched",
        tally.untouched.into(),
        queries / 30.0,
    ));
    suite.check(Claim::at_most(
        "Locator: share of listed edges under a quarter of ε",
        f64::from(tally.light) / f64::from(tally.listed),
        0.05,
    ));
    suite.check(Claim::at_most("Locator: builds per query", tally.builds as f64 / queries, 0.1));
    Ok(())
}

/// Hangs a leaf on every other vertex by two equal edges. A spike on one makes its twin heavy, which
/// no update has touched.
fn with_twins(mut list: EdgeList) -> EdgeList {
    for vertex in (0..list.vertex_count).step_by(2) {
        list.edges.extend([(vertex, list.vertex_count, 1.0); 2]);
        list.vertex_count += 1;
    }
    list
}

fn locate(list: EdgeList, steps: u32, seed: Seed, tally: &mut Tally) -> Fallible {
    let mut scenario = Scenario::new(list, seed.child(0))?;
    let options = super::sampled().with_seed(seed.child(1));
    let epsilon = options.epsilon;
    let mut locator = Locator::new(&scenario.graph, &scenario.vector, options)?;
    let heavy_edges = |entries: &[f64], norm: f64| -> Vec<EdgeId> {
        let heavy = (0..entries.len()).filter(|&edge| entries[edge].abs() >= epsilon * norm);
        heavy.map(EdgeId::new).collect()
    };
    let once_heavy =
        heavy_edges(&exact_projection(&scenario.graph, &scenario.vector)?, locator.norm());
    let mut touched = BTreeSet::new();
    for _ in 0..steps {
        let changes = scenario.step()?;
        follow!(locator, &changes);
        touched.extend(changes.map(|(Change::Value(edge, _) | Change::Conductance(edge, _))| edge));
        let listed = locator.locate()?;
        let entries = exact_projection(&scenario.graph, &scenario.vector)?;
        let is_light =
            |edge: &&EdgeId| entries[edge.index()].abs() < epsilon * locator.norm() / 4.0;
        tally.light += listed.iter().filter(is_light).count() as u32;
        tally.listed += listed.len() as u32;
        for edge in heavy_edges(&entries, locator.norm()) {
            tally.missed += u32::from(!listed.contains(&edge));
            tally.untouched += u32::from(!touched.contains(&edge));
            tally.missed_without_sketch +=
                u32::from(!touched.contains(&edge) && !once_heavy.contains(&edge));
        }
    }
    tally.builds += locator.stats().builds;
    Ok(())
}
