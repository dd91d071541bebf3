//! The electrical structures behind the firewall, under a caller that reacts to their answers.

use instances::graph::grid;
use mcf::dp_firewall::electrical::{Options, Projection};
use mcf::lapsolve::{EdgeId, Graph};
use rand::RngExt;

use crate::verify::electrical::exact_projection;
use crate::verify::{Claim, Fallible, Suite, largest};

pub fn run(suite: &mut Suite) -> Fallible {
    let (seed, side, queries) = (suite.seed().child(9), suite.pick(10, 24), suite.pick(20, 300));
    let list = grid(&[side, side]).with_decades(2.0, seed.value());
    let mut graph = Graph::from_edges(list.vertex_count, list.edges)?;
    let (m, mut rng) = (graph.edge_count(), seed.rng());
    let mut vector: Vec<f64> =
        (0..m).map(|_| rng.random_range(-1.0..1.0) / (m as f64).sqrt()).collect();
    vector[0] = 1.0;
    let mut options = Options::default();
    options.firewall.seed = seed.child(0);
    let mut projection = Projection::new(&graph, &vector, options)?;

    let (mut errors, mut audits, mut spike) = (Vec::new(), Vec::new(), EdgeId::new(0));
    let mut silent_errors = Vec::new();
    for _ in 0..queries {
        let answer = projection.query()?;
        let bound = projection.calibration().error_bound * projection.norm();
        let worst = |error: &[f64]| largest(error.iter().map(|entry| entry.abs())) / bound;
        let mut error = exact_projection(&graph, &vector)?;
        silent_errors.push(worst(&error));
        answer.iter().for_each(|(edge, value)| error[edge.index()] -= value);
        errors.push(worst(&error));
        audits.extend(projection.audit()?.iter().map(|rung| rung.measured / rung.declared));

        // Weaken what was reported heavy, and move the spike by the last digits of the answer.
        let weakened: Vec<_> =
            answer.iter().map(|&(edge, _)| (edge, graph.edge(edge).conductance / 2.0)).collect();
        weakened
            .iter()
            .try_for_each(|&(edge, conductance)| graph.set_conductance(edge, conductance))?;
        projection.update_conductances(&weakened)?;
        let digits = answer.first().map_or(0, |entry| entry.1.to_bits() as usize % m);
        let next = EdgeId::new((spike.index() + 1 + digits) % m);
        let moved = [(std::mem::replace(&mut spike, next), 0.0), (next, 1.0)];
        moved.iter().for_each(|&(edge, value)| vector[edge.index()] = value);
        projection.update_vector(&moved)?;
    }
    let stats = projection.stats();
    let text = "largest error of an entry, over its bound";
    suite.check(Claim::at_most(format!("electrical: {text}"), largest(errors), 1.0));
    suite.control(Claim::at_most(format!("no answer at all: {text}"), largest(silent_errors), 1.0));
    suite.check(Claim::at_most(
        "electrical: a rung's real error, over the declared one",
        largest(audits),
        1.0,
    ));
    suite.check(Claim::at_least(
        "electrical: entries released per query",
        stats.firewall.released as f64 / f64::from(queries),
        0.25,
    ));
    suite.check(Claim::at_most(
        "electrical: share of vertices that are terminals",
        stats.terminal_share,
        0.7,
    ));
    Ok(())
}
