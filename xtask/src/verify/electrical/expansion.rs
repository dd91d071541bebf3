//! The expansion of the projection through the Schur complement (equation (6)), in dense algebra.

use instances::graph::{disjoint_union, expander, grid};
use mcf::elec_heavy_hitter::Evaluator;
use mcf::lapsolve::EdgeId;
use nalgebra::DVector;

use super::scenario::{Change, Scenario, edge_list, follow};
use crate::verify::dense::{
    harmonic_extension, laplacian, projection, pseudo_inverse, schur_complement, weighted_incidence,
};
use crate::verify::{Claim, Fallible, Suite, largest};

pub fn run(suite: &mut Suite) -> Fallible {
    let mut errors = Vec::new();
    for trial in 0..suite.pick(2, 20) {
        let seed = suite.seed().child(0).child(trial);
        let list = disjoint_union(&[grid(&[6, 6]), expander(30, 3, seed.value())]);
        errors.push(measure(Scenario::new(list.with_decades(2.0, seed.value()), seed)?)?);
    }
    let worst = |column: usize| largest(errors.iter().map(|row| row[column]));
    suite.check(Claim::at_most("expansion through the Schur complement: error", worst(0), 1e-9));
    suite.control(Claim::at_most("expansion with ψ added, as printed: error", worst(1), 1e-9));
    suite.check(Claim::at_most("Evaluator with every vertex a terminal: error", worst(2), 1e-6));
    Ok(())
}

/// After a few steps, the errors of the expansion, of its misprint, and of an Evaluator whose Schur
/// complement is exact.
fn measure(mut scenario: Scenario) -> Fallible<[f64; 3]> {
    let n = scenario.graph.vertex_count();
    let (before, v_before) = (edge_list(&scenario.graph), DVector::from(scenario.vector.clone()));
    let mut options = super::sampled().with_epsilon(1e-6);
    (options.terminal_share, options.walks_per_edge, options.change_budget) = (1.0, Some(1), 1.0);
    let mut evaluator = Evaluator::new(&scenario.graph, &scenario.vector, options)?;

    let mut terminals = vec![0, n - 1];
    for _ in 0..4 {
        let changes = scenario.step()?;
        follow!(evaluator, &changes);
        for Change::Value(edge, _) | Change::Conductance(edge, _) in changes {
            terminals.extend([before[edge.index()].0, before[edge.index()].1]);
        }
    }
    terminals.sort_unstable();
    terminals.dedup();
    let (after, v_after) = (edge_list(&scenario.graph), DVector::from(scenario.vector.clone()));

    // One extension serves both graphs: they differ only between terminals.
    let extension = harmonic_extension(&laplacian(n, &before), &terminals);
    let through_terminals = |edges: &[(usize, usize, f64)], v: &DVector<f64>| {
        let lift = weighted_incidence(n, edges) * &extension;
        &lift
            * (pseudo_inverse(&schur_complement(&laplacian(n, edges), &terminals)) * lift.tr_mul(v))
    };
    let (phi, psi) = (through_terminals(&after, &v_after), through_terminals(&before, &v_before));
    let rest = projection(n, &before) * &v_before - projection(n, &after) * &v_after;
    let all: Vec<EdgeId> = (0..after.len()).map(EdgeId::new).collect();
    let evaluated = DVector::from(evaluator.query(&all)?) - projection(n, &after) * &v_after;
    Ok([(&phi - &psi + &rest).norm(), (phi + psi + rest).norm(), evaluated.norm()])
}
